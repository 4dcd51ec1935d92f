// better-sqlite3 ships binaries for Node-API 10, which crash a host that has only Node-API 9
// (Node 20, and the reserve Electron) and do not load on an older Linux. For those the same source
// is compiled once.
import { copyFileSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cached } from './cache.mjs';
import { copyPath, removePath } from './files.mjs';
import { provideCompiler } from './linux-packages.mjs';
import { npm, runQuietly } from './programs.mjs';
import { hasPrebuiltSqlite, thisSystem } from './requirements.mjs';
import { packageDirectory, readJson, say } from './tools.mjs';

export const PREBUILT_NODE_API = 10;
const BINDING_FILE = 'better_sqlite3.node';

/**
 * The environment in which a host finds a SQLite binding that it can load.
 * @param {number} nodeApi The host's Node-API version.
 * @returns {Promise<Record<string, string>>}
 */
export async function sqliteEnvironment(nodeApi = Number(process.versions.napi)) {
  const given = process.env.NIGHTSHIFT_SQLITE_BINDING;
  if (given) return { NIGHTSHIFT_SQLITE_BINDING: given };
  if (nodeApi >= PREBUILT_NODE_API && hasPrebuiltSqlite(thisSystem())) return {};
  const source = packageDirectory('better-sqlite3');
  const { version } = readJson(join(source, 'package.json'));
  const name = `better-sqlite3-${version}-${process.platform}-${process.arch}`;
  const directory = await cached(name, (draft) => compile(source, join(draft, BINDING_FILE)));
  return { NIGHTSHIFT_SQLITE_BINDING: join(directory, BINDING_FILE) };
}

/**
 * @param {string} source
 * @param {string} target
 */
function compile(source, target) {
  provideCompiler();
  say(
    'compiling SQLite, since its ready-made binary does not suit this Node, Electron or system (once, a minute or two)',
  );
  // It is not compiled in the cache, because node-gyp breaks on a home folder with a space in its name.
  const work = mkdtempSync(join(tmpdir(), 'nightshift-sqlite-'));
  try {
    copyPath(realpathSync(source), work);
    copyPath(
      realpathSync(packageDirectory('node-addon-api', source)),
      join(work, 'node_modules', 'node-addon-api'),
    );
    // NAPI_VERSION=9 would compile too, but that binding aborts when it is loaded.
    const gyp = join(work, 'binding.gyp');
    writeFileSync(gyp, readFileSync(gyp, 'utf8').replace(/NAPI_VERSION=\d+/, 'NAPI_EXPERIMENTAL'));
    // It is built through npm, which brings its own node-gyp and passes on the user's `nodedir`.
    runQuietly(
      [...npm(), 'run', 'build-release', '--prefix', work],
      'SQLite did not compile: install Python 3, make and a C++20 compiler',
      { cwd: work, env: { JOBS: 'max' } },
    );
    copyFileSync(join(work, 'build', 'Release', BINDING_FILE), target);
  } finally {
    removePath(work);
  }
}
