import { expect, test } from 'vitest';
import { Centre, LINK_UP } from '../testing/centre';
import { binDeck } from '../testing/decks';
import type { Place } from './transmissions';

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

test('a journey keeps its first entry and its latest', () => {
  const centre = new Centre();
  centre.submit(binDeck('AAAA'));
  centre.play(`${'SY1> S MON2\nwait idle\nSY1> P MON2\n'.repeat(120)}${LINK_UP}`);
  const entries = centre.installation.query('journey', { transmission: 1 }).map(({ text }) => text);
  expect(entries).toHaveLength(200);
  expect([entries[0], entries.at(-1)]).toEqual([
    expect.stringMatching(/^Posted/),
    expect.stringMatching(/scratched/),
  ]);
});

test.each<[Place, Place]>([
  ['queue', 'line'],
  ['stack', 'delivered'],
  ['outbox', 'backup'],
  ['line', 'line'],
  ['backup', 'delivered'],
  ['reel', 'stack'],
  ['delivered', 'queue'],
  ['delivered', 'not-sent'],
  ['not-sent', 'delivered'],
])('a transmission cannot go from %s to %s, and is left as it was', (from, to) => {
  const centre = new Centre();
  centre.submit(binDeck('AAAA'));
  const { link, os } = centre.installation.parts;
  const { transmissions } = link;
  os.store.transaction(() => {
    const one = transmissions.add({ ...transmissions.find(1)!, origin: null, place: from }, 'New.');
    expect(() => transmissions.change(one.id, { place: to }, 'Moved.')).toThrow(
      `Transmission 2 cannot go from ${from} to ${to}.`,
    );
    expect(transmissions.find(2)).toEqual(one);
    expect(transmissions.journey(2)).toMatchObject([{ text: 'New.' }]);
  });
});
