/** What the store must do to its files that SQLite does not do for it. */

/* eslint-disable no-restricted-imports -- The store alone in core/ has files. */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readFileSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Database } from 'better-sqlite3';
import { removePath, renamePath } from '../../scripts/setup/files.mjs';
import { READ_ONLY, StoreError } from './store-error';

const READ_BYTES = 256 * 1024;

export const sizeOf = (path: string): number => (existsSync(path) ? statSync(path).size : 0);

export const readNote = (path: string): string => readFileSync(path, 'utf8');
export const writeNote = (path: string, text: string): void => writeFileSync(path, text);

/** The file's length and CRC-32. */
export function checksumOf(path: string): string {
  const file = openSync(path, 'r');
  try {
    const buffer = new Uint8Array(READ_BYTES);
    let [bytes, sum] = [0, 0];
    for (let read; (read = readSync(file, buffer)) > 0; bytes += read)
      sum = crc32(buffer.subarray(0, read), sum);
    return `${bytes} ${sum}`;
  } finally {
    closeSync(file);
  }
}

/** SQLite would open such a file all the same, and leave read-only side files that outlast the cure. */
export function requireWritable(path: string): void {
  try {
    for (const one of [dirname(path), path]) if (existsSync(one)) accessSync(one, constants.W_OK);
  } catch (error) {
    throw new StoreError(path, READ_ONLY, 'place', { cause: error });
  }
}

/** A file of this name is always a whole copy, even after a kill or a full disk. */
export function backUp(database: Database, path: string): void {
  const draft = `${path}.partial`;
  try {
    removePath(draft);
    database.prepare('VACUUM INTO ?').run(draft);
    renamePath(draft, path);
  } catch (error) {
    const cause = `it cannot be copied before it is brought up to date (${(error as Error).message})`;
    throw new StoreError(database.name, cause, 'place', { cause: error });
  } finally {
    removePath(draft);
  }
}
