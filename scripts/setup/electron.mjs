// Provides an Electron that can open this package: the official one, or else the reserve.
import { join } from 'node:path';
import { displayArgs } from './display.mjs';
import { provideOfficialElectron, withAdvice } from './official-electron.mjs';
import { appShortfall, thisSystem } from './requirements.mjs';
import { RESERVE, provideReserveElectron } from './reserve-electron.mjs';
import { PREBUILT_NODE_API, sqliteEnvironment } from './sqlite.mjs';
import { ROOT, SetupError, packageDirectory, readJson } from './tools.mjs';

/** An editor's terminal may set this variable, which would turn Electron into plain Node. */
const AS_AN_APP = { ELECTRON_RUN_AS_NODE: undefined };

/** Chromium refuses to start its sandbox as root. */
export const SANDBOX_ARGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/**
 * @typedef {object} Electron
 * @property {string} executable
 * @property {string[]} args What opens the app.
 * @property {NodeJS.ProcessEnv} env What the app needs changed in the user's own environment.
 * @property {string | null} notice A line for the user when this is not the official Electron.
 * @property {string} version
 * @property {string} runtime The folder of the runtime alone, with no app in it.
 */

/**
 * @param {string} app The folder of the app's package.json.
 * @param {{ withoutReserve?: string }} options `withoutReserve` forbids falling back on the reserve,
 *   and is what to tell a user who could have had it.
 * @returns {Promise<Electron>}
 */
export async function provideElectron(app = ROOT, { withoutReserve } = {}) {
  const shortfall = appShortfall(thisSystem());
  if (shortfall) throw new SetupError(shortfall);
  const directory = packageDirectory('electron');
  const { version } = readJson(join(directory, 'package.json'));
  const args = [...SANDBOX_ARGS, ...displayArgs(), app];

  let why = 'NIGHTSHIFT_ELECTRON asks for it';
  if (process.env.NIGHTSHIFT_ELECTRON !== 'reserve') {
    const insist = withoutReserve !== undefined;
    const official = await provideOfficialElectron(directory, version, { insist });
    if (!('failure' in official)) {
      const env = { ...AS_AN_APP, ...(await sqliteEnvironment(PREBUILT_NODE_API)) };
      return { ...official, version, args, env, notice: null };
    }
    why = `Electron ${version} could not be installed (${withAdvice(official.failure)})`;
    if (!RESERVE.suitsThisMachine) throw new SetupError(why);
    if (insist) throw new SetupError(`${why}. ${withoutReserve}`);
  }
  if (!RESERVE.suitsThisMachine) {
    throw new SetupError('the reserve Electron is for Linux x64 only: unset NIGHTSHIFT_ELECTRON');
  }
  return {
    ...(await provideReserveElectron(app)),
    version: RESERVE.version,
    args,
    env: { ...AS_AN_APP, ...(await sqliteEnvironment(RESERVE.nodeApi)) },
    notice: `using the reserve Electron ${RESERVE.version}, because ${why}`,
  };
}
