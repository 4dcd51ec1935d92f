/**
 * REAL*4 arithmetic on four values at once, with the machine's results.
 *
 * A number is held as an IEEE single of twice its value: the doubling makes each power of 16 begin
 * at an exponent that is a multiple of four. Only true zeros and normalised numbers from 16**-24 to
 * 16**24 are taken. Anything else, and so anything that could fault, makes `hasFailed` true.
 */

import { type Code, i32, type Local, select } from '../encoding';
import { f32x4, f64x2, i32x4, i8x16, v128 } from './encoding';

/** A sum can double its operands, and this many still leave a single's exponent in range. */
export const MAX_SUMS = 28;

const SIGN = 1 << 31;
const FRACTION = 0xffffff;
const LEAST_NORMALISED = 0x100000;
const LEAST_CHARACTERISTIC = 41;
const CHARACTERISTICS = 48;
/** A single's exponent, less its last two bits. They count the bits of the first digit. */
const POWER = 0x7e000000;
/** A characteristic is this much more than a quarter of the exponent. */
const POWER_EXCESS = 33;
const exponent = (count: number) => count << 23;
const ONE = exponent(127);

export interface Workspace {
  vector(): Local;
  /** The words are repeated to fill the lanes. */
  constant(...words: number[]): Code;
}

/** A total, in the form in which four terms can be added to it at once. */
export interface RunningTotal {
  /** Must follow any other change to the total's sign or characteristic. */
  readonly prepare: Code;
  /** Works out the sums, and is true if none of them needed normalising. */
  staysInPlace(terms: Code): Code;
  /** Gives the last of those sums. */
  readonly advance: Code;
}

export class LaneArithmetic {
  private readonly x: Local;
  private readonly y: Local;
  private readonly result: Local;
  private readonly unit: Local;
  /** Byte by byte, the furthest that anything has been above the least that is taken. */
  private readonly worst: Local;
  private readonly n: Workspace['constant'];

  constructor(private readonly space: Workspace) {
    this.x = space.vector();
    this.y = space.vector();
    this.result = space.vector();
    this.unit = space.vector();
    this.worst = space.vector();
    this.n = (...words) => space.constant(...words);
  }

  hasFailed(): Code {
    const limits = ((CHARACTERISTICS - 1) << 24) | (0xe0 << 16);
    return v128.anyTrue(i8x16.subSaturatingU(this.worst.get, this.n(limits)));
  }

  unpack(words: Code): Code {
    const { x, y, n } = this;
    const least = (LEAST_CHARACTERISTIC << 24) | LEAST_NORMALISED;
    const unit = i32x4.add(i32x4.add(y.get, y.get), n(exponent(-4 * POWER_EXCESS - 20)));
    return [
      y.set(v128.and(x.tee(words), n(0x7f000000))),
      this.watch(i8x16.sub(v128.and(x.get, n(0x7ff00000)), n(least)), i32x4.eq(x.get, n(0))),
      f32x4.mul(
        f32x4.fromI32(v128.and(x.get, n(FRACTION))),
        v128.or(unit, v128.and(x.get, n(SIGN))),
      ),
    ];
  }

  /** The number need not have been cut. */
  pack(number: Code): Code {
    const { x, n } = this;
    const fraction = i32x4.add(v128.and(x.get, n(~(SIGN | POWER))), n(ONE + exponent(20)));
    const characteristic = i32x4.add(this.quarterExponent(x), n(POWER_EXCESS << 24));
    const firstByte = v128.or(characteristic, v128.and(x.get, n(SIGN)));
    return [
      x.set(number),
      v128.andNot(v128.or(firstByte, i32x4.truncate(fraction)), f32x4.eq(x.get, n(0))),
    ];
  }

  /** A result has 24 bits. This drops those, up to three, that are beyond its sixth digit. */
  cut(number: Code): Code {
    const { x, n } = this;
    const count = v128.andNot(n(3), i32x4.shrU(x.get, 23));
    return [x.set(number), v128.andNot(x.get, i8x16.swizzle(n(0x07030100), count))];
  }

  /** The operands are made whole numbers of guard digits, and a sum that was rounded up is put back. */
  add(first: Code, second: Code): Code {
    const { x, y, result: sum, unit, n } = this;
    const leastPower = n(exponent(4 * (LEAST_CHARACTERISTIC - POWER_EXCESS)));
    const power = i32x4.max(v128.and(x.get, n(POWER)), v128.and(y.get, n(POWER)));
    const inUnits = (value: Local) => f32x4.trunc(f32x4.mul(value.get, sum.get));
    // Taking away the greater operand is exact, and the other way cannot give the wrong sign.
    const excess = f32x4.add(
      f32x4.sub(f32x4.sub(sum.get, x.get), y.get),
      f32x4.sub(f32x4.sub(sum.get, y.get), x.get),
    );
    const wasRoundedUp = f32x4.gt(f32x4.mul(excess, sum.get), n(0));
    return [
      [first, y.set(second), x.set()],
      unit.set(i32x4.sub(i32x4.max(power, leastPower), n(exponent(24)))),
      sum.set(i32x4.sub(n(2 * ONE), unit.get)),
      sum.set(f32x4.add(x.tee(inUnits(x)), y.tee(inUnits(y)))),
      f32x4.mul(i32x4.add(sum.get, wasRoundedUp), unit.get),
    ];
  }

  multiply(first: Code, second: Code): Code {
    const isZero = v128.or(this.isZero(this.x), this.isZero(this.y));
    return [first, second, this.inDoubles(f64x2.mul(), ONE - exponent(1), isZero)];
  }

  divide(first: Code, second: Code): Code {
    const isZero = v128.andNot(this.isZero(this.x), this.isZero(this.y));
    return [first, second, this.inDoubles(f64x2.div(), ONE + exponent(1), isZero)];
  }

  /** While a total keeps its first byte, each term adds a whole number to its fraction. */
  runningTotal(total: Code): RunningTotal {
    const { x, n } = this;
    const [scale, sums] = [this.space.vector(), this.space.vector()];
    const part = (mask: number) => i32.and(total, i32.const(mask));
    const isTaken = i32.leU(
      i32.sub(part(0x7f000000), i32.const(LEAST_CHARACTERISTIC << 24)),
      i32.const((CHARACTERISTICS - 1) << 24),
    );
    const perGuardDigit = i32.sub(
      i32.const(2 * ONE + exponent(4 * POWER_EXCESS + 24)),
      i32.shl(part(0x7f000000), i32.const(1)),
    );
    const addEarlier = (lanes: number[]) =>
      x.set(i32x4.add(x.get, i32x4.shuffle(x.get, n(0), lanes)));
    const isAbnormal = v128.or(
      i32x4.gt(n(LEAST_NORMALISED), sums.get),
      i32x4.gt(sums.get, n(FRACTION)),
    );
    return {
      prepare: [
        scale.set(i32x4.splat(i32.or(perGuardDigit, part(SIGN)))),
        sums.set(i32x4.splat(select(isTaken, part(FRACTION), i32.const(1 << 30)))),
      ],
      staysInPlace: (terms) => [
        x.set(i32x4.shr(i32x4.truncate(f32x4.mul(terms, scale.get)), 4)),
        addEarlier([1, 2, 3, 4]),
        addEarlier([2, 3, 4, 5]),
        sums.set(i32x4.add(x.get, i32x4.shuffle(sums.get, sums.get, [0, 0, 0, 0]))),
        i32.eqz(v128.anyTrue(isAbnormal)),
      ],
      advance: i32.or(part(~FRACTION), i32x4.lane(sums.get, 0)),
    };
  }

  /** A double holds a product exactly, and enough of a quotient for it to be truncated. */
  private inDoubles(operation: Code, rescale: number, isZero: Code): Code {
    const { x, y, result, n } = this;
    const half = (pick: (value: Local) => Code) =>
      f32x4.demote(
        v128.and([f64x2.promote(pick(x)), f64x2.promote(pick(y)), operation], n(-1 << 29, -1)),
      );
    const halves = i32x4.shuffle(
      half(({ get }) => get),
      half(({ get }) => i32x4.shuffle(get, get, [2, 3, 2, 3])),
      [0, 1, 4, 5],
    );
    const least = n((LEAST_CHARACTERISTIC - POWER_EXCESS) << 24);
    return [
      [y.set(), x.set()],
      result.set(f32x4.mul(halves, n(rescale))),
      this.watch(i8x16.sub(this.quarterExponent(result), least), isZero),
      result.get,
    ];
  }

  /** In the first byte. */
  private quarterExponent(number: Local): Code {
    return i32x4.shrU(v128.and(number.get, this.n(POWER)), 1);
  }

  private isZero(number: Local): Code {
    return f32x4.eq(number.get, this.n(0));
  }

  private watch(aboveLeast: Code, isExcused: Code): Code {
    return this.worst.set(i8x16.maxU(this.worst.get, v128.andNot(aboveLeast, isExcused)));
  }
}
