// Electron's npm package holds only an installer, which fills the folder that it stands in. That
// folder may be read-only, as after `sudo npm install -g`, so a copy of it is run in the cache.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cacheDirectory, cached } from './cache.mjs';
import { copyPath } from './files.mjs';
import { isReserveCached } from './reserve-electron.mjs';
import { packageFolders, say } from './tools.mjs';

const DOWNLOAD_TIMEOUT_MS = 30 * 60_000;
/** A download that failed is not tried at every start: on some networks it is slow to fail. */
const RETRY_DOWNLOAD_AFTER_MS = 24 * 60 * 60_000;

class DownloadFailed extends Error {}

/**
 * @param {string} installer The folder of the `electron` package.
 * @param {string} version
 * @returns {Promise<{ executable: string, runtime: string } | { failure: string }>}
 */
export async function provideOfficialElectron(installer, version) {
  const name = `electron-${version}-${process.platform}-${process.arch}`;
  const present = installedIn(installer) ?? installedIn(join(cacheDirectory(), name));
  if (present) return present;

  const record = join(cacheDirectory(), `electron-${version}.failed`);
  const failedAtMs = statSync(record, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (isReserveCached() && Date.now() - failedAtMs < RETRY_DOWNLOAD_AFTER_MS) {
    return { failure: readFileSync(record, 'utf8') };
  }
  try {
    const directory = await cached(name, (draft) => download(installer, version, draft));
    return installedIn(directory) ?? { failure: `${directory} is incomplete; delete it` };
  } catch (error) {
    if (!(error instanceof DownloadFailed)) throw error;
    writeFileSync(record, error.message);
    return { failure: error.message };
  }
}

/** @param {string} directory */
function installedIn(directory) {
  const pointer = join(directory, 'path.txt');
  if (!existsSync(pointer)) return null;
  const runtime = join(directory, 'dist');
  const executable = join(runtime, readFileSync(pointer, 'utf8'));
  return existsSync(executable) ? { executable, runtime } : null;
}

/**
 * @param {string} installer
 * @param {string} version
 * @param {string} draft
 */
function download(installer, version, draft) {
  say(`downloading Electron ${version} (once)`);
  for (const file of ['install.js', 'package.json', 'checksums.json']) {
    copyPath(join(installer, file), join(draft, file));
  }
  const result = spawnSync(process.execPath, [join(draft, 'install.js')], {
    env: { ...process.env, NODE_PATH: packageFolders(installer).join(delimiter) },
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  if (result.status === 0) return;
  throw new DownloadFailed(
    result.error?.message ?? /^\w*Error\b.*/m.exec(result.stderr)?.[0] ?? 'its installer failed',
  );
}
