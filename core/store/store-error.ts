import Database from 'better-sqlite3';

/** `contents`: the file is of no use, but a new one in its folder would be. */
export type StoreTrouble = 'contents' | 'place' | 'in-use';

/** The database cannot be used. The message is one line for the user. */
export class StoreError extends Error {
  constructor(
    path: string,
    cause: string,
    readonly trouble: StoreTrouble,
    options?: ErrorOptions,
  ) {
    super(`${path}: ${cause}`, options);
  }
}

export const DAMAGED = 'it is damaged';
export const READ_ONLY =
  'it cannot be written to; check the permissions of the file and its folder';

const CAUSES: [prefix: string, cause: string, trouble: StoreTrouble][] = [
  ['SQLITE_FULL', 'the disk is full; free some space and start again', 'place'],
  ['SQLITE_READONLY', READ_ONLY, 'place'],
  [
    'SQLITE_CANTOPEN',
    'it cannot be opened; check the permissions of the file and its folder, and that the disk is not full',
    'place',
  ],
  ['SQLITE_NOTADB', 'it is not a database', 'contents'],
  ['SQLITE_CORRUPT', DAMAGED, 'contents'],
  ['SQLITE_BUSY', 'another Nightshift is using it; close that one first', 'in-use'],
  ['SQLITE_IOERR', 'the disk is full, or has reported an error', 'place'],
];

/** Whether an error is SQLite's, which no job or subsystem may swallow. */
export function isStoreFailure(error: unknown): boolean {
  return error instanceof Database.SqliteError || error instanceof StoreError;
}

/** Puts a failure of the file or its disk into plain words. Any other error stays as it is. */
export function explainFailure(error: unknown, path: string): unknown {
  if (!(error instanceof Database.SqliteError)) return error;
  const [, cause, trouble] = CAUSES.find(([prefix]) => error.code.startsWith(prefix)) ?? [];
  return cause ? new StoreError(path, cause, trouble!, { cause: error }) : error;
}

/**
 * For a failure while a database is opened. Only its contents differ from one start to the next, so
 * whatever else goes wrong there is damage that SQLite cannot see, such as a garbled value.
 */
export function explainBadStart(error: unknown, path: string): StoreError {
  const explained = explainFailure(error, path);
  if (explained instanceof StoreError) return explained;
  const cause = `${DAMAGED} (${(error as Error).message.slice(0, 100)})`;
  return new StoreError(path, cause, 'contents', { cause: error });
}
