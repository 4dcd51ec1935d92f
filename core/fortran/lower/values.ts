/** Typed values, and their conversion from one type to another. */

import { readHexFloat, writeHexFloat } from '../../media/hex-float';
import type { DataType } from '../api';
import { type Position, SourceError } from '../diagnostics';
import { ITEM_BYTES } from '../io/api';
import { constant, double, operation, type Term } from '../ir';
import { isComplex, isInteger, isLogical, isLong, textBytes, TYPE_NAMES } from '../names/constants';
import { PARTS } from '../names/scope';
import type { Builder } from './builder';

export interface Value {
  readonly type: DataType;
  /** One term, or two for a COMPLEX. */
  readonly parts: readonly Term[];
  /** For a literal, which takes the type of whatever it meets. */
  readonly text?: Uint8Array;
}

export type ScalarType = 'I4' | 'R4' | 'R8';

export const scalar = (type: DataType, term: Term): Value => ({ type, parts: [term] });
export const termOf = ({ parts }: Value): Term => parts[0]!;
export const partType = (type: DataType): ScalarType =>
  isLong(type) ? 'R8' : type === 'R4' || type === 'C8' ? 'R4' : 'I4';
export const zeroOf = (type: DataType): Term => constant(isLong(type) ? 0n : 0);
export const widthOf = (type: DataType) => (isLong(type) ? 8 : 4);

export const numberIn = (term: Term): number | null =>
  term.kind === 'constant' && typeof term.value === 'number' ? term.value : null;

export function valueOfBytes(type: DataType, bytes: Uint8Array): Value {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const parts = PARTS[type].map((width, part) => {
    if (width === 8) return constant(view.getBigInt64(8 * part));
    if (width === 4) return constant(view.getInt32(4 * part));
    return constant(width === 2 ? view.getInt16(0) : view.getUint8(0));
  });
  return { type, parts };
}

export function shared(builder: Builder, { type, parts }: Value): Value {
  return { type, parts: parts.map((part) => builder.share(part, widthOf(type))) };
}

export function toDouble(type: ScalarType, term: Term): Term {
  if (type !== 'R4') return operation(type === 'R8' ? 'longToDouble' : 'integerToDouble', term);
  const bits = numberIn(term);
  if (bits === null) return operation('shortToDouble', term);
  return double(readHexFloat(Uint8Array.of(bits >> 24, bits >> 16, bits >> 8, bits), 0, 4));
}

export function fromDouble(type: ScalarType, term: Term): Term {
  if (type === 'I4') return operation('fix', term);
  return convertPart(operation('doubleToLong', term), 'R8', type);
}

export function convertPart(term: Term, from: ScalarType, to: ScalarType): Term {
  if (from === to) return term;
  const known = numberIn(term);
  if (from === 'R4' && to === 'R8') {
    return known === null ? operation('lengthen', term) : constant(BigInt(known) << 32n);
  }
  if (from === 'R8' && to === 'R4') {
    if (term.kind === 'constant') return constant(Number(BigInt(term.value) >> 32n));
    return operation('shorten', term);
  }
  if (from === 'I4' && known !== null) {
    const bytes = new Uint8Array(widthOf(to));
    writeHexFloat(bytes, 0, widthOf(to), known);
    return termOf(valueOfBytes(to, bytes));
  }
  if (from === 'I4') return convertPart(operation('integerToLong', term), 'R8', to);
  // A long value is made whole first, or the nearest double could be the next integer.
  return fromDouble(to, toDouble(from, from === 'R8' ? operation('longWhole', term) : term));
}

/**
 * FORTRAN H lets a LOGICAL*1 serve as an integer from 0 to 255, which is how programs handle
 * characters and the points of a picture.
 */
export const widenByte = (value: Value): Value =>
  value.type === 'L1' ? { type: 'I4', parts: value.parts } : value;

export function convert(value: Value, type: DataType, at: Position): Value {
  if (value.text) return valueOfBytes(type, textBytes(value.text, ITEM_BYTES[type]));
  if (value.type === type) return value;
  if (isLogical(value.type) !== isLogical(type) && value.type !== 'L1' && type !== 'L1') {
    const message = `This is ${TYPE_NAMES[value.type]}, where ${TYPE_NAMES[type]} is needed.`;
    throw new SourceError(at, 'ILLEGAL TYPE', message);
  }
  const parts = PARTS[type].map((_, index) => {
    const part = value.parts[index];
    return part ? convertPart(part, partType(value.type), partType(type)) : zeroOf(type);
  });
  return { type, parts };
}

/** The type in which an operation on values of these types is done. */
export function commonType(...values: Value[]): DataType {
  const typed = values.filter(({ text }) => !text);
  const types = (typed.length > 0 ? typed : values).map(({ type }) => type);
  // A literal is matched at the length of what it meets.
  if (types.length === 1 && values.length > 1) return types[0]!;
  if (types.every(isLogical)) return 'L4';
  if (types.every((type) => type === 'L1' || isInteger(type))) return 'I4';
  if (types.some(isComplex)) return types.some(isLong) ? 'C16' : 'C8';
  return types.some(isLong) ? 'R8' : 'R4';
}
