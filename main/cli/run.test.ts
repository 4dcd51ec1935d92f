import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { build, nightshift } from './testing/nightshift';
import {
  expectOneLine,
  folderWith,
  productDeck,
  startNightshift,
  statusOf,
} from './testing/operating';

const ABEND = '//BAD JOB\n//S EXEC PGM=NOSUCH\n';

beforeAll(build);

describe('nightshift run', () => {
  test('brings the link up, and prints listings in the order of the decks', () => {
    const cwd = folderWith({ a: productDeck('AAAA'), b: productDeck('BBBB') });
    const result = nightshift(['run', 'b', 'a'], { cwd });
    expect(result).toMatchObject({ status: 0, stderr: '' });
    expect(result.stdout).toMatch(
      /JOB 1 WW1BBBB1[^]*COND CODE 0000[^]*NMC.BBBB DELIVERED[^]*JOB 2 WW1AAAA1[^]*NMC.AAAA DELIVERED/,
    );
  });

  test('has the relief operator mount a reel', () => {
    const deck =
      '//TAPE JOB\n//S EXEC PGM=IEBGENER\n//SYSPRINT DD DUMMY\n//SYSIN DD DUMMY\n//SYSUT1 DD *\nA CARD\n//SYSUT2 DD DSN=A,UNIT=2400,VOL=SER=T00001,DISP=(NEW,KEEP)\n';
    const result = nightshift(['run', 'deck'], { cwd: folderWith({ deck }) });
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('T00001') });
  });

  test.each([
    ['a JCL error', '//BAD JOB\n//S EXEC PGM=IEFBR14,NONSENSE=1\n', /JCL/],
    ['an abend', ABEND, /S806/],
    [
      'a condition code above 4',
      '//BAD JOB\n//S EXEC PGM=IEBGENER\n//SYSPRINT DD SYSOUT=A\n',
      /condition code 12/,
    ],
    ['a job that cannot end', '//BAD JOB TYPRUN=HOLD\n//S EXEC PGM=IEFBR14\n', /did not end/],
  ])('exits 1 on %s, after running the decks that follow', (_, bad, message) => {
    const cwd = folderWith({ 'bad.jcl': bad, 'good.jcl': productDeck() });
    const result = nightshift(['run', 'bad.jcl', 'good.jcl'], { cwd });
    expectOneLine(result, 1, message);
    expect(result.stderr).toContain('bad.jcl: job BAD');
    expect(result.stdout).toMatch(/JOB 1 BAD[^]*NMC.TEST DELIVERED/);
  });

  test('exits 1 for a failed job even when its output is closed', async () => {
    const { child, ended } = startNightshift(['run', 'bad'], folderWith({ bad: ABEND }));
    child.stdout.destroy();
    expectOneLine(await ended, 1, /S806/);
  });

  test('exits 2 for a file that is not a deck', () => {
    const cwd = folderWith({ 'notes.txt': 'Buy cards.\n' });
    expectOneLine(nightshift(['run', 'notes.txt'], { cwd }), 2, /notes\.txt.*JOB card/);
  });

  test('runs nothing if a deck is missing', () => {
    const cwd = folderWith({ good: productDeck() });
    expectOneLine(
      nightshift(['run', 'good', 'lost', '--data', 'data'], { cwd }),
      2,
      /lost: no such/,
    );
    expect(existsSync(join(cwd, 'data'))).toBe(false);
  });

  test('goes on from the last run with --data, before or after the subcommand', () => {
    const cwd = folderWith({ deck: productDeck() });
    nightshift(['run', 'deck', '--data', 'new/data'], { cwd });
    nightshift(['--data', 'new/data', 'run', 'deck'], { cwd });
    expect(statusOf(join(cwd, 'new/data')).transmissions).toMatchObject([
      { state: 'delivered' },
      { state: 'delivered' },
    ]);
  });
});
