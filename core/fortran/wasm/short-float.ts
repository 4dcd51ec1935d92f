/**
 * REAL*4. An IEEE double holds any short hexadecimal float, and the product of any two, exactly. So
 * a value is unpacked to a double, worked on there, and cut back to six hexadecimal digits after
 * every operation. Each piece of code takes its operands from the stack.
 */

import { type Code, choose, F64, f64, i32, i64, select, when } from './encoding';
import {
  Fault,
  GUARD_SCALES,
  GUARD_UNITS,
  SHORT_MASKS,
  SHORT_PACKINGS,
  SHORT_UNITS,
  TABLES_END,
} from './memory-map';
import { FLOATS, LONGS, noteFault, WORDS } from './scratch';

export const LARGEST_SHORT = 0xffffff * 2 ** 228;

const [word, row] = WORDS;
const [bits, entry] = LONGS;
const [x, y] = FLOATS;

const rowOf = (double: Code, shift = 52) =>
  i32.shl(i32.wrap(i64.shrU(double, i64.const(shift))), i32.const(3));

export const unpack: Code = [
  word.set(),
  f64.mul(
    f64.fromI32(i32.and(word.get, i32.const(0xffffff))),
    f64.load(SHORT_UNITS, i32.shl(i32.shrU(word.get, i32.const(24)), i32.const(3))),
  ),
];

/** The standard fix-up: the largest number for an overflow, and zero for an underflow. */
const fixUp: Code = [
  word.set(f64.lt(f64.abs(x.tee(f64.fromBits(bits.get))), f64.const(1))),
  noteFault(select(word.get, i32.const(Fault.underflow), i32.const(Fault.overflow))),
  bits.set(
    i64.bitsOf(select(word.get, f64.const(0), f64.copysign(f64.const(LARGEST_SHORT), x.get))),
  ),
];

/** Makes a double a value that the machine could hold. */
export const fit: Code = [
  bits.set(i64.bitsOf()),
  when(i64.eqz(entry.tee(i64.load(SHORT_MASKS, rowOf(bits.get)))), fixUp, entry.set(i64.const(-1))),
  f64.fromBits(i64.and(bits.get, entry.get)),
];

const findPacking = entry.tee(i64.load32(SHORT_PACKINGS + 4, row.tee(rowOf(bits.get))));
const packed = (shift: Code) =>
  i32.add(i32.wrap(i64.shrU(bits.get, shift)), i32.load(SHORT_PACKINGS, row.get));

/** For a double that is known to be in range. */
export const pack: Code = [bits.set(i64.bitsOf()), packed(findPacking)];

export const fitAndPack: Code = [
  bits.set(i64.bitsOf()),
  when(i64.eqz(findPacking), fixUp, entry.set(findPacking)),
  packed(entry.get),
];

/**
 * The machine keeps one guard digit of the smaller operand and drops the rest before it adds. Where
 * the signs agree, cutting the exact sum comes to the same thing.
 */
export const add: Code = [
  y.set(),
  x.set(),
  choose(
    F64,
    f64.lt(f64.mul(x.get, y.get), f64.const(0)),
    [
      bits.set(i64.shl(i64.bitsOf(x.get), i64.const(1))),
      entry.set(i64.shl(i64.bitsOf(y.get), i64.const(1))),
      row.set(rowOf(select(i64.gtU(bits.get, entry.get), bits.get, entry.get), 53)),
      f64.mul(
        f64.add(
          f64.trunc(f64.mul(x.get, f64.load(GUARD_SCALES, row.get))),
          f64.trunc(f64.mul(y.get, f64.load(GUARD_SCALES, row.get))),
        ),
        f64.load(GUARD_UNITS, row.get),
      ),
    ],
    f64.add(x.get, y.get),
  ),
];

export const divide: Code = [
  y.set(),
  x.set(),
  choose(F64, f64.ne(y.get, f64.const(0)), f64.div(x.get, y.get), [
    noteFault(i32.const(Fault.divide)),
    select(
      f64.eq(x.get, f64.const(0)),
      f64.const(0),
      f64.copysign(f64.const(LARGEST_SHORT), x.get),
    ),
  ]),
];

let tables: Uint8Array | undefined;

/** The first bytes of memory, with the tables that the code above reads. */
export function floatTables(): Uint8Array {
  if (tables) return tables;
  const view = new DataView(new ArrayBuffer(TABLES_END));
  for (let byte = 0; byte < 256; byte++) {
    const unit = 2 ** (4 * ((byte & 0x7f) - 64) - 24);
    view.setFloat64(SHORT_UNITS + 8 * byte, byte & 0x80 ? -unit : unit, true);
  }
  for (const sign of [0, 1]) {
    const zero = 8 * (sign << 11);
    view.setBigUint64(SHORT_MASKS + zero, 1n, true);
    view.setUint32(SHORT_PACKINGS + zero + 4, 1, true);
    for (let characteristic = 0; characteristic < 128; characteristic++) {
      // The leading bit can be in any of the first digit's four places.
      for (let place = 0; place < 4; place++) {
        const exponent = 1023 + 4 * (characteristic - 65) + place;
        const index = (sign << 11) | exponent;
        const shift = 32 - place;
        view.setBigInt64(SHORT_MASKS + 8 * index, -1n << BigInt(shift), true);
        const wanted = (sign << 31) | (characteristic << 24) | (1 << (20 + place));
        view.setInt32(SHORT_PACKINGS + 8 * index, wanted - (index << (20 + place)), true);
        view.setUint32(SHORT_PACKINGS + 8 * index + 4, shift, true);
        const guard = 4 * (characteristic - 64) - 28;
        view.setFloat64(GUARD_UNITS + 8 * exponent, 2 ** guard, true);
        view.setFloat64(GUARD_SCALES + 8 * exponent, 2 ** -guard, true);
      }
    }
  }
  // An unnormalised operand can be smaller than any of those.
  for (let exponent = 1023 - 280; exponent < 1023 - 260; exponent++) {
    view.setFloat64(GUARD_UNITS + 8 * exponent, 2 ** -284, true);
    view.setFloat64(GUARD_SCALES + 8 * exponent, 2 ** 284, true);
  }
  return (tables = new Uint8Array(view.buffer));
}
