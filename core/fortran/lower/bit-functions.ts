/** FORTRAN H's functions on bits. They convert nothing: a REAL gives the bits that it is stored as. */

import type { DataType } from '../api';
import { SourceError } from '../diagnostics';
import { ITEM_BYTES } from '../io/api';
import { constant, operation, type Term } from '../ir';
import type { BitFamily, Family } from '../library/functions';
import { TYPE_NAMES } from '../names/constants';
import type { Name } from '../syntax/tree';
import { integer } from './arithmetic';
import type { Builder } from './builder';
import { scalar, termOf, type Value } from './values';

const WORD_BITS = 32;

interface Operands {
  readonly builder: Builder;
  readonly first: Term;
  readonly second: Term;
  /** The bit of the first operand that the second names, counting from 0 at the left. */
  readonly bit: () => Term;
}

/** WebAssembly counts places modulo 32, where the machine shifts everything out. */
function shift(builder: Builder, way: 'shiftLeft' | 'shiftRight', word: Term, by: Term): Term {
  const places = builder.share(by, 4);
  const isTooFar = operation('outside', places, constant(WORD_BITS));
  return operation('select', constant(0), operation(way, word, places), isTooFar);
}

const complement = (term: Term) => operation('xor', term, constant(-1));

const CODE: Record<BitFamily, (operands: Operands) => Term> = {
  AND: ({ first, second }) => operation('and', first, second),
  OR: ({ first, second }) => operation('or', first, second),
  XOR: ({ first, second }) => operation('xor', first, second),
  COMPL: ({ first }) => complement(first),
  SHFTL: ({ builder, first, second }) => shift(builder, 'shiftLeft', first, second),
  SHFTR: ({ builder, first, second }) => shift(builder, 'shiftRight', first, second),
  SHIFT: ({ builder, first, second }) => {
    const [word, places] = [builder.share(first, 4), builder.share(second, 4)];
    const right = shift(builder, 'shiftRight', word, integer('-', constant(0), places));
    return operation('or', shift(builder, 'shiftLeft', word, places), right);
  },
  TBIT: ({ first, bit }) => operation('NE', operation('and', first, bit()), constant(0)),
  BITON: ({ first, bit }) => operation('or', first, bit()),
  BITOFF: ({ first, bit }) => operation('and', first, complement(bit())),
  BITFLP: ({ first, bit }) => operation('xor', first, bit()),
};

export const isBitFamily = (family: Family): family is BitFamily => family in CODE;

export function bitFunction(
  builder: Builder,
  { name, at }: Name,
  family: BitFamily,
  gives: DataType,
  args: readonly Value[],
): Value {
  const wide = args.find(({ type }) => ITEM_BYTES[type] > 4);
  if (wide) {
    const message = `${name} takes a word at most, and this is ${TYPE_NAMES[wide.type]}.`;
    throw new SourceError(at, 'ILLEGAL TYPE', message);
  }
  const [first, second] = args.map(termOf) as [Term, Term];
  const { type } = args[0]!;
  const leftmost = constant(1 << (8 * ITEM_BYTES[type] - 1));
  const bit = () => shift(builder, 'shiftRight', leftmost, second);
  const bits = CODE[family]({ builder, first, second, bit });
  // These three change one bit of a variable, and so keep its type.
  if (!family.startsWith('BIT')) return scalar(gives, bits);
  return scalar(type, type === 'I2' ? operation('halfword', bits) : bits);
}
