/**
 * Gathers cards into statements. A statement is `//name operation operands comment` in columns 1
 * to 71; column 72 marks a continued comment, and 73 to 80 hold a sequence number.
 */

import { BLANK, decodeText } from '../../media/ebcdic';
import { MAX_OPERAND_LENGTH } from './limits';
import { LAST_COLUMN, unreadAfter } from './margin';
import type { Card } from './model';
import { listedCard, type Fault, type ListedCard, type Place } from './report';
import { fold } from './syntax';

/** The column in which a string in apostrophes resumes on a continuation card. */
const RESUME_COLUMN = 16;
const SLASH = 0x61;
const ASTERISK = 0x5c;

const OPERATIONS = /^(JOB|EXEC|DD|PROC|PEND|SET)$/;
/** What follows these is not a list of parameters. */
const WITHOUT_OPERANDS = /^(PEND|IF|ELSE|ENDIF)$/;

/** The operand field, joined from all its cards. */
export interface Operands {
  readonly text: string;
  placeOf(offset: number): Place;
}

export interface Statement {
  /** `control` is a HASP card, whose verb is its operation. */
  kind: 'jcl' | 'comment' | 'control' | 'delimiter' | 'null';
  name: string;
  operation: string;
  operands: Operands;
  /** Its name field. */
  place: Place;
  cards: ListedCard[];
  data: Card[] | null;
  /** The DD statement that the reader supplies for data that has none. */
  implied: boolean;
  problems: { severity: 'error' | 'note'; place: Place; fault: Fault; plain: string }[];
  /** Its cards in the deck, data included: `end` is one past the last. */
  start: number;
  end: number;
}

/** The part of the operand field that one card holds. */
interface Piece {
  card: ListedCard;
  column: number;
  text: string;
}

export function* readStatements(
  deck: readonly Card[],
  procedure: string | null = null,
): Generator<Statement, void> {
  const reader = new StatementReader(deck, procedure);
  for (let statement = reader.read(); statement; statement = reader.read()) yield statement;
}

class StatementReader {
  private next = 0;
  /** For each pair of characters that begins a card, the last such card. */
  private lastBeginning: Map<string, number> | undefined;

  constructor(
    private readonly deck: readonly Card[],
    private readonly procedure: string | null,
  ) {}

  read(): Statement | null {
    this.skipBlankCards();
    if (this.next === this.deck.length) return null;
    const start = this.next;
    const statement = this.readAtCard();
    return Object.assign(statement, { start, end: this.next });
  }

  private readAtCard(): Statement {
    if (this.begins(ASTERISK)) return this.readControl();
    if (!this.begins(SLASH)) return this.readImpliedData();
    const card = this.take();
    if (card.text[2] === '*') return plainStatement('comment', card);
    if (field(card.text).trim() === '//') return plainStatement('null', card);
    return this.readJcl(card);
  }

  private readControl(): Statement {
    const card = this.take();
    const control = /^(\/\*([A-Z$][A-Z]*) *)(\S*)/.exec(fold(field(card.text)));
    const statement = plainStatement(control ? 'control' : 'delimiter', card);
    if (!control) return statement;
    statement.operation = control[2]!;
    statement.operands = join([{ card, column: control[1]!.length + 1, text: control[3]! }]);
    if (control[0].length === LAST_COLUMN) noteUnread(statement, card, LAST_COLUMN);
    return statement;
  }

  private readImpliedData(): Statement {
    const { line } = this.deck[this.next]!;
    const card = listedCard(
      '//SYSIN    DD *               GENERATED STATEMENT',
      line,
      this.procedure,
    );
    return {
      ...plainStatement('jcl', card),
      name: 'SYSIN',
      operation: 'DD',
      operands: join([{ card, column: 1, text: '*' }]),
      implied: true,
      data: this.takeUntil(() => this.begins(SLASH) || this.begins(ASTERISK)),
    };
  }

  private readJcl(card: ListedCard): Statement {
    const [head, name, operation] = /^\/\/([^ ]*) *([^ ]*) */.exec(field(card.text))!;
    const statement = plainStatement('jcl', card);
    statement.place = { card, column: 3 };
    statement.name = fold(name!);
    statement.operation = fold(operation!);

    const pieces = WITHOUT_OPERANDS.test(statement.operation)
      ? [{ card, column: 3, text: '' }]
      : this.readOperands(statement, head.length);
    this.readContinuedComment(statement);

    const written = pieces.map((piece) => piece.text).join('');
    foldStatement(statement, pieces, foldOperands(written, operation !== statement.operation));
    statement.operands = join(pieces);
    if (statement.operation === 'DD') this.readData(statement, written);
    return statement;
  }

  private readOperands(statement: Statement, firstOffset: number): Piece[] {
    const pieces: Piece[] = [];
    let card = statement.cards[0]!;
    let from = firstOffset;
    let quoted = false;
    let length = 0;
    const complain = (column: number, fault: Fault, plain: string): Piece[] => {
      statement.problems.push({ severity: 'error', place: { card, column }, fault, plain });
      return pieces;
    };

    for (;;) {
      const text = field(card.text);
      let to = from;
      for (; to < LAST_COLUMN && (quoted || text[to] !== ' '); to++) {
        if (text[to] === "'") quoted = !quoted;
      }
      pieces.push({ card, column: from + 1, text: text.slice(from, to) });
      length += to - from;
      if (length > MAX_OPERAND_LENGTH) {
        return complain(
          from + 1,
          'limit',
          `A statement may hold ${MAX_OPERAND_LENGTH} characters.`,
        );
      }

      const ends = !quoted && text[to - 1] !== ',';
      if (ends && to > from && to === LAST_COLUMN && card.text[LAST_COLUMN] !== ' ') {
        const plain = 'The parameters run past column 71. Break them after a comma.';
        return complain(LAST_COLUMN + 1, 'operandEnd', plain);
      }
      noteUnread(statement, card, to);
      if (ends) return pieces;

      const continuation = this.takeContinuation(statement, quoted);
      if (!continuation && quoted) {
        const plain =
          'An apostrophe is not closed by column 71, and the next card does not go on with the text.';
        return complain(Math.max(text.lastIndexOf("'"), from) + 1, 'continuation', plain);
      }
      if (!continuation) {
        const plain =
          'The parameters end in a comma, but the next card is not a continuation: //, a blank, then more parameters.';
        return complain(to, 'continuation', plain);
      }
      card = continuation;
      from = 2 + card.text.slice(2).search(/[^ ]/);
      if (quoted) from = Math.min(from, RESUME_COLUMN - 1);
    }
  }

  /** Looks past blank cards and comments, and takes nothing unless a continuation follows. */
  private takeContinuation(statement: Statement, quoted: boolean): ListedCard | null {
    const start = this.next;
    const comments: ListedCard[] = [];
    for (this.skipBlankCards(); this.begins(SLASH); this.skipBlankCards()) {
      const card = this.take();
      if (card.text[2] === '*') {
        comments.push(card);
        continue;
      }
      const word = firstWord(card.text);
      if (word === null || (!quoted && OPERATIONS.test(word))) break;
      statement.cards = statement.cards.concat(comments, card);
      return card;
    }
    this.next = start;
    return null;
  }

  /** A long comment often strays into column 72, so a card that is plainly a statement stays one. */
  private readContinuedComment(statement: Statement): void {
    while (statement.cards.at(-1)!.text[LAST_COLUMN] !== ' ' && this.begins(SLASH)) {
      const word = firstWord(decodeText(this.deck[this.next]!.bytes));
      if (word === null || OPERATIONS.test(word)) return;
      if (/^[A-Z.]+=/.test(word) && statement.problems.length === 0) return;
      statement.cards.push(this.take());
    }
  }

  private readData(statement: Statement, written: string): void {
    const form = /^(\*|DATA)(?=,|$)/.exec(statement.operands.text)?.[0];
    if (form === undefined) return;
    const match = /,DLM=(?:'((?:[^']|'')+)'|([^,']+))/i.exec(written);
    const asWritten = (match?.[1] ?? match?.[2] ?? '/*').replace(/(['&])\1/g, '$1');
    const delimiters = [asWritten, fold(asWritten)];

    // Systems differ on whether // ends `DD *,DLM=`. Here it does if the delimiter never comes.
    const jclEnds = form === '*' && (asWritten === '/*' || !this.stillToCome(delimiters));
    const delimited =
      asWritten === '/*'
        ? () => this.begins(ASTERISK)
        : () => delimiters.includes(this.beginning(this.next));
    statement.data = this.takeUntil(() => delimited() || (jclEnds && this.begins(SLASH)));

    if (this.next < this.deck.length) {
      if (asWritten !== '/*' && delimited()) this.next++;
    } else if (!jclEnds) {
      statement.problems.push({
        severity: 'note',
        place: statement.place,
        fault: 'noDelimiter',
        plain: `No ${asWritten} card ends this data, so it takes in the rest of the deck.`,
      });
    }
  }

  private stillToCome(beginnings: string[]): boolean {
    const last = (this.lastBeginning ??= new Map(
      this.deck.map((_, index) => [this.beginning(index), index]),
    ));
    return beginnings.some((beginning) => (last.get(beginning) ?? -1) >= this.next);
  }

  private beginning(index: number): string {
    return decodeText(this.deck[index]!.bytes.subarray(0, 2));
  }

  /** Whether the next card begins with a slash and then `second`. */
  private begins(second: number): boolean {
    const bytes = this.deck[this.next]?.bytes;
    return bytes?.[0] === SLASH && bytes[1] === second;
  }

  private skipBlankCards(): void {
    const blank = (byte: number, index: number) => byte === BLANK || index > LAST_COLUMN;
    while (this.deck[this.next]?.bytes.every(blank)) this.next++;
  }

  private take(): ListedCard {
    const { bytes, line } = this.deck[this.next++]!;
    return listedCard(decodeText(bytes).padEnd(80), line, this.procedure);
  }

  private takeUntil(ended: () => boolean): Card[] {
    const start = this.next;
    while (this.next < this.deck.length && !ended()) this.next++;
    return this.deck.slice(start, this.next);
  }
}

function field(text: string): string {
  return text.slice(0, LAST_COLUMN);
}

function noteUnread(statement: Statement, card: ListedCard, operandsEnd: number): void {
  const unread = unreadAfter(card.text, operandsEnd);
  if (!unread) return;
  const { kind, column, plain } = unread;
  statement.problems.push({ severity: 'note', place: { card, column }, fault: kind, plain });
}

/** The first word of a card that has no name field. Null for any other card. */
function firstWord(text: string): string | null {
  return /^\/\/ +([^ ]+)/.exec(fold(field(text)))?.[1] ?? null;
}

function plainStatement(kind: Statement['kind'], card: ListedCard): Statement {
  if (kind !== 'jcl') card.text = fold(card.text);
  const place = { card, column: 1 };
  return {
    kind,
    name: '',
    operation: '',
    operands: { text: '', placeOf: () => place },
    place,
    cards: [card],
    data: null,
    implied: false,
    problems: [],
    start: 0,
    end: 0,
  };
}

/** A string keeps its case, unless it and the operation are both typed all in lower case. */
function foldOperands(text: string, lowerCaseOperation: boolean): string {
  return text.replace(/(?:'[^']*'?)+|[^']+/g, (part) =>
    part[0] !== "'" || (lowerCaseOperation && !/[A-Z]/.test(part)) ? fold(part) : part,
  );
}

/** The listing shows the cards as they were understood. */
function foldStatement(statement: Statement, pieces: Piece[], operands: string): void {
  for (const card of statement.cards) card.text = fold(card.text);
  let offset = 0;
  for (const piece of pieces) {
    const { card, column, text } = piece;
    piece.text = operands.slice(offset, (offset += text.length));
    card.text =
      card.text.slice(0, column - 1) + piece.text + card.text.slice(column - 1 + text.length);
  }
}

function join(pieces: Piece[]): Operands {
  return {
    text: pieces.map((piece) => piece.text).join(''),
    placeOf(offset) {
      let index = 0;
      while (index < pieces.length - 1 && offset >= pieces[index]!.text.length) {
        offset -= pieces[index++]!.text.length;
      }
      return { card: pieces[index]!.card, column: pieces[index]!.column + offset };
    },
  };
}
