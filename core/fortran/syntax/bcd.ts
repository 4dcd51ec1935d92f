/**
 * The compilers' BCD option, for decks from a 026 keypunch. The 360 reads five of its punches as
 * other characters, and with no ampersand to spare, `$10` passes a statement number. Text in a
 * literal or an H field is data, and stays as it was punched.
 */

import { decodeText, encodeText } from '../../media/ebcdic';
import type { Task } from '../../sim/task';
import { Diagnostics, GivenUp } from '../diagnostics';
import { GIVE_WAY, STATEMENTS_PER_SLICE } from '../slices';
import { FIELD_COLUMNS, FIRST_COLUMN, readStatements } from './cards';
import { BEFORE_HOLLERITH, HOLLERITH_COUNT, LENGTH_FOLLOWS } from './cursor';

const BCD_PUNCHES: Readonly<Record<string, string>> = {
  '%': '(',
  '<': ')',
  '#': '=',
  '&': '+',
  '@': "'",
};

const DIGIT_FOLLOWS = / *\d/y;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

export function statementFromBcd(punched: string): string {
  const isFormat = /^FORMAT[%(]/i.test(punched.replaceAll(' ', ''));
  let result = '';
  /** The result so far, without its blanks and the text of its literals. */
  let squeezed = '';
  let previous = '';
  let depth = 0;
  while (result.length < punched.length) {
    const index = result.length;
    const here = punched[index]!;
    let meant = BCD_PUNCHES[here] ?? here;
    if (here === '$' && /[(,]/.test(previous) && matchAt(DIGIT_FOLLOWS, punched, index + 1)) {
      meant = '&';
    }
    const mayCount =
      isFormat || (BEFORE_HOLLERITH.test(previous) && !LENGTH_FOLLOWS.test(squeezed));
    const count = mayCount && matchAt(HOLLERITH_COUNT, punched, index);
    // After a unit's name or number, an apostrophe is the mark of direct access.
    const opensLiteral = meant === "'" && (isFormat || depth === 0 || !/[A-Z$\d)]/.test(previous));
    if (count) {
      const length = count[0].length + Number(count[1]!.replaceAll(' ', ''));
      result += punched.slice(index, index + length);
      meant = "'";
    } else if (opensLiteral) {
      const close = punched.indexOf(here, index + 1);
      result += close < 0 ? `'${punched.slice(index + 1)}` : `'${punched.slice(index + 1, close)}'`;
    } else {
      result += meant;
    }
    if (meant === ' ') continue;
    previous = meant.toUpperCase();
    squeezed += previous;
    if (meant === '(') depth++;
    if (meant === ')') depth--;
  }
  return result;
}

/** The cards as a 029 would have punched them, so that an object deck needs no note of the option. */
export function* fromBcd(cards: readonly Uint8Array[]): Task<Uint8Array[]> {
  const repunched = [...cards];
  let statements = 0;
  try {
    for (const { text, lines } of readStatements(cards, 0, new Diagnostics())) {
      if (++statements % STATEMENTS_PER_SLICE === 0) yield GIVE_WAY;
      const meant = statementFromBcd(text);
      if (meant === text) continue;
      for (const [index, line] of lines.entries()) {
        const field = meant.slice(index * FIELD_COLUMNS, (index + 1) * FIELD_COLUMNS);
        const card = decodeText(cards[line]!);
        const after = card.slice(FIRST_COLUMN - 1 + FIELD_COLUMNS);
        repunched[line] = encodeText(card.slice(0, FIRST_COLUMN - 1) + field + after);
      }
    }
  } catch (error) {
    // The compiler meets the same faults in these cards, and reports them.
    if (!(error instanceof GivenUp)) throw error;
  }
  return repunched;
}
