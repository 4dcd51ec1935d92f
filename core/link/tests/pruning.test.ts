import { expect, test } from 'vitest';
import { Centre, LINK_UP } from '../../testing/centre';
import { binDeck, productDeck, screen } from '../../testing/decks';

test('old control records are forgotten but still counted, unless they are yet to go or be rerun', () => {
  const centre = new Centre();
  centre.play(LINK_UP);
  centre.submit(binDeck('AAAA'));
  centre.submit('//HELD JOB TYPRUN=HOLD\n// EXEC PGM=IEFBR14', 'switch off\nSYS2> SEND RAW1');
  const { link, os } = centre.installation.parts;
  const first = link.transmissions.find(1)!;
  os.store.transaction(() => {
    link.transmissions.add({ ...first, origin: '2.0.1' }, 'By the held job.');
    for (let id = 4; id <= 10_100; id++) link.transmissions.add({ ...first, origin: null }, 'Old.');
  });
  centre.play('powercut');
  const ids = os.store.column<number>('SELECT id FROM transmissions ORDER BY id');
  expect([ids.slice(0, 3), ids.length]).toEqual([[2, 3, 101], 10_002]);
  expect(centre.installation.query('journey', { transmission: 1 })).toEqual([]);
  expect(centre.installation.query('room', {}).link.delivered).toBe(10_099);
});

test('a journey keeps its first step and its latest', () => {
  const centre = new Centre();
  centre.submit(binDeck('AAAA'));
  centre.play(`${'SY1> S MON2\nwait idle\nSY1> P MON2\n'.repeat(120)}${LINK_UP}`);
  const steps = centre.installation.query('journey', { transmission: 1 }).map(({ text }) => text);
  expect(steps).toHaveLength(200);
  expect([steps[0], steps.at(-1)]).toEqual([
    expect.stringMatching(/^Posted/),
    expect.stringMatching(/scratched/),
  ]);
});

test('the KCRT bins that have waited longest make way for new ones', () => {
  const centre = new Centre();
  centre.play(LINK_UP);
  centre.submit(binDeck('OLD1'));
  const screens = Array.from({ length: 2000 }, (_, index) => screen(String(1000 + index), 'X*'));
  centre.submit(productDeck(screens, { dcb: 'RECFM=FB,LRECL=80,BLKSIZE=3200' }));
  const bins = centre.installation.query('kcrtBins', {}).map(({ bin }) => bin);
  expect([bins.length, bins.includes('OLD1')]).toEqual([2000, false]);
});
