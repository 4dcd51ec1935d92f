// The per-user cache, which every checkout shares, and the lock that lets them fill it at once.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { removePath, renamePath } from './files.mjs';
import { say } from './tools.mjs';

const LOCK_POLL_MS = 200;
/** No step takes this long, so an older lock names a process number that has been reused. */
const LOCK_LIFETIME_MS = 30 * 60_000;
/** A lock is made empty, and gets its process number a moment later. */
const EMPTY_LOCK_LIFETIME_MS = 5_000;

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
      renamePath(draft, directory);
    } finally {
      removePath(drafts);
    }
  });
  return directory;
}

/**
 * Does `work` while no other process holds the lock file at `path`.
 * @param {string} path
 * @param {() => void | Promise<void>} work
 */
export async function withLock(path, work) {
  mkdirSync(dirname(path), { recursive: true });
  for (let polls = 0; !takeLock(path); polls++) {
    if (polls === 1)
      say(`waiting for another set-up to finish (if none is running, delete ${path})`);
    if (isAbandoned(path)) removePath(path);
    else await sleep(LOCK_POLL_MS);
  }
  try {
    await work();
  } finally {
    removePath(path);
  }
}

/** @param {string} path */
function takeLock(path) {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

/** @param {string} path */
function isAbandoned(path) {
  try {
    const ageMs = Date.now() - statSync(path).mtimeMs;
    const pid = Number(readFileSync(path, 'utf8'));
    if (!pid) return ageMs > EMPTY_LOCK_LIFETIME_MS;
    process.kill(pid, 0);
    return ageMs > LOCK_LIFETIME_MS || isZombie(pid);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/**
 * In a container with no init, nothing collects a killed process, and it still answers signals.
 * @param {number} pid
 */
function isZombie(pid) {
  return (
    process.platform === 'linux' && /^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'))
  );
}

/** @param {unknown} error */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}
