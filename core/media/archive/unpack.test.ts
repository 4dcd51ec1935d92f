import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { deckText, readDeck } from '../deck';
import { zipOf } from '../testing/archives';
import { ascii, block, hex, imageOf, installed, MARK, readAll, SEEDED } from '../testing/tapes';
import { ArchiveError, unpack } from './unpack';

const DECK = '//A JOB\n// EXEC PGM=IEFBR14\n';
const LIMIT = { maxBytes: 20_000, words: '20,000 bytes' };
/** DECK, as the bzip2 program packs it. */
const BZIP2_DECK = hex(`
  425a683131415926535904d2a92c000003de0000104000a4023bb2d0402000314c989906461464d3
  20d19a8a975624a5a5bc70ee23a620e410c7c5dc914e14240134aa4b00`);
const text = (file: Uint8Array) => Buffer.from(unpack(file, LIMIT)).toString();

const folder = mkdtempSync(join(tmpdir(), 'nightshift-archives-'));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ['gzip', gzipSync(DECK)],
  ['two gzip members', Buffer.concat([gzipSync(DECK.slice(0, 9)), gzipSync(DECK.slice(9))])],
  ['bzip2', BZIP2_DECK],
  ['zip', zipOf({ 'a.jcl': DECK })],
  ["the Finder's zip", zipOf({ 'd/': '', 'd/a.jcl': DECK, '__MACOSX/d/._a.jcl': 'x' })],
  ['gzip in zip', zipOf({ 'a.jcl.gz': gzipSync(DECK) })],
])('a deck in %s gives the same cards and the same text', (_, file) => {
  expect(readDeck(file, '037')).toEqual(readDeck(DECK, '037'));
  expect(deckText(file, '037')).toBe(DECK);
});

test('every stream of a bzip2 file is read', () => {
  expect(text(Buffer.concat([BZIP2_DECK, BZIP2_DECK]))).toBe(DECK + DECK);
});

test.for([
  ['zip', '-qr', 'deflated.zip', 'decks'],
  ['zip', '-qr0', 'stored.zip', 'decks'],
  ['zip', '-qr', 'zip64.zip', 'decks', '-fz'],
  ['tar', '-czf', 'decks.tgz', 'decks'],
])('what %s %s makes is read', ([tool, ...args], { skip }) => {
  skip(!installed(tool!));
  mkdirSync(join(folder, 'decks'), { recursive: true });
  writeFileSync(join(folder, 'decks', 'a.jcl'), DECK.repeat(50));
  execFileSync(tool!, args, { cwd: folder });
  expect(text(readFileSync(join(folder, args[1]!)))).toBe(DECK.repeat(50));
});

test('a reel in an archive is read from memory or from a pipe', () => {
  const entries = [block(ascii('ONE')), MARK, MARK];
  const file = zipOf({ 'reel.het': imageOf('het', entries) });
  expect(readAll(file)).toEqual({ entries, error: null });
  const read = (into: Uint8Array, at: number) =>
    file.copy(into, 0, at, Math.min(at + 7, file.length));
  expect(readAll({ size: null, read })).toEqual({ entries, error: null });
});

test('a SIMH image that happens to start as gzip does is still an image', () => {
  const entries = [block(new Uint8Array(0x088b1f))];
  expect(readAll(imageOf('tap', entries))).toMatchObject({ entries: { length: 1 }, error: null });
});

const withByte = (file: Buffer, at: number, byte: number) => Uint8Array.from(file).with(at, byte);
const ZIP = zipOf({ a: DECK });
const TWO = zipOf({ a: DECK, b: DECK });
const ENTRY = ZIP.indexOf('PK\x01\x02');

test.each([
  [
    zipOf({ 'a.jcl': DECK, 'b\x1b.jcl': DECK }),
    'the zip archive holds 2 files (a.jcl, b?.jcl); unpack the one that you want',
  ],
  [zipOf({}), 'the zip archive holds no file'],
  [zipOf({ 'word/document.xml': '<w/>', b: '' }), "a word processor's document"],
  [withByte(ZIP, ENTRY + 8, 1), 'the zip archive needs a password'],
  [withByte(ZIP, ENTRY + 10, 14), 'packed by method 14'],
  [withByte(ZIP, ENTRY + 16, 0), 'damaged or cut off (incorrect data check)'],
  [withByte(TWO, TWO.lastIndexOf('PK\x01\x02'), 0), 'its directory is not where it should be'],
  [ZIP.subarray(0, 40), 'the zip archive is damaged or cut off'],
  [gzipSync(DECK).subarray(0, 20), 'the gzip archive is damaged or cut off'],
  [BZIP2_DECK.subarray(0, 30), 'the bzip2 archive is damaged or cut off'],
  [ascii('\xfd7zXZ\0'), 'xz archives are not read, so unpack it first'],
  [gzipSync(gzipSync(gzipSync(gzipSync(gzipSync(DECK))))), 'packed more than 4 times over'],
  [gzipSync(Buffer.alloc(20_001)), 'gzip archive unpacks to more than the limit of 20,000 bytes'],
  [zipOf({ a: Buffer.alloc(20_001) }), 'zip archive unpacks to more than the limit'],
  // The directory claims that it is small.
  [
    ((zip) => withByte(zip, zip.indexOf('PK\x01\x02') + 25, 0))(zipOf({ a: Buffer.alloc(20_001) })),
    'more than the limit',
  ],
  [Buffer.concat(Array(800).fill(BZIP2_DECK)), 'bzip2 archive unpacks to more than the limit'],
])('archive %# is refused with its cause', (file, message) => {
  expect(() => unpack(file, LIMIT)).toThrow(message);
});

test('the refusal reaches the user as a deck error, or as an image that cannot be opened', () => {
  const file = zipOf({ a: '', b: '' });
  const message = expect.stringContaining('holds 2 files') as string;
  expect(readDeck(file, '037')).toMatchObject({ cards: [], problems: [{ message }] });
  expect(readAll(file).error).toMatchObject({ kind: 'not-an-image', message });
  expect(readDeck(ascii('{\\rtf1\\ansi //A JOB}'), '037').problems[0]!.message).toMatch(
    /plain text/,
  );
});

test('a changed byte never gives other content', () => {
  const files = fc.constantFrom(ZIP, gzipSync(DECK), Buffer.from(BZIP2_DECK));
  fc.assert(
    fc.property(files, fc.nat(), fc.nat(255), (file, at, byte) => {
      try {
        // The first ten bytes are what makes it an archive.
        expect(text(withByte(file, 10 + (at % (file.length - 10)), byte))).toBe(DECK);
      } catch (error) {
        expect(error).toBeInstanceOf(ArchiveError);
      }
    }),
    SEEDED,
  );
});
