import { describe, expect, test } from 'vitest';
import { execute, wordsFrom } from '../testing/programs';
import { testExamples, testPortableExamples } from '../testing/second-opinion';

describe('as in any FORTRAN', () => {
  testPortableExamples([
    [
      'fixed form: blanks, continuations, comments, $ and sequence numbers',
      `
      PROGRAM CARDS
C     A COMMENT
      I N T E G E R K$1
     0K $ 1 = 1 2
     X3 4
      G O T O 1 0
      K$1 = 0
 1 0  PRINT *, K$1                                                      99999999
      END`,
      '1234',
    ],
    [
      'no word is reserved',
      `
      INTEGER IF(2), FORMAT(2), DO10I, END, CALL, REAL
      DO 10 I = 1.5
      IF(1) = 2
      IF (IF(1).EQ.2) IF(2) = 3
   10 FORMAT(1) = 4
      REAL = 5
      CALL = 6
      END = 7
      PRINT *, DO10I, IF, FORMAT(1), REAL, CALL, END
      END`,
      '1 2 3 4 5 6 7',
    ],
    [
      'precedence, grouping and integer division',
      `
      LOGICAL T, F
      DATA T, F /.TRUE., .FALSE./
      N = -7
      PRINT *, -2**2, 2**3**2, 8/4/2, 8-4-2, N/2, MOD(N,2), 2**N, N**3
      PRINT *, T.OR.T.AND.F, .NOT.F.AND.F, .NOT.1.EQ.2, 1.LT.2.5
      END`,
      '-4 512 1 2 -3 -1 0 -343 T F T T',
    ],
    [
      'mixed mode converts one operation at a time',
      `
      DOUBLE PRECISION D
      X = 7/2*2.0
      Y = 2.0*7/2
      D = 1.D0/3
      I = -2.9
      WRITE (6,1) X, Y, D, I, 2.0**(-2), 4**0.5
    1 FORMAT (2F5.1,F18.14,I3,2F6.2)
      END`,
      '6.0 7.0 0.33333333333333 -2 0.25 2.00',
    ],
    [
      'COMPLEX arithmetic',
      `
      COMPLEX A, B
      COMPLEX*16 Z
      A = (3.,4.)
      B = (1.,-2.)
      Z = A
      A = A*A
      WRITE (6,1) A, A/B, B-1, 2*B, Z**3, CONJG(B)
    1 FORMAT (12F7.1)
      END`,
      '-7.0 24.0 -11.0 2.0 0.0 -2.0 2.0 -4.0 -117.0 44.0 1.0 2.0',
    ],
    [
      'IMPLICIT, lengths and initial values in type statements',
      `
      IMPLICIT INTEGER*2 (A-C), LOGICAL*1 (L), REAL*8 (X)
      INTEGER*4 BIG/100000/, K(3)/1,2*7/
      INTEGER*2 SMALL/-5/
      A = 7.9
      L = .TRUE.
      X = 16777217
      M = X
      PRINT *, A, L, M, BIG, K, SMALL
      END`,
      '7 T 16777217 100000 1 7 7 -5',
    ],
    [
      'DATA, with repeats, elements and implied DO',
      `
      INTEGER A(2,3), B(4)
      DATA A/1,2,3*5,6/, (B(I),I=1,3,2)/2*9/, B(2),B(4),N/-1,+2,3/
      PRINT *, A(2,1), A(1,3), A(2,3), B, N
      END`,
      '2 5 6 9 -1 9 2 3',
    ],
    [
      'arithmetic and logical IF',
      `
      DO 40 I = 1, 3
      IF (FLOAT(I) - 2.) 10, 20, 30
   10 PRINT *, -1
      GO TO 40
   20 PRINT *, 0
   30 IF (I.GT.2) PRINT *, 1
      IF (I.EQ.2) IF (I) 10, 10, 40
      PRINT *, 9
   40 CONTINUE
      END`,
      '-1 0 1 9',
    ],
    [
      'a computed GO TO that is out of range goes on',
      `
      DO 30 I = 0, 3
      GO TO (10, 20), I
      PRINT *, 0
      GO TO 30
   10 PRINT *, 10
   20 PRINT *, 20
   30 CONTINUE
      END`,
      '0 10 20 20 0',
    ],
    [
      'ASSIGN and the assigned GO TO',
      `
      ASSIGN 20 TO NEXT
   10 PRINT *, 10
      GO TO NEXT, (20, 30)
   20 ASSIGN 30 TO NEXT
      GO TO 10
   30 PRINT *, 30
      END`,
      '10 10 30',
    ],
    [
      'nested DO loops that share their last statement',
      `
      N = 0
      DO 10 I = 1, 10, 4
      DO 10 J = I, 9
   10 N = N + I*J
      PRINT *, N
      END`,
      '301',
    ],
    [
      'the extended range of a DO',
      `
      N = 0
      DO 20 I = 1, 3
      DO 20 J = 1, 2
      GO TO 30
   10 N = N + 1
   20 CONTINUE
      PRINT *, N
      STOP
   30 N = N + 100*I*J
      GO TO 10
      END`,
      '1806',
    ],
    [
      'statement functions, whose dummies are their own',
      `
      ISQ(I) = I*I
      ISUM(I,X) = ISQ(I) + X + K
      I = 5
      K = 100
      PRINT *, ISUM(ISQ(2), 1.5), I
      END`,
      '117 5',
    ],
    [
      'implied DO, with a count that the same READ sets',
      `
      INTEGER A(2,3), B(9)
      DATA A/1,2,3,4,5,6/
      WRITE (8) 6, ((A(I,J), J=1,3), I=1,2)
      REWIND 8
      READ (8) N, (B(I), I=1,N)
      PRINT *, (B(I), I=1,N,2)
      END`,
      '1 5 4',
    ],
  ]);
});

describe('as on the 360', () => {
  testExamples([
    [
      'a DO loop runs at least once',
      `
      N = 0
      DO 10 I = 5, N
   10 PRINT *, I
      PRINT *, (J, J=7,N)
      END`,
      '5 7',
    ],
    [
      'an INTEGER*2 loop can reach 32767',
      `
      INTEGER*2 I
      DO 10 I = 32765, 32767
   10 PRINT *, I
      END`,
      '32765 32766 32767',
    ],
    [
      'integers wrap round, as RANDU needs',
      `
      IX = 1
      DO 10 I = 1, 5
      IX = IX*65539
      IF (IX.LT.0) IX = IX + 2147483647 + 1
   10 PRINT *, IX
      END`,
      [1n, 2n, 3n, 4n, 5n].map((power) => 65539n ** power % 2n ** 31n).join(' '),
    ],
    [
      'direct access sets the associated variable',
      `
      DEFINE FILE 9(10,1,U,NEXT)
      DO 10 I = 1, 10
   10 WRITE (9'11-I) I
      READ (9'3) K
      READ (9'NEXT) L
      PRINT *, K, L, NEXT
      END`,
      '8 7 5',
    ],
  ]);

  test('END= leaves a READ, and NAMELIST sets its variables', () => {
    const source = `
      NAMELIST /IN/ K, M
      DIMENSION M(2)
      READ (5,IN)
   10 READ (5,1,END=20) N
    1 FORMAT (I2)
      K = K + N*M(2)
      GO TO 10
   20 WRITE (6,2) K
    2 FORMAT (I4)
      END`;
    expect(execute(source, [' &IN K=100, M=1,2 &END', ' 3', ' 4']).printed).toEqual([' 114']);
  });

  test('an H is text only after a count, and can be the first thing in a list', () => {
    const source = `
      INTEGER FORMAT(2), H
      H = 2
      FORMAT(H) = 7
      WRITE (6,1) 3HA B, FORMAT(2)
    1 FORMAT (1X,A3,I2)
      END`;
    expect(execute(source).printed).toEqual([' A B 7']);
  });

  test('a direct record that was never written holds zeros, as it does on a disk', () => {
    const source = `
      DEFINE FILE 8(2,1,U,NEXT)
      K = 5
      READ (8'2) K
      PRINT *, K
      END`;
    expect(wordsFrom(source)).toBe('0');
  });

  test('PAUSE asks the operator, and STOP gives the condition code', () => {
    const { conditionCode, host } = execute(`
      PAUSE 'MOUNT REEL 2'
      PAUSE 77
      CALL QUIT
      PAUSE 78
      END
      SUBROUTINE QUIT
      STOP 12
      END`);
    expect(host.told).toEqual([
      'IHC001A PAUSE MOUNT REEL 2',
      'IHC001A PAUSE 77',
      'IHC002I STOP    12',
    ]);
    expect(conditionCode).toBe(12);
  });
});
