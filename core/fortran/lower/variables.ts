/** Where a variable or an array element is, and how it is read and set. */

import type { DataType } from '../api';
import { ITEM_BYTES } from '../io/api';
import { addressOf, type Cell, constant, operation, type Term, valueOf } from '../ir';
import { type Meaning, PARTS } from '../names/scope';
import { integer } from './arithmetic';
import type { Builder } from './builder';
import { numberIn, type Value, widthOf } from './values';

export interface Variable {
  readonly type: DataType;
  readonly address: Term;
  /** Empty unless it is a scalar with a fixed place. */
  readonly cells: readonly Cell[];
}

export function inCells(type: DataType, cells: readonly Cell[]): Variable {
  return { type, address: addressOf(cells[0]!), cells };
}

/** A scalar, or the start of an array. */
export function wholeVariable({ scope }: Builder, meaning: Meaning): Variable {
  const type = scope.typeOf(meaning.name);
  const { pointer, bounds, byLocation } = meaning;
  if (pointer && (bounds || byLocation)) return { type, address: valueOf(pointer), cells: [] };
  if (bounds) return { type, address: addressOf(scope.locate(meaning)), cells: [] };
  return inCells(type, scope.cellsOf(meaning));
}

function scale(term: Term, factor: Term): Term {
  const [a, b] = [numberIn(term), numberIn(factor)];
  if (b === 1) return term;
  return a !== null && b !== null ? integer('*', term, factor) : operation('scale', term, factor);
}

/** Splits a term such as `I+1` into its variable part and its constant. */
function splitConstant(term: Term): [rest: Term | null, added: number] {
  if (term.kind === 'constant') return [null, Number(term.value)];
  if (term.kind !== 'operation' || (term.name !== 'add' && term.name !== 'subtract'))
    return [term, 0];
  const added = numberIn(term.operands[1]!);
  return added === null ? [term, 0] : [term.operands[0]!, term.name === 'add' ? added : -added];
}

/**
 * No subscript is checked, so one may run past its dimension. The last is applied first, which leaves
 * as little as possible for the usual innermost loop to work out.
 */
export function element(builder: Builder, meaning: Meaning, subscripts: readonly Term[]): Variable {
  const { type, address: start } = wholeVariable(builder, meaning);
  const varying: Term[] = [];
  let fixedBytes = 0;
  let stride = constant(ITEM_BYTES[type]);
  subscripts.forEach((subscript, dimension) => {
    const [rest, added] = splitConstant(subscript);
    const strideBytes = numberIn(stride);
    if (strideBytes === null) {
      varying.unshift(scale(integer('-', subscript, constant(1)), stride));
    } else {
      fixedBytes = (fixedBytes + Math.imul(added - 1, strideBytes)) | 0;
      if (rest) varying.unshift(scale(rest, stride));
    }
    stride = scale(meaning.extents[dimension]!, stride);
  });
  const origin =
    start.kind === 'address'
      ? addressOf({ area: start.location.area, offset: start.location.offset + fixedBytes })
      : operation('displace', start, constant(fixedBytes));
  const address = varying.reduce((sum, part) => operation('displace', sum, part), origin);
  return { type, address, cells: [] };
}

export function elementCount({ extents }: Meaning): Term {
  return extents.reduce((count, extent) => integer('*', count, extent), constant(1));
}

function accesses(builder: Builder, variable: Variable) {
  const widths = PARTS[variable.type];
  const address = widths[1] ? builder.share(variable.address, 4) : variable.address;
  return widths.map((width, part) => ({ width, address, offset: part * width }));
}

export function read(builder: Builder, variable: Variable): Value {
  const { type, cells } = variable;
  if (cells.length > 0) return { type, parts: cells.map(valueOf) };
  return {
    type,
    parts: accesses(builder, variable).map((access) => ({ kind: 'load', ...access })),
  };
}

/** `value` has the variable's type. */
export function write(builder: Builder, variable: Variable, value: Value): void {
  // The imaginary part may depend on the real part that is about to be replaced.
  const [real, imaginary] = value.parts as [Term, Term?];
  const parts = imaginary ? [real, builder.copy(imaginary, widthOf(value.type))] : [real];
  if (variable.cells.length > 0) {
    return variable.cells.forEach((cell, part) => builder.assign(cell, parts[part]!));
  }
  accesses(builder, variable).forEach((access, part) => {
    builder.emit({ kind: 'store', ...access, value: parts[part]! });
  });
}

/** Puts a value where its address can be passed. */
export function inTemporary(builder: Builder, { type, parts }: Value): Variable {
  const cells = builder.temporaries(type);
  cells.forEach((cell, part) => builder.assign(cell, parts[part]!));
  return inCells(type, cells);
}
