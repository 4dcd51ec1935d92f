// Removing, renaming and copying, for set-up and for the app, in ways that also work on Windows.
//
// There, `rmSync` and `cpSync` of several versions of Node 22 to 24 crash, or do nothing, when a path
// has a letter outside ASCII, as a user's name may. The calls used here go through libuv, which has
// no such fault. A virus scanner also holds each new file for a moment, so a refusal is tried again.
import {
  chmodSync,
  copyFileSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  symlinkSync,
  unlinkSync,
} from 'node:fs';
import { dirname, join } from 'node:path';

/** The error codes that Windows gives when another program holds a file, or a file in a folder. */
const HELD = ['EPERM', 'EACCES', 'EBUSY', 'ENOTEMPTY'];
/** The wait is short, because it blocks the app and the other program may never let the file go. */
const PATIENCE_MS = 2000;
const PAUSE_MS = 50;
const OWNER_MAY_WRITE = 0o200;

/**
 * Removes a file, a link, or a folder with all that is in it. It need not exist.
 * @param {string} path
 */
export function removePath(path) {
  try {
    const isFolder = patiently(() => lstatSync(path)).isDirectory();
    if (isFolder) for (const name of readdirSync(path)) removePath(join(path, name));
    patiently(() => (isFolder ? rmdirSync(path) : unlinkSync(path)));
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
  }
}

/**
 * Renames a file or a folder. A file that has the new name already is replaced.
 * @param {string} from
 * @param {string} to
 */
export function renamePath(from, to, patienceMs = PATIENCE_MS) {
  patiently(() => renameSync(from, to), patienceMs);
}

/**
 * Copies a file, a link, or a folder with all that is in it, and makes the folders that lead to
 * `to`. The copy can be written to, even if it comes from a package that is installed read-only.
 * @param {string} from
 * @param {string} to
 */
export function copyPath(from, to) {
  const stats = lstatSync(from);
  mkdirSync(stats.isDirectory() ? to : dirname(to), { recursive: true });
  if (stats.isDirectory()) {
    for (const name of readdirSync(from)) copyPath(join(from, name), join(to, name));
  } else if (stats.isSymbolicLink()) {
    symlinkSync(readlinkSync(from), to);
  } else {
    copyFileSync(from, to);
    chmodSync(to, stats.mode | OWNER_MAY_WRITE);
  }
}

/** @param {unknown} error */
export function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code ?? '';
}

/**
 * @template Result
 * @param {() => Result} operation
 */
function patiently(operation, patienceMs = PATIENCE_MS) {
  for (let waitedMs = 0; ; waitedMs += PAUSE_MS) {
    try {
      return operation();
    } catch (error) {
      const isHeld = process.platform === 'win32' && HELD.includes(codeOf(error));
      if (!isHeld || waitedMs >= patienceMs) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}
