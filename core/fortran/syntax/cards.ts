/**
 * Fixed form: a C in column 1 makes a comment, columns 1 to 5 hold the label, a mark in column 6
 * continues the card before, the statement is in 7 to 72, and 73 to 80 are ignored.
 */

import { BLANK, decodeText } from '../../media/ebcdic';
import { type Diagnostics, type Position, position } from '../diagnostics';
import { MAX_CONTINUATION_CARDS } from '../limits';
import { LAST_COLUMN, SequenceFields } from './sequence-field';

const LABEL_COLUMNS = 5;
export const FIRST_COLUMN = 7;
export const FIELD_COLUMNS = LAST_COLUMN - FIRST_COLUMN + 1;

export interface LabelUse {
  readonly number: number;
  readonly at: Position;
}

export interface CardStatement {
  readonly label: LabelUse | null;
  /** Columns 7 to 72 of each of its cards, blanks and all. */
  text: string;
  readonly lines: number[];
}

export function positionIn(statement: CardStatement, index: number): Position {
  const card = Math.min(Math.floor(index / FIELD_COLUMNS), statement.lines.length - 1);
  return position(statement.lines[card]!, FIRST_COLUMN + index - card * FIELD_COLUMNS);
}

export function* readStatements(
  cards: readonly Uint8Array[],
  firstLine: number,
  diagnostics: Diagnostics,
): Generator<CardStatement> {
  /** The last sound statement, which is whole only when the next begins. */
  let held: CardStatement | null = null;
  /** Takes the continuation cards, even if it has been left out for a fault. */
  let current: CardStatement | null = null;
  const sequenceFields = new SequenceFields(cards);

  for (const [index, card] of cards.entries()) {
    const line = firstLine + index;
    const text = columnsOf(card);
    if (/^(?:[Cc*]|\s*$)/.test(text)) continue;

    const lost = sequenceFields.lostFrom(card);
    if (lost !== null) {
      diagnostics.warn(
        position(line, LAST_COLUMN + 1),
        'STATEMENT CUT',
        `A statement ends at column 72, so "${lost.trim()}" is ignored. Put it on a continuation card.`,
      );
    }
    const labelField = text.slice(0, LABEL_COLUMNS);
    const field = text.slice(FIRST_COLUMN - 1);
    const stray = labelField.search(/[^\d ]/);
    if (stray >= 0) {
      diagnostics.error(
        position(line, stray + 1),
        'ILLEGAL LABEL',
        'Columns 1 to 5 hold only a statement number. A statement starts in column 7.',
      );
      current = { label: null, text: field, lines: [line] };
    } else if (/[ 0]/.test(text[LABEL_COLUMNS]!)) {
      if (held) yield held;
      current = { label: readLabel(labelField, line, diagnostics), text: field, lines: [line] };
      held = current;
    } else if (current === null || labelField.trim() !== '') {
      diagnostics.error(
        position(line, LABEL_COLUMNS + 1),
        'SYNTAX',
        'A mark in column 6 continues the card before. A statement starts in column 7.',
      );
    } else if (current.lines.length > MAX_CONTINUATION_CARDS) {
      diagnostics.error(
        position(line, LABEL_COLUMNS + 1),
        'CONTINUATION CARDS DELETED',
        `A statement may have at most ${MAX_CONTINUATION_CARDS} continuation cards.`,
      );
      if (held === current) held = null;
      current = { label: null, text: field, lines: [line] };
    } else {
      current.text += field;
      current.lines.push(line);
    }
  }
  if (held) yield held;
}

/** Columns 1 to 72. A record on tape is often filled out with zero bytes, which count as blanks. */
function columnsOf(card: Uint8Array): string {
  const text = decodeText(card.subarray(0, LAST_COLUMN));
  const isPadded = text.includes('\0') && card.findLast((byte) => byte !== BLANK) === 0;
  return (isPadded ? text.replace(/[\0 ]+$/, '') : text).padEnd(LAST_COLUMN);
}

function readLabel(field: string, line: number, diagnostics: Diagnostics): LabelUse | null {
  const first = field.search(/\d/);
  if (first < 0) return null;
  const label = { number: Number(field.replaceAll(' ', '')), at: position(line, first + 1) };
  if (label.number > 0) return label;
  diagnostics.error(label.at, 'ILLEGAL LABEL', 'A statement number cannot be zero.');
  return null;
}
