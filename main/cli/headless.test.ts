import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { build, nightshift } from './testing/nightshift';
import {
  expectOneLine,
  folderWith,
  LINK_UP,
  productDeck,
  startNightshift,
  statusOf,
} from './testing/operating';

const PAGE_BYTES = 4096;

beforeAll(build);

describe('a data folder', () => {
  test('that is in use can be looked at, but not opened again', async () => {
    const cwd = folderWith({ deck: productDeck() });
    const holder = startNightshift(['console', '--data', '.'], cwd);
    holder.child.stdin.write('submit deck\nwait for BEGINNING EXEC\n');
    await holder.printed('BEGINNING EXEC');
    expectOneLine(nightshift(['run', 'deck', '--data', '.'], { cwd }), 2, /another Nightshift/);
    expect(statusOf(cwd).jobs).toMatchObject([{ state: 'running' }]);
  });

  test.each<[string, (bytes: Buffer) => Buffer, RegExp]>([
    ['is not a database', () => Buffer.from('Dear diary, '.repeat(100)), /not a database/],
    ['is cut short', (bytes) => bytes.subarray(0, 3 * PAGE_BYTES), /damaged/],
    ['is overwritten', (bytes) => bytes.fill(0xa5, bytes.length / 2), /damaged/],
  ])('whose database %s is refused, and left as it is', (_, damage, message) => {
    const cwd = folderWith({ deck: productDeck() });
    const file = join(cwd, 'nightshift.db');
    nightshift(['run', 'deck', '--data', '.'], { cwd });
    const damaged = damage(readFileSync(file));
    writeFileSync(file, damaged);
    expectOneLine(nightshift(['run', 'deck', '--data', '.'], { cwd }), 2, message);
    expectOneLine(nightshift(['status', '--data', '.'], { cwd }), 2, message);
    expect(readFileSync(file).equals(damaged)).toBe(true);
  });

  test('survives a kill in mid-script: the job is held, and each product arrives once', async () => {
    const cwd = folderWith({
      a: productDeck('AAAA'),
      b: productDeck('BBBB'),
      // The closing lines take no installation time, and far more of the host's than a kill does.
      first: `submit a\nwait idle\nsubmit b\nwait for WW1BBBB1 -- BEGINNING\n${'SY1> D T\n'.repeat(500_000)}`,
      second: `${LINK_UP}SY1> $A J2\nwait idle`,
    });
    const { child, printed, ended } = startNightshift(['script', 'first', '--data', '.'], cwd);
    await printed('> D T');
    child.kill('SIGKILL');
    await ended;
    expect(child.signalCode).toBe('SIGKILL');
    expect(statusOf(cwd).transmissions).toMatchObject([{ dataSet: 'NMC.AAAA', state: 'queued' }]);

    const reopened = nightshift(['script', 'second', '--data', '.'], { cwd });
    expect(reopened).toMatchObject({ status: 0, stdout: expect.stringMatching(/JOB 2 .*HELD/) });
    expect(reopened.stdout.match(/NMC\.\w+(?= RECEIVED)/g)).toEqual(['NMC.AAAA', 'NMC.BBBB']);
    expect(statusOf(cwd)).toMatchObject({
      jobs: [{ conditionCode: 0 }, { conditionCode: 0 }],
      dataSets: [],
    });
  });
});
