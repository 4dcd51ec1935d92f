import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deckText, MAX_DECK_BYTES, MAX_DECK_CARDS, MAX_DECK_PROBLEMS, readDeck } from './deck';
import { decodeText, encodeText } from './ebcdic';
import { decodeHostText } from './host-text';
import { ascii, hex, SEEDED } from './testing/tapes';

const LINES = ['//A      JOB', '//IN     DD *', '        a|b ¬c [5¢] é', '', '9'.repeat(80), '/*'];
const CLEAN = `${LINES.join('\n')}\n`;
const IMAGES = LINES.map((line) => line.padEnd(80)).join('');

const utf8 = (text: string) => Buffer.from(text);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const linesOf = (deck: Uint8Array | string) =>
  readDeck(deck, '037').cards.map(({ bytes }) => decodeText(bytes).trimEnd());

describe('a deck as people save it', () => {
  it.each<[string, Uint8Array | string]>([
    ['a string', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['UTF-8', utf8(CLEAN)],
    ['UTF-8 with a mark', utf8(`\ufeff${CLEAN}`)],
    ['decomposed accents', utf8(CLEAN.normalize('NFD'))],
    ['UTF-16LE', utf16(CLEAN)],
    ['UTF-16BE', utf16(CLEAN).swap16()],
    ['UTF-16LE with a mark', utf16(`\ufeff${CLEAN}\x1a`)],
    ['UTF-16BE with a mark', utf16(`\ufeff${CLEAN}`).swap16()],
    ['Windows-1252', ascii(CLEAN)],
    ['UTF-8 and Windows-1252 mixed', ascii(CLEAN.replace('¬', '\xc2\xac'))],
    ['CRLF', utf8(CLEAN.replaceAll('\n', '\r\n'))],
    ['CRLF converted twice', utf8(CLEAN.replaceAll('\n', '\r\r\n'))],
    ['CR', utf8(CLEAN.replaceAll('\n', '\r'))],
    ['tabs', utf8(CLEAN.replace('        a', '\ta').replace('A      J', 'A\t J'))],
    ['no-break spaces', utf8(CLEAN.replaceAll(' ', '\xa0'))],
    ['trailing blanks', utf8(CLEAN.replaceAll('\n', `${' '.repeat(90)}\t\n`))],
    ['blank lines around it', utf8(`\n \n${CLEAN}\n\t\n`)],
    ['Ctrl-Z', utf8(`${CLEAN}\x1a\x1a\r\n`)],
    ['no last line end', utf8(CLEAN.trimEnd())],
    ['EBCDIC card images', encodeText(IMAGES)],
    ['EBCDIC card images and Ctrl-Z', Buffer.concat([encodeText(IMAGES), hex('1a')])],
    ['EBCDIC with NL', encodeText(CLEAN.replaceAll('\n', '\x85'))],
    ['card images in Latin-1', ascii(IMAGES)],
  ])('%s', (_, deck) => {
    const { cards, problems } = readDeck(deck, '037');
    expect(problems).toEqual([]);
    expect(cards.map(({ bytes }) => decodeText(bytes)).join('')).toBe(IMAGES);
  });

  it('numbers cards by their lines in the file', () => {
    expect(readDeck('\n\nA\n\nB\n', '037').cards.map(({ line }) => line)).toEqual([3, 4, 5]);
  });

  it('punches in the chosen code page, but leaves EBCDIC as it is', () => {
    expect(readDeck('[¬', '1047').cards[0]!.bytes.subarray(0, 2)).toEqual(hex('ad b0'));
    const card = hex('61 61 ad 00 15 25'.padEnd(17 + 148, '40'));
    expect(readDeck(card, '500').cards[0]!.bytes).toEqual(card);
  });

  it('undoes typography, with a note', () => {
    const deck = hex('50 3d 91 41 92 96 93 94');
    expect(decodeHostText(deck)).toBe('P=‘A’–“”');
    expect(linesOf(deck)).toEqual([`P='A'-""`]);
    expect(readDeck(deck, '037').problems[0]).toEqual({
      line: 1,
      column: 3,
      severity: 'note',
      message: "‘ is punched as '",
    });
  });

  it('remarks on text from another Windows code page, but not on signs or a ruled line', () => {
    expect(readDeck(hex('41 20 cd ee f7 fc'), '037').problems).toEqual([
      { line: 1, column: 3, severity: 'note', message: expect.stringMatching(/^Íî÷ü .*1252$/) },
    ]);
    expect(readDeck(ascii('créée ¬¢¦£ ××××××'), '037').problems).toEqual([]);
  });

  it('gives the editor the same text for EBCDIC, and does not let it change a binary punch', () => {
    expect(deckText(encodeText(IMAGES), '037')).toBe(CLEAN);
    const text = deckText(encodeText('DATA \n\0'.padStart(160)), '037');
    expect(readDeck(text, '037').problems).toMatchObject([{ line: 2 }, { line: 2 }]);
  });
});

describe('a deck that cannot be punched', () => {
  it.each<[RegExp, number, number, () => Uint8Array | string]>([
    [/this line has 95$/, 2, 81, () => `A\n${'X'.repeat(95)}  `],
    [/81, with tab stops/, 1, 81, () => `${'\t'.repeat(10)}X`],
    [/€ \(U\+20AC\) has no punch in code page 037/, 3, 4, () => 'A\n\nB 5€'],
    [/U\+1F600/, 1, 9, () => '\t😀'],
    [/^the control character U\+001B/, 1, 2, () => 'A\x1bB'],
    [/ends after 20 of/, 2, 21, () => encodeText(IMAGES.slice(0, 100))],
    [/200,000 cards/, MAX_DECK_CARDS + 1, 1, () => '\n'.repeat(MAX_DECK_CARDS + 1)],
    [/32 MB/, 1, 1, () => new Uint8Array(MAX_DECK_BYTES + 1)],
  ])('says %s at line %i, column %i', (message, line, column, deck) => {
    expect(readDeck(deck(), '037').problems).toEqual([
      { line, column, severity: 'error', message: expect.stringMatching(message) },
    ]);
  });

  it('bounds the problems, and notes do not crowd out an error', () => {
    const { problems } = readDeck(`${'’\n'.repeat(500)}€`, '037');
    expect(problems).toHaveLength(MAX_DECK_PROBLEMS + 1);
    expect(problems.at(-1)).toMatchObject({ line: 501, severity: 'error' });
  });

  it('makes only whole cards of any bytes', () => {
    const files = fc.sample(fc.uint8Array({ maxLength: 400, size: 'max' }), SEEDED);
    const cards = files.flatMap((bytes) => readDeck(bytes, '037').cards);
    expect(new Set(cards.map(({ bytes }) => bytes.length))).toEqual(new Set([80]));
  });
});

it('drops the NULs that fill out a line or the file, but not one among the data', () => {
  const padded = Buffer.from(`//A JOB\0\0 \0\nDATA\n${'\0'.repeat(500)}`);
  expect(readDeck(padded, '037')).toEqual(readDeck('//A JOB\nDATA\n', '037'));
  expect(readDeck('DA\0TA', '037').problems).toMatchObject([{ column: 3, severity: 'error' }]);
});
