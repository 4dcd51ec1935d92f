import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { load } from '..';
import { build, finish, TestHost } from '../testing/programs';

/** The rules of the System/360 Principles of Operation, in whole numbers of any size. */
class Model {
  private readonly bits: bigint;
  private readonly signBit: bigint;

  constructor(digits: 6 | 14) {
    this.bits = BigInt(4 * digits);
    this.signBit = 0x80n << this.bits;
  }

  /** The fraction has the sign. */
  parts(word: bigint) {
    const size = word & ((1n << this.bits) - 1n);
    return {
      power: ((word >> this.bits) & 0x7fn) - 64n,
      fraction: word & this.signBit ? -size : size,
    };
  }

  /** Normalises and truncates `whole` times 2 to the `scale`, with the standard fix-ups. */
  word(whole: bigint, scale: bigint): bigint {
    if (whole === 0n) return 0n;
    const [sign, size] = whole < 0n ? [this.signBit, -whole] : [0n, whole];
    const length = BigInt(4 * size.toString(16).length);
    const characteristic = (length + scale) / 4n + 64n;
    if (characteristic < 0n) return 0n;
    if (characteristic > 127n) return sign | (this.signBit - 1n);
    return sign | (characteristic << this.bits) | ((size << this.bits) >> length);
  }

  /** The operand with the smaller characteristic keeps one guard digit. */
  private aligned(a: bigint, b: bigint): [whole: bigint, scale: bigint] {
    const [x, y] = [this.parts(a), this.parts(b)];
    const power = x.power > y.power ? x.power : y.power;
    const shifted = (part: typeof x) => (part.fraction * 16n) / 16n ** (power - part.power);
    return [shifted(x) + shifted(y), 4n * power - this.bits - 4n];
  }

  add = (a: bigint, b: bigint) => this.word(...this.aligned(a, b));
  subtract = (a: bigint, b: bigint) => this.add(a, b ^ this.signBit);
  compare = (a: bigint, b: bigint) => Math.sign(Number(this.aligned(a, b ^ this.signBit)[0]));

  multiply(a: bigint, b: bigint): bigint {
    const [x, y] = [this.parts(a), this.parts(b)];
    return this.word(x.fraction * y.fraction, 4n * (x.power + y.power) - 2n * this.bits);
  }

  divide(a: bigint, b: bigint): bigint {
    const [x, y] = [this.parts(a), this.parts(b)];
    if (y.fraction === 0n) return x.fraction === 0n ? 0n : a | (this.signBit - 1n);
    return this.word((x.fraction << 128n) / y.fraction, 4n * (x.power - y.power) - 128n);
  }

  fix(a: bigint): bigint {
    const { power, fraction } = this.parts(a);
    const scale = 4n * power - this.bits;
    return scale < 0n ? fraction / 2n ** -scale : fraction << scale;
  }
}

const SEEDED = { seed: 360, numRuns: 2500 };

/** Leans towards cancellation, carries, unnormalised numbers and the ends of the range. */
function operands(digits: 6 | 14) {
  const digit = fc.oneof(
    fc.constantFrom('0', '1', 'f'),
    fc.nat(15).map((each) => each.toString(16)),
  );
  const run = (fill: string) =>
    fc.array(digit, { maxLength: 2 }).map((some) => some.join('').padEnd(digits, fill));
  const fraction = fc.oneof(
    { weight: 4, arbitrary: fc.string({ unit: digit, minLength: digits, maxLength: digits }) },
    run('0'),
    run('f'),
  );
  const firstByte = fc.oneof(
    fc.nat(255),
    fc.integer({ min: 60, max: 73 }),
    fc.constantFrom(0, 127, 128, 255),
  );
  const distance = fc.oneof(
    fc.integer({ min: -digits - 2, max: digits + 2 }),
    fc.nat(1),
    fc.nat(255),
  );
  const word = (byte: number, rest: string) => BigInt(`0x${(byte & 255).toString(16)}${rest}`);
  return fc
    .tuple(firstByte, fraction, distance, fc.constantFrom(0, 128), fraction)
    .map(
      ([byte, first, apart, flip, second]) =>
        [word(byte, first), word(byte + apart + flip, second)] as const,
    );
}

describe.each([
  ['REAL*4', 6],
  ['REAL*8', 14],
] as const)('%s', (type, digits) => {
  const model = new Model(digits);
  const size = 1 + digits / 2;
  const hex = (word: bigint) => word.toString(16).padStart(2 * size, '0');

  // Code in a loop is written out in full, and in a long routine with none it is called.
  describe.each([
    ['in a loop', '      DO 10 I = 1, 1'],
    ['outside one', '      I = 0\n'.repeat(70)],
  ])('%s', (_, opening) => {
    const source = `
      SUBROUTINE WORK
      ${type} A, B, R(5)
      COMMON A, B, R, N, IORDER, IWHOLE
      CALL ERRSET(207, 256, -1, 1, 0, 209)
${opening}
      R(1) = A + B
      R(2) = A - B
      R(3) = A * B
      R(4) = A / B
      R(5) = N
      IWHOLE = A
      IORDER = 0
      IF (A.LT.B) IORDER = -1
      IF (A.GT.B) IORDER = 1
   10 CONTINUE
      END`;

    test('agrees with the rules, digit for digit', () => {
      const instance = load(build(source), new TestHost());
      const { storage } = instance;
      const start = instance.common('')!.address;
      const integers = start + 7 * size;
      const isNormalised = (word: bigint) => word === 0n || hex(word)[2] !== '0';

      const property = fc.property(operands(digits), fc.integer(), ([a, b], whole) => {
        storage.write(start, Buffer.from(hex(a) + hex(b), 'hex'));
        storage.setInteger(integers, whole);
        finish(instance.call('WORK', []));
        const expected = [
          model.add(a, b),
          model.subtract(a, b),
          model.multiply(a, b),
          model.divide(a, b),
          model.word(BigInt(whole), 0n),
        ];
        const results = expected.map((_, index) => storage.read(start + (2 + index) * size, size));
        expect(results.map((bytes) => Buffer.from(bytes).toString('hex'))).toEqual(
          expected.map(hex),
        );
        if (type === 'REAL*8' || (isNormalised(a) && isNormalised(b))) {
          expect(storage.integer(integers + 4)).toBe(model.compare(a, b));
        }
        const fixed = Number(model.fix(a));
        if (Math.abs(fixed) < 2 ** 31) expect(storage.integer(integers + 8)).toBe(fixed);
      });
      fc.assert(property, SEEDED);
    });
  });
});
