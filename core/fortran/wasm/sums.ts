/**
 * Addition, for both lengths of REAL. A branch that the host guesses wrongly costs more than a whole
 * sum, but one that it guesses rightly skips most of the work. So there are three codes with one
 * result, each of which takes its operands from the stack.
 */

import {
  type Code,
  choose,
  firstOf,
  I32,
  i32,
  I64,
  i64,
  type Local,
  select,
  type Shortcut,
  when,
} from './encoding';
import { Fault, MIXED_SIGNS } from './memory-map';
import { LONGS, noteFault, sumNumber, WORDS } from './scratch';

export interface Sums {
  /** No branch depends on ordinary data. */
  readonly general: Code;
  /** For a total that is first on the stack, and whose sign and characteristic seldom change. */
  readonly running: Code;
  /** Takes shortcuts until it meets unlike signs. A third operand is its place in MIXED_SIGNS. */
  readonly adaptive: Code;
}

export function sumsOf(bits: 32 | 64): Sums {
  const [type, int] = bits === 32 ? ([I32, i32] as const) : ([I64, i64] as const);
  const [a, b, digits, spare, signs] = bits === 32 ? WORDS : LONGS;
  const n = (value: number | bigint) => (bits === 32 ? i32.const(Number(value)) : i64.const(value));
  const fractionBits = bits - 8;
  /** One in the characteristic. */
  const unit = 1n << BigInt(fractionBits);
  const sign = unit << 7n;

  const takeTwo: Code = [b.set(), a.set(), signs.set(int.xor(a.get, b.get))];
  const fractionOf = (value: Local) => int.and(value.get, n(unit - 1n));
  const firstByteOf = (value: Code) => int.shrU(value, n(fractionBits));
  /** The characteristic times four, which makes it a count of bits. */
  const powerOf = (value: Local) => int.and(int.shrU(value.get, n(fractionBits - 2)), n(0x1fc));
  const withGuardDigit = (value: Local) => int.shrU(int.shl(value.get, n(8)), n(4));
  const isNegative = (value: Code) => int.lt(value, n(0));
  const agreeInSign = (x: Code, y: Code) => int.ge(int.xor(x, y), n(0));
  /** All ones if b is to be taken away. */
  const unlike = int.shr(signs.get, n(bits - 1));

  const normalised: Code = [
    spare.set(int.and(int.clz(digits.get), n(~3))),
    b.set(
      int.sub(int.add(int.and(a.get, n(-unit)), n(unit)), int.shl(spare.get, n(fractionBits - 2))),
    ),
    // A characteristic that leaves its seven bits changes the sign.
    choose(
      type,
      agreeInSign(a.get, b.get),
      int.or(b.get, int.shrU(int.shl(digits.get, spare.get), n(8))),
      choose(
        type,
        int.eqz(spare.get),
        [noteFault(i32.const(Fault.overflow)), int.or(a.get, n(sign - 1n))],
        [noteFault(i32.const(Fault.underflow)), n(0)],
      ),
    ),
  ];

  const anySum: Code = [
    // The shift is worked out at the same time as the greater operand is chosen, and not after it,
    // because the next sum is waiting for this result.
    spare.set(int.sub(powerOf(a), powerOf(b))),
    digits.set(int.sub(powerOf(b), powerOf(a))),
    spare.set(select(isNegative(spare.get), digits.get, spare.get)),
    a.set(select(int.gtU(int.shl(b.get, n(1)), int.shl(a.get, n(1))), b.get, a.get)),
    b.set(int.xor(a.get, signs.get)),
    when(int.gtU(spare.get, n(fractionBits)), b.set(n(0))),
    digits.set(int.shrU(withGuardDigit(b), spare.get)),
    digits.set(int.add(int.sub(withGuardDigit(a), unlike), int.xor(digits.get, unlike))),
    // Only an unnormalised number can be outweighed by one that looks smaller.
    when(
      isNegative(digits.get),
      a.set(int.xor(a.get, n(sign))),
      digits.set(int.sub(n(0), digits.get)),
    ),
    choose(type, int.eqz(digits.get), n(0), normalised),
  ];

  const inPlace: Shortcut = [
    [
      int.leU(spare.tee(int.sub(powerOf(a), powerOf(b))), n(fractionBits)),
      [
        digits.set(int.sub(int.xor(int.shrU(withGuardDigit(b), spare.get), unlike), unlike)),
        digits.set(int.shr(digits.get, n(4))),
        int.leU(
          int.sub(int.add(fractionOf(a), digits.get), n(unit >> 4n)),
          n(unit - 1n - (unit >> 4n)),
        ),
      ],
    ],
    int.add(a.get, digits.get),
  ];

  /** The guard digit plays no part. Leaves the sum of the fractions, and in `spare` its first byte. */
  const likeSum = (greater: Local, lesser: Local): Code => [
    spare.set(int.shl(int.sub(firstByteOf(greater.get), firstByteOf(lesser.get)), n(2))),
    when(int.gtU(spare.get, n(fractionBits)), spare.set(n(fractionBits))),
    digits.set(int.add(fractionOf(greater), int.shrU(fractionOf(lesser), spare.get))),
    spare.set(int.and(greater.get, n(-unit))),
  ];
  const signsHaveAgreed: Code[] = [
    i32.eqz(i32.load8(MIXED_SIGNS, sumNumber.get)),
    [
      when(isNegative(signs.get), i32.store8(MIXED_SIGNS, i32.const(1), sumNumber.get)),
      int.ge(signs.get, n(0)),
    ],
    [
      choose(null, int.leU(firstByteOf(b.get), firstByteOf(a.get)), likeSum(a, b), likeSum(b, a)),
      i32.const(1),
    ],
  ];
  const firstDigits = int.shrU(digits.get, n(fractionBits - 4));
  const withoutCarry: Shortcut = [
    [int.leU(int.sub(firstDigits, n(1)), n(14))],
    int.or(spare.get, digits.get),
  ];
  const withCarry: Shortcut = [
    [int.gtU(firstDigits, n(15)), agreeInSign(spare.tee(int.add(spare.get, n(unit))), a.get)],
    int.or(spare.get, int.shrU(digits.get, n(4))),
  ];

  return {
    general: [takeTwo, anySum],
    running: [takeTwo, firstOf(type, [], [inPlace], anySum)],
    adaptive: [
      sumNumber.set(),
      takeTwo,
      firstOf(type, signsHaveAgreed, [withoutCarry, withCarry], anySum),
    ],
  };
}
