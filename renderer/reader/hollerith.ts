/** The System/360 card code: which of a column's twelve rows are punched for an EBCDIC byte. */

export const CARD_COLUMNS = 80;
/** JCL ends in column 71; a mark in this column continues a statement. */
export const CONTINUATION_COLUMN = 72;
export const TAB_COLUMNS = 8;

/** From the top edge of the card down. */
export const CARD_ROWS = [12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

const ZONES = [[12], [11], [0], []];
const DOUBLE_ZONES = [
  [12, 0],
  [12, 11],
  [11, 0],
  [12, 11, 0],
];

/** The bytes that break the pattern, because they kept the holes of older cards. */
const IRREGULAR: Record<number, number[]> = {
  0x40: [],
  0x50: [12],
  0x60: [11],
  0x61: [0, 1],
  0x6a: [12, 11],
  0x70: [12, 11, 0],
  0xc0: [12, 0],
  0xd0: [11, 0],
  0xe0: [0, 2, 8],
  0xe1: [11, 0, 1, 9],
  0xf0: [0],
};

/** The punched rows, from the top down, of a byte from X'40' up. */
export function punchesOf(byte: number): number[] {
  const irregular = IRREGULAR[byte];
  if (irregular) return irregular;
  const zone = ZONES[(byte >> 4) & 3]!;
  const doubleZone = DOUBLE_ZONES[(byte >> 4) & 3]!;
  const digit = byte & 0xf;
  const digits = digit > 9 ? [digit - 8, 8] : [digit];
  if (byte >= 0xc0) return digit > 9 ? [...doubleZone, ...digits, 9] : [...zone, digit];
  if (byte >= 0x80) return [...doubleZone, ...(digit === 0 ? [1, 8] : digits)];
  if (digit === 9) return [...zone, 1, 8];
  return digit > 9 ? [...zone, ...digits] : [...doubleZone, digit, 9];
}

/** A line's characters, one to a column, with each tab widened to blanks. */
export function columnsOf(line: string): string[] {
  const columns: string[] = [];
  for (const character of line) {
    if (columns.length >= CARD_COLUMNS) break;
    if (character !== '\t') columns.push(character);
    else columns.push(...' '.repeat(TAB_COLUMNS - (columns.length % TAB_COLUMNS)));
  }
  return columns;
}
