// The per-user cache, which every checkout shares.
import { existsSync, mkdirSync, mkdtempSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { removePath, renamePath } from './files.mjs';
import { withLock } from './lock.mjs';

/** A virus scanner may take this long over a new Electron. */
const SCAN_MS = 60_000;

export function cacheDirectory() {
  const { NIGHTSHIFT_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (NIGHTSHIFT_CACHE) return resolve(NIGHTSHIFT_CACHE);
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'Nightshift');
  if (process.platform === 'win32') {
    return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Nightshift', 'Cache');
  }
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'nightshift');
}

/**
 * Returns the cache folder `name`, after making it if need be. `make` fills a draft that is renamed
 * when whole, so a folder that exists is complete even after a kill.
 * @param {string} name
 * @param {(draft: string) => void | Promise<void>} make
 */
export async function cached(name, make) {
  const directory = join(cacheDirectory(), name);
  if (existsSync(directory)) return directory;
  await withLock(`${directory}.lock`, async () => {
    if (existsSync(directory)) return;
    const drafts = `${directory}.drafts`;
    removePath(drafts);
    mkdirSync(drafts);
    try {
      const draft = mkdtempSync(join(drafts, 'draft-'));
      await make(draft);
      renamePath(draft, directory, SCAN_MS);
    } finally {
      removePath(drafts);
    }
  });
  return directory;
}
