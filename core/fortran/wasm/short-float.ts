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
const plainProduct: Shortcut = [
  [
    i32.geU(digits.get, n(LEAST_NORMALISED)),
    [
      digits.set(
        select(
          i32.gtU(digits.get, n(FRACTION)),
          i32.add(i32.shrU(digits.get, n(4)), n(1 << 24)),
          digits.get,
        ),
      ),
      digits.set(
        i32.add(i32.add(i32.add(firstByteOf(a), firstByteOf(b)), n(-65 << 24)), digits.get),
      ),
      i32.ge(i32.xor(digits.get, i32.xor(a.get, b.get)), n(0)),
    ],
  ],
  digits.get,
];

export const multiply: Code = [
  takeTwo,
  wide.set(i64.mul(i64.extendU(fractionOf(a)), i64.extendU(fractionOf(b)))),
  digits.set(i32.wrap(i64.shrU(wide.get, i64.const(20)))),
  firstOf(
    I32,
    [],
    [plainProduct],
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
