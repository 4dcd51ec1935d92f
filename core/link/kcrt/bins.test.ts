import { expect, test } from 'vitest';
import { Centre, LINK_UP } from '../../testing/centre';
import { binDeck, productDeck, screen } from '../../testing/decks';

test('the KCRT bins that have waited longest make way for new ones', () => {
  const centre = new Centre();
  centre.play(LINK_UP);
  centre.submit(binDeck('OLD1'));
  const screens = Array.from({ length: 2000 }, (_, index) => screen(String(1000 + index), 'X*'));
  centre.submit(productDeck(screens, { dcb: 'RECFM=FB,LRECL=80,BLKSIZE=3200' }));
  const bins = centre.installation.query('kcrtBins', {}).map(({ bin }) => bin);
  expect([bins.length, bins.includes('OLD1')]).toEqual([2000, false]);
});
