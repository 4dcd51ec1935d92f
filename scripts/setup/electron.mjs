// Provides an Electron that can open this checkout: the official one, or else the reserve.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheDirectory } from './cache.mjs';
import { RESERVE, isReserveCached, provideReserveElectron } from './reserve-electron.mjs';
import { sqliteEnvironment } from './sqlite.mjs';
import { ROOT, SetupError, packageDirectory, readJson, say } from './tools.mjs';

const DOWNLOAD_TIMEOUT_MS = 30 * 60_000;
/** A download that failed is not tried at every start: on some networks it is slow to fail. */
const RETRY_DOWNLOAD_AFTER_MS = 24 * 60 * 60_000;
/** An editor's terminal may set this variable, which would turn Electron into plain Node. */
const AS_AN_APP = { ELECTRON_RUN_AS_NODE: undefined };

/**
 * @typedef {object} Electron
 * @property {string} executable
 * @property {string[]} args What opens the app.
 * @property {NodeJS.ProcessEnv} env What the app needs changed in the user's own environment.
 * @property {string | null} notice A line for the user when this is not the official Electron.
 */

/** @returns {Promise<Electron>} */
export async function provideElectron() {
  const directory = packageDirectory('electron');
  const { version } = readJson(join(directory, 'package.json'));
  const hasReserve = process.platform === RESERVE.platform && process.arch === RESERVE.arch;
  // Chromium refuses to start its sandbox as root.
  const args = [...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), ROOT];

  const failure = officialExecutable(directory) ? null : download(directory, version);
  const executable = officialExecutable(directory);
  if (executable) return { executable, args, env: AS_AN_APP, notice: null };

  const why = `Electron ${version} could not be downloaded (${failure})`;
  if (!hasReserve) throw new SetupError(`${why}: check the network, or set ELECTRON_MIRROR`);
  return {
    executable: await provideReserveElectron(),
    args,
    env: { ...AS_AN_APP, ...(await sqliteEnvironment(RESERVE.nodeApi)) },
    notice: `using the reserve Electron ${RESERVE.version}, because ${why}`,
  };
}

/** @param {string} directory */
function officialExecutable(directory) {
  const pointer = join(directory, 'path.txt');
  if (!existsSync(pointer)) return null;
  const executable = join(directory, 'dist', readFileSync(pointer, 'utf8'));
  return existsSync(executable) ? executable : null;
}

/**
 * Runs Electron's own installer. Returns why it failed, or null.
 * @param {string} directory
 * @param {string} version
 */
function download(directory, version) {
  const record = join(cacheDirectory(), `electron-${version}.failed`);
  const failedAtMs = statSync(record, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (isReserveCached() && Date.now() - failedAtMs < RETRY_DOWNLOAD_AFTER_MS) {
    return readFileSync(record, 'utf8');
  }
  say(`downloading Electron ${version} (once)`);
  const result = spawnSync(process.execPath, [join(directory, 'install.js')], {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  if (result.status === 0) return null;
  const failure =
    result.error?.message ?? /^\w*Error\b.*/m.exec(result.stderr)?.[0] ?? 'its installer failed';
  mkdirSync(cacheDirectory(), { recursive: true });
  writeFileSync(record, failure);
  return failure;
}
