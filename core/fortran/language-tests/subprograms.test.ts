import { describe, expect, test } from 'vitest';
import { compile, link, type SuppliedLibrary } from '..';
import { cardsOf, execute, wordsFrom } from '../testing/programs';
import { testExamples, testPortableExamples } from '../testing/second-opinion';

describe('as in any FORTRAN', () => {
  testPortableExamples([
    [
      'variables and elements are changed by a call, and expressions are not',
      `
      DIMENSION K(3)
      DATA I, J, K /5*1/
      CALL BUMP(I)
      CALL BUMP((J))
      CALL BUMP(K(2))
      PRINT *, I, J, K
      END
      SUBROUTINE BUMP(N)
      N = N + 1
      END`,
      '2 1 1 2 1',
    ],
    [
      'functions of every type',
      `
      INTEGER*2 HALF
      LOGICAL*1 ODD
      REAL*8 THIRD
      COMPLEX TURN
      WRITE (6,1) HALF(-9), ODD(3), THIRD(1.), TURN((1.,2.))
    1 FORMAT (I3,L2,F18.14,2F5.1)
      END
      INTEGER*2 FUNCTION HALF(N)
      HALF = N/2
      END
      LOGICAL*1 FUNCTION ODD(N)
      ODD = MOD(N,2).EQ.1
      END
      DOUBLE PRECISION FUNCTION THIRD(X)
      THIRD = X/3.D0
      END
      COMPLEX FUNCTION TURN(Z)
      COMPLEX Z
      TURN = Z*(0.,1.)
      END`,
      '-4 T 0.33333333333333 -2.0 1.0',
    ],
    [
      'adjustable arrays, from an argument or from COMMON',
      `
      COMMON NROWS
      DIMENSION K(12)
      DATA K/1,2,3,4,5,6,7,8,9,10,11,12/
      NROWS = 2
      CALL SHOW(K, K(3), 3)
      END
      SUBROUTINE SHOW(I, J, N)
      COMMON NROWS
      DIMENSION I(N,N), J(NROWS,N)
      PRINT *, I(2,3), J(2,3), J
      END`,
      '8 8 3 4 5 6 7 8',
    ],
    [
      'EXTERNAL passes a subprogram on through two calls',
      `
      EXTERNAL ITWICE, SAY
      CALL OUTER(ITWICE, SAY)
      END
      SUBROUTINE OUTER(IFUN, SUB)
      EXTERNAL IFUN, SUB
      CALL INNER(IFUN, SUB)
      END
      SUBROUTINE INNER(IFUN, SUB)
      CALL SUB(IFUN(21))
      END
      FUNCTION ITWICE(N)
      ITWICE = 2*N
      END
      SUBROUTINE SAY(N)
      PRINT *, N
      END`,
      '42',
    ],
    [
      'ENTRY shares variables, which last between calls',
      `
      CALL START(10)
      DO 10 I = 1, 3
   10 CALL ADD(I)
      CALL TOTAL(N)
      PRINT *, N, INC(1), INC2(1)
      END
      SUBROUTINE START(K)
      ISUM = K
      RETURN
      ENTRY ADD(K)
      ISUM = ISUM + K
      RETURN
      ENTRY TOTAL(L)
      L = ISUM
      END
      FUNCTION INC2(N)
      INC2 = N + 2
      RETURN
      ENTRY INC(N)
      INC = N + 1
      END`,
      '16 2 3',
    ],
    [
      'BLOCK DATA sets labelled COMMON',
      `
      COMMON /A/ I, J(2) /B/ K // L
      L = 4
      CALL SHOW
      END
      SUBROUTINE SHOW
      COMMON M /B/ N /A/ IALL(3)
      PRINT *, IALL, N, M
      END
      BLOCK DATA
      COMMON /A/ I, J(2) /B/ K
      DATA I, J, K /1, 2, 3, 9/
      END`,
      '1 2 3 9 4',
    ],
  ]);
});

describe('as on the 360', () => {
  testExamples([
    [
      'RETURN i goes to the ith &label, or comes back as usual',
      `
      DO 30 I = 0, 3
      CALL PICK(&10, I, &20)
      PRINT *, 0
      GO TO 30
   10 PRINT *, 10
      GO TO 30
   20 PRINT *, 20
   30 CONTINUE
      END
      SUBROUTINE PICK(*, N, *)
      RETURN N
      END`,
      '0 10 20 0',
    ],
    [
      'a scalar is copied in and out, unless it is between slashes',
      `
      COMMON I
      I = 1
      CALL COPIED(I)
      CALL PLACED(I)
      END
      SUBROUTINE COPIED(N)
      COMMON I
      N = 2
      PRINT *, I
      END
      SUBROUTINE PLACED(/N/)
      COMMON I
      PRINT *, I
      N = 3
      PRINT *, I
      END`,
      '1 2 3',
    ],
    [
      'an ENTRY can use the arguments of an earlier call',
      `
      DIMENSION K(2)
      CALL INIT(K, 7)
      CALL PUT(2)
      PRINT *, K(2)
      END
      SUBROUTINE INIT(L, N)
      DIMENSION L(1)
      RETURN
      ENTRY PUT(I)
      L(I) = N
      END`,
      '7',
    ],
    [
      'the length of a function can follow its name',
      `
      REAL*8 F
      PRINT *, IDINT(F(1))
      END
      REAL FUNCTION F*8(N)
      F = 16777216 + N
      END`,
      '16777217',
    ],
    [
      "a standard function can be passed, and the user's own replaces one",
      `
      EXTERNAL SQRT
      PRINT *, IAPPLY(SQRT), IFIX(SIN(1.))
      END
      FUNCTION IAPPLY(F)
      IAPPLY = F(81.)
      END
      FUNCTION SIN(X)
      SIN = 50.
      END`,
      '9 50',
    ],
    [
      "the user's own function need not take what the standard one does",
      `
      DIMENSION K(2)
      DATA K /3, 9/
      PRINT *, MAX(K), LOG(1000), IFIX(GAMMA(2., 3.))
      END
      FUNCTION MAX(K)
      DIMENSION K(2)
      MAX = MAX0(K(1), K(2))
      END
      FUNCTION GAMMA(A, X)
      GAMMA = A*X
      RETURN
      ENTRY LOG(N)
      LOG = N/100
      END`,
      '9 10 6',
    ],
    [
      'a SUBROUTINE replaces no function',
      `
      CALL OUTER(IFIX(SIGN(2., -1.)))
      END
      SUBROUTINE OUTER(I)
      CALL SIGN(I)
      END
      SUBROUTINE SIGN(I)
      PRINT *, I
      END`,
      '-2',
    ],
  ]);

  test.each([
    [
      'recursion',
      'CALL A\n      END\n      SUBROUTINE A\n      CALL B\n      END\n      SUBROUTINE B\n      CALL A',
      /A was called again/,
    ],
    ['a missing EXTERNAL', 'CALL A(B)\n      END\n      SUBROUTINE A(F)\n      CALL F', /EXTERNAL/],
    ['a GO TO with no ASSIGN', 'GO TO K, (1)\n    1 STOP', /no statement number/],
  ])('%s is an S0C1', (_, source, cause) => {
    expect(() => execute(`      ${source}\n      END`)).toThrow(
      expect.objectContaining({ code: 'S0C1', message: expect.stringMatching(cause) }),
    );
  });
});

describe('supplied routines', () => {
  const library: SuppliedLibrary = {
    routines: [
      { name: 'NARGS', result: 'I4', run: ({ args }) => args.length },
      { name: 'LENGTH', run: (call) => void (call.arg(1).integer = call.arg(0).literalLength!) },
      { name: 'LEAVE', run: (call) => call.alternateReturns },
    ],
  };

  test('take optional arguments, see literals and can take an alternate return', () => {
    const source = `
      INTEGER*2 N
      CALL LENGTH('IT''S', N)
      CALL LEAVE(&10, &20)
   10 N = 0
   20 PRINT *, NARGS(1), NARGS(1, 2., 1HA), N
      END`;
    expect(wordsFrom(source, [], library)).toBe('1 3 4');
  });

  test('say when an argument is missing', () => {
    expect(() => execute("      CALL LENGTH('A')\n      END", [], library)).toThrow(
      /LENGTH needs at least 2 arguments.*line 1 of MAIN/,
    );
  });

  test('a name that nothing defines is unresolved', () => {
    const { units } = compile(cardsOf('      CALL LOST(NARGS(1), SIN(X))\n      END'));
    expect(link(units, library)).toMatchObject({ executable: null, unresolved: ['LOST'] });
  });
});
