import { join } from 'node:path';
import Database from 'better-sqlite3';
import { DATABASE_FILE, examine, lockFolder } from './admit';
import { migrate } from './migrate';
import { explainBadStart, explainFailure, StoreError } from './store-error';

const COPY_PAGES = 500;

export interface StoreOptions {
  /** Null for a database in memory. */
  directory: string | null;
  /** The path of better-sqlite3's compiled part, where its own does not suit the host. */
  nativeBinding?: string;
  /** Looks without changing anything, even while another instance has the installation open. */
  readOnly?: boolean;
}

type Parameter = string | number | Uint8Array | null;

/** `at_us` becomes `atUs`, so that rows can be used as they come. */
const camelCase = (column: string): string =>
  column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

/** The table that a statement writes. */
const TARGET = /\b(?:INTO|UPDATE(?: OR \w+)?|DELETE FROM)\s+(\w+)/;

interface Prepared {
  statement: Database.Statement<Parameter[]>;
  /** The count for the table that it writes, which all of that table's statements share. */
  writes: { count: number } | null;
}

/** The SQLite database. SQL is always a constant; values travel as parameters. */
export class Store {
  private readonly statements = new Map<string, Prepared>();
  private readonly writes = new Map<string, { count: number }>();
  private readonly keys = new Map<string, string[]>();
  private readonly inTransaction: <T>(work: () => T) => T;

  private constructor(
    private readonly database: Database.Database,
    private readonly lock: Database.Database | null,
  ) {
    this.inTransaction = database.transaction((work: () => unknown) => work()) as <T>(
      work: () => T,
    ) => T;
  }

  static open({ directory, nativeBinding, readOnly }: StoreOptions): Store {
    const path = directory === null ? ':memory:' : join(directory, DATABASE_FILE);
    const binding = nativeBinding ? { nativeBinding } : {};
    let lock: Database.Database | null = null;
    let database: Database.Database | undefined;
    try {
      if (directory !== null && !readOnly) lock = lockFolder(directory, binding);
      const options = { ...binding, fileMustExist: readOnly ?? false };
      const due = directory === null ? 0 : examine(path, options);
      if (readOnly && due > 0) {
        const cause = 'it is not up to date; open it once in Nightshift first';
        throw new StoreError(path, cause, 'place');
      }
      database = new Database(path, options);
      if (readOnly) {
        database.pragma('query_only = ON');
      } else {
        database.pragma('journal_mode = WAL');
        database.pragma('synchronous = NORMAL');
        // On macOS a plain sync leaves the data in the drive's cache, and a power cut could tear a checkpoint.
        database.pragma('checkpoint_fullfsync = ON');
        database.pragma('foreign_keys = ON');
        migrate(database);
      }
      return new Store(database, lock);
    } catch (error) {
      database?.close();
      lock?.close();
      throw error instanceof Database.SqliteError ? explainBadStart(error, path) : error;
    }
  }

  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    const rows = this.prepare(sql).all(...parameters) as unknown[][];
    return rows.map((row) => this.named<Row>(sql, row));
  }

  get<Row>(sql: string, ...parameters: Parameter[]): Row | undefined {
    const row = this.prepare(sql).get(...parameters) as unknown[] | undefined;
    return row && this.named<Row>(sql, row);
  }

  /** The first column of every row. */
  column<Value>(sql: string, ...parameters: Parameter[]): Value[] {
    return (this.prepare(sql).all(...parameters) as [Value][]).map((row) => row[0]);
  }

  /** The first column of the first row. */
  value<Value>(sql: string, ...parameters: Parameter[]): Value | undefined {
    return (this.prepare(sql).get(...parameters) as [Value] | undefined)?.[0];
  }

  /** Returns the id of the row that an INSERT made. */
  run(sql: string, ...parameters: Parameter[]): number {
    return Number(this.prepare(sql).run(...parameters).lastInsertRowid);
  }

  /**
   * How many statements have written these tables since the store was opened. Rows that go by
   * `ON DELETE CASCADE` count for the table that the statement named.
   */
  writesTo(...tables: string[]): number {
    return tables.reduce((sum, table) => sum + (this.writes.get(table)?.count ?? 0), 0);
  }

  transaction<T>(work: () => T): T {
    try {
      return this.inTransaction(work);
    } catch (error) {
      throw explainFailure(error, this.database.name);
    }
  }

  /** The first transaction. If it fails, the store is closed and has not been changed. */
  begin<T>(work: () => T): T {
    try {
      return this.inTransaction(work);
    } catch (error) {
      const { memory, name } = this.database;
      this.close();
      throw memory ? error : explainBadStart(error, name);
    }
  }

  /** Copies the database a few pages at a time while it stays in use. `onProgress` may throw to stop it. */
  async copyTo(path: string, onProgress: (fraction: number) => void): Promise<void> {
    try {
      await this.database.backup(path, {
        progress({ totalPages, remainingPages }) {
          onProgress(1 - remainingPages / totalPages);
          return COPY_PAGES;
        },
      });
    } catch (error) {
      throw explainFailure(error, path);
    }
  }

  close(): void {
    this.database.close();
    this.lock?.close();
  }

  /** The statement that is about to be run. */
  private prepare(sql: string): Database.Statement<Parameter[]> {
    const { statement, writes } = this.statements.get(sql) ?? this.compile(sql);
    if (writes) writes.count++;
    return statement;
  }

  private compile(sql: string): Prepared {
    const statement = this.database.prepare<Parameter[]>(sql);
    if (statement.reader) {
      const columns = statement.raw().columns();
      const keys = columns.map((column) => camelCase(column.name));
      this.keys.set(sql, keys);
    }
    const table = statement.readonly ? undefined : TARGET.exec(sql)?.[1];
    if (table && !this.writes.has(table)) this.writes.set(table, { count: 0 });
    const prepared = { statement, writes: table ? this.writes.get(table)! : null };
    this.statements.set(sql, prepared);
    return prepared;
  }

  private named<Row>(sql: string, values: unknown[]): Row {
    const row: Record<string, unknown> = {};
    this.keys.get(sql)!.forEach((key, index) => (row[key] = values[index]));
    return row as Row;
  }
}
