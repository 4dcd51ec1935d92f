import Database from 'better-sqlite3';

/** The database cannot be used. The message is one line for the user. */
export class StoreError extends Error {}

const CAUSES: [prefix: string, cause: string][] = [
  ['SQLITE_FULL', 'the disk is full; free some space and start again'],
  ['SQLITE_READONLY', 'it cannot be written to; check the permissions of the file and its folder'],
  ['SQLITE_CANTOPEN', 'it cannot be opened; check the permissions of the file and its folder'],
  ['SQLITE_NOTADB', 'it is not a database; move it away to start afresh'],
  ['SQLITE_CORRUPT', 'it is damaged; move it away to start afresh'],
  ['SQLITE_BUSY', 'another Nightshift is using it; close that one first'],
  ['SQLITE_IOERR', 'the disk reported an error or is full'],
];

/** Whether an error is SQLite's, which no job or subsystem may swallow. */
export function isStoreFailure(error: unknown): boolean {
  return error instanceof Database.SqliteError || error instanceof StoreError;
}

/** Puts a failure of the file or its disk into plain words. Any other error stays as it is. */
export function explainFailure(error: unknown, path: string): unknown {
  if (!(error instanceof Database.SqliteError)) return error;
  const cause = CAUSES.find(([prefix]) => error.code.startsWith(prefix))?.[1];
  return cause ? new StoreError(`${path}: ${cause}`, { cause: error }) : error;
}
