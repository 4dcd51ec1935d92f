import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { BIN, build, nightshift, scratchFolder } from './testing/nightshift';

beforeAll(build);

function saved(...cards: string[]): string {
  const file = join(scratchFolder(), 'my program.f');
  writeFileSync(file, [...cards, '      END', ''].join('\n'));
  return file;
}

/** Its standard input stays open, as a terminal's does. */
function started(file: string) {
  const child = spawn(process.execPath, [BIN, 'fortran', file]);
  onTestFinished(() => void child.kill());
  return child;
}

const DOUBLER = [
  '      READ (5,*) N',
  '      N = 2 * N',
  '      WRITE (6,1) N',
  "    1 FORMAT ('0',I3)",
];

test('unit 5 is standard input and unit 6 standard output', () => {
  const file = saved(...DOUBLER);
  expect(nightshift(['fortran', file], { input: '21\n' })).toMatchObject({
    status: 0,
    stdout: '\n 42\n',
    stderr: '',
  });
  const raw = nightshift(['fortran', file, '--raw', '--codepage', 'cp1047'], { input: '21' });
  expect(raw.stdout).toBe('0 42\n');
});

test('a compile error is exit 1, and an unreadable file exit 2', () => {
  const file = saved('      X = (1');
  const failed = nightshift(['fortran', file]);
  expect([failed.status, failed.stdout]).toEqual([1, '']);
  expect(failed.stderr).toContain(`${file}:1:`);

  const missing = nightshift(['fortran', `${file}77`]);
  expect([missing.status, missing.stderr]).toEqual([
    2,
    `nightshift: ${file}77: no such file or folder\n`,
  ]);
});

test('--no-limits lifts the limit on messages, and --bcd reads a 026 deck', () => {
  const file = saved('      DO 1 I # 1, 1001', '    1 PAUSE');
  const limited = nightshift(['fortran', file, '--bcd']);
  expect([limited.status, limited.stderr]).toEqual([1, expect.stringContaining('abend S722')]);
  expect(nightshift(['fortran', file, '--bcd', '--no-limits']).status).toBe(0);
});

test('a program ends without waiting for the end of its input', async () => {
  const child = started(saved(...DOUBLER));
  child.stdin.write('4\n');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('output arrives while the program runs, and a closed pipe ends it quietly', async () => {
  const child = started(saved('    1 PRINT 2', "    2 FORMAT (' AGAIN')", '      GO TO 1'));
  let complaints = '';
  child.stderr.on('data', (text) => (complaints += text));
  expect(String(await once(child.stdout, 'data'))).toMatch(/^AGAIN\nAGAIN\n/);
  child.stdout.destroy();
  expect([await once(child, 'close'), complaints]).toEqual([[0, null], '']);
});
