import { latin1Table } from '../../media/ebcdic';
import type { FormatProblem } from './api';

export type FieldCode = 'I' | 'F' | 'E' | 'D' | 'G' | 'L' | 'A' | 'Z';

/** A code that takes an item from the list. */
export interface Field {
  readonly kind: 'field';
  readonly code: FieldCode;
  readonly repeat: number;
  readonly width: number;
  readonly decimals: number;
}

export type FormatCode =
  | Field
  /** A window on the format's own text wherever it can be, since a READ changes that text. */
  | { readonly kind: 'literal'; readonly bytes: Uint8Array }
  | { readonly kind: 'skip'; readonly columns: number }
  | { readonly kind: 'tab'; readonly column: number }
  | { readonly kind: 'scale'; readonly power: number }
  | { readonly kind: 'slash' }
  | { readonly kind: 'open'; readonly repeat: number }
  | { readonly kind: 'close' };

export interface Format {
  /** Without the outer parentheses. After a problem, the codes that came before it. */
  readonly codes: readonly FormatCode[];
  /** Where a list that outlasts the format starts again: the last outermost group. */
  readonly reversion: number;
  readonly problem: FormatProblem | null;
}

/** No record is longer, so no width or column can be. */
const MAX_NUMBER = 32_767;
const MAX_SCALE = 127;
const MAX_FORMAT_BYTES = 65_536;

const LATIN_1 = latin1Table('037');
const APOSTROPHE = 0x7d;

class Fault extends Error {
  constructor(
    readonly offset: number,
    message: string,
  ) {
    super(message);
  }
}

class Parser {
  readonly codes: FormatCode[] = [];
  reversion = 0;
  depth = 0;
  private at = 0;

  constructor(private readonly text: Uint8Array) {}

  parse(): void {
    if (this.peek() !== '(') throw new Fault(this.at, 'A format starts with a left parenthesis.');
    this.at++;
    for (;;) {
      const next = this.peek();
      if (next === ',') this.at++;
      else if (next !== ')') this.codes.push(this.code());
      else if (this.depth === 0) return;
      else {
        this.at++;
        this.depth--;
        this.codes.push({ kind: 'close' });
      }
    }
  }

  /** The next character that is not a blank, in upper case; empty at the end. */
  private peek(): string {
    for (; this.at < this.text.length; this.at++) {
      const character = String.fromCharCode(LATIN_1[this.text[this.at]!]!);
      if (character !== ' ') return character.toUpperCase();
    }
    return '';
  }

  private number(): number | null {
    let value: number | null = null;
    for (let next = this.peek(); next >= '0' && next <= '9'; next = this.peek()) {
      value = (value ?? 0) * 10 + Number(next);
      if (value > MAX_NUMBER) {
        throw new Fault(this.at, `A number in a format cannot be more than ${MAX_NUMBER}.`);
      }
      this.at++;
    }
    return value;
  }

  private code(): FormatCode {
    const start = this.at;
    const sign = this.peek();
    const signed = sign === '-' || sign === '+';
    if (signed) this.at++;
    const count = this.number();
    const letter = this.peek();
    const offset = this.at++;

    if (letter === 'P') {
      if (count === null || count > MAX_SCALE) {
        throw new Fault(offset, `P needs a scale factor up to ${MAX_SCALE} before it, as in 1P.`);
      }
      return { kind: 'scale', power: sign === '-' ? -count : count };
    }
    if (signed) throw new Fault(start, 'Only a scale factor, such as -2P, can have a sign.');
    if (count === 0) throw new Fault(start, 'A count in a format cannot be zero.');
    if (count !== null && (letter === "'" || letter === 'T' || letter === '/')) {
      throw new Fault(start, `To repeat this, put it in parentheses, as in ${count}(...).`);
    }

    switch (letter) {
      case '(':
        if (this.depth++ === 0) this.reversion = this.codes.length;
        return { kind: 'open', repeat: count ?? 1 };
      case '/':
        return { kind: 'slash' };
      case 'X':
        return { kind: 'skip', columns: count ?? 1 };
      case 'T':
        return { kind: 'tab', column: this.positive('T needs a column after it, as in T20.') };
      case 'H':
        return { kind: 'literal', bytes: this.hollerith(count, offset) };
      case "'":
        return { kind: 'literal', bytes: this.quoted(offset) };
      case 'I':
      case 'F':
      case 'E':
      case 'D':
      case 'G':
      case 'L':
      case 'A':
      case 'Z':
        return this.field(letter, count ?? 1);
      case '':
        throw new Fault(Math.max(offset - 1, 0), 'The format lacks its closing parenthesis.');
      case ',':
      case ')':
        throw new Fault(start, `The count ${count} has no format code after it.`);
      case '"':
        throw new Fault(offset, 'FORTRAN IV puts text between apostrophes, not quotation marks.');
      default:
        throw new Fault(offset, `${describe(letter, this.text[offset]!)} is not a format code.`);
    }
  }

  private positive(complaint: string): number {
    this.peek();
    const offset = this.at;
    const value = this.number();
    if (!value) throw new Fault(offset, complaint);
    return value;
  }

  private field(code: FieldCode, repeat: number): Field {
    const real = code === 'F' || code === 'E' || code === 'D';
    const example = real || code === 'G' ? `${code}12.4` : `${code}4`;
    const width = this.positive(`${code} needs a width after it, as in ${example}.`);
    let decimals: number | null = real ? null : 0;
    if (this.peek() === '.') {
      if (!real && code !== 'G') throw new Fault(this.at, `${code} takes only a width.`);
      this.at++;
      decimals = this.number();
    }
    if (decimals === null) {
      throw new Fault(this.at, `${code} needs a number of decimal places, as in ${example}.`);
    }
    return { kind: 'field', code, repeat, width, decimals };
  }

  private hollerith(count: number | null, offset: number): Uint8Array {
    if (count === null) throw new Fault(offset, 'H needs a count before it, as in 5HHELLO.');
    if (this.at + count > this.text.length) {
      throw new Fault(offset, `The format ends before the ${count} characters of this H field do.`);
    }
    return this.text.subarray(this.at, (this.at += count));
  }

  private quoted(offset: number): Uint8Array {
    const start = this.at;
    const kept: number[] = [];
    for (; this.at < this.text.length; this.at++) {
      const byte = this.text[this.at]!;
      if (byte === APOSTROPHE && this.text[++this.at] !== APOSTROPHE) {
        const whole = this.text.subarray(start, this.at - 1);
        return whole.length === kept.length ? whole : Uint8Array.from(kept);
      }
      kept.push(byte);
    }
    throw new Fault(offset, 'This text lacks its closing apostrophe.');
  }
}

function describe(character: string, byte: number): string {
  if (/^[!-~]$/.test(character)) return character;
  return `The byte X'${byte.toString(16).toUpperCase().padStart(2, '0')}'`;
}

/** `text` is EBCDIC. Whatever follows the closing parenthesis is ignored. */
export function parseFormat(text: Uint8Array): Format {
  const parser = new Parser(text.subarray(0, MAX_FORMAT_BYTES));
  let problem: FormatProblem | null = null;
  try {
    parser.parse();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    problem = { offset: error.offset, message: error.message };
    for (; parser.depth > 0; parser.depth--) parser.codes.push({ kind: 'close' });
  }
  return { codes: parser.codes, reversion: parser.reversion, problem };
}

export function checkFormat(text: Uint8Array): FormatProblem | null {
  return parseFormat(text).problem;
}
