/**
 * Appendix D's block: a 4-character bin name, a blank, a 4-digit count and the data. The count takes
 * in the blank and itself. `=` blanks the rest of a row, `$` is four blanks, and `*` ends the screen.
 */

import { decodeText, encodeText, printableText } from '../../media/ebcdic';
import type { CodePage } from '../../protocol';
import { KCRT_COLUMNS, KCRT_ROWS } from '../contract';
import { Malformed } from '../upstairs/collecting-code';
import { skipPadding } from '../upstairs/padding';

const BIN_BYTES = 4;
const COUNTED_HEADER_BYTES = 5;
const HEADER_BYTES = BIN_BYTES + COUNTED_HEADER_BYTES;
const MAX_DATA_CHARACTERS = 1004;
const MAX_BLOCK_BYTES = 1104;
/** Appendix D lets a block run on past the longest screen, and a program may fill that part. */
const FILLER = /^([^A-Za-z0-9])\1*$/;
const CELLS = KCRT_ROWS * KCRT_COLUMNS;
const BIN_NAME = /^[A-Z0-9@#$][A-Z0-9@#$ ]{3}$/;

export interface Screen {
  bin: string;
  /** In EBCDIC, up to and including the asterisk. */
  data: Uint8Array;
}

function expand(data: string): string {
  let cells = '';
  for (const character of data.slice(0, data.indexOf('*'))) {
    if (character === '=') cells += ' '.repeat(KCRT_COLUMNS - (cells.length % KCRT_COLUMNS));
    else cells += character === '$' ? '    ' : character;
  }
  return cells;
}

export function rowsOf(data: Uint8Array, codePage: CodePage): string[] {
  const cells = expand(printableText(data, codePage)).padEnd(CELLS);
  return Array.from({ length: KCRT_ROWS }, (_, row) =>
    cells.slice(row * KCRT_COLUMNS, (row + 1) * KCRT_COLUMNS),
  );
}

function checkHeader(bytes: Uint8Array, text: string): void {
  const shown = (from: number, to: number): string =>
    `"${printableText(bytes.subarray(from, to))}"`;
  if (bytes.length <= HEADER_BYTES)
    throw new Malformed(`its ${bytes.length} bytes are too few for a bin name, a count and data`);
  if (!BIN_NAME.test(text.slice(0, BIN_BYTES))) {
    const described = ((bytes[0]! << 8) | bytes[1]!) === bytes.length;
    const hint = described
      ? '; it starts with a descriptor word, so write it with RECFM=F or U'
      : '';
    throw new Malformed(`bytes 1-4, ${shown(0, BIN_BYTES)}, are not a bin name${hint}`);
  }
  if (text[BIN_BYTES] !== ' ') throw new Malformed(`byte 5 is ${shown(4, 5)}, not a blank`);
  if (!/^\d{4}$/.test(text.slice(5, HEADER_BYTES))) {
    throw new Malformed(`the count in bytes 6-9 is ${shown(5, HEADER_BYTES)}, not four digits`);
  }
}

function readScreen(bytes: Uint8Array): Screen {
  const text = decodeText(bytes);
  checkHeader(bytes, text);
  const count = Number(text.slice(5, HEADER_BYTES));
  const characters = count - COUNTED_HEADER_BYTES;
  const data = text.slice(HEADER_BYTES, BIN_BYTES + count);
  if (characters > MAX_DATA_CHARACTERS) {
    throw new Malformed(
      `its count of ${count} means ${characters} data characters, and a screen takes ${MAX_DATA_CHARACTERS}`,
    );
  }
  if (data.length < characters || !data.endsWith('*')) {
    const asterisk = text.indexOf('*', HEADER_BYTES);
    const right = String(asterisk + 1 - BIN_BYTES).padStart(4, '0');
    throw new Malformed(
      asterisk < 0
        ? 'its data does not end with an asterisk'
        : `its count is ${text.slice(5, HEADER_BYTES)}, but the asterisk in byte ${asterisk + 1} makes it ${right}`,
    );
  }
  const inner = data.indexOf('*');
  if (/[^ *=$\0]/.test(data.slice(inner))) {
    throw new Malformed(
      `the asterisk in byte ${HEADER_BYTES + inner + 1} ends the screen before the rest of its data`,
    );
  }
  const filled = expand(data).trimEnd().length;
  if (filled > CELLS) {
    throw new Malformed(
      `its data runs to row ${Math.ceil(filled / KCRT_COLUMNS)}, and a screen has ${KCRT_ROWS}`,
    );
  }
  return {
    bin: text.slice(0, BIN_BYTES).trimEnd(),
    data: bytes.slice(HEADER_BYTES, BIN_BYTES + count),
  };
}

/** Adds to an error where its screen starts in the block, since the error counts bytes from there. */
function readScreenAt(block: Uint8Array, at: number, before: Screen | undefined): Screen {
  try {
    return readScreen(block.subarray(at));
  } catch (error) {
    if (!before || !(error instanceof Malformed)) throw error;
    throw new Malformed(
      `what follows the screen for ${before.bin}, from byte ${at + 1}, is neither blank nor a sound screen: ${error.message}`,
    );
  }
}

/**
 * Appendix D has one screen to a block, but blocked records put several there. So whatever follows
 * a screen and its padding must be another screen, or it would be lost unseen.
 */
export function readBlock(block: Uint8Array): Screen[] {
  const text = decodeText(block);
  const screens: Screen[] = [];
  for (let at = 0; ;) {
    const screen = readScreenAt(block, at, screens.at(-1));
    screens.push(screen);
    const next = skipPadding(text, at + HEADER_BYTES + screen.data.length);
    const filled =
      next - at >= HEADER_BYTES + MAX_DATA_CHARACTERS - 1 && FILLER.test(text.slice(next));
    if (next < text.length && !filled) at = next;
    else if (text.length - at <= MAX_BLOCK_BYTES) return screens;
    else
      throw new Malformed(
        `it has ${text.length - at} bytes, and a KCRT block may have ${MAX_BLOCK_BYTES}`,
      );
  }
}

/** The block for a screen of rows, none of which may hold `=`, `$` or `*`. */
export function writeBlock(bin: string, rows: string[]): Uint8Array {
  const data = `${rows.map((row) => row.trimEnd().replaceAll('    ', '$')).join('=')}*`;
  return encodeText(
    `${bin.padEnd(BIN_BYTES)} ${String(data.length + COUNTED_HEADER_BYTES).padStart(4, '0')}${data}`,
  );
}
