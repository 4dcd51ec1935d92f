/** Reads one statement with its blanks taken out, which is the only way FORTRAN can be read. */

import { encodeText } from '../../media/ebcdic';
import { type Complaint, type Position, SourceError } from '../diagnostics';
import { MAX_NAME_LENGTH, MAX_PARENTHESIS_DEPTH } from '../limits';
import { type CardStatement, type LabelUse, positionIn } from './cards';
import type { Name } from './tree';

/** Stands in the text for a whole literal. Without one, it is the mark of `READ (u'r)`. */
const QUOTE = "'";
const MAX_LABEL = 99_999;

const NAME = /[A-Z$][A-Z$\d]*/y;
const DIGITS = /\d+/y;
export const HOLLERITH_COUNT = /(\d[\d ]*)[Hh]/y;
export const BEFORE_HOLLERITH = /[(),/=+\-.*]/;
/** In `REAL*8 H` the digit is a length, not a count of characters. */
export const LENGTH_FOLLOWS = /^(?:IMPLICIT)?(?:REAL|INTEGER|LOGICAL|COMPLEX)\*$/;

export class Cursor {
  /** In capitals, with no blanks. */
  readonly text: string;
  index = 0;
  private readonly origins: number[] = [];
  private readonly literals = new Map<number, Uint8Array>();
  private depth = 0;

  constructor(private readonly source: CardStatement) {
    this.text = this.squeeze();
  }

  get at(): Position {
    const origin = this.origins[this.index] ?? (this.origins.at(-1) ?? -1) + 1;
    return positionIn(this.source, origin);
  }

  get atEnd(): boolean {
    return this.index >= this.text.length;
  }

  sees(word: string): boolean {
    return this.text.startsWith(word, this.index);
  }

  accept(word: string): boolean {
    if (!this.sees(word)) return false;
    this.index += word.length;
    return true;
  }

  expect(word: string): void {
    if (this.accept(word)) return;
    throw this.expected(word === ',' ? 'a comma' : `"${word}"`, word === ',' ? 'COMMA' : 'SYNTAX');
  }

  /** For what a later FORTRAN would allow here. */
  refuse(word: string, advice: string): void {
    if (this.sees(word)) throw new SourceError(this.at, 'SYNTAX', advice);
  }

  expectEnd(): void {
    if (!this.atEnd) throw this.expected('the end of the statement');
  }

  /** `pattern` must be sticky. */
  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    return pattern.exec(this.text);
  }

  match(pattern: RegExp): RegExpExecArray | null {
    const found = this.peek(pattern);
    if (found) this.index += found[0].length;
    return found;
  }

  optionalName(): Name | null {
    const { at } = this;
    const name = this.match(NAME)?.[0];
    if (name === undefined) return null;
    if (name.length <= MAX_NAME_LENGTH) return { name, at };
    throw new SourceError(at, 'NAME LENGTH', `A name has at most ${MAX_NAME_LENGTH} characters.`);
  }

  name(): Name {
    const name = this.optionalName();
    if (!name) throw this.expected('a name');
    return name;
  }

  optionalNumber(): number | null {
    const digits = this.match(DIGITS);
    return digits && Number(digits[0]);
  }

  number(what = 'a whole number'): number {
    const number = this.optionalNumber();
    if (number === null) throw this.expected(what);
    return number;
  }

  label(): LabelUse {
    const { at } = this;
    const number = this.number('a statement number');
    if (number >= 1 && number <= MAX_LABEL) return { number, at };
    throw new SourceError(at, 'ILLEGAL LABEL', `A statement number is from 1 to ${MAX_LABEL}.`);
  }

  optionalLiteral(): Uint8Array | null {
    const literal = this.literals.get(this.index);
    if (literal) this.index++;
    return literal ?? null;
  }

  /** One or more, with commas between. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  parenthesised<T>(inside: () => T): T {
    if (++this.depth > MAX_PARENTHESIS_DEPTH) {
      const message = `Parentheses may be nested at most ${MAX_PARENTHESIS_DEPTH} deep.`;
      throw new SourceError(this.at, 'ROLL SIZE EXCEEDED', message);
    }
    this.expect('(');
    const result = inside();
    this.expect(')');
    this.depth--;
    return result;
  }

  /** The first `character` from `from` that is in no further parentheses, or -1. */
  findOutside(character: string, from = this.index): number {
    let depth = 0;
    for (let index = from; index < this.text.length && depth >= 0; index++) {
      const here = this.text[index];
      if (depth === 0 && here === character) return index;
      if (here === '(') depth++;
      if (here === ')') depth--;
    }
    return -1;
  }

  expected(what: string, complaint: Complaint = 'SYNTAX'): SourceError {
    return new SourceError(this.at, complaint, `Expected ${what}, but ${this.describeNext()}.`);
  }

  private describeNext(): string {
    if (this.atEnd) return 'the statement ends here';
    if (this.literals.has(this.index)) return 'found a literal';
    const next = this.text[this.index]!;
    return /[!-~]/.test(next) ? `found "${next}"` : 'found a character that FORTRAN does not have';
  }

  private squeeze(): string {
    const raw = this.source.text;
    const end = raw.trimEnd().length;
    let text = '';
    let previous = '';
    let depth = 0;
    for (let index = 0; index < end;) {
      const here = raw[index]!;
      if (here === ' ' || here === '\t') {
        index++;
        continue;
      }
      this.origins.push(index);
      let literal: [text: string, next: number] | null = null;
      if (here === QUOTE) {
        if (depth === 0 || !/[A-Z$\d)]/.test(previous)) literal = this.quoted(index);
      } else if (here >= '0' && here <= '9' && BEFORE_HOLLERITH.test(previous)) {
        if (previous !== '*' || !LENGTH_FOLLOWS.test(text)) literal = this.hollerith(index);
      }
      if (literal) this.literals.set(text.length, encodeText(literal[0]));
      previous = literal ? QUOTE : here >= 'a' && here <= 'z' ? here.toUpperCase() : here;
      index = literal ? literal[1] : index + 1;
      text += previous;
      if (previous === '(') depth++;
      if (previous === ')') depth--;
    }
    return text;
  }

  private quoted(start: number): [string, number] {
    const raw = this.source.text;
    let close = raw.indexOf(QUOTE, start + 1);
    while (close >= 0 && raw[close + 1] === QUOTE) close = raw.indexOf(QUOTE, close + 2);
    if (close < 0) {
      throw this.badLiteral(start, 'This literal has no closing apostrophe by column 72.');
    }
    if (close === start + 1) throw this.badLiteral(start, 'A literal cannot be empty.');
    return [raw.slice(start + 1, close).replaceAll(QUOTE + QUOTE, QUOTE), close + 1];
  }

  private hollerith(start: number): [string, number] | null {
    const raw = this.source.text;
    HOLLERITH_COUNT.lastIndex = start;
    const found = HOLLERITH_COUNT.exec(raw);
    if (!found) return null;
    const count = Number(found[1]!.replaceAll(' ', ''));
    const first = start + found[0].length;
    if (count === 0 || first + count > raw.length) {
      throw this.badLiteral(start, 'The count before this H does not fit the text that follows.');
    }
    return [raw.slice(first, first + count), first + count];
  }

  private badLiteral(start: number, message: string): SourceError {
    return new SourceError(positionIn(this.source, start), 'SYNTAX', message);
  }
}
