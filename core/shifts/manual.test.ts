import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { debriefOf, readShift, shippedShifts } from '.';
import { squeeze } from './facts';
import { REMEDIES } from './file/buttons';
import { PHRASES } from './file/phrases';
import { begin, finished } from './testing/play';

const page = (file: string): string =>
  readFileSync(new URL(`../../docs/${file}`, import.meta.url), 'utf8');
const WRITING = page('writing-shifts.md');

test("the manual's example is passed by its solution, and failed without", () => {
  const shift = readShift('crash.yaml', /```yaml\n([^`]+)```/.exec(WRITING)![1]!);
  const passed = (mode: 'solution' | 'play') => debriefOf(finished(begin(shift, { mode }))).passed;
  expect([passed('solution'), passed('play')]).toEqual([true, false]);
});

test('the manual gives an example of every condition, and of nothing else', () => {
  const table = WRITING.slice(WRITING.indexOf('| Phrase'), WRITING.indexOf('## Chance'));
  const examples = table.split('\n').flatMap((row) => row.split('|')[1]?.match(/`[^`]+`/g) ?? []);
  const found = examples.map((example) =>
    PHRASES.findIndex(([, pattern]) => pattern.test(squeeze(example.slice(1, -1)))),
  );
  expect(new Set(found)).toEqual(new Set(PHRASES.keys()));
});

test('the manual lists the id of every button, and no other', () => {
  const [table] = /^\| Id .*(\n\|.*)+/m.exec(WRITING)!;
  const firstCells = table.split('\n').map((row) => row.split('|')[1]);
  const listed = [...firstCells.join().matchAll(/`([a-z-]+)[^`]*`/g)].map(([, id]) => id);
  expect(listed.sort()).toEqual(Object.keys(REMEDIES).sort());
});

test('the manual lists every shift', () => {
  for (const { name, title } of shippedShifts())
    expect(page('shifts.md')).toMatch(new RegExp(`\`${name}\` +\\| ${title} `));
});
