/** Constants as the machine holds them. */

import { BLANK } from '../../media/ebcdic';
import { parseDecimal, writeDecimal } from '../../media/hex-float';
import type { DataType } from '../api';
import { SourceError } from '../diagnostics';
import type { Expression, NumberConstant } from '../syntax/tree';

/** Without an exponent, a constant with more digits than this is REAL*8. */
const SHORT_DIGITS = 7;

export const TYPE_NAMES: Record<DataType, string> = {
  I2: 'INTEGER*2',
  I4: 'INTEGER',
  R4: 'REAL',
  R8: 'REAL*8',
  C8: 'COMPLEX',
  C16: 'COMPLEX*16',
  L1: 'LOGICAL*1',
  L4: 'LOGICAL',
};

export const isInteger = (type: DataType) => type === 'I2' || type === 'I4';
export const isComplex = (type: DataType) => type === 'C8' || type === 'C16';
export const isLogical = (type: DataType) => type === 'L1' || type === 'L4';
export const isLong = (type: DataType) => type === 'R8' || type === 'C16';

const hasLongDigits = (text: string) => text.replace(/^[-+.0]*|\.|E.*/g, '').length > SHORT_DIGITS;

export function typeOfNumber({ text }: NumberConstant): 'I4' | 'R4' | 'R8' {
  if (text.includes('D')) return 'R8';
  if (text.includes('E')) return 'R4';
  if (!text.includes('.')) return 'I4';
  return hasLongDigits(text) ? 'R8' : 'R4';
}

export function integerOf({ text, at }: NumberConstant): number {
  const value = Number(text);
  if (value === (value | 0)) return value | 0;
  throw new SourceError(at, 'SIZE', 'An integer is at most 2147483647.');
}

/**
 * A constant is rounded to the precision in which it is written. One with a D exponent or more than
 * seven digits is long, and a short value takes its first half, as in FORTRAN G.
 */
export function realBytes({ text, at }: NumberConstant, size: 4 | 8): Uint8Array {
  const written = text.includes('D') || hasLongDigits(text) ? 8 : size;
  const bytes = new Uint8Array(written);
  if (writeDecimal(bytes, 0, written, parseDecimal(text)!) === 'ok') return bytes.slice(0, size);
  throw new SourceError(at, 'CONVERT', 'A real number is zero, or from about 5.4E-79 to 7.2E75.');
}

/** Cut or filled with blanks on the right. */
export function textBytes(text: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size).fill(BLANK);
  bytes.set(text.subarray(0, size));
  return bytes;
}

/** The value of an integer expression whose only names are those in `known`, or null. */
export function evaluate(
  expression: Expression,
  known?: ReadonlyMap<string, number>,
): number | null {
  switch (expression.kind) {
    case 'number':
      return typeOfNumber(expression) === 'I4' ? integerOf(expression) : null;
    case 'reference':
      return expression.args ? null : (known?.get(expression.name) ?? null);
    case 'unary': {
      const operand = evaluate(expression.operand, known);
      if (operand === null || expression.operator === 'NOT') return null;
      return expression.operator === '-' ? -operand | 0 : operand;
    }
    case 'binary': {
      const left = evaluate(expression.left, known);
      const right = evaluate(expression.right, known);
      if (left === null || right === null) return null;
      if (expression.operator === '+') return (left + right) | 0;
      if (expression.operator === '-') return (left - right) | 0;
      return expression.operator === '*' ? Math.imul(left, right) : null;
    }
    default:
      return null;
  }
}
