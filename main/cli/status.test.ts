import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { build, nightshift, scratchFolder } from './testing/nightshift';
import { expectOneLine, folderWith, LINK_UP, productDeck, statusOf } from './testing/operating';

const SCAN_SECONDS = 150;

function after(script: string): string {
  const cwd = folderWith({ script, deck: productDeck() });
  expect(nightshift(['script', 'script', '--data', 'data'], { cwd }).status).toBe(0);
  return join(cwd, 'data');
}

beforeAll(build);

describe('nightshift status', () => {
  test('gives a queued product as JSON', () => {
    expect(statusOf(after('submit deck\nwait 60s'))).toMatchObject({
      time: 60,
      jobs: [{ name: 'WW1TEST1', state: 'ended', system: 'SY2', conditionCode: 0, abend: null }],
      dataSets: [{ name: 'NMC.TEST', volume: 'NWS201', catalogued: false }],
      transmissions: [
        { dataSet: 'NMC.TEST', keyword: 'KCRT', state: 'queued', via: null, deliveredAt: null },
      ],
    });
  });

  test('gives times in seconds, and no data set after delivery', () => {
    const { dataSets, transmissions } = statusOf(after(`${LINK_UP}submit deck\nwait idle`));
    expect(dataSets).toEqual([]);
    expect(transmissions).toMatchObject([{ state: 'delivered', via: 'ctc' }]);
    expect(transmissions[0]!.postedAt).toBeLessThan(SCAN_SECONDS);
    expect(transmissions[0]!.deliveredAt).toBeGreaterThan(SCAN_SECONDS);
    expect(transmissions[0]!.deliveredAt).toBeLessThan(2 * SCAN_SECONDS);
  });

  test('prints tables without --json', () => {
    const { stdout } = nightshift(['status', '--data', after('submit deck\nwait 60s')]);
    expect(stdout).toMatch(/^Installation time: 13 SEP 1976 00:01:00$/m);
    expect(stdout).toMatch(/^ {2}1 +WW1TEST1 +ended +SY2 +condition code 0$/m);
  });

  test('needs a folder that holds an installation, and makes none', () => {
    const cwd = scratchFolder();
    expectOneLine(nightshift(['status', '--json']), 2, /needs --data DIR/);
    for (const data of ['.', 'lost']) {
      expectOneLine(
        nightshift(['status', '--data', data], { cwd }),
        2,
        /not a folder with an installation/,
      );
    }
    expect(readdirSync(cwd)).toEqual([]);
  });
});
