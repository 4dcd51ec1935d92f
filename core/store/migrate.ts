import type { Database } from 'better-sqlite3';
import { backUp } from './files';
import { StoreError } from './store-error';

const files = import.meta.glob<string>('../../migrations/*.sql', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** In the order of their numbers. A database's `user_version` says how many it has had. */
const MIGRATIONS = Object.keys(files)
  .sort()
  .map((path) => files[path]!);

/** 'NSFT': tells our databases from other programs'. */
const APPLICATION_ID = 0x4e534654;

/** How many migrations the database lacks. Refuses one that is not ours to change. */
export function migrationsDue(database: Database): number {
  const version = database.pragma('user_version', { simple: true }) as number;
  const ours = database.pragma('application_id', { simple: true }) === APPLICATION_ID;
  if (!ours && database.prepare('SELECT 1 FROM sqlite_schema').get()) {
    throw new StoreError(database.name, "it is another program's database", 'contents');
  }
  if (version > MIGRATIONS.length) {
    const cause = 'a newer Nightshift wrote it; upgrade to open it';
    throw new StoreError(database.name, cause, 'contents');
  }
  return MIGRATIONS.length - version;
}

/**
 * All that are due happen in one transaction, so a failure leaves the database as it was. A copy is
 * kept beside it first, for going back to the release that wrote it.
 */
export function migrate(database: Database): void {
  const due = migrationsDue(database);
  if (due === 0) return;
  const version = MIGRATIONS.length - due;
  if (version > 0) backUp(database, `${database.name}.version-${version}`);
  database.transaction(() => {
    for (const sql of MIGRATIONS.slice(-due)) database.exec(sql);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${MIGRATIONS.length}`);
  })();
}
