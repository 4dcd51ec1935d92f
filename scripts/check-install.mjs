// `npm run check:install [-- --from tarball|git] [--cold]`: installs the package in each way that a
// user can, outside the checkout, and uses it. See docs/installing.md.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cacheDirectory } from './setup/cache.mjs';
import { provideDisplay } from './setup/display.mjs';
import { setUpEverything } from './setup/everything.mjs';
import { copyPath, removePath } from './setup/files.mjs';
import { npm, runQuietly } from './setup/programs.mjs';
import { ROOT, SetupError, readJson, readOptions, runMain } from './setup/tools.mjs';
import { TEST_TOOLS, useLibrary, writeProject } from './support/use-library.mjs';

const WINDOWS = process.platform === 'win32';
/** Root may write anywhere, so for root the installed command is run by the user `nobody`. */
const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;
const SCRIPT = 'switch SYS2 SY1\nSY1> S MON2\nSYS2> START CTC\nsubmit carte été.jcl\nwait idle\n';

/** @type {Record<string, (work: string) => string>} What to give to `npm install`. */
const SOURCES = {
  tarball(work) {
    const said = runQuietly([...npm(), 'pack', '--pack-destination', work], 'npm pack failed');
    return join(work, said.trim().split('\n').at(-1) ?? '');
  },
  git: () => `git+${pathToFileURL(ROOT).href}`,
};

/** @typedef {{ args: string[], bin: string, library?: true }} Place */

/** @type {Record<string, Place>} */
const PLACES = {
  locally: { args: TEST_TOOLS, bin: join('node_modules', '.bin'), library: true },
  'with -g': { args: ['--global'], bin: WINDOWS ? '' : 'bin' },
};

await runMain(async () => {
  const { from, cold } = readOptions({ from: { type: 'string' }, cold: { type: 'boolean' } });
  const sources = Object.entries(SOURCES).filter(([name]) => name === (from ?? name));
  if (sources.length === 0) throw new SetupError('--from is "tarball" or "git"');
  await setUpEverything();
  const stopDisplay = await provideDisplay();
  const work = fs.mkdtempSync(join(tmpdir(), 'nightshift installé '));
  let failed = 0;
  try {
    fs.chmodSync(work, 0o755);
    const cache = makeCache(join(work, 'cache à part'), cold);
    for (const [source, provide] of sources) {
      const spec = provide(work);
      for (const [place, how] of Object.entries(PLACES)) {
        const title = `from ${source}, ${place}`;
        try {
          await installAndUse(spec, how, join(work, title), cache);
          console.log(`ok    ${title}`);
        } catch (error) {
          failed++;
          console.log(`FAIL  ${title}: ${/** @type {Error} */ (error).message}`);
        }
      }
    }
  } finally {
    stopDisplay();
    setWritable(work, true);
    removePath(work);
  }
  return failed > 0 ? 1 : 0;
});

/**
 * @param {string} spec
 * @param {Place} how
 * @param {string} folder
 * @param {string} cache
 */
async function installAndUse(spec, { args, bin, library }, folder, cache) {
  const [prefix, home] = [join(folder, 'logiciels privés'), join(folder, "Zoé's home")];
  for (const each of [prefix, home]) fs.mkdirSync(each, { recursive: true });
  runQuietly([...npm(), 'install', ...args, '--prefix', prefix, spec], 'npm install failed', {
    cwd: home,
  });
  const modules = join(prefix, 'node_modules');
  setWritable(library ? modules : prefix, false);

  fs.writeFileSync(join(home, 'nuit d’été.ops'), SCRIPT);
  copyPath(join(ROOT, 'library', 'decks', 'kcrt-first-product.jcl'), join(home, 'carte été.jcl'));
  giveToUser(home);
  const options = { ...USER, cwd: home, env: userEnvironment(home, cache) };
  /** @type {import('./setup/programs.mjs').CommandLine} */
  const command = WINDOWS
    ? ['cmd.exe', '/d', '/c', 'call', join(prefix, bin, 'nightshift.cmd')]
    : [join(prefix, bin, 'nightshift')];
  /** @param {string[]} words */
  const nightshift = (...words) => {
    const result = spawnSync(command[0], [...command.slice(1), ...words], {
      ...options,
      encoding: 'utf8',
    });
    assert.equal(
      result.status,
      0,
      `nightshift ${words.join(' ')}: ${result.error ?? result.stderr}`,
    );
    return result.stdout;
  };

  assert.equal(nightshift('--version').trim(), readJson(join(ROOT, 'package.json')).version);
  assert.match(nightshift('--help'), /^Usage: nightshift[^]*\n {2}script /);
  nightshift('script', 'nuit d’été.ops', '--data', 'données');
  const { transmissions } = JSON.parse(nightshift('status', '--data', 'données', '--json'));
  assert.equal(transmissions[0]?.state, 'delivered');

  const { DEBUGGING_PORT, attach } = await import('./support/attach.mjs');
  const app = await attach(command, {
    ...options,
    env: { ...options.env, NIGHTSHIFT_ELECTRON_FLAGS: DEBUGGING_PORT },
  });
  try {
    const room = await app.window('room');
    await room.getByRole('switch', { name: 'Relief operator' }).click();
    await room.getByRole('log', { name: 'Journal' }).getByText('auto on').waitFor();
  } finally {
    await app.quit();
  }
  const database = join(home, usualDataFolder(), 'nightshift.db');
  assert.ok(fs.existsSync(database), `the app did not make ${database}`);

  if (!library) return;
  const project = join(prefix, 'essais à faire');
  writeProject(project);
  giveToUser(project);
  useLibrary(modules, { ...options, cwd: project });
}

function usualDataFolder() {
  if (WINDOWS) return join('AppData', 'Roaming', 'Nightshift');
  if (process.platform === 'darwin') return join('Library', 'Application Support', 'Nightshift');
  return join('.local', 'share', 'nightshift');
}

/**
 * This environment, less whatever would lead back to the checkout or to the real home folder.
 * @param {string} home
 * @param {string} cache
 */
function userEnvironment(home, cache) {
  const leftOut =
    /^(NIGHTSHIFT_(DATA|SQLITE_BINDING)|XDG_\w+_HOME|APPDATA|NODE_PATH|INIT_CWD|npm_\w+)$/;
  const kept = Object.entries(process.env).filter(([name]) => !leftOut.test(name));
  // In another home folder, npm must still fetch from where this one does.
  const settings = ['registry', 'cafile', 'nodedir'].flatMap((name) => {
    const value = runQuietly([...npm(), 'config', 'get', name], 'npm config failed').trim();
    return /^(null|undefined|)$/.test(value) ? [] : [[`npm_config_${name}`, value]];
  });
  return {
    ...Object.fromEntries([...kept, ...settings]),
    HOME: home,
    USERPROFILE: home,
    NIGHTSHIFT_CACHE: cache,
  };
}

/**
 * @param {string} cache
 * @param {boolean | undefined} cold Leaves it empty, so that the package must fill it by itself.
 */
function makeCache(cache, cold) {
  fs.mkdirSync(cache);
  if (!cold && fs.existsSync(cacheDirectory())) {
    for (const name of fs.readdirSync(cacheDirectory()))
      if (name !== 'checkouts') copyPath(join(cacheDirectory(), name), join(cache, name));
  }
  giveToUser(cache);
  return cache;
}

/** @param {string} folder */
function giveToUser(folder) {
  if (USER) for (const path of everythingIn(folder)) fs.chownSync(path, USER.uid, USER.gid);
}

/**
 * @param {string} folder
 * @param {boolean} writable
 */
function setWritable(folder, writable) {
  for (const path of everythingIn(folder)) {
    const { mode } = fs.statSync(path);
    fs.chmodSync(path, writable ? mode | 0o200 : mode & ~0o222);
  }
}

/**
 * Links are not followed, because one may lead out of the folder.
 * @param {string} folder
 * @returns {string[]}
 */
function everythingIn(folder) {
  const inside = fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isSymbolicLink()) return [];
    return entry.isDirectory() ? everythingIn(join(folder, entry.name)) : join(folder, entry.name);
  });
  return [folder, ...inside];
}
