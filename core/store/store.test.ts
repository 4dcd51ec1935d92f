import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DATABASE_FILE } from './admit';
import { Setting } from './setting';
import { Store } from './store';

const MIGRATIONS = join(import.meta.dirname, '../../migrations');
const nativeBinding = process.env.NIGHTSHIFT_SQLITE_BINDING;

function folder(): string {
  const directory = mkdtempSync(join(tmpdir(), 'nightshift-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  return directory;
}

function open(directory: string | null, readOnly = false): Store {
  const store = Store.open({ directory, nativeBinding, readOnly });
  onTestFinished(() => store.close());
  return store;
}

function withSqlite<T>(path: string, work: (database: Database.Database) => T): T {
  const database = new Database(path, nativeBinding ? { nativeBinding } : {});
  try {
    return work(database);
  } finally {
    database.close();
  }
}

/** A database as a release with only the first migration would have left it. */
function oldDatabase(more = ''): { directory: string; file: string } {
  const directory = folder();
  const file = join(directory, DATABASE_FILE);
  const first = readFileSync(join(MIGRATIONS, readdirSync(MIGRATIONS).sort()[0]!), 'utf8');
  withSqlite(file, (database) =>
    database.exec(`PRAGMA journal_mode = WAL; ${first}; INSERT INTO settings VALUES ('mine', '42');
      PRAGMA application_id = 0x4e534654; PRAGMA user_version = 1; ${more}`),
  );
  return { directory, file };
}

const refusal = (trouble: string, message: RegExp) =>
  expect.objectContaining({ trouble, message: expect.stringMatching(message) });

test('rows come with camel-case names, and values are never read as SQL', () => {
  const store = open(null);
  const text = "'); DROP TABLE log; --";
  const id = store.run("INSERT INTO log VALUES (NULL, 7, 'SY1', 'message', ?, '')", text);
  expect(store.all('SELECT id, at_us, text FROM log')).toEqual([{ id, atUs: 7, text }]);
  expect(store.column('SELECT at_us FROM log')).toEqual([7]);
  expect(store.get('SELECT * FROM log WHERE id = ?', id + 1)).toBeUndefined();
});

test('a setting outlasts its store, unless its transaction fails', () => {
  const directory = folder();
  const store = open(directory);
  new Setting(store, 'reels', ['A']).value = ['B'];
  const failing = (): void => {
    new Setting(store, 'reels', ['A']).value = ['C'];
    throw new Error('half way');
  };
  expect(() => store.transaction(failing)).toThrow('half way');
  store.close();
  expect(new Setting(open(directory), 'reels', ['A']).value).toEqual(['B']);
});

test('a second writer is turned away until the first has gone, and a reader never', () => {
  const directory = folder();
  const first = open(directory);
  expect(() => open(directory)).toThrow(refusal('in-use', /another Nightshift/));
  const reader = open(directory, true);
  expect(() => reader.run('DELETE FROM log')).toThrow(/readonly/);
  first.close();
  expect(open(directory).value('SELECT count(*) FROM log')).toBe(0);
});

test('a transaction that finds no room is undone, and says so', () => {
  const store = open(folder());
  store.value(`PRAGMA max_page_count = ${store.value<number>('PRAGMA page_count')! + 5}`);
  const fill = (): void => {
    for (;;) store.run('INSERT INTO settings VALUES (random(), ?)', 'x'.repeat(3000));
  };
  expect(() => store.transaction(fill)).toThrow(
    refusal('place', /nightshift\.db: the disk is full/),
  );
  expect(store.value('SELECT count(*) FROM settings')).toBe(0);
});

describe('an older database', () => {
  test('is copied as it was, and then brought up to date', () => {
    const { directory, file } = oldDatabase();
    writeFileSync(`${file}.version-1.partial`, 'what a kill left');
    expect(() => open(directory, true)).toThrow(/not up to date/);
    const store = open(directory);
    expect(store.value('PRAGMA user_version')).toBe(readdirSync(MIGRATIONS).length);
    expect(new Setting(store, 'mine', 0).value).toBe(42);
    store.close();
    expect(readdirSync(directory)).toEqual([
      DATABASE_FILE,
      'nightshift.db.version-1',
      'nightshift.lock',
    ]);
    const sql = `SELECT user_version, value, (SELECT count(*) FROM sqlite_schema WHERE name = 'journeys')
      FROM pragma_user_version, settings`;
    expect(withSqlite(`${file}.version-1`, (copy) => copy.prepare(sql).raw().get())).toEqual([
      1,
      '42',
      0,
    ]);
  });

  test('is not changed if a migration fails half way', () => {
    const { directory, file } = oldDatabase('CREATE TABLE core_image (in_the_way)');
    const before = readFileSync(file);
    expect(() => open(directory)).toThrow(refusal('contents', /core_image already exists/));
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  test('is not changed if it cannot be copied', () => {
    const { directory, file } = oldDatabase();
    const before = readFileSync(file);
    mkdirSync(`${file}.version-1`);
    expect(() => open(directory)).toThrow(refusal('place', /cannot be copied/));
    expect(readFileSync(file).equals(before)).toBe(true);
  });
});

test.each([
  ['PRAGMA user_version = 999', /a newer Nightshift/],
  ['PRAGMA application_id = 7', /another program's/],
])('after %s it is refused, and not even its log is folded in', (sql, message) => {
  const [{ file }, directory] = [oldDatabase(), folder()];
  const names = [DATABASE_FILE, `${DATABASE_FILE}-wal`];
  // Copied while it is open, as a kill would leave it.
  withSqlite(file, (database) => {
    database.exec(sql);
    for (const name of names) copyFileSync(join(file, '..', name), join(directory, name));
  });
  const contents = () => Buffer.concat(names.map((name) => readFileSync(join(directory, name))));
  const before = contents();
  expect(() => open(directory)).toThrow(refusal('contents', message));
  expect(contents().equals(before)).toBe(true);
});

describe('a database that has lost its contents', () => {
  test.each([
    ['cut to 0 bytes', '', /nightshift\.db: it is empty/],
    ['cut to 1 byte', 'S', /nightshift\.db: it is damaged/],
    ['deleted', null, /nightshift\.db: it is missing/],
  ])('is refused when %s, and its log is kept', (_how, contents, message) => {
    const [inUse, directory] = [folder(), folder()];
    open(inUse);
    const [file, log] = [join(directory, DATABASE_FILE), `${DATABASE_FILE}-wal`];
    copyFileSync(join(inUse, log), join(directory, log));
    if (contents !== null) writeFileSync(file, contents);
    for (const readOnly of [false, true])
      expect(() => open(directory, readOnly)).toThrow(refusal('contents', message));
    expect(existsSync(file) ? readFileSync(file, 'utf8') : null).toBe(contents);
    expect(readFileSync(join(directory, log)).equals(readFileSync(join(inUse, log)))).toBe(true);
  });

  test.each(['', 'half a header'])('is not what a killed first start leaves (%j)', (draft) => {
    const directory = folder();
    writeFileSync(join(directory, `${DATABASE_FILE}.partial`), draft);
    open(directory).close();
    expect(readdirSync(directory)).toEqual([DATABASE_FILE, 'nightshift.lock']);
  });
});

test('a checkpoint is flushed all the way to the disk', () => {
  expect(open(folder()).value('PRAGMA checkpoint_fullfsync')).toBe(1);
});

test('a spoilt page is found at the opening, even if no start would read it', () => {
  const directory = folder();
  const file = join(directory, DATABASE_FILE);
  const store = open(directory);
  for (let line = 0; line < 300; line++)
    store.run("INSERT INTO log VALUES (NULL, 7, 'SY1', 'message', ?, '')", 'X'.repeat(2000));
  store.close();
  const bytes = readFileSync(file);
  writeFileSync(file, bytes.fill(0xa5, bytes.length - 8192, bytes.length - 4096));
  expect(() => open(directory)).toThrow(refusal('contents', /it is damaged/));
});
