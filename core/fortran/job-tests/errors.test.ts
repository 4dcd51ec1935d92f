/** The error monitor in real jobs. */

import { describe, expect, test } from 'vitest';
import { Centre } from '../../testing/centre';
import { runProgram, runSteps } from '../steps/testing/jobs';

describe('errors at run time', () => {
  test('each has its message, its line and its fix-up, and a summary ends the run', () => {
    const job = runProgram(
      new Centre(),
      `
      READ (5,1) N, X
      1 FORMAT (I3,F3.0)
      CALL DIVIDE (X)
      WRITE (3,1) N
      PRINT 2, N, X
      2 FORMAT (1X,I4,E12.4)
      READ (5,1) N
      END
      SUBROUTINE DIVIDE (X)
      X = 1.0 / X
      RETURN
      END
      //GO.SYSIN DD *
      |1O2`,
    );
    expect(job.printed().join('\n')).toMatch(
      new RegExp(
        [
          'IHC215I',
          'LINE 1 OF MAIN',
          'IHC209I',
          'AT LINE 10 OF DIVIDE +X = 1.0 / X\n +CALLED FROM LINE 3 OF MAIN',
          'STANDARD FIXUP',
          'IHC219I.*FT03F001',
          '\n  102  0.7237E\\+76\n',
          'IHC217I',
          'SUMMARY.*\n +209 +1\n +215 +1\n +217 +1\n +219 +1$',
        ].join('[^]*'),
      ),
    );
    expect(job.conditionCode).toBe(16);
  });

  // Each fault is on the last line of its fragment, and N is then as the fix-up leaves it.
  const READ_N = (format: string) => `1 FORMAT (${format})\nREAD (5,1) N`;
  const NAMELIST = 'NAMELIST /G/ N, A\nREAD (5,G)';
  const DIRECT = 'DEFINE FILE 8(2,1,U,K)';
  test.each([
    [206, READ_N('I11'), '99999999999', 0x7fffffff],
    [207, 'X = 1E70\nX = X * X', '', 0x7fffffff],
    [208, 'X = 1E-70\nX = X * X', '', 0],
    [211, 'READ (5,1) A\n1 FORMAT (2A4)\nREAD (5,A) N', '(Q3)\n|1', 5],
    [212, READ_N('T80,I2'), '1', 5],
    [213, 'WRITE (8) K\nREWIND 8\nREAD (8) K, N', '', 5],
    [215, READ_N('I3'), '1O2', 102],
    [219, 'READ (9) N', '', 5],
    [220, 'K = 100\nREAD (K) N', '', 5],
    [222, NAMELIST, ' &G N=1, M=2, N=3 &END', 1],
    [223, NAMELIST, ' &G 7, N=3 &END', 5],
    [224, NAMELIST, ' &G A(3)=1, N=3 &END', 5],
    [225, READ_N('Z2'), '1G', 16],
    [226, '1 FORMAT (E5.0)\nREAD (5,1) X', '1.E99', 0x7fffffff],
    [227, 'READ (5,*) N', '0*7', 5],
    [231, `${DIRECT}\nREAD (8) N`, '', 5],
    [232, `${DIRECT}\nREAD (8'3) N`, '', 5],
    [233, "DEFINE FILE 8(2,9000,U,K)\nREAD (8'1) N", '', 5],
    [251, 'X = -4\nX = SQRT(X)', '', 0x41200000],
  ])('error %i', (number, fragment, data, value) => {
    const id = { 206: 'NSH506I', 226: 'NSH526I', 227: 'NSH527I' }[number] ?? `IHC${number}I`;
    const job = runProgram(
      new Centre(),
      `
      DIMENSION A(2)
      EQUIVALENCE (N,X)
      DATA N /5/
      ${fragment}
      PRINT 9, N
      9 FORMAT (' N=',I10)
      END
      //GO.FT08F001 DD UNIT=SYSDA,SPACE=(TRK,5)
      //GO.SYSIN DD *
      |${data}`,
    );
    const line = 3 + fragment.split('\n').length;
    const after = `N=${String(value).padStart(10)}`;
    expect(job.printed().join('\n')).toMatch(
      new RegExp(`^0${id}[^]*AT LINE ${line} OF MAIN.*\n +STANDARD FIXUP.*\n ${after}\n`),
    );
    expect(job.conditionCode).toBe(0);
  });

  test('with no FT06F001 they join the messages of the system', () => {
    const job = runSteps(
      new Centre(),
      `
      //BUILD EXEC FORTGCL
      //FORT.SYSIN DD *
      PRINT 1
      1 FORMAT (' LOST')
      END
      //GO EXEC PGM=*.BUILD.LKED.SYSLMOD`,
    );
    expect(job.listing).toMatch(/IHC219I.*FT06F001/);
  });
});
