import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { build, nightshift, scratchFolder } from './testing/nightshift';

/** From (64, 64) to (512, 64), and on a second page from (64, 64) to (64, 512). */
const TWO_PAGES = '\x1d"`"@"`0@\x1b\x0c\x1d"`"@0`"@\x1b\x0c';

function tek(...args: string[]) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.tek'), TWO_PAGES);
  writeFileSync(join(cwd, 'notes.txt'), 'not a picture\n');
  return { ...nightshift(['tek', ...args], { cwd }), cwd };
}

beforeAll(build);

test('lists the vectors of every page, and draws the last', () => {
  const { status, stdout, stderr, cwd } = tek('a.tek', '--vectors', '--svg', 'a.svg');
  expect([status, stdout]).toEqual([0, '64 64 512 64\n64 64 64 512\n']);
  expect(stderr).toContain('the last of 2 pages');
  expect(readFileSync(join(cwd, 'a.svg'), 'utf8').match(/ d=".*"/g)).toEqual([
    ' d="M256 2880L256 1088"',
  ]);
});

test('takes one page', () => {
  expect(tek('a.tek', '--vectors', '--page', '2').stdout).toBe('64 64 64 512\n');
});

test.each([
  [['notes.txt', '--vectors'], 'notes.txt: it is not a Tektronix stream'],
  [['a.tek', '--vectors', '--page', '3'], 'a.tek: there is no page 3: it has 2 pages'],
  [['a.tek', '--svg', './a.tek'], 'the picture would replace the stream'],
])('refuses %s', (args, message) => {
  const { status, stdout, stderr } = tek(...args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});
