/** Input and output in real jobs. Byte layouts are those of the OS/360 data management manuals. */

import { describe, expect, test } from 'vitest';
import { imageOf, MARK } from '../../media/testing/tapes';
import { Centre } from '../../testing/centre';
import { runProgram, runSteps } from '../steps/testing/jobs';

const RELIEVED = 'auto on\nwait idle';
const DISK = 'UNIT=SYSDA,SPACE=(TRK,(5,5))';
const KEPT = 'DISP=(NEW,CATLG),UNIT=3330,\n// VOL=SER=NWS201,SPACE=(TRK,(5,5))';

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

function stored(centre: Centre, name: string) {
  const page = { volume: 'NWS201', name, firstRecord: 0, records: 100 };
  return centre.installation.query('dataSetContent', page)!.records;
}

function tapeBlocks(centre: Centre, volser: string): string[] {
  return [...centre.installation.reelEntries(volser)].map((entry) =>
    entry.kind === 'mark' ? 'mark' : hex(entry.data),
  );
}

describe('formats', () => {
  test('every code, scale factors, groups, reversion and a format that is read in', () => {
    const job = runProgram(
      new Centre(),
      `
      REAL*8 D
      LOGICAL L
      COMPLEX Z
      DIMENSION FORM(6)
      READ (5,1) I, X, Y, D, L, WORD, K
      1 FORMAT (I3,F5.2,2PF5.0,0PD8.1,L2,A4,Z4)
      WRITE (6,2) I, X, Y, D, L, WORD, K
      2 FORMAT (1H ,I4,F7.2,1PE10.2,0PD11.3,L2,1X,A4,T45,'K''S',I4)
      Z = (1.5,-0.25)
      WRITE (6,3) X, 1.0E75, Z, 1.0, 1000
      3 FORMAT (1X,2G12.4,2F6.2,Z9,I3)
      WRITE (6,4) (J, J, J = 1,3)
      4 FORMAT (' SQUARES'/(1X,2(I2,':',I2)))
      READ (5,5) FORM
      5 FORMAT (6A4)
      WRITE (6,FORM) I
      END
      //GO.SYSIN DD *
      |-1 12345 250. 1.25D+3 TABCD00FF
      |(4H I =,I4)`,
    );
    expect(job.printed(), job.listing).toEqual([
      "  -10 123.45  2.50E+00  0.125D+04 T ABCD    K'S 255",
      '    123.4      0.1000E+76  1.50 -0.25 41100000***',
      ' SQUARES',
      '  1: 1 2: 2',
      '  3: 3',
      ' I = -10',
    ]);
  });

  test('the printer obeys carriage control, and the punch has none', () => {
    const job = runProgram(
      new Centre(),
      `
      PRINT 1
      1 FORMAT ('1TOP'/'0TWO'/'-THREE'/'+      OVER')
      PUNCH 2
      2 FORMAT ('1 IS DATA')
      END`,
    );
    expect(job.printed()).toEqual(['1TOP', '0TWO', '-THREE', '+      OVER']);
    expect(job.listing).toMatch(/TOP\n\nTWO\n\n\nTHREE OVER\n/);
    expect(job.printed('FT07F001')).toEqual([' 1 IS DATA']);
  });

  test('what NAMELIST writes, NAMELIST reads', () => {
    const job = runProgram(
      new Centre(),
      `
      DIMENSION A(2,2)
      LOGICAL L
      NAMELIST /SET/ A, N, L
      READ (5,SET)
      WRITE (8,SET)
      N = 0
      A(2,2) = 0
      REWIND 8
      READ (8,SET)
      PRINT 1, A, N, L
      1 FORMAT (1X,4F5.1,I3,L2)
      END
      //GO.FT08F001 DD ${DISK}
      //GO.SYSIN DD *
      | &OTHER N=1 &END
      | &SET A=3*1.5, A(2,2)=-4,
      | N=12, L=.TRUE. &END`,
    );
    expect(job.printed()).toEqual(['   1.5  1.5  1.5 -4.0 12 T']);
  });
});

describe.each([
  ['disk', DISK, DISK],
  ['blocked disk', `${DISK},\n// DCB=(RECFM=VBS,LRECL=X,BLKSIZE=30)`, DISK],
  ['labelled tape', 'UNIT=TAPE,VOL=SER=T1,DSN=A', 'UNIT=TAPE,VOL=SER=T1,DSN=B,LABEL=2'],
  ['unlabelled tape', 'UNIT=TAPE,VOL=SER=T1,LABEL=(1,NL)', 'UNIT=TAPE,VOL=SER=T1,LABEL=(2,NL)'],
])('a unit on %s', (_, first, second) => {
  test('REWIND, BACKSPACE, ENDFILE and END=', () => {
    const job = runProgram(
      new Centre(),
      `
      DIMENSION A(300)
      DO 1 I = 1,5
      1 WRITE (8) I, A
      BACKSPACE 8
      BACKSPACE 8
      READ (8) K
      PRINT 9, K
      K = 50
      WRITE (8) K
      END FILE 8
      WRITE (8) K, K
      REWIND 8
      2 READ (8,END=3) K
      PRINT 9, K
      GO TO 2
      3 READ (8) K, L
      PRINT 9, K, L
      9 FORMAT (1X,2I3)
      END
      //GO.FT08F001 DD ${first}
      //GO.FT08F002 DD ${second}`,
      RELIEVED,
    );
    expect(
      job.printed().map((line) => line.trim()),
      job.listing,
    ).toEqual(['4', '1', '2', '3', '4', '50', '50 50']);
    expect(job.conditionCode).toBe(0);
  });
});

describe('tape', () => {
  test('an unformatted record is spanned over VBS blocks', () => {
    const centre = new Centre();
    runProgram(
      centre,
      `
      INTEGER*2 H
      DATA H /-2/, I /258/, X /1.0/, Y /-118.625/, W /'AB1 '/
      WRITE (8) H
      WRITE (8) I, X, Y, W, I
      END
      //GO.FT08F001 DD UNIT=TAPE,VOL=SER=T1,LABEL=(1,NL),DISP=(NEW,KEEP),
      // DCB=(RECFM=VBS,BLKSIZE=22)`,
      RELIEVED,
    );
    expect(tapeBlocks(centre, 'T1').slice(0, 4)).toEqual(
      [
        '00160000 00060000 fffe 000c0100 00000102 41100000',
        '00140000 00100200 c276a000 c1c2f140 00000102',
        'mark',
        'mark',
      ].map((block) => block.replaceAll(' ', '')),
    );
  });

  test('a program waits for its reel, and other jobs go on', () => {
    const centre = new Centre();
    const waiting = runProgram(
      centre,
      `
      WRITE (8,1)
      1 FORMAT ('ON TAPE')
      END
      //GO.FT08F001 DD UNIT=(TAPE,,DEFER),VOL=SER=T1,DSN=A,DISP=(NEW,KEEP)`,
      'wait 1h',
    );
    expect(waiting.state).toBe('running');
    centre.submit('//OTHER JOB\n// EXEC PGM=IEFBR14\n');
    expect([centre.job('OTHER').state, centre.job('TEST').state]).toEqual(['ended', 'running']);

    const [, unit] = /IEF233[AD] M (\w+),T1/.exec(centre.log())!;
    centre.play(`mount T1 on ${unit} ring\nwait idle`);
    expect(centre.job('TEST').conditionCode).toBe(0);
    const page = { volser: 'T1', file: 1, firstRecord: 0, records: 9 };
    expect(centre.installation.query('reelContent', page)!.records).toMatchObject([
      { text: 'ON TAPE' },
    ]);
  });

  test('a block that cannot be read takes ERR=, or else is IHC218I', () => {
    const centre = new Centre();
    const block = (text: string) => ({ kind: 'block', data: Buffer.from(text, 'hex') }) as const;
    const good = (value: number) => block(`000c0000000800000000000${value}`);
    const bad = block('00ff0000000800000000000f');
    const entries = [good(1), bad, good(2), bad, good(3), MARK, MARK];
    centre.files.set('in.aws', imageOf('aws', entries));
    centre.play('import in.aws as T1');
    const job = runProgram(
      centre,
      `
      READ (8) I
      READ (8,ERR=1) J
      STOP 99
      1 READ (8) J
      READ (8) K
      READ (8) K
      PRINT 2, I, J, K
      2 FORMAT (1X,3I2)
      END
      //GO.FT08F001 DD UNIT=TAPE,VOL=SER=T1,LABEL=(1,NL),DISP=OLD`,
      RELIEVED,
    );
    expect(job.printed(), job.listing).toContain('  1 2 3');
    expect(job.printed().join('\n')).toMatch(/^0IHC218I[^]*LINE 5 OF MAIN/);
  });
});

describe('disk', () => {
  test('formatted records go to a utility, and DISP=MOD adds to them', () => {
    const centre = new Centre();
    const writer = (n: number) => `\nN = ${n}\nWRITE (9,1) N\n1 FORMAT ('RUN',I2)\nEND\n`;
    runProgram(
      centre,
      `${writer(1)}//GO.FT09F001 DD DSN=RUNS,${KEPT},
      // DCB=(RECFM=FB,LRECL=8,BLKSIZE=80)`,
    );
    runProgram(centre, `${writer(2)}//GO.FT09F001 DD DSN=RUNS,DISP=MOD`);
    expect(stored(centre, 'RUNS').map(({ text }) => text)).toEqual(['RUN 1   ', 'RUN 2   ']);
  });

  test('BACKSPACE after a WRITE under DISP=MOD reaches the older records', () => {
    const centre = new Centre();
    runProgram(centre, `\nDO 1 I = 1,3\n1 WRITE (9) I\nEND\n//GO.FT09F001 DD DSN=RUNS,${KEPT}`);
    const job = runProgram(
      centre,
      `
      I = 4
      WRITE (9) I
      DO 1 I = 1,3
      1 BACKSPACE 9
      READ (9) J
      READ (9) K
      PRINT 2, J, K
      2 FORMAT (1X,2I2)
      END
      //GO.FT09F001 DD DSN=RUNS,DISP=MOD`,
    );
    expect(job.printed()).toEqual(['  2 3']);
  });

  test('a unit that ENDFILE has emptied first takes records of either kind', () => {
    const job = runProgram(
      new Centre(),
      `
      DIMENSION A(1000)
      END FILE 8
      REWIND 8
      A(1000) = 7
      WRITE (8) A
      WRITE (8,1) A(1000)
      REWIND 8
      READ (8) (X, I = 1,1000)
      READ (8,1) Y
      PRINT 1, X, Y
      1 FORMAT (2F4.1)
      END
      //GO.FT08F001 DD ${DISK}`,
    );
    expect(job.printed()).toEqual([' 7.0 7.0']);
  });

  test('DEFINE FILE records outlast the job and a restart', () => {
    const centre = new Centre({ onDisk: true });
    runProgram(
      centre,
      `
      DEFINE FILE 8(4,2,U,NEXT)
      X = 0.5
      WRITE (8'3) X, X
      WRITE (8'NEXT) NEXT
      END
      //GO.FT08F001 DD DSN=TABLE,${KEPT}`,
    );
    expect(stored(centre, 'TABLE').map(({ bytes }) => hex(bytes))).toEqual([
      '0000000000000000',
      '0000000000000000',
      '4080000040800000',
      '0000000400000000',
    ]);
    centre.restart();
    const job = runProgram(
      centre,
      `
      DEFINE FILE 8(4,2,U,NEXT), 9(10,20,E,N9)
      FIND (8'3)
      READ (8'NEXT) X
      WRITE (9'7,1) X, NEXT
      READ (9'7,1) Y, K
      PRINT 1, Y, N9
      1 FORMAT (F5.1,I2)
      READ (8'5) X
      END
      //GO.FT08F001 DD DSN=TABLE,DISP=OLD
      //GO.FT09F001 DD ${DISK}`,
    );
    expect(job.printed().slice(0, 2), job.listing).toEqual([
      '  0.5 8',
      expect.stringMatching(/^0IHC232I .* 5 OUT OF RANGE/),
    ]);
  });

  test('a library member and a concatenation are read like any data set', () => {
    const job = runSteps(
      new Centre(),
      `
      //MAKE EXEC PGM=IEBUPDTE,PARM=NEW
      //SYSPRINT DD DUMMY
      //SYSUT2 DD DSN=&&LIB,DISP=(,PASS),UNIT=SYSDA,SPACE=(TRK,(5,5,2))
      //SYSIN DD *
      |./ ADD NAME=SOURCE
      1 READ (5,2,END=3) N
      2 FORMAT (I2)
      PRINT 2, N
      GO TO 1
      3 STOP
      END
      |./ ADD NAME=DATA
      | 1
      //RUN EXEC FORTGCLG
      //FORT.SYSIN DD DSN=&&LIB(SOURCE),DISP=(OLD,PASS)
      //GO.FT05F001 DD DSN=&&LIB(DATA),DISP=OLD,LABEL=(,,,IN)
      // DD *
      | 2`,
    );
    expect(job.printed(), job.listing).toEqual([' 1', ' 2']);
  });

  test('a full data set is an SD37, and what was printed is kept', () => {
    const job = runProgram(
      new Centre(),
      `
      PRINT 1
      1 FORMAT (' FILLING')
      2 WRITE (8) X
      GO TO 2
      END
      //GO.FT08F001 DD UNIT=SYSDA,SPACE=(TRK,1)`,
    );
    expect([job.abend, job.printed()]).toEqual(['SD37', [' FILLING']]);
  });
});
