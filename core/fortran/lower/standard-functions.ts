/** The code of the standard functions, which goes in place of each reference. */

import type { DataType } from '../api';
import { SourceError } from '../diagnostics';
import { operation, type Term } from '../ir';
import { type Family, STANDARD_FUNCTIONS, type StandardFunction } from '../library/functions';
import type { MathName } from '../library/mathematics';
import { isComplex, isInteger, isLogical, isLong, TYPE_NAMES } from '../names/constants';
import type { Name } from '../syntax/tree';
import { combineParts, compareParts, mathematics, negatePart, precisionOf } from './arithmetic';
import { bitFunction, isBitFamily } from './bit-functions';
import type { Builder } from './builder';
import {
  commonType,
  convert,
  numberIn,
  convertPart,
  partType,
  scalar,
  type ScalarType,
  termOf,
  type Value,
  widthOf,
  zeroOf,
  widenByte,
} from './values';

/** Those that FORTRAN H lets stand for their whole family. The rest fix the type of their result. */
const GENERIC = new Set(['ABS', 'MOD', 'SIGN', 'DIM', 'MAX', 'MIN']);

const takesAnyNumber = (family: Family) => family === 'MAX' || family === 'MIN';

function checkCount({ name, at }: Name, { family, count }: StandardFunction, given: number): void {
  const isOpen = takesAnyNumber(family);
  if (isOpen ? given >= count : given === count) return;
  const wanted = `${isOpen ? 'at least ' : ''}${count} argument${count === 1 ? '' : 's'}`;
  throw new SourceError(at, 'NUMBER ARG', `${name} takes ${wanted}.`);
}

/** Chooses the member of the family that suits the arguments, as SQRT of a REAL*8 is DSQRT. */
function resolve(
  { name, at }: Name,
  written: StandardFunction,
  args: readonly Value[],
): StandardFunction {
  const { family, takes } = written;
  const given = args.some(({ type }) => isLogical(type)) ? 'L4' : commonType(...args);
  if (family === 'CONVERT' && given !== 'L4') return { ...written, takes: given };
  const sameKind = isInteger(given) === isInteger(takes) && isComplex(given) === isComplex(takes);
  const fixesResult = written.gives !== takes && (takesAnyNumber(family) || family === 'CMPLX');
  if (sameKind && given !== 'L4' && (fixesResult || isLong(takes) || !isLong(given)))
    return written;
  if (sameKind || GENERIC.has(name) || (isComplex(given) && takes === 'R4')) {
    for (const other of STANDARD_FUNCTIONS.values()) {
      const isPlain = other.gives === given || isComplex(given);
      if (other.family === family && other.takes === given && isPlain) return other;
    }
  }
  const message = `${name} takes ${TYPE_NAMES[takes]}, and this is ${TYPE_NAMES[given]}.`;
  throw new SourceError(at, 'ILLEGAL TYPE', message);
}

export function standardFunction(builder: Builder, name: Name, given: readonly Value[]): Value {
  const written = STANDARD_FUNCTIONS.get(name.name)!;
  checkCount(name, written, given.length);
  if (isBitFamily(written.family))
    return bitFunction(builder, name, written.family, written.gives, given);
  const { family, takes, gives } = resolve(name, written, given.map(widenByte));
  const parts = given.flatMap((value) => convert(value, takes, name.at).parts);
  const result = convert(evaluate(builder, family, takes, parts), gives, name.at);
  return gives === 'I2' ? scalar(gives, operation('halfword', termOf(result))) : result;
}

function evaluate(builder: Builder, family: Family, type: DataType, args: readonly Term[]): Value {
  const precision = partType(type);
  const [first, second] = args as [Term, Term];
  switch (family) {
    case 'CONVERT':
      return { type, parts: args };
    case 'CMPLX':
      return { type: isLong(type) ? 'C16' : 'C8', parts: args };
    case 'CONJG':
      return { type, parts: [first, negatePart(precision, second)] };
    case 'IMAG':
      return scalar(precision, second);
  }
  if (isComplex(type)) {
    return mathematics(
      builder,
      `C${family}` as MathName,
      family === 'ABS' ? precision : type,
      args,
    );
  }
  const inline = INLINE[family];
  if (!inline) return mathematics(builder, family as MathName, type, args);
  return scalar(type, inline(new Scalars(builder, precision), first, second, args));
}

/** Arithmetic on terms of one type. */
class Scalars {
  readonly zero: Term;

  constructor(
    private readonly builder: Builder,
    readonly type: ScalarType,
  ) {
    this.zero = zeroOf(type);
  }

  share(term: Term): Term {
    return this.builder.share(term, widthOf(this.type));
  }

  /** `yes` if `a` is less than `b`. */
  ifLess(a: Term, b: Term, yes: Term, no: Term): Term {
    return operation('select', yes, no, compareParts(this.type, 'LT', a, b));
  }

  negate(term: Term): Term {
    return negatePart(this.type, term);
  }

  magnitude(term: Term): Term {
    if (this.type !== 'I4') return operation(`${precisionOf(this.type)}Magnitude`, term);
    const value = this.share(term);
    return this.ifLess(value, this.zero, this.negate(value), value);
  }

  whole(term: Term): Term {
    const long = operation('longWhole', convertPart(term, this.type, 'R8'));
    return convertPart(long, 'R8', this.type);
  }

  extreme(terms: readonly Term[], isGreatest: boolean): Term {
    return terms.reduce((best, other) => {
      const [a, b] = [this.share(best), this.share(other)];
      return isGreatest ? this.ifLess(a, b, b, a) : this.ifLess(a, b, a, b);
    });
  }
}

type Inline = (scalars: Scalars, a: Term, b: Term, all: readonly Term[]) => Term;

const INLINE: Partial<Record<Family, Inline>> = {
  ABS: (scalars, a) => scalars.magnitude(a),
  AINT: (scalars, a) => scalars.whole(a),
  MAX: (scalars, _a, _b, all) => scalars.extreme(all, true),
  MIN: (scalars, _a, _b, all) => scalars.extreme(all, false),
  MOD: (scalars, a, b) => {
    const { type } = scalars;
    if (type === 'I4')
      return operation((numberIn(b) ?? 0) > 0 ? 'remainderSafely' : 'remainder', a, b);
    const [dividend, divisor] = [scalars.share(a), scalars.share(b)];
    const quotient = scalars.whole(combineParts(type, '/', dividend, divisor));
    return combineParts(type, '-', dividend, combineParts(type, '*', quotient, divisor));
  },
  SIGN: (scalars, a, b) => {
    const magnitude = scalars.share(scalars.magnitude(a));
    return scalars.ifLess(b, scalars.zero, scalars.negate(magnitude), magnitude);
  },
  DIM: (scalars, a, b) => {
    const first = scalars.share(a);
    return combineParts(scalars.type, '-', first, scalars.extreme([first, b], false));
  },
};
