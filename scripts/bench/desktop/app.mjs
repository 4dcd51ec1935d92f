// The app, and installations to open it on, for the desktop benchmarks.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { provideElectron } from '../../setup/electron.mjs';
import { DEBUGGING_PORT, attach } from '../../support/attach.mjs';
import { nightshift, run, scratchFolder } from '../support/measure.mjs';

/** @typedef {import('@playwright/test').Page} Page */

export const PACK = 'NWS200';

const LINK_UP = ['switch SYS2 SY1', 'SY1> S MON2', 'SYS2> START CTC', 'wait idle'];
const DATA_SETS_A_JOB = 100;

/**
 * @param {string} data The installation's folder.
 * @param {string} [app] Another app than Nightshift.
 */
export async function start(data, app) {
  const { executable, args, env } = await provideElectron(app);
  const startedAtMs = Date.now();
  const running = await attach([executable, DEBUGGING_PORT, ...args], {
    env: { ...process.env, ...env, NIGHTSHIFT_DATA: data },
  });
  return { ...running, startedAtMs };
}

/**
 * Calls the window's bridge.
 * @param {Page} page
 * @param {'command' | 'query' | 'request'} method
 * @param {unknown[]} args
 */
export function ask(page, method, ...args) {
  return page.evaluate(`nightshift.${method}(...${JSON.stringify(args)})`);
}

/**
 * A job that catalogues empty data sets, all on one pack.
 * @param {string} name
 * @param {number} dataSets
 */
function allocatingDeck(name, dataSets) {
  const cards = Array.from({ length: dataSets }, (_, index) => [
    `//D${index} DD DSN=BENCH.${name}.D${index},DISP=(NEW,CATLG),`,
    `// UNIT=3330,VOL=SER=${PACK},SPACE=(TRK,(0,1))`,
  ]);
  return [`//${name} JOB`, '//MAKE EXEC PGM=IEFBR14', ...cards.flat(), ''].join('\n');
}

/**
 * @param {Page} page
 * @param {string} name
 */
export function submitJob(page, name) {
  return ask(page, 'command', { type: 'submit', file: name, deck: allocatingDeck(name, 1) });
}

/**
 * An installation that has been brought to this size by jobs and commands, with its link up.
 * @param {{ logLines: number, dataSets: number }} size The lines are all on SY1's console.
 */
export function installationOf({ logLines, dataSets }) {
  const folder = scratchFolder();
  const jobs = Array.from({ length: dataSets / DATA_SETS_A_JOB }, (_, job) => {
    writeFileSync(join(folder, `${job}.jcl`), allocatingDeck(`FILL${job}`, DATA_SETS_A_JOB));
    return `submit ${job}.jcl`;
  });
  // Each command adds two lines to the log: itself and its answer.
  const commands = Array.from({ length: logLines / 2 }, () => 'SY1> D T');
  const [script, data] = [join(folder, 'fill.ops'), join(folder, 'data')];
  writeFileSync(script, [...jobs, ...LINK_UP, ...commands].join('\n'));
  const log = run(nightshift('script', script, '--data', data)).toString();
  const status = JSON.parse(run(nightshift('status', '--data', data, '--json')).toString());
  if (status.dataSets.length < dataSets || log.split('\n').length < logLines) {
    throw new Error(`${data} has only ${status.dataSets.length} data sets, or too short a log`);
  }
  return data;
}

/** @type {string | undefined} */
let large;

export function largeInstallation() {
  return (large ??= installationOf({ logLines: 100_000, dataSets: 10_000 }));
}
