/**
 * The control statements that the utilities share: `[label] OPERATION operands comment`, in
 * columns 1 to 71, continued after a comma or a punch in column 72.
 */

import { printableText } from '../../media/ebcdic';
import type { DeckProblem } from '../../protocol';
import { done } from '../../sim/task';
import { MAX_MESSAGES } from '../jcl/limits';
import { LAST_COLUMN, type Unread, unreadAfter } from '../jcl/margin';
import { fold, splitAtCommas, splitKeyword, subparameters } from '../jcl/syntax';
import type { Program } from '../program';

const RESUME_COLUMN = 16;
const MAX_STATEMENT_CARDS = 100;

/** `message` is the period's, and `plain` the cause. */
export class ControlError extends Error {
  constructor(
    message: string,
    readonly plain: string,
  ) {
    super(message);
  }
}

export interface Operand {
  /** Empty for a word that stands alone. */
  keyword: string;
  value: string;
}

export interface ControlStatement {
  /** The place of its first card in the control data set, from 1. */
  number: number;
  cards: string[];
  operation: string;
  operands: Operand[];
  /** Why its cards do not make a whole statement. */
  flaw: string | null;
  /** What its cards hold that looks like an operand and is not read. Cards count as `number` does. */
  unread: (Unread & { card: number })[];
}

/** Literals are data, so they alone keep their case. */
function foldOutsideLiterals(text: string): string {
  return text.replace(/'[^']*'?|[^']+/g, (part) => (part[0] === "'" ? part : fold(part)));
}

/**
 * Reads the statement that begins at `cards[start]`. Each of its cards begins with `marker`, which
 * is `./` for IEBUPDTE. One of `operations` in the label's column is taken as the operation.
 */
export function readStatement(
  cards: readonly Uint8Array[],
  start: number,
  operations: readonly string[],
  marker = '',
): ControlStatement {
  const textAt = (index: number) => printableText(cards[index] ?? new Uint8Array()).padEnd(80);
  const read = [textAt(start)];
  let card = read[0]!;
  const [label = '', gap = '', word = '', after = ''] =
    /^([^ ]*)( *)([^ ]*)( *)/.exec(card.slice(marker.length, LAST_COLUMN))?.slice(1) ?? [];
  const unlabelled =
    word === '' || (operations.includes(fold(label)) && !operations.includes(fold(word)));
  let from = marker.length + (unlabelled ? label + gap : label + gap + word + after).length;
  let text = '';
  let quoted = false;
  let flaw: string | null = null;
  const unread: ControlStatement['unread'] = [];

  for (;;) {
    let to = from;
    for (; to < LAST_COLUMN && (quoted || card[to] !== ' '); to++) {
      if (card[to] === "'") quoted = !quoted;
    }
    text += card.slice(from, to);
    const lost = unreadAfter(card, to);
    if (lost) unread.push({ ...lost, card: start + read.length });
    const brokenAtMargin = to === LAST_COLUMN && to > from && card[LAST_COLUMN] !== ' ';
    if (!quoted && !text.endsWith(',') && !brokenAtMargin) break;

    card = textAt(start + read.length);
    const first = /^ +([^ ]+)/.exec(card.slice(marker.length, LAST_COLUMN))?.[1];
    if (!card.startsWith(marker) || !first || operations.includes(fold(first))) {
      const where = brokenAtMargin ? ` at column ${LAST_COLUMN}` : '';
      flaw = quoted
        ? `an apostrophe is not closed by column ${LAST_COLUMN}`
        : `the statement breaks off${where}, and no card continues it`;
      break;
    }
    if (read.push(card) > MAX_STATEMENT_CARDS) {
      flaw = `a statement may take ${MAX_STATEMENT_CARDS} cards`;
      break;
    }
    from = card.indexOf(first, marker.length);
    if (quoted) from = Math.min(from, RESUME_COLUMN - 1);
  }

  const bare = text.replace(/'[^']*'/g, '');
  if (bare.split('(').length !== bare.split(')').length) flaw ??= 'its parentheses do not pair up';
  return {
    number: start + 1,
    cards: read.map((one) => one.trimEnd()),
    operation: fold(unlabelled ? label : word),
    operands: splitAtCommas(foldOutsideLiterals(text))
      .map(splitKeyword)
      .filter(({ keyword, value }) => keyword || value),
    flaw,
    unread,
  };
}

/** Blank cards, and those with `*` in column 1, are passed over. */
export function* readStatements(
  cards: readonly Uint8Array[],
  operations: readonly string[],
): Generator<ControlStatement> {
  for (let index = 0; index < cards.length;) {
    if (/^\*|^ *$/.test(printableText(cards[index]!.subarray(0, LAST_COLUMN)))) {
      index++;
      continue;
    }
    const statement = readStatement(cards, index, operations);
    index += statement.cards.length;
    yield statement;
  }
}

/** A utility's check of its in-stream SYSIN, which finds what is cut off or left unfinished. */
export function checkSysin(
  statementsOf: (cards: Uint8Array[]) => Iterable<ControlStatement>,
): Program['check'] {
  return (ddname, cards) => {
    const problems: DeckProblem[] = [];
    for (const { number, flaw, unread } of ddname === 'SYSIN' ? statementsOf(cards) : []) {
      if (problems.length >= MAX_MESSAGES) break;
      if (flaw) problems.push({ line: number, column: 1, severity: 'error', message: flaw });
      for (const { card, column, plain } of unread) {
        problems.push({ line: card, column, severity: 'note', message: plain });
      }
    }
    return done(problems);
  };
}

/** A statement's operands, checked against those that its operation takes. */
export class Operands {
  /** `message` is the utility's for a faulty statement. */
  constructor(
    private readonly statement: ControlStatement,
    allowed: readonly string[],
    private readonly message: string,
  ) {
    if (statement.flaw) throw this.wrong(statement.flaw);
    for (const { keyword, value } of statement.operands) {
      if (allowed.includes(keyword ? `${keyword}=` : value)) continue;
      const takes = allowed.join(' ') || 'nothing';
      throw this.wrong(
        `${keyword || value} is not an operand of ${statement.operation}, which takes ${takes}`,
      );
    }
  }

  wrong(cause: string, message = this.message): ControlError {
    return new ControlError(message, `Card ${this.statement.number} of SYSIN: ${cause}.`);
  }

  has(word: string): boolean {
    return this.statement.operands.some(({ keyword, value }) => !keyword && value === word);
  }

  all(wanted: string): string[] {
    return this.statement.operands.flatMap(({ keyword, value }) =>
      keyword === wanted ? [value] : [],
    );
  }

  optional(keyword: string): string | undefined {
    const values = this.all(keyword);
    if (values.length > 1) throw this.wrong(`${keyword} is given twice`);
    return values[0] || undefined;
  }

  required(keyword: string): string {
    const value = this.optional(keyword);
    if (value === undefined) throw this.wrong(`${this.statement.operation} needs ${keyword}=`);
    return value;
  }

  list(keyword: string): string[] {
    return this.all(keyword).flatMap(subparameters).filter(Boolean);
  }

  number(text: string, least: number, most: number): number {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw this.wrong(
      `${text || 'nothing'} stands where a number from ${least} to ${most} should be`,
    );
  }

  memberName(text: string): string {
    if (/^[A-Z@#$][A-Z0-9@#$]{0,7}$/.test(text)) return text;
    throw this.wrong(`${text} cannot name a member: use 1 to 8 letters or digits, a letter first`);
  }
}

export function unknownOperation(
  { number, operation }: ControlStatement,
  operations: readonly string[],
  message: string,
): ControlError {
  const plain = `Card ${number} of SYSIN: ${operation || 'a blank'} is not one of ${operations.join(', ')}.`;
  return new ControlError(message, plain);
}
