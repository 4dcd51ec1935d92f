/** DATA statements, and the values in type statements. */

import type { DataType } from '../api';
import { type Diagnostics, type Position, SourceError } from '../diagnostics';
import { ITEM_BYTES } from '../io/api';
import type { Initial, Location } from '../ir';
import type { Constant, DataGroup, ListItem, NumberConstant } from '../syntax/tree';
import type { Budget } from './budget';
import {
  evaluate,
  integerOf,
  isComplex,
  isInteger,
  isLogical,
  isLong,
  realBytes,
  textBytes,
  TYPE_NAMES,
  typeOfNumber,
} from './constants';
import { elementOffset } from './equivalence';
import type { Scope } from './scope';

/** Adjacent elements that wait for values. */
interface Run extends Location {
  readonly at: Position;
  readonly type: DataType;
  readonly count: number;
  /** How much of the variable lies from here on. */
  readonly roomBytes: number;
}

export function initialValues(
  { targets, values }: DataGroup,
  scope: Scope,
  diagnostics: Diagnostics,
  budget: Budget,
): Initial[] {
  const initial: Initial[] = [];
  let next = 0;
  let taken = 0;
  for (const run of runsOf(targets, new Map(), scope, budget)) {
    const { area, type } = run;
    const size = ITEM_BYTES[type];
    for (let done = 0; done < run.count;) {
      const value = values[next];
      if (!value) {
        // It is usual to set only the first part of an array.
        if (done > 0) break;
        diagnostics.warn(run.at, 'SIZE WRN.', 'The constants run out before this is reached.');
        return initial;
      }
      const { constant } = value;
      // Text that is too long for one element goes on into those that follow.
      const needed = constant.kind === 'literal' ? Math.ceil(constant.bytes.length / size) : 1;
      const elements = Math.min(needed, run.roomBytes / size - done);
      if (elements < needed) {
        diagnostics.warn(constant.at, 'SIZE WRN.', 'This text is too long, and its end is lost.');
      }
      const count = Math.min(value.count - taken, Math.floor((run.count - done) / elements) || 1);
      const bytes = encode(constant, type, elements * size);
      initial.push({ area, offset: run.offset + done * size, bytes, count });
      done += count * elements;
      taken += count;
      if (taken === value.count) [next, taken] = [next + 1, 0];
    }
  }
  const spare = values[next]?.constant;
  if (spare) diagnostics.warn(spare.at, 'SIZE WRN.', 'There are more constants than variables.');
  return initial;
}

function* runsOf(
  items: readonly ListItem[],
  known: Map<string, number>,
  scope: Scope,
  budget: Budget,
): Generator<Run> {
  for (const item of items) {
    const { at } = item;
    budget.spend(at);
    if (item.kind === 'implied-do') {
      const { variable, first, last, step } = item.control;
      const [from, to, by] = [first, last, step].map((part) => (part ? evaluate(part, known) : 1));
      if (from === null || to === null || by === null || by! < 1) {
        throw new SourceError(at, 'SYNTAX', 'In DATA, an implied DO counts up by constants.');
      }
      for (let value = from!; value <= Math.max(from!, to!); value += by!) {
        yield* runsOf(item.items, known.set(variable.name, value), scope, budget);
      }
      known.delete(variable.name);
      continue;
    }
    if (item.kind !== 'reference') throw new SourceError(at, 'SYNTAX', 'Expected a variable.');
    const meaning = scope.use(item, 'variable');
    if (meaning.pointer) {
      const message = `${item.name} is an argument, so it cannot have an initial value.`;
      throw new SourceError(at, 'ID CONFLICT', message);
    }
    const { area, offset } = scope.locate(meaning);
    const type = scope.typeOf(item.name);
    const distance = elementOffset(item, scope, known);
    // An array in COMMON may be indexed past its nominal end.
    const endBytes = area.common === null ? scope.sizeOf(meaning) : area.sizeBytes - offset;
    if (distance < 0 || distance + ITEM_BYTES[type] > endBytes) {
      throw new SourceError(at, 'SUBSCRIPT', `This element is outside ${item.name}.`);
    }
    const roomBytes = Math.max(scope.sizeOf(meaning) - distance, ITEM_BYTES[type]);
    const count = item.args ? 1 : roomBytes / ITEM_BYTES[type];
    yield { area, offset: offset + distance, at, type, count, roomBytes };
  }
}

function encode(constant: Constant, type: DataType, size: number): Uint8Array {
  if (constant.kind === 'literal') return textBytes(constant.bytes, size);
  if (constant.kind === 'hexadecimal') return bigEndian(BigInt(`0x${constant.digits}`), size);
  if (constant.kind === 'logical' && isLogical(type))
    return bigEndian(BigInt(constant.value), size);
  if (constant.kind === 'complex' && isComplex(type)) {
    return Uint8Array.of(...real(constant.real, type), ...real(constant.imaginary, type));
  }
  if (constant.kind === 'number' && (isInteger(type) || type === 'L1')) {
    const value = integerOf({
      ...constant,
      text: String(Math.trunc(Number(constant.text.replace('D', 'E')))),
    });
    if (Math.abs(value) < 256 ** size) return bigEndian(BigInt(value), size);
    throw new SourceError(constant.at, 'SIZE', `This is too large for ${TYPE_NAMES[type]}.`);
  }
  if (constant.kind === 'number' && !isLogical(type)) {
    const bytes = new Uint8Array(size);
    bytes.set(real(constant, type));
    return bytes;
  }
  const message = `This constant cannot be the value of a ${TYPE_NAMES[type]} variable.`;
  throw new SourceError(constant.at, 'ILLEGAL TYPE', message);
}

/** A short constant stays short even in a long variable, as it does in an assignment. */
function real(constant: NumberConstant, type: DataType): Uint8Array {
  if (!isLong(type)) return realBytes(constant, 4);
  const bytes = new Uint8Array(8);
  bytes.set(realBytes(constant, typeOfNumber(constant) === 'R4' ? 4 : 8));
  return bytes;
}

function bigEndian(value: bigint, size: number): Uint8Array {
  return Uint8Array.from({ length: size }, (_, index) =>
    Number((value >> BigInt(8 * (size - 1 - index))) & 0xffn),
  );
}
