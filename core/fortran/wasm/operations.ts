/** The operations that compiled code is made of, and what each takes on a 360/195. */

import {
  assemble,
  call,
  choose,
  type Code,
  F64,
  f64,
  I32,
  i32,
  I64,
  i64,
  select,
  type ValueType,
} from './encoding';
import * as long from './long-float';
import { Fault, FAULT_COUNT, INTERRUPTED } from './memory-map';
import { Import, noteFault, WORDS } from './scratch';
import * as short from './short-float';
import { type Sums, sumsOf } from './sums';

export const CYCLE_US = 0.054;

export interface Operation {
  /** Takes the operands from the stack. */
  readonly code: Uint8Array;
  readonly cycles: number;
  /** It can go wrong, so the statement's waypoint must be known. */
  readonly faults: boolean;
  /** Present if the code is long enough to be called, not repeated, where speed does not matter. */
  readonly signature?: { readonly operands: readonly ValueType[]; readonly result: ValueType };
  /** For an addition, the other two forms of its code, which loops use. See ./sums. */
  readonly inLoop?: { readonly running: Uint8Array; readonly adaptive: Uint8Array };
}

const plain = (code: Code, cycles = 1): Operation => ({
  code: assemble(code),
  cycles,
  faults: false,
});

function lengthy(operands: ValueType[], result: ValueType, code: Code, cycles = 0): Operation {
  return { ...plain(code, cycles), signature: { operands, result } };
}

const risky = (operation: Operation): Operation => ({ ...operation, faults: true });

function sum(type: ValueType, { general, running, adaptive }: Sums): Operation {
  return {
    ...risky(lengthy([type, type], type, general, 2)),
    inLoop: { running: assemble(running), adaptive: assemble(adaptive) },
  };
}

const [dividend, divisor] = WORDS;

/** After a divide check the registers are as they were: the quotient's holds the dividend. */
function checkedDivision(divide: Code, byMinusOne: Code, byZero: Code): Operation {
  const code = [
    divisor.set(),
    dividend.set(),
    choose(
      I32,
      i32.gtU(i32.add(divisor.get, i32.const(1)), i32.const(1)),
      [dividend.get, divisor.get, divide],
      choose(I32, divisor.get, byMinusOne, [noteFault(i32.const(Fault.fixedDivide)), byZero]),
    ),
  ];
  return risky(lengthy([I32, I32], I32, code, 36));
}

export const OPERATIONS = {
  add: plain(i32.add()),
  subtract: plain(i32.sub()),
  multiply: plain(i32.mul(), 4),
  /** The next two find an array element, which the machine does with its index registers. */
  displace: plain(i32.sub(), 0),
  scale: plain(i32.mul(), 0),
  divide: checkedDivision(i32.div(), i32.sub(i32.const(0), dividend.get), dividend.get),
  remainder: checkedDivision(i32.rem(), i32.const(0), i32.const(0)),
  /** The next two are for a constant divisor above zero. */
  divideSafely: plain(i32.div(), 36),
  remainderSafely: plain(i32.rem(), 36),
  and: plain(i32.and()),
  or: plain(i32.or()),
  xor: plain(i32.xor()),
  not: plain(i32.eqz(), 0),
  shiftLeft: plain(i32.shl()),
  shiftRight: plain(i32.shrU()),
  halfword: plain(i32.extend16(), 0),
  byte: plain(i32.and(i32.const(0xff)), 0),
  /** The first operand if the third is true, otherwise the second. */
  select: plain(select([], [], []), 2),
  LT: plain(i32.lt()),
  LE: plain(i32.le()),
  EQ: plain(i32.eq()),
  NE: plain(i32.ne()),
  GT: plain(i32.gt()),
  GE: plain(i32.ge()),
  outside: plain(i32.geU()),

  shortAdd: sum(I32, sumsOf(32)),
  shortMultiply: risky(lengthy([I32, I32], I32, short.multiply, 3)),
  shortDivide: risky(lengthy([I32, I32], I32, short.divide, 9)),
  shortNegate: plain(short.negate),
  /** Changes the sign even of zero, which does no harm to a value that is about to be added. */
  shortFlip: plain(i32.xor(i32.const(short.SIGN)), 0),
  shortMagnitude: plain(i32.and(i32.const(~short.SIGN))),
  shortToDouble: plain(short.toDouble, 0),
  doubleLT: plain(f64.lt()),
  doubleLE: plain(f64.le()),
  doubleEQ: plain(f64.eq()),
  doubleNE: plain(f64.ne()),
  doubleGT: plain(f64.gt()),
  doubleGE: plain(f64.ge()),
  integerToDouble: plain(f64.fromI32()),
  integerToLong: lengthy([I32], I64, long.fromInteger, 6),
  /** Like the machine's conversion, it keeps the low bits of a number that is too large. */
  fix: plain(i32.wrap(i64.truncate()), 8),

  longAdd: sum(I64, sumsOf(64)),
  longMultiply: risky(lengthy([I64, I64], I64, long.multiply, 3)),
  longDivide: risky(lengthy([I64, I64], I64, long.divide, 12)),
  longCompare: lengthy([I64, I64], I32, long.compare, 1),
  longNegate: plain(long.negate),
  longFlip: plain(i64.xor(i64.const(long.SIGN)), 0),
  longMagnitude: plain(i64.and(i64.const(long.SIGN - 1n))),
  longWhole: lengthy([I64], I64, long.whole, 4),
  longToDouble: plain(long.toDouble, 0),
  doubleToLong: risky(lengthy([F64], I64, long.fromDouble)),
  lengthen: plain(i64.shl(i64.extendU(), i64.const(32))),
  shorten: plain(i32.wrap(i64.shrU(i64.const(32))), 0),

  /** The operands are a mathematical function's number and four doubles. */
  library: risky(plain(call(Import.library), 120)),
  /** Whether an operation has gone wrong since the program last stopped for that. */
  interrupted: plain(i32.or(i32.load(FAULT_COUNT), i32.load(INTERRUPTED)), 0),
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof OPERATIONS;

/** The operations that are also functions, in their order after the imports. */
export const HELPERS = (Object.keys(OPERATIONS) as OperationName[]).filter(
  (name) => OPERATIONS[name].signature,
);
