/** The operators, for every type. */

import type { DataType } from '../api';
import { type Position, SourceError } from '../diagnostics';
import { constant, double, operation, type Term, valueOf } from '../ir';
import { type MathName, mathNumber } from '../library/mathematics';
import { isComplex, isInteger } from '../names/constants';
import type { Relation } from '../syntax/tree';
import type { Builder } from './builder';
import {
  commonType,
  convert,
  fromDouble,
  numberIn,
  partType,
  scalar,
  type ScalarType,
  shared,
  termOf,
  toDouble,
  type Value,
  widenByte,
} from './values';

export type Operator = '+' | '-' | '*' | '/';

/** A constant exponent up to this is multiplied out with no loop. */
const MAX_UNROLLED_EXPONENT = 64;

export function integer(operator: Operator, left: Term, right: Term): Term {
  const [a, b] = [numberIn(left), numberIn(right)];
  const known = a !== null && b !== null;
  switch (operator) {
    case '+':
      return known ? constant((a + b) | 0) : operation('add', left, right);
    case '-':
      return known ? constant((a - b) | 0) : operation('subtract', left, right);
    case '*':
      return known ? constant(Math.imul(a, b)) : operation('multiply', left, right);
    case '/':
      return operation((b ?? 0) > 0 ? 'divideSafely' : 'divide', left, right);
  }
}

export const precisionOf = (type: ScalarType) => (type === 'R8' ? 'long' : 'short');

export function negatePart(type: ScalarType, term: Term): Term {
  if (type === 'I4') return integer('-', constant(0), term);
  return operation(`${precisionOf(type)}Negate`, term);
}

export function combineParts(type: ScalarType, operator: Operator, left: Term, right: Term): Term {
  if (type === 'I4') return integer(operator, left, right);
  const precision = precisionOf(type);
  const name = operator === '*' ? 'Multiply' : operator === '/' ? 'Divide' : 'Add';
  const second = operator === '-' ? operation(`${precision}Flip`, right) : right;
  return operation(`${precision}${name}`, left, second);
}

export function numeric(value: Value, at: Position): Value {
  if (value.type !== 'L4') return widenByte(value);
  throw new SourceError(at, 'ILLEGAL TYPE', 'A LOGICAL value cannot be used in arithmetic.');
}

export function negate({ type, parts }: Value): Value {
  const negated = parts.map((part) => negatePart(partType(type), part));
  return { type: isInteger(type) ? 'I4' : type, parts: negated };
}

export function combine(
  builder: Builder,
  operator: Operator,
  a: Value,
  b: Value,
  at: Position,
): Value {
  const type = commonType(numeric(a, at), numeric(b, at));
  const part = (how: Operator, x: Term, y: Term) => combineParts(partType(type), how, x, y);
  const [left, right] = [convert(a, type, at), convert(b, type, at)];
  if (!isComplex(type) || operator === '+' || operator === '-') {
    return { type, parts: left.parts.map((x, index) => part(operator, x, right.parts[index]!)) };
  }
  const [p, q] = shared(builder, left).parts as [Term, Term];
  const [r, s] = shared(builder, right).parts as [Term, Term];
  if (!isComplex(b.type)) return { type, parts: [part(operator, p, r), part(operator, q, r)] };
  if (operator === '/') return mathematics(builder, 'CDIV', type, [p, q, r, s]);
  const real = part('-', part('*', p, r), part('*', q, s));
  return { type, parts: [real, part('+', part('*', p, s), part('*', q, r))] };
}

/** Calls the library, with arguments of the result's precision and then any whole exponent. */
export function mathematics(
  builder: Builder,
  name: MathName,
  type: DataType,
  args: readonly Term[],
  exponent?: Term,
): Value {
  const precision = partType(type);
  const call = (what: MathName, operands: readonly Term[]) => {
    const doubles = [0, 1, 2, 3].map((index) => operands[index] ?? double(0));
    const number = constant(mathNumber(what, precision === 'R8'));
    return fromDouble(precision, operation('library', number, ...doubles));
  };
  const given = args.map((argument) => toDouble(precision, argument));
  if (exponent) given.push(toDouble('I4', exponent));
  if (!isComplex(type)) return scalar(type, call(name, given));
  return shared(builder, { type, parts: [call(name, given), call('IMAGINARY', [])] });
}

export function compareParts(type: ScalarType, relation: Relation, left: Term, right: Term): Term {
  if (type === 'I4') return operation(relation, left, right);
  if (type === 'R4')
    return operation(`double${relation}`, toDouble(type, left), toDouble(type, right));
  return operation(relation, operation('longCompare', left, right), constant(0));
}

export function compare(relation: Relation, a: Value, b: Value, at: Position): Value {
  const type = a.type === 'L1' && b.type === 'L1' ? 'L1' : commonType(a, b);
  if (relation !== 'EQ' && relation !== 'NE' && (isComplex(type) || type === 'L4')) {
    const message = 'COMPLEX and LOGICAL values have no order. Only .EQ. and .NE. compare them.';
    throw new SourceError(at, 'ILLEGAL TYPE', message);
  }
  const right = convert(b, type, at).parts;
  const tests = convert(a, type, at).parts.map((part, index) =>
    compareParts(partType(type), relation, part, right[index]!),
  );
  return scalar('L4', tests[1] ? operation(relation === 'EQ' ? 'and' : 'or', ...tests) : tests[0]!);
}

export function power(builder: Builder, base: Value, exponent: Value, at: Position): Value {
  const type = commonType(numeric(base, at), numeric(exponent, at));
  if (!isInteger(widenByte(exponent).type)) {
    const args = [base, exponent].flatMap((value) => convert(value, type, at).parts);
    return mathematics(builder, isComplex(type) ? 'CPOW' : 'POW', type, args);
  }
  const times = (a: Value, b: Value) => combine(builder, '*', a, b, at);
  const known = numberIn(termOf(exponent));
  if (known === null || known < 1 || known > MAX_UNROLLED_EXPONENT) {
    return powerByLoop(builder, convert(base, type, at), termOf(exponent), at);
  }
  let square = convert(base, type, at);
  let product: Value | null = null;
  for (let bits = known; ; bits >>= 1) {
    if (bits > 1) square = shared(builder, square);
    if (bits & 1) product = product ? times(product, square) : square;
    if (bits === 1) return product!;
    square = times(square, square);
  }
}

/** Squares and multiplies as the library's FIXPI and FRXPI do, truncating at each step. */
function powerByLoop(builder: Builder, base: Value, exponentTerm: Term, at: Position): Value {
  const { type } = base;
  const variable = (first: Value) => {
    const cells = builder.temporaries(first.type);
    const set = ({ parts }: Value) => {
      const settled = parts[1] ? parts.map((part) => builder.copy(part, cells[0]!.width)) : parts;
      settled.forEach((part, index) => builder.assign(cells[index]!, part));
    };
    set(first);
    return { type: first.type, parts: cells.map(valueOf), set };
  };
  const one = convert(scalar('I4', constant(1)), type, at);
  const zero = convert(scalar('I4', constant(0)), type, at);
  const [usual, again, even, multiplied, done] = [Symbol(), Symbol(), Symbol(), Symbol(), Symbol()];
  const exponent = builder.copy(exponentTerm, 4);
  const isPositive = operation('GT', exponent, constant(0));
  const first = shared(builder, base);
  const square = variable(first);
  const product = variable(one);

  builder.branch(isPositive, usual);
  builder.branch(termOf(compare('NE', square, zero, at)), usual);
  const complaint = isInteger(type) ? 'FIXPI' : isComplex(type) ? 'FCXPI' : 'FRXPI';
  product.set(mathematics(builder, complaint, type, square.parts, exponent));
  builder.jump(done);

  builder.mark(usual);
  const magnitude = operation('select', exponent, negatePart('I4', exponent), isPositive);
  const bits = variable(scalar('I4', magnitude));
  builder.mark(again);
  builder.branch(operation('not', operation('and', termOf(bits), constant(1))), even);
  product.set(combine(builder, '*', product, square, at));
  builder.mark(even);
  bits.set(scalar('I4', operation('shiftRight', termOf(bits), constant(1))));
  builder.branch(operation('not', termOf(bits)), multiplied);
  square.set(combine(builder, '*', square, square, at));
  builder.jump(again);

  builder.mark(multiplied);
  builder.branch(operation('GE', exponent, constant(0)), done);
  if (isInteger(type)) {
    // Only 1 and -1 have a whole reciprocal, and the product may have overflowed to anything.
    const isUnit = operation('EQ', integer('*', termOf(first), termOf(first)), constant(1));
    product.set(scalar(type, operation('select', termOf(product), constant(0), isUnit)));
  } else {
    product.set(combine(builder, '/', one, product, at));
  }
  builder.mark(done);
  return { type, parts: product.parts };
}
