/** The sample decks do what their descriptions promise. */

import { expect, test } from 'vitest';
import { Centre, sampleDeck } from '../../testing/centre';
import { lastJob } from '../steps/testing/jobs';

const deck = (name: string) => sampleDeck(`fortran-${name}.jcl`);

function run(text: string, centre = new Centre()) {
  centre.submit(text, 'auto on\nwait idle');
  return lastJob(centre);
}

test('the kept calendar runs with no compiler, and the deck can be read twice', () => {
  const centre = new Centre();
  run(deck('load-module'), centre);
  const job = run(deck('load-module').replace('YEAR=1976', 'YEAR=1900'), centre);
  const jobs = centre.installation.query('jobs', { limit: 9 });
  expect(jobs.map(({ conditionCode }) => conditionCode)).toEqual([0, 0, 0, 0]);
  expect(job.listing).not.toContain('IEYFORT');
  // 1900 began on a Monday, and its February ended on Wednesday the 28th.
  expect(job.printed()[3]).toMatch(/^ {9}1 {2}2 {2}3 {2}4 {2}5 {2}6 {3}/);
  expect(job.printed()[7]).toMatch(/ 31 +25 26 27 28 {4}/);
});

test('the lander has three mistakes, and lands when they are mended', () => {
  const broken = deck('mend-me');
  expect(new Centre().installation.query('checkDeck', { text: broken })).toHaveLength(3);
  const mended = broken
    .replace('10.0, FUEL\n', '10.0, FUEL)\n')
    .replace('GO TO 44', 'GO TO 40')
    .replace('4F9)', '4F9.1)');
  const job = run(mended);
  // The same steps in Python's floating point touch down at 1.96.
  expect([job.conditionCode, job.printed().at(-1)]).toEqual([
    0,
    '0A GOOD LANDING, AT  2.0 METRES A SECOND.',
  ]);
});

test('the map has each high and low where its card puts it', () => {
  const rows = run(deck('printer-plot'))
    .printed()
    .filter((line) => line.startsWith(' I'));
  const at = (column: number, line: number) => rows[line - 1]![column + 1];
  expect([rows.length, at(28, 16), at(74, 28), at(88, 7), at(14, 38)]).toEqual([44, ...'LHLH']);
});

test('a year of daylight comes back from its reel', () => {
  const printed = run(deck('tape')).printed();
  expect(printed.filter((line) => line.endsWith('*'))).toHaveLength(52);
  // 2 arccos(-tan 51.5 tan 23.44) / 15 hours, and 361 is X'169'.
  expect(printed).toContainEqual(expect.stringMatching(/^ 172 {3}16\.4/));
  expect(printed.at(-1)).toMatch(/361 AND {2}7\.62\d\d, IS 00000169 417A0...$/);
});
