/** What is done before a database on disk is opened for use. None of it changes the data. */

import { join } from 'node:path';
import Database from 'better-sqlite3';
import { createUnlessPresent, hasLog, requireContents, requireWritable, sizeOf } from './files';
import { migrationsDue } from './migrate';
import { DAMAGED, StoreError } from './store-error';

export const DATABASE_FILE = 'nightshift.db';
const LOCK_FILE = 'nightshift.lock';
/** A larger one would hold up the start. Damage in it is reported when it is met. */
const MAX_CHECKED_BYTES = 32 * 1024 * 1024;
const CHECK_CACHE_PAGES = 50;

/** Keeps other instances out until it is closed. The system releases it however its holder dies. */
export function lockFolder(directory: string, options: Database.Options): Database.Database {
  requireWritable(join(directory, DATABASE_FILE));
  const lock = new Database(join(directory, LOCK_FILE), { ...options, timeout: 0 });
  try {
    return lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    throw error;
  }
}

/**
 * Refuses a database before anything is written in it, and makes one if there is none. Returns how
 * many migrations it lacks.
 */
export function examine(path: string, options: Database.Options): number {
  requireContents(path);
  if (!options.fileMustExist) createUnlessPresent(path, options);
  const toCheck = sizeOf(path) <= MAX_CHECKED_BYTES;
  // The last writer to close folds a killed process's log into the file. A mere reader leaves both.
  const database = new Database(path, { ...options, readonly: hasLog(path) });
  try {
    const due = migrationsDue(database);
    // The check reads each page once, so filling a cache would only cost fresh memory.
    database.pragma(`cache_size = ${CHECK_CACHE_PAGES}`);
    if (toCheck && database.pragma('quick_check(1)', { simple: true }) !== 'ok')
      throw new StoreError(path, DAMAGED, 'contents');
    return due;
  } finally {
    database.close();
  }
}
