/**
 * REAL*8. Its 56-bit fraction is more than an IEEE double holds, so it is worked in integers, digit
 * for digit as the machine does. Each piece of code takes its operands from the stack.
 */

import {
  type Code,
  choose,
  f64,
  I64,
  i32,
  i64,
  firstOf,
  type Local,
  select,
  type Shortcut,
  when,
} from './encoding';
import { Fault, SHORT_UNITS } from './memory-map';
import { LONGS, noteFault } from './scratch';

const [a, b, left, right, power, digits, spare] = LONGS;
const n = i64.const;

export const SIGN = 1n << 63n;
const FRACTION = (1n << 56n) - 1n;

const takeTwo: Code = [b.set(), a.set()];
const fractionOf = (value: Local) => i64.and(value.get, n(FRACTION));
const firstByteOf = (value: Local) => i64.shrU(value.get, n(56));
/** Here a characteristic is kept times four, which makes it a count of bits. */
const powerOf = (value: Local) => i64.and(i64.shrU(value.get, n(54)), n(0x1fc));
const leadingZeroDigitBits = (value: Code) => i64.and(i64.clz(value), n(0x7c));
const largest = (sign: Code) => i64.or(sign, n(SIGN - 1n));

/** Normalises and cuts `digits`: fourteen, a guard digit and perhaps a carry, scaled by `power`. */
function result(sign: Code): Code {
  const underflows = i64.lt(power.get, n(0));
  return choose(I64, i64.eqz(digits.get), n(0), [
    spare.set(leadingZeroDigitBits(digits.get)),
    choose(
      I64,
      i64.gtU(power.tee(i64.sub(i64.add(power.get, n(4)), spare.get)), n(0x1fc)),
      [
        noteFault(select(underflows, i32.const(Fault.underflow), i32.const(Fault.overflow))),
        select(underflows, n(0), largest(sign)),
      ],
      i64.or(
        i64.or(sign, i64.shl(power.get, n(54))),
        i64.shrU(i64.shl(digits.get, spare.get), n(8)),
      ),
    ),
  ]);
}

const withSign = (value: Code, signs: Code) => i64.sub(i64.xor(value, signs), signs);
const signsOf = (value: Code) => i64.shr(value, n(63));

/** Leaves the operand with the greater characteristic in `a`, and the other's shift in `right`. */
const align: Code = [
  when(
    i64.lt(right.tee(i64.sub(powerOf(a), powerOf(b))), n(0)),
    [a.get, b.get, a.set(), b.set()],
    right.set(i64.sub(n(0), right.get)),
  ),
  when(i64.gt(right.get, n(60)), right.set(n(60))),
];

/** With a guard digit, and negative if the sign is not a's. */
const alignedSum: Code = [
  spare.set(signsOf(i64.xor(a.get, b.get))),
  i64.add(
    i64.shl(fractionOf(a), n(4)),
    withSign(i64.shrU(i64.shl(fractionOf(b), n(4)), right.get), spare.get),
  ),
];

/** Gives -1, 0 or 1. The machine compares by subtracting. */
export const compare: Code = [
  b.set(i64.xor(n(SIGN))),
  a.set(),
  align,
  digits.set(withSign(alignedSum, signsOf(a.get))),
  i32.sub(i64.gt(digits.get, n(0)), i64.lt(digits.get, n(0))),
];

/** Puts the operand's normalised fraction in `fraction`, and gives the power that goes with it. */
const normalised = (operand: Local, fraction: Local): Code => [
  spare.set(i64.sub(leadingZeroDigitBits(fraction.tee(fractionOf(operand))), n(8))),
  fraction.set(i64.shl(fraction.get, spare.get)),
  i64.sub(powerOf(operand), spare.get),
];
const productSign = i64.and(i64.xor(a.get, b.get), n(SIGN));
const high = (value: Local) => i64.shrU(i64.shl(value.get, n(8)), n(32));
const low = (value: Local) => i64.and(value.get, n(0xffffff));

/** The first sixteen digits of the product of two fractions. */
function product(x: Local, y: Local): Code {
  const middle = i64.add(i64.mul(high(x), low(y)), i64.mul(low(x), high(y)));
  const lower = i64.add(middle, i64.shrU(i64.mul(low(x), low(y)), n(24)));
  return i64.add(i64.mul(high(x), high(y)), i64.shrU(lower, n(24)));
}

/** The product of normalised numbers has at most one leading zero. `spare` becomes 1 if it has none. */
const plainProduct: Shortcut = [
  [
    i32.wrap(spare.tee(i64.shrU(digits.tee(product(a, b)), n(56)))),
    [
      spare.set(i64.shrU(i64.add(spare.get, n(0xf0)), n(8))),
      digits.set(i64.shrU(digits.get, i64.add(i64.shl(spare.get, n(2)), n(4)))),
      power.set(i64.add(i64.add(firstByteOf(a), firstByteOf(b)), i64.sub(spare.get, n(65)))),
      i64.ge(i64.xor(power.tee(i64.shl(power.get, n(56))), i64.xor(a.get, b.get)), n(0)),
    ],
  ],
  i64.or(power.get, digits.get),
];

export const multiply: Code = [
  takeTwo,
  firstOf(
    I64,
    [],
    [plainProduct],
    [
      power.set(i64.sub(i64.add(normalised(a, left), normalised(b, right)), n(4 * 64))),
      digits.set(i64.shrU(product(left, right), n(4))),
      result(productSign),
    ],
  ),
];

/** Seven more digits of the quotient, from an estimate that can be out by one either way. */
const divisionStep: Code = [
  spare.set(
    i64.truncate(
      f64.mul(f64.div(f64.fromI64(left.get), f64.fromI64(right.get)), f64.const(2 ** 28)),
    ),
  ),
  left.set(i64.sub(i64.shl(left.get, n(28)), i64.mul(spare.get, right.get))),
  digits.set(i64.add(i64.shl(digits.get, n(28)), spare.get)),
];

export const divide: Code = [
  takeTwo,
  choose(
    I64,
    i64.eqz(fractionOf(b)),
    [
      noteFault(i32.const(Fault.divide)),
      select(i64.eqz(fractionOf(a)), n(0), largest(i64.and(a.get, n(SIGN)))),
    ],
    [
      power.set(i64.add(i64.sub(normalised(a, left), normalised(b, right)), n(4 * 65))),
      digits.set(n(0)),
      divisionStep,
      divisionStep,
      digits.set(i64.add(digits.get, signsOf(left.get))),
      digits.set(i64.add(digits.get, i64.extendU(i64.ge(left.get, right.get)))),
      result(productSign),
    ],
  ),
];

/** The nearest IEEE double. */
export const toDouble: Code = [
  a.set(),
  f64.mul(
    f64.mul(f64.fromI64(fractionOf(a)), f64.const(2 ** -32)),
    f64.load(SHORT_UNITS, i32.shl(i32.wrap(i64.shrU(a.get, n(56))), i32.const(3))),
  ),
];

/** Exact, if the double is in range. */
export const fromDouble: Code = [
  a.set(i64.bitsOf()),
  spare.set(i64.add(i64.and(i64.shrU(a.get, n(52)), n(0x7ff)), n(1))),
  power.set(i64.sub(i64.and(spare.get, n(~3)), n(1024 - 4 * 65))),
  digits.set(i64.or(i64.and(a.get, n((1n << 52n) - 1n)), n(1n << 52n))),
  digits.set(i64.shl(digits.get, i64.add(i64.and(spare.get, n(3)), n(4)))),
  when(i64.eqz(i64.shl(a.get, n(1))), digits.set(n(0))),
  result(i64.and(a.get, n(SIGN))),
];

export const fromInteger: Code = [
  a.set(i64.extend()),
  digits.set(withSign(a.get, signsOf(a.get))),
  spare.set(leadingZeroDigitBits(digits.get)),
  power.set(i64.shl(i64.sub(n(4 * (64 + 16)), spare.get), n(54))),
  digits.set(i64.shrU(i64.shl(digits.get, spare.get), n(8))),
  select(i64.eqz(a.get), n(0), i64.or(i64.or(i64.and(a.get, n(SIGN)), power.get), digits.get)),
];

/** Drops the digits after the point. */
export const whole: Code = [
  a.set(),
  spare.set(i64.sub(n(4 * (64 + 14)), powerOf(a))),
  spare.set(select(i64.lt(spare.get, n(0)), n(0), spare.get)),
  select(i64.ge(spare.get, n(56)), n(0), i64.and(a.get, i64.shl(n(-1), spare.get))),
];

export const negate: Code = select(i64.eqz(a.get), [a.set(), n(0)], i64.xor(a.get, n(SIGN)));
