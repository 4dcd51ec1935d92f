/** The values of list-directed and NAMELIST input, which may lie anywhere in any number of records. */

import { BLANK, decodeText, encodeText } from '../../media/ebcdic';
import type { Task } from '../../sim/task';
import { COST_US } from './cpu-meter';
import { FieldReader } from './field-reader';
import { isComplex, kindOf, setLogical, type ListType } from './items';
import { scanLogical } from './number-input';
import { nextRecord, StatementOver, type Conduit } from './transfer';

interface Word {
  readonly text: string;
  readonly record: Uint8Array;
  readonly column: number;
}

export type Value =
  /** One word, or the two of a complex constant. */
  | { readonly kind: 'words'; readonly words: readonly Word[] }
  | { readonly kind: 'literal'; readonly bytes: Uint8Array }
  /** Leaves its item as it was. */
  | { readonly kind: 'null' };

export interface RepeatedValue {
  readonly value: Value;
  readonly repeat: number;
}

const NULL_VALUE: Value = { kind: 'null' };
const MAX_LITERAL_CHARACTERS = 32_760;

export class FreeFormInput {
  private readonly fields: FieldReader;
  private text = '';
  private column = 0;
  /** A comma after a value only separates; any other stands for a null value. */
  private afterValue = false;

  constructor(private readonly conduit: Conduit) {
    this.fields = new FieldReader(conduit);
  }

  *newRecord(): Task {
    this.fields.record = yield* nextRecord(this.conduit);
    this.text = decodeText(this.fields.record);
    this.column = 0;
    if (this.conduit.meter.add(COST_US.conversion)) yield* this.conduit.meter.settle();
  }

  /** Takes what a sticky pattern matches here. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.column;
    const match = pattern.exec(this.text);
    if (match) this.column = pattern.lastIndex;
    return match;
  }

  /** Takes the `NAME=` that a NAMELIST's values follow. */
  takeName(pattern: RegExp): RegExpExecArray | null {
    const match = this.take(pattern);
    if (match) this.afterValue = false;
    return match;
  }

  /** Moves past blanks and one separating comma, and gives the character that it stops at. */
  *seek(): Task<string> {
    for (;;) {
      this.take(/\s*/y);
      const next = this.text[this.column];
      if (next === undefined) yield* this.newRecord();
      else if (next !== ',' || !this.afterValue) return next;
      else {
        this.column++;
        this.afterValue = false;
      }
    }
  }

  /** Reads the value that `seek` has stopped at. */
  *value(): Task<RepeatedValue> {
    const column = this.column;
    const repeat = Number(this.take(/(\d+)\*/y)?.[1] ?? 1);
    if (repeat === 0) this.fail(227, 'LDFIO - A REPEAT COUNT CANNOT BE ZERO', column);
    const value = yield* this.constant();
    this.afterValue = true;
    if (this.conduit.meter.add(COST_US.conversion)) yield* this.conduit.meter.settle();
    return { value, repeat };
  }

  store(value: Value, type: ListType, item: Uint8Array): void {
    if (value.kind === 'literal') item.fill(BLANK).set(value.bytes.subarray(0, item.length));
    if (value.kind !== 'words') return;
    const current = this.fields.record;
    const size = isComplex(type) ? item.length / 2 : item.length;
    item.fill(0);
    value.words.forEach(({ text, record, column }, index) => {
      const part = item.subarray(index * size, (index + 1) * size);
      this.fields.record = record;
      if (part.length === 0) this.fields.report(215, 'CONVERT - THE ITEM IS NOT COMPLEX', column);
      else if (kindOf(type) === 'logical') setLogical(part, scanLogical(text));
      else if (kindOf(type) === 'integer') this.fields.integer(text, column, part);
      else this.fields.real(text, column, part);
    });
    this.fields.record = current;
  }

  /** Reports an error whose fix-up is to ignore the rest of the statement. */
  fail(number: number, text: string, column = this.column): never {
    this.fields.report(number, text, column);
    throw new StatementOver('skip');
  }

  get position(): number {
    return this.column;
  }

  private *constant(): Task<Value> {
    if (this.take(/'/y)) return { kind: 'literal', bytes: yield* this.quoted() };
    if (this.take(/\(/y)) return { kind: 'words', words: yield* this.pair() };
    const count = this.take(/(\d{1,3})H/y)?.[1];
    if (count) {
      const bytes = this.fields.record.subarray(this.column, this.column + Number(count));
      this.column += bytes.length;
      return { kind: 'literal', bytes };
    }
    const word = this.word(/(?:(?![&$]END)[^\s,/])*/iy);
    return word.text === '' ? NULL_VALUE : { kind: 'words', words: [word] };
  }

  private word(pattern: RegExp): Word {
    const { column } = this;
    return { text: this.take(pattern)![0], record: this.fields.record, column };
  }

  private *pair(): Task<Word[]> {
    const words: Word[] = [];
    this.afterValue = false;
    for (const closer of [',', ')']) {
      yield* this.seek();
      words.push(this.word(/[^\s,)]*/y));
      if ((yield* this.seek()) !== closer) {
        this.fail(223, 'LDFIO - A COMPLEX VALUE IS WRITTEN (REAL,IMAGINARY)');
      }
      this.column++;
    }
    return words;
  }

  private *quoted(): Task<Uint8Array> {
    let text = '';
    for (; text.length <= MAX_LITERAL_CHARACTERS; yield* this.newRecord()) {
      text += this.take(/(?:[^']|'')*/y)![0].replaceAll("''", "'");
      if (this.take(/'/y)) return encodeText(text);
    }
    this.fail(223, 'LDFIO - A LITERAL LACKS ITS CLOSING APOSTROPHE');
  }
}
