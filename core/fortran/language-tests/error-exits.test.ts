/** ERRSET, and the subroutines that it names. */

import { describe, expect, test } from 'vitest';
import { run } from '..';
import { layOut } from '../testing/lay-out';
import { build, execute, TestHost, wordsFrom } from '../testing/programs';

const deck = (text: string) => layOut(text.trim());
/** Every error goes to FIX, with no message and no limit. */
const quietly = (declarations: string, main: string, rest: string) =>
  deck(`${declarations}\nEXTERNAL FIX\nCALL ERRSET (206,256,-1,1,FIX,301)\n${main}\nEND\n${rest}`);
const exit = (dummies: string, body: string) =>
  `SUBROUTINE FIX (IFIX,NUMBER,${dummies})\n${body}\nEND`;
const SHOW = '1 FORMAT (1X,4F7.2)';

describe("a standard function is tried again with the exit's arguments", () => {
  test.each([
    [251, 'REAL', 'X = -4\nY = 1 + SQRT(X)', 'A = 9', '4.00'],
    [251, 'REAL', 'Y = SQRT(-4.)', 'A = A * A * 4', '8.00'],
    [263, 'REAL*8', 'Y = DLOG10(X)', 'A = 1000.0001D0', '3.00'],
    [255, 'REAL', 'Y = ATAN2(X,X)', 'A = 1\nB = -1', '2.36'],
    [244, 'REAL', 'Y = X ** X', 'A = 4\nB = 1.5', '8.00'],
    [241, 'INTEGER', 'Y = X ** N', 'A = 3\nK = 4', '81.00'],
    [243, 'REAL*8', 'Y = X ** N', 'A = 2\nK = -2', '0.25'],
    [273, 'COMPLEX', 'Y = CLOG(X)', 'A = (0.,1.)', '0.0 1.57'],
    [247, 'COMPLEX*16', 'Y = X ** N', 'A = (1.,2.)\nK = 2', '-3.00 4.00'],
  ])('%i, in %s: %j', (number, type, statements, fix, prints) => {
    const source = quietly(
      `${type} X, Y\nCOMMON LAST`,
      `${statements}\nPRINT *, LAST\nPRINT 1, Y * 1.\n${SHOW}`,
      exit(fix.includes('K') ? 'A,K' : 'A,B', `${type} A, B\nCOMMON LAST\nLAST = NUMBER\n${fix}`),
    );
    expect(wordsFrom(source)).toMatch(new RegExp(`^${number} ${prints} 0SUMMARY.* ${number} 1$`));
  });
});

describe("the exit's value stands for the result of an interrupted operation", () => {
  test.each([
    ['an overflow', 'X = 1E70\nY = X * X / 2', 'REAL*8', '3.50'],
    ['an underflow', 'X = 1E-70\nY = X * X + 1', 'REAL', '8.00'],
    ['a long divide check', 'Y = 1.D0 / X - 1', 'REAL*8', '6.00'],
    ['a subscript', 'A(7) = 5\nY = A(1/N)', 'INTEGER', '5.00'],
    ['an argument', 'A(7) = 5\nCALL COPY (Y,A(1/N))', 'INTEGER', '5.00'],
    ['a long loop', 'DO 2 I = 1,50\n2 A(I) = 1 / A(I)\nY = A(1) + A(50)', 'REAL', '14.00'],
  ])('%s', (_, statements, type, prints) => {
    const source = quietly(
      'DIMENSION A(50)',
      `${statements}\nPRINT 1, Y\n${SHOW}`,
      `${exit('V', `${type} V\nV = 7`)}\nSUBROUTINE COPY (TO,FROM)\nTO = FROM\nEND`,
    );
    expect(wordsFrom(source).split(' 0SUMMARY')[0]).toBe(prints);
  });
});

test('the message comes first, then what the exit prints, then whose fix-up was taken', () => {
  const { printed } = execute(
    deck(`
      EXTERNAL FIX
      CALL ERRSET (251,0,0,1,FIX)
      Y = SQRT(-4.)
      Z = SQRT(-16.)
      PRINT 1, Y, Z
      ${SHOW}
      END
      ${exit('X', `PRINT 1, X\n${SHOW}\nIF (X .LT. -5) IFIX = 0\nX = 1`)}`),
  );
  expect(printed.slice(0, 7).map((line) => line.slice(1).trim().slice(0, 14))).toEqual([
    ...['IHC251I SQRT N', '-4.00', 'USER FIXUP TAK'],
    ...['IHC251I SQRT N', '-16.00', 'STANDARD FIXUP'],
    '1.00   4.00',
  ]);
});

test('an exit that asks for the standard fix-up changes no result', () => {
  const source = (setting: string) =>
    deck(`
      EXTERNAL FIX
      COMPLEX C
      REAL*8 D
      CALL ERRSET (206,256,-1,1,${setting},301)
      DO 2 I = 1,40
      X = (I - 20) * 1.E37
      D = DSQRT(DBLE(X)) / (I - 5) + MOD(I,I-7)
      C = CEXP(CMPLX(I*5.,1.)) + CMPLX(X,0.) ** (I-21) / CMPLX(X,X)
      Y = AMAX1(X*X,ALOG(X)) + F(1/X) ** 3
      2 PRINT 1, X, Y, C, D
      1 FORMAT (4Z9,Z17)
      END
      FUNCTION F(X)
      F = X * X
      END
      ${exit('V', 'COMPLEX C\nC = CSQRT((3.,4.)) * F2(1.)\nV = 1\nIFIX = 0')}
      FUNCTION F2(X)
      F2 = X
      END`);
  const { printed } = execute(source('FIX'));
  expect(printed).toEqual(execute(source('1')).printed);
  expect(printed.join().match(/\b(207|208|209|253|261|271)\b/g)).toHaveLength(6);
});

test('an error in a READ reaches its exit after the statement, which keeps its outcome', () => {
  const source = quietly(
    'DIMENSION N(2)',
    `2 READ (5,1,END=3) (N(I), I = 1,2)
     1 FORMAT (2I3)
     PRINT *, N
     GO TO 2
     3 REWIND 100
     CALL SLITE (9)`,
    exit(
      'K',
      'IF (NUMBER.EQ.215) PRINT 1, K\n1 FORMAT (1X,A1)\nIF (NUMBER.NE.215) PRINT *, NUMBER, K',
    ),
  );
  expect(wordsFrom(source, ['1O2 X4', '  5  6'])).toMatch(/^O X 102 4 5 6 220 100 216 9 0SUMMARY/);
});

test("an exit's own errors have the standard fix-up", () => {
  const source = quietly(
    'COMMON N',
    `PRINT 1, SQRT(-4.)\n${SHOW}`,
    exit('X', 'X = SQRT(X*4) ** 2'),
  );
  expect(wordsFrom(source)).toMatch(/^4.00 0SUMMARY.* 251 2$/);
});

test('an exit can stop the run, and its traceback leads to the error', () => {
  const { conditionCode, printed } = execute(
    quietly('COMMON N', 'X = 1 / X\nPRINT *, X', exit('X', 'CALL ERRTRA\nSTOP 12')),
  );
  expect(conditionCode).toBe(12);
  expect(printed.join('\n')).toMatch(/^.*AT LINE 8 OF FIX.*\n.*FROM LINE 4 OF MAIN.*\n0SUMMARY/);
});

test('an exit cannot call the subprogram that it has interrupted', () => {
  const rest = `${exit('X', 'X = ROOT(4.)')}\nFUNCTION ROOT(X)\nROOT = SQRT(X)\nEND`;
  expect(() => execute(quietly('COMMON N', 'Y = ROOT(-1.)', rest))).toThrow(
    'ROOT was called again',
  );
});

test('an exit that mends nothing meets the limit, or with none gives way', () => {
  const source = quietly('COMMON N', 'X = SQRT(-1.)', exit('X', 'CONTINUE'));
  expect(execute(source.replace('256', '10')).conditionCode).toBe(16);
  const host = new TestHost();
  const task = run(build(source), host);
  while (host.chargesUs.length < 100) expect(task.next().done).toBe(false);
});

test('ERRSTR puts back what ERRSAV saved', () => {
  const source = quietly(
    'REAL*8 ENTRY',
    `CALL ERRSAV (251,ENTRY)
     CALL ERRSET (251,3,2,2,1)
     X = SQRT(-4.)
     CALL ERRSTR (251,ENTRY)
     DO 2 I = 1,5
     2 Y = SQRT(-4.)
     PRINT 1, X, Y
     ${SHOW}`,
    exit('X', 'X = 9'),
  );
  expect(wordsFrom(source)).toMatch(/^0IHC251I[^H]*CONTINUING 2.00 3.00 0SUMMARY.* 251 6$/);
});
