import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { load } from '..';
import { Model } from '../testing/float-model';
import { finish } from '../../sim/task';
import { build, TestHost } from '../testing/programs';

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
      ${type} A, B, R(7)
      COMMON A, B, R, N, IORDER, IWHOLE
      CALL ERRSET(207, 256, -1, 1, 0, 209)
${opening}
      R(1) = A + B
      R(2) = A - B
      R(3) = A * B
      R(4) = A / B
      R(5) = N
C     A RUNNING TOTAL, AND A SUM THAT NEVER MEETS UNLIKE SIGNS
      R(6) = A
      R(6) = R(6) + B
      R(7) = ABS(A) + ABS(B)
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
      const integers = start + 9 * size;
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
          model.add(a, b),
          model.add(model.magnitude(a), model.magnitude(b)),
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
