/**
 * REAL*4, worked in integers digit for digit as the machine does: one guard digit, and every result
 * truncated. Each piece of code takes its operands from the stack.
 */

import {
  type Code,
  choose,
  f64,
  firstOf,
  I32,
  i32,
  i64,
  type Local,
  select,
  type Shortcut,
  when,
} from './encoding';
import { Fault, SHORT_UNITS } from './memory-map';
import { LONGS, noteFault, WORDS } from './scratch';

const [a, b, digits, spare] = WORDS;
const [wide, shift] = LONGS;
const n = i32.const;

export const SIGN = 1 << 31;
const FRACTION = 0xffffff;
const LEAST_NORMALISED = 0x100000;

const takeTwo: Code = [b.set(), a.set()];
const fractionOf = (value: Local) => i32.and(value.get, n(FRACTION));
const firstByteOf = (value: Local) => i32.and(value.get, n(~FRACTION));
/** The characteristic times four, which makes it a count of bits. */
const powerOf = (value: Local) => i32.and(i32.shrU(value.get, n(22)), n(0x1fc));

/**
 * The standard fix-up: zero for an underflow, and the largest number for an overflow. `underflows` is
 * 0 or 1. A select here would keep its constants in the host's registers throughout a loop.
 */
const outOfRange = (underflows: Code, sign: Code): Code => [
  spare.set(underflows),
  noteFault(i32.add(n(Fault.overflow), spare.get)),
  i32.and(i32.sub(spare.get, n(1)), i32.or(sign, n(~SIGN))),
];

const generalSum: Code = [
  spare.set(i32.xor(a.get, b.get)),
  a.set(select(i32.lt(powerOf(a), powerOf(b)), b.get, a.get)),
  b.set(i32.xor(a.get, spare.get)),
  spare.set(i32.sub(powerOf(a), powerOf(b))),
  spare.set(select(i32.gt(spare.get, n(28)), n(28), spare.get)),
  digits.set(i32.shrU(i32.shl(fractionOf(b), n(4)), spare.get)),
  spare.set(i32.shr(i32.xor(a.get, b.get), n(31))),
  digits.set(
    i32.add(i32.shl(fractionOf(a), n(4)), i32.sub(i32.xor(digits.get, spare.get), spare.get)),
  ),
  choose(
    I32,
    digits.get,
    [
      a.set(i32.xor(a.get, i32.and(digits.get, n(SIGN)))),
      spare.set(i32.shr(digits.get, n(31))),
      digits.set(i32.sub(i32.xor(digits.get, spare.get), spare.get)),
      spare.set(i32.and(i32.clz(digits.get), n(~3))),
      b.set(i32.sub(i32.add(firstByteOf(a), n(1 << 24)), i32.shl(spare.get, n(22)))),
      // A characteristic that leaves its seven bits changes the sign.
      choose(
        I32,
        i32.ge(i32.xor(a.get, b.get), n(0)),
        i32.or(b.get, i32.shrU(i32.shl(digits.get, spare.get), n(8))),
        outOfRange(i32.ne(spare.get, n(0)), a.get),
      ),
    ],
    n(0),
  ),
];

/** Leaves the sum of the fractions in `digits`, and the first byte that goes with it in `spare`. */
const likeSum = (greater: Local, lesser: Local): Code => [
  spare.set(i32.shrU(i32.sub(firstByteOf(greater), firstByteOf(lesser)), n(22))),
  when(i32.gtU(spare.get, n(24)), spare.set(n(24))),
  digits.set(i32.add(fractionOf(greater), i32.shrU(fractionOf(lesser), spare.get))),
  spare.set(firstByteOf(greater)),
];

/** Most sums have like signs, and there the guard digit plays no part. */
const signsAgree: Code[] = [
  i32.ge(i32.xor(a.get, b.get), n(0)),
  [choose(null, i32.gtU(a.get, b.get), likeSum(a, b), likeSum(b, a)), n(1)],
];

const hasSixDigits = i32.leU(
  i32.sub(digits.get, n(LEAST_NORMALISED)),
  n(FRACTION - LEAST_NORMALISED),
);
const hasSevenDigits = i32.gtU(digits.get, n(FRACTION));
const firstSixDigits = i32.shrU(digits.get, n(4));

const withoutCarry: Shortcut = [[hasSixDigits], i32.or(spare.get, digits.get)];

const withCarry: Shortcut = [
  [hasSevenDigits, i32.ge(i32.xor(spare.tee(i32.add(spare.get, n(1 << 24))), a.get), n(0))],
  i32.or(spare.get, firstSixDigits),
];

export const add: Code = [takeTwo, firstOf(I32, signsAgree, [withoutCarry, withCarry], generalSum)];

/** Normalises and cuts `wide`, given the first byte that it would have with no leading zeros. */
function fromWide(firstByte: Code, underflows: Code): Code {
  const signs = i32.xor(a.get, b.get);
  return choose(I32, i64.eqz(wide.get), n(0), [
    shift.set(i64.and(i64.clz(wide.get), i64.const(~3))),
    digits.set(i32.sub(firstByte, i32.shl(i32.wrap(shift.get), n(22)))),
    choose(
      I32,
      i32.ge(i32.xor(digits.get, signs), n(0)),
      i32.or(digits.get, i32.wrap(i64.shrU(i64.shl(wide.get, shift.get), i64.const(40)))),
      outOfRange(underflows, signs),
    ),
  ]);
}

/** The product of normalised numbers has at most one leading zero. `digits` holds its first seven. */
function plainProduct(applies: Code, excess: number, fraction: Code): Shortcut {
  const firstByte = i32.sub(i32.add(firstByteOf(a), firstByteOf(b)), n(excess << 24));
  const isInRange = i32.ge(i32.xor(spare.tee(firstByte), i32.xor(a.get, b.get)), n(0));
  return [[applies, isInRange], i32.or(spare.get, fraction)];
}

export const multiply: Code = [
  takeTwo,
  wide.set(i64.mul(i64.extendU(fractionOf(a)), i64.extendU(fractionOf(b)))),
  digits.set(i32.wrap(i64.shrU(wide.get, i64.const(20)))),
  firstOf(
    I32,
    [],
    [plainProduct(hasSixDigits, 65, digits.get), plainProduct(hasSevenDigits, 64, firstSixDigits)],
    fromWide(
      i32.add(i32.add(firstByteOf(a), firstByteOf(b)), n((4 - 64) << 24)),
      i32.lt(i32.add(powerOf(a), powerOf(b)), n(4 * 128)),
    ),
  ),
];

/** The dividend is moved up to sixteen digits, so the quotient has more than enough. */
export const divide: Code = [
  takeTwo,
  choose(
    I32,
    fractionOf(b),
    [
      spare.set(i32.and(i32.clz(fractionOf(a)), n(~3))),
      wide.set(i64.shl(i64.extendU(i32.shl(fractionOf(a), spare.get)), i64.const(32))),
      wide.set(i64.divU(wide.get, i64.extendU(fractionOf(b)))),
      fromWide(
        i32.sub(
          i32.add(i32.sub(firstByteOf(a), firstByteOf(b)), n((64 + 8) << 24)),
          i32.shl(spare.get, n(22)),
        ),
        i32.lt(powerOf(a), powerOf(b)),
      ),
    ],
    [noteFault(n(Fault.divide)), select(fractionOf(a), i32.or(a.get, n(~SIGN)), n(0))],
  ),
];

export const negate: Code = [a.set(), select(a.get, i32.xor(a.get, n(SIGN)), n(0))];

/** An IEEE double holds any short value exactly, so that is how two are compared. */
export const toDouble: Code = [
  a.set(),
  f64.mul(f64.fromI32(fractionOf(a)), f64.load(SHORT_UNITS, i32.shl(i32.shrU(a.get, n(24)), n(3)))),
];

export function fillUnits(memory: DataView): void {
  for (let byte = 0; byte < 256; byte++) {
    const unit = 2 ** (4 * ((byte & 0x7f) - 64) - 24);
    memory.setFloat64(SHORT_UNITS + 8 * byte, byte & 0x80 ? -unit : unit, true);
  }
}
