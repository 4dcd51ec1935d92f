import { expect, test } from 'vitest';
import { formatCommand } from '../../installation';
import { Centre, LINK_UP } from '../../testing/centre';
import { binDeck, productDeck } from '../../testing/decks';

const needs = (centre: Centre) => centre.installation.query('needs', {});
const heldUp = (centre: Centre) => needs(centre).filter(({ level }) => level !== 'advice');
const notices = (centre: Centre) => needs(centre).filter(({ id }) => id.startsWith('not-sent'));

test.each([
  ['fail NWS201 offline', 'NMC.AAAA is held up', 'Pack NWS201 is offline.'],
  ['fail NWS200 offline\nSYS2> SEND RAW1', 'DOWNDAT1 is held up', 'Pack NWS200 is offline.'],
  ['fail NWS200 full\nSYS2> SEND RAW1', 'DOWNDAT1 is held up', 'Pack NWS200 is full.'],
])('a file that waits after "%s" is a need, whose remedy sends it', (lines, title, detail) => {
  const centre = new Centre();
  centre.submit(binDeck('AAAA'), `wait idle\n${lines}\n${LINK_UP}`);
  expect(heldUp(centre)).toMatchObject([{ level: 'urgent', title, detail }]);
  centre.play(
    `${heldUp(centre)[0]!.remedies[0]!.commands.map(formatCommand).join('\n')}\nwait idle`,
  );
  expect(needs(centre)).toEqual([]);
  expect(centre.transmissions.filter(({ state }) => state !== 'delivered')).toEqual([]);
});

test('a reel is a need while it waits for drive 280, and only a TAPE7 reel goes by the stairs', () => {
  const centre = new Centre();
  centre.play('SY1> S CTCDOWN');
  centre.submit(binDeck('AAAA'), 'wait idle\nmount B00101 on 1C0 ring\nwait idle');
  const downstairs = binDeck('BBBB', { tape: 'B00102' }).replace('NMCTP7', 'TAPE7');
  expect(centre.submit(downstairs)).toContain('M 190,B00102');
  centre.play('mount B00102 on 190 ring\nwait idle');
  expect(heldUp(centre).map(({ title }) => title)).toEqual([
    'Carry reel B00101 to the 40s',
    'Carry reel B00102 upstairs',
  ]);
  centre.play('mount B00101 on 280\nSYS2> READ 280');
  expect(heldUp(centre)).toMatchObject([
    { level: 'waiting', detail: expect.stringContaining('reel B00101 is being read') },
  ]);
});

test('a not-sent notice goes with its data set', () => {
  const centre = new Centre();
  centre.play(LINK_UP);
  centre.submit(productDeck(['NO SCREEN']));
  expect(notices(centre)).toHaveLength(1);
  centre.submit(productDeck([]).replace(/\/\/MAKE[^]*/, ''));
  expect([centre.dataSets, notices(centre)]).toEqual([[], []]);
  expect(centre.transmissions[0]!.summary).toMatch(/has since been deleted\.$/);
});

test('a product that a job deletes while it waits is a notice until its successor arrives', () => {
  const centre = new Centre();
  centre.submit(binDeck('AAAA'));
  centre.submit(binDeck('AAAA'));
  expect(notices(centre)).toMatchObject([{ detail: expect.stringContaining('A job deleted') }]);
  centre.play(LINK_UP);
  expect(notices(centre)).toEqual([]);
});
