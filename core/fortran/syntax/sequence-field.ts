/**
 * Columns 73 to 80 are for a card's sequence number, and the compiler ignores them. A statement that
 * was typed past column 72 often still compiles, and gives a wrong answer, so the two are told apart.
 */

import { BLANK, decodeText } from '../../media/ebcdic';

export const LAST_COLUMN = 72;

/** This many blanks ahead of the field show that the statement had ended. */
const CLEAR_COLUMNS = 3;
/** `00000120`, `MAIN0120` or `SQRT  12`: eight columns that no statement is likely to end with. */
const PLAINLY_A_NUMBER = /^[A-Z$0 ][A-Z$\d ]{5}\d\d$/i;
/** Signs that belong to a statement. A date or a deck's name can hold a slash, a hyphen or a point. */
const PLAINLY_FORTRAN = /[=,']|^[^(]*\)|^ *[-+*/] +\w/;

const isPunched = (byte: number) => byte !== BLANK && byte !== 0;

/** Columns 73 on, less the blanks or padding at their end. */
function fieldOf(card: Uint8Array): string {
  let end = card.length;
  while (end > LAST_COLUMN && !isPunched(card[end - 1]!)) end--;
  return end > LAST_COLUMN ? decodeText(card.subarray(LAST_COLUMN, end)) : '';
}

const standsClear = (card: Uint8Array) =>
  !card.subarray(LAST_COLUMN - CLEAR_COLUMNS, LAST_COLUMN).some(isPunched);

/**
 * What the sequence fields of one deck have in common: the column in which they end, and whether
 * they end with a digit.
 */
const patternOf = (field: string) => `${field.length}${/\d$/.test(field) ? 'digit' : 'other'}`;

const isNumbering = (card: Uint8Array, field: string) =>
  PLAINLY_A_NUMBER.test(field) || (standsClear(card) && !PLAINLY_FORTRAN.test(field));

export class SequenceFields {
  private patterns: Set<string> | undefined;

  constructor(private readonly cards: readonly Uint8Array[]) {}

  /** The part of a statement that lies past column 72 of this card, or null if none does. */
  lostFrom(card: Uint8Array): string | null {
    const field = fieldOf(card);
    // An ampersand there makes a source that later compilers can also read in free form.
    if (field === '' || field === '&' || isNumbering(card, field)) return null;
    if (PLAINLY_FORTRAN.test(field)) return field;
    this.patterns ??= this.findPatterns();
    return this.patterns.has(patternOf(field)) ? null : field;
  }

  /** Finds the patterns of those cards whose sequence field is plainly a number. */
  private findPatterns(): Set<string> {
    const patterns = new Set<string>();
    for (const card of this.cards) {
      const field = fieldOf(card);
      if (field !== '' && isNumbering(card, field)) patterns.add(patternOf(field));
    }
    return patterns;
  }
}
