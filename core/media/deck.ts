import { withCommas } from '../protocol/commas';
import type { CodePage } from '../protocol/systems';
import type { DeckProblem } from '../protocol/views';
import { ArchiveError, NOT_PLAIN_TEXT, unpack } from './archive/unpack';
import { BLANK, decodeText, encodeText, isControl } from './ebcdic';
import { setOutFortran } from './fortran-lines';
import { decodeHostText, INVISIBLE, normaliseHostText, plainTyping, utf16Order } from './host-text';

export const CARD_COLUMNS = 80;
/** A hundred boxes of cards. */
export const MAX_DECK_CARDS = 200_000;
/** Room for that many full cards in UTF-16. */
export const MAX_DECK_BYTES = 32 * 1024 * 1024;
/** Counted for errors and notes apart, so that notes never crowd out an error. */
export const MAX_DECK_PROBLEMS = 100;

const TAB_COLUMNS = 8;
const SAMPLE_BYTES = 4000;

export interface Card {
  bytes: Uint8Array;
  /** The line of the file that it came from, counted from 1. */
  line: number;
}

export interface Deck {
  cards: Card[];
  problems: DeckProblem[];
}

/** Cyrillic or East Asian text, misread as Windows-1252, is a run of accents and signs. */
const GARBLED = /(?=[\xa1-\xbf]{0,3}[\xc0-\xff])([\xa1-\xff])(?!\1\1)[\xa1-\xff]{3,11}/;

/** Signs of card images: a line too long for a card, a binary punch, or padding at the very end. */
const UNLIKE_LINES = /(?:^|\n).{81}|[^\P{Cc}\t\n]| $/u;

/** Blanks, capitals and digits make up most of any deck, and the two codes share none of them. */
function isEbcdic(bytes: Uint8Array): boolean {
  if (utf16Order(bytes)) return false;
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const asEbcdic = decodeText(sample);
  const asAscii = String.fromCharCode(...sample);
  return (
    count(asEbcdic, / /g) >= count(asAscii, /[ \n]/g) &&
    count(asEbcdic, /[ A-Z0-9]/g) > count(asAscii, /[ \nA-Z0-9]/g)
  );
}

/** Rich text, and the files of Word 97 to 2003. Later ones are zip archives. */
const DOCUMENT = /^(\{\\rtf1|\xd0\xcf.\xe0\xa1\xb1)/s;

/** A file of cards or of script lines, out of any archive. Throws ArchiveError if it is neither. */
export function unpackText(file: Uint8Array, what = 'a deck', maxBytes = MAX_DECK_BYTES) {
  const bytes = unpack(file, { maxBytes, words: `${maxBytes >> 20} MB for ${what}` });
  if (DOCUMENT.test(String.fromCharCode(...bytes.subarray(0, 6))))
    throw new ArchiveError(NOT_PLAIN_TEXT);
  return bytes;
}

/** The deck as text, or as its own bytes if they are EBCDIC card images. Throws ArchiveError. */
function interpret(file: Uint8Array | string, page: CodePage): string | Uint8Array {
  if (typeof file === 'string') return normaliseHostText(file);
  const deck = unpackText(file);
  if (!isEbcdic(deck)) {
    const text = decodeHostText(deck);
    const cardImages = text.startsWith('//') && text.length % CARD_COLUMNS === 0;
    return cardImages && !text.includes('\n') ? text.replace(/.{80}(?!$)/g, '$&\n') : text;
  }
  // A file from a UNIX shell on the mainframe has line ends; a binary card may hold one by chance.
  const text = normaliseHostText(decodeText(deck, page));
  const firstEnd = text.indexOf('\n');
  const hasLines = firstEnd >= 0 && firstEnd <= CARD_COLUMNS;
  if (hasLines && (deck.length % CARD_COLUMNS !== 0 || !UNLIKE_LINES.test(text))) return text;
  const tail = deck.subarray(deck.length - (deck.length % CARD_COLUMNS));
  const closedByHost = tail.every((byte) => [0x0a, 0x0d, 0x1a].includes(byte));
  return closedByHost ? deck.subarray(0, deck.length - tail.length) : deck;
}

function describe(char: string): string {
  const code = char.codePointAt(0)!;
  const number = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  if (isControl(code)) return `the control character ${number}`;
  return /[\p{C}\p{Z}]/u.test(char) ? `the character ${number}` : `${char} (${number})`;
}

/** A copy from a tape or a disk may have each line, or the whole file, filled out with NULs. */
function withoutPadding(line: string): string {
  let end = line.length;
  while (line[end - 1] === '\0' || line[end - 1] === ' ') end--;
  return line.slice(0, end);
}

class Keypunch {
  readonly deck: Deck = { cards: [], problems: [] };
  private readonly reported = { error: 0, note: 0 };

  constructor(private readonly page: CodePage) {}

  report(line: number, column: number, severity: DeckProblem['severity'], message: string): void {
    const count = ++this.reported[severity];
    if (count > MAX_DECK_PROBLEMS) return;
    if (count === MAX_DECK_PROBLEMS) message += ` (further ${severity}s are not listed)`;
    this.deck.problems.push({ line, column, severity, message });
  }

  punchText(text: string): void {
    const lines = text.split('\n', MAX_DECK_CARDS + 2);
    if (lines.at(-1) === '' && lines.length <= MAX_DECK_CARDS + 1) lines.pop();
    if (!this.takes(lines.length)) return;
    setOutFortran(lines).forEach((typed, index) => {
      const columns = this.columnsOf(withoutPadding(typed), index + 1);
      this.add(encodeText(columns.slice(0, CARD_COLUMNS), this.page), index + 1);
    });
  }

  copyImages(bytes: Uint8Array): void {
    const count = Math.ceil(bytes.length / CARD_COLUMNS);
    if (!this.takes(count)) return;
    for (let i = 0; i < count; i++) {
      this.add(bytes.subarray(i * CARD_COLUMNS, (i + 1) * CARD_COLUMNS), i + 1);
    }
    const odd = bytes.length % CARD_COLUMNS;
    if (odd === 0) return;
    const message = `this EBCDIC deck ends after ${odd} of its last card's 80 bytes`;
    this.report(count, odd + 1, 'error', message);
  }

  private takes(cards: number): boolean {
    if (cards <= MAX_DECK_CARDS) return true;
    const message = `the deck passes the limit of ${withCommas(MAX_DECK_CARDS)} cards`;
    this.report(MAX_DECK_CARDS + 1, 1, 'error', message);
    return false;
  }

  private add(columns: Uint8Array, line: number): void {
    const bytes = new Uint8Array(CARD_COLUMNS).fill(BLANK);
    bytes.set(columns);
    this.deck.cards.push({ bytes, line });
  }

  /** A line as Latin-1, one character to a column. */
  private columnsOf(typed: string, line: number): string {
    if (typed.length <= CARD_COLUMNS && /^[ -~]*$/.test(typed)) return typed;
    const text = typed.replace(INVISIBLE, '').normalize().trimEnd();
    let columns = '';
    let taken = 0;
    for (const char of text) {
      if (columns.length > CARD_COLUMNS) break;
      columns += this.punch(char, line, columns.length + 1);
      taken += char.length;
    }
    const garbled = GARBLED.exec(columns);
    if (garbled) {
      const message = `${garbled[0]} looks garbled: a file that is not Unicode is read as Windows-1252`;
      this.report(line, garbled.index + 1, 'note', message);
    }
    if (columns.length > CARD_COLUMNS) {
      const width = withCommas(columns.length + text.length - taken);
      const tabs = text.includes('\t') ? `, with tab stops every ${TAB_COLUMNS}` : '';
      const message = `a card has 80 columns, and this line has ${width}${tabs}`;
      this.report(line, CARD_COLUMNS + 1, 'error', message);
    }
    return columns;
  }

  private punch(char: string, line: number, column: number): string {
    if (char >= ' ' && char <= '~') return char;
    if (char === '\t') return ' '.repeat(TAB_COLUMNS - ((column - 1) % TAB_COLUMNS));
    const plain = plainTyping(char);
    if (plain !== char) {
      // A wide or no-break space looks like the blank that it becomes, so it needs no remark.
      if (plain !== ' ') this.report(line, column, 'note', `${char} is punched as ${plain}`);
      return plain;
    }
    const code = char.codePointAt(0)!;
    if (code <= 0xff && !isControl(code)) return char;
    this.report(line, column, 'error', `${describe(char)} has no punch in code page ${this.page}`);
    return '?';
  }
}

/** Punches a file, however it was saved. A deck with an error among its problems must not run. */
export function readDeck(deck: Uint8Array | string, page: CodePage): Deck {
  const keypunch = new Keypunch(page);
  if (deck.length > MAX_DECK_BYTES) {
    keypunch.report(1, 1, 'error', `the deck passes the limit of ${MAX_DECK_BYTES >> 20} MB`);
    return keypunch.deck;
  }
  try {
    const content = interpret(deck, page);
    if (typeof content === 'string') keypunch.punchText(content);
    else keypunch.copyImages(content);
  } catch (error) {
    if (!(error instanceof ArchiveError)) throw error;
    keypunch.report(1, 1, 'error', error.message);
  }
  const { cards, problems } = keypunch.deck;
  const punched = (card: Card) => card.bytes.some((byte) => byte !== BLANK);
  const first = Math.max(cards.findIndex(punched), 0);
  return { cards: cards.slice(first, cards.findLastIndex(punched) + 1), problems };
}

/**
 * A file as text for the editor, line for line. A binary punch in an EBCDIC card shows as U+FFFD,
 * which `readDeck` refuses, so that editing cannot quietly change it. Throws ArchiveError.
 */
export function deckText(bytes: Uint8Array, page: CodePage): string {
  const content = interpret(bytes, page);
  if (typeof content === 'string') return content;
  let text = '';
  for (let at = 0; at < content.length; at += CARD_COLUMNS) {
    const card = decodeText(content.subarray(at, at + CARD_COLUMNS), page);
    text += `${card.replace(/\p{Cc}/gu, '\ufffd').trimEnd()}\n`;
  }
  return text;
}
