import { describe, expect, test } from 'vitest';
import { execute, wordsFrom } from '../testing/programs';
import { testExamples, testPortableExamples } from '../testing/second-opinion';

describe('as in any FORTRAN', () => {
  testPortableExamples([
    [
      'arrays lie by columns, and EQUIVALENCE can lengthen COMMON',
      `
      COMMON M(2,2)
      DIMENSION K(4), L(2)
      EQUIVALENCE (K(1), M(1,2)), (L(2), N), (L(1), K(3))
      DO 10 I = 1, 4
   10 K(I) = I
      PRINT *, M(2,2), N
      CALL SHOW
      END
      SUBROUTINE SHOW
      COMMON I(6)
      PRINT *, I(3), I(6)
      END`,
      '2 4 1 4',
    ],
    [
      'a subscript can run past its dimension inside COMMON',
      `
      COMMON /BIG/ A(1), B(3), C
      DO 10 I = 1, 5
   10 A(I) = I
      WRITE (6,1) B, C
    1 FORMAT (4F4.0)
      END`,
      '2. 3. 4. 5.',
    ],
  ]);
});

describe("the 360's bytes", () => {
  testExamples([
    [
      'integers are big-endian',
      `
      INTEGER*2 H(2)
      LOGICAL*1 B(4)
      EQUIVALENCE (I, H(1), B(1))
      I = 16909060
      WRITE (6,1) I, H, B, -2
    1 FORMAT (Z9,2Z5,4Z3,Z9)
      END`,
      '01020304 0102 0304 01 02 03 04 FFFFFFFE',
    ],
    [
      'reals are hexadecimal, and a constant is rounded',
      `
      WRITE (6,1) 1., -118.625, .1, .1D0, (.5,-16.)
    1 FORMAT (3Z9,Z17,2Z9)
      END`,
      '41100000 C276A000 4019999A 401999999999999A 40800000 C2100000',
    ],
    [
      'results are truncated',
      `
      REAL*8 D
      TWO = 2.
      D = TWO/3.D0
      X = D
      Y = 16777231
      WRITE (6,1) TWO/3., D, X, IFIX(Y)
    1 FORMAT (Z9,Z17,Z9,I9)
      END`,
      '40AAAAAA 40AAAAAAAAAAAAAA 40AAAAAA 16777216',
    ],
    [
      'REAL has the range of 16**63, and REAL*8 has 56 bits',
      `
      REAL*8 D
      X = 1.0E75
      D = 2.D0**55
      WRITE (6,1) X, X*1.E-75*1.E-75, IDINT((D+1.D0)-D)
    1 FORMAT (2E11.3,I2)
      END`,
      '0.100E+76 0.100E-74 1',
    ],
    [
      'text is EBCDIC, filled with blanks, and hexadecimal constants fill from the right',
      `
      INTEGER*2 H/'A'/
      DIMENSION K(2)
      DATA I/4HAZ09/, K/'LONGER'/, J/ZC1C2C3C4/, L/Z1F/
      WRITE (6,1) I, H, K, J, L, I.LT.0
    1 FORMAT (Z9,Z5,2Z9,1X,A4,I3,L2)
      END`,
      'C1E9F0F9 C140 D3D6D5C7 C5D94040 ABCD 31 T',
    ],
    [
      'COMMON has no gaps, and a logical value is 0 or 1',
      `
      COMMON B, I, T
      LOGICAL B*1, T, ALL*1(9)
      EQUIVALENCE (B, ALL(1))
      B = .TRUE.
      I = 258
      T = B
      WRITE (6,1) ALL
    1 FORMAT (9Z2)
      END`,
      '010000010200000001',
    ],
    [
      'an unformatted record holds the same bytes',
      `
      INTEGER*2 H(4)
      WRITE (8) 1., 65538
      REWIND 8
      READ (8) H
      WRITE (6,1) H
    1 FORMAT (4Z5)
      END`,
      '4110 0000 0001 0002',
    ],
    [
      'a LOGICAL*1 serves as a byte',
      `
      LOGICAL*1 C(2)/'7','X'/
      IF (C(1).GE.240) N = C(1)
      C(2) = N + 1
      WRITE (6,1) N, C
    1 FORMAT (I4,1X,2A1)
      END`,
      '247 78',
    ],
  ]);

  test.each([
    ['LOGICAL*1', 1],
    ['INTEGER*2', 2],
    ['INTEGER', 4],
    ['LOGICAL', 4],
    ['REAL', 4],
    ['REAL*8', 8],
    ['COMPLEX', 8],
    ['COMPLEX*16', 16],
  ])('text in a %s survives assignment, a call, comparison and I/O', (type, length) => {
    const text = 'NIGHTSHIFT-12345'.slice(0, length);
    const lastDiffers = text.slice(0, -1) + { 1: 'M', 2: 'H', 4: 'I', 8: 'H', 16: '4' }[length];
    const codes = type.startsWith('COMPLEX') ? `2A${length / 2}` : `A${length}`;
    const source = `
      ${type} A(2), B, C, SAME
      DATA C/'${text}'/
      READ (5,1) A
    1 FORMAT (2(${codes}))
      B = SAME(A(1))
      WRITE (6,2) B, B.EQ.C, B.EQ.A(2), B.EQ.${length}H${text}
    2 FORMAT (1X,${codes},3L2)
      END
      ${type} FUNCTION SAME(X)
      ${type} X
      SAME = X
      END`;
    expect(wordsFrom(source, [text + lastDiffers])).toBe(`${text} T F T`);
  });
});

describe('an address outside the region is an S0C4', () => {
  const outside = (line: number) =>
    expect.objectContaining({
      code: 'S0C4',
      message: expect.stringContaining(`line ${line} of MAIN`),
    });

  test.each([100_000, -100_000, 4_000_000, -4_000_000, 500_000_000, -500_000_000])(
    'at subscript %i',
    (index) => {
      for (const statement of ['A(I) = 1.', 'X = A(I)', 'PRINT *, A(I)']) {
        const source = `      COMMON A(10)\n      I = ${index}\n      ${statement}\n      PRINT *, X\n      END`;
        expect(() => execute(source)).toThrow(outside(3));
      }
    },
  );

  test('in a loop that runs away', () => {
    const source = `
      DIMENSION A(10)
      DO 10 I = 1, 1000000
   10 A(I) = 0.
      END`;
    expect(() => execute(source)).toThrow(outside(3));
  });
});
