/** What the store must do to its files that SQLite does not do for it. */

// eslint-disable-next-line no-restricted-imports -- The store alone in core/ has files.
import { accessSync, constants, existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Database } from 'better-sqlite3';
import { READ_ONLY, StoreError } from './store-error';

export const sizeOf = (path: string): number => (existsSync(path) ? statSync(path).size : 0);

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
    rmSync(draft, { force: true });
    database.prepare('VACUUM INTO ?').run(draft);
    renameSync(draft, path);
  } catch (error) {
    const cause = `it cannot be copied before it is brought up to date (${(error as Error).message})`;
    throw new StoreError(database.name, cause, 'place', { cause: error });
  } finally {
    rmSync(draft, { force: true });
  }
}
