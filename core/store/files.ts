/** What the store must do to its files that SQLite does not do for it. */

/* eslint-disable no-restricted-imports -- The store alone in core/ has files. */
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { removePath, renamePath } from '../../scripts/setup/files.mjs';
import { DAMAGED, READ_ONLY, StoreError } from './store-error';

export const sizeOf = (path: string): number => (existsSync(path) ? statSync(path).size : 0);

/** SQLite would open such a file all the same, and leave read-only side files that outlast the cure. */
export function requireWritable(path: string): void {
  try {
    for (const one of [dirname(path), path]) if (existsSync(one)) accessSync(one, constants.W_OK);
  } catch (error) {
    throw new StoreError(path, READ_ONLY, 'place', { cause: error });
  }
}

/**
 * SQLite would make a new database as a file of 0 bytes, and a kill could leave it so. Here the file
 * gets its name only when it has a header, so an empty one is always one that has lost its contents.
 */
export function createUnlessPresent(path: string, options: Database.Options): void {
  if (existsSync(path)) return;
  const draft = `${path}.partial`;
  try {
    removePath(draft);
    const database = new Database(draft, options);
    try {
      database.exec('PRAGMA journal_mode = MEMORY; PRAGMA journal_mode = WAL');
    } finally {
      database.close();
    }
    renamePath(draft, path);
  } catch (error) {
    if (error instanceof Database.SqliteError) throw error;
    throw new StoreError(path, `it cannot be made (${(error as Error).message})`, 'place', {
      cause: error,
    });
  } finally {
    removePath(draft);
  }
}

export const hasLog = (path: string): boolean => sizeOf(`${path}-wal`) > 0;

/** SQLite would take each of these for a new database, and discard the log that lies beside it. */
export function requireContents(path: string): void {
  const refuse = (cause: string): never => {
    throw new StoreError(path, cause, 'contents');
  };
  if (!existsSync(path)) {
    if (hasLog(path)) refuse('it is missing, but its write-ahead log is still there');
  } else if (sizeOf(path) === 0) refuse('it is empty; the file has 0 bytes');
  else if (sizeOf(path) === 1) refuse(DAMAGED);
}

/** A file of this name is always a whole copy, even after a kill or a full disk. */
export function backUp(database: Database.Database, path: string): void {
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
