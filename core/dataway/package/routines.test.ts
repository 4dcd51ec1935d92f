import { describe, expect, it } from 'vitest';
import { Centre } from '../../testing/centre';
import { fortranJob, User } from '../testing/user';

const atTeletype = (statements: string, options = {}) =>
  new User(new Centre()).run(statements, options);

/** The numbers that the program wrote on unit 6 behind a `>`. */
function printed({ centre }: User): string[] {
  const { listing } = centre.job();
  const output = listing.slice(listing.lastIndexOf('GO.FT06F001'));
  return [...output.matchAll(/^ *>(.*)$/gm)].map(([, line]) => line!.trim().replace(/ +/g, ' '));
}

describe('text', () => {
  it('writes by length or up to the terminating character', () => {
    const user = atTeletype(`
      LOGICAL*1 LONG(200)/200*'X'/
      CALL DWSTRT
      CALL DWRITE ('DATA$GARBAGE')
      CALL XYTLEN ('#')
      CALL DWRITN ('$5  #')
      CALL DWRITE ('ABCDEF', 3)
      CALL DWRITE ('NO END   ')
      CALL DWRITE (LONG, 200)
      CALL DWEND
      CALL DWRITE ('TOO LATE#')
      END`);
    expect(user.dialogue).toEqual(['DATA', '$5  ABC', 'NO END', 'X'.repeat(80), 'X'.repeat(52)]);
    const sizes = user.centre.installation.query('terminalSignals', { terminal: 'TTY1' });
    const first = sizes.findIndex(({ code }) => code === '41') + 2;
    expect(sizes.slice(first, first + 6).map(({ code, bytes }) => `${code} ${bytes}`)).toEqual([
      '05 4',
      '01 4',
      '05 3',
      '05 6',
      '05 132',
      '0F 0',
    ]);
  });

  it('reads with and without echo, in either case, with tabs, up to 80 characters', () => {
    const user = atTeletype(`
      LOGICAL*1 LINE(80)
      CALL DWSTRT
      CALL DWREAS (LINE, L)
      WRITE (6,1) L, LINE
      CALL DWCASE ('L')
      CALL DWTABS (5, 10)
      CALL DWREAD (LINE, L)
      CALL DWRITE (LINE, L)
      CALL DWCASE ('U')
      CALL DWREAD (LINE, L)
      WRITE (6,1) L, LINE(80)
    1 FORMAT (' >', I3, 1X, 80A1)
      END`).say('hush[^', 'a\tB\tc', `${'x'.repeat(79)}yz`);
    expect(user.dialogue.slice(0, 3)).toEqual(['', 'a   B    c', 'a   B    c']);
    expect(printed(user)).toEqual(['6 HUSH |', '80 Y']);
    expect(user.centre.log('TTY1')).not.toMatch(/hush/i);
    expect(user.signals.join()).toContain('06 BUSY,R03,06 OK,41 OK,02 BUSY,R03,02 OK');
  });

  it('has the tables of Appendix A in DWTRN$, and translates by them', () => {
    const user = atTeletype(`
      COMMON /DWTRN$/ E2A(256), A2E(256)
      LOGICAL*1 E2A, A2E
      WRITE (6,1) E2A, A2E
    1 FORMAT (' >', 16Z2)
      E2A(194) = E2A(195)
      CALL DWSTRT
      CALL DWRITE ('ABA', 3)
      END`);
    const rows = printed(user);
    const blank = (digits: string) => digits.repeat(16);
    expect([0, 2, 4, 5, 6, 7, 10, 11, 15].map((row) => rows[row])).toEqual([
      blank('A0'),
      'A0A0A0A0A08A8DA0A0A0A0A0A0A0A0A0',
      'A0A0A0A0A0A0A0A0A0A0A0AEBCA8ABDE',
      'A6A0A0A0A0A0A0A0A0A0A1A4AAA9BBA0',
      'ADAFA0A0A0A0A0A0A0A0A0ACA5DFBEBF',
      'A0A0A0A0A0A0A0A0A0A0BAA3C0A7BDA2',
      'A0A0F3F4F5F6F7F8F9FAA0A0A0A0A0A0',
      blank('A0'),
      'B0B1B2B3B4B5B6B7B8B9A0A0A0A0A0A0',
    ]);
    const half = [
      blank('40'),
      blank('40'),
      '405A7F7B5B6C507D4D5D5C4E6B604B61',
      'F0F1F2F3F4F5F6F7F8F97A5E4C7E6E6F',
      '7CC1C2C3C4C5C6C7C8C9D1D2D3D4D5D6',
      'D7D8D9E2E3E4E5E6E7E8E94040404F6D',
      '7DC1C2C3C4C5C6C7C8C9D1D2D3D4D5D6',
      'D7D8D9E2E3E4E5E6E7E8E94040404040',
    ];
    expect(rows.slice(16)).toEqual([...half, ...half]);
    expect(user.dialogue).toEqual(['BBB']);
  });

  it('DWTEST takes its return unless the user is signed on, and SWAIT waits', () => {
    const centre = new Centre();
    const test = () => {
      const statements = 'CALL SWAIT (6000)\nCALL DWTEST (&1)\nSTOP 1\n1 STOP 2\nEND';
      centre.submit(fortranJob(statements, { jobClass: 'A' }));
      return centre.job().conditionCode;
    };
    expect(test()).toBe(2);
    expect(centre.job().endedAtUs! / 1e6).toBeCloseTo(65, -1);
    new User(centre).signOn('ABC');
    expect(test()).toBe(2);
    new User(centre, 'TTY2').signOn('USR');
    expect(test()).toBe(1);
  });

  it("takes section 4's INCLUDE cards, and frees the terminal when a step just stops", () => {
    const includes = ['DWSETU,DWERMS,DWRDSCAN', 'DWCOMM', 'DWPLOT', 'DWPLOS'];
    const after = `//LKED.SYSIN DD *\n${includes.map((list) => ` INCLUDE SYSLIB(${list})\n`).join('')}/*\n//AGAIN EXEC PGM=*.RUN.LKED.SYSLMOD`;
    const deck = fortranJob("CALL DWSTRT\nCALL DWRITE ('HI$')\nEND", {
      procedure: 'DWFORT',
      after,
    });
    const user = new User(new Centre()).join(deck.replace('// EXEC', '//RUN EXEC')).say();
    expect(user.lines.slice(-7).filter((line) => line !== '=')).toEqual(
      expect.arrayContaining(['HI', 'END OF INTERACTION', 'START BY 1']),
    );
    expect(user.say('$RUN', '').dialogue).toEqual(['HI']);
    expect(user.centre.job().conditionCode).toBe(0);
  });

  it('stops a program that writes for ever', () => {
    const user = new User(new Centre());
    user.centre.play('baud TTY1 full');
    user.run("CALL DWSTRT\n1 CALL DWRITE ('X', 1)\nGO TO 1\nEND");
    expect(user.centre.job().abend).toBe('S722');
    expect(user.centre.log('TTY1')).toContain('(AND SO ON)');
  });
});

describe('attention', () => {
  const counting = (setUp: string, body: string) =>
    new User(new Centre()).join(
      fortranJob(`
        COMMON /DWCOM$/ IDWEL, IDWCS, IDWQM
        CALL DWSTRT
        ${setUp}
        DO 1 I = 1, 100
        ${body}
        CALL SWAIT (100)
        K = IDWQM
        CALL DWQTST (&2)
      1 CONTINUE
      2 CALL DWQTST (&3)
        WRITE (6,4) I, K, IDWQM
      3 STOP
      4 FORMAT (' >', 3I4)
        END`),
    );

  it("is asynchronous, by X'CF02', while the program does not write", () => {
    const user = counting('CONTINUE', 'CONTINUE');
    user.centre.play('wait 4.5s');
    expect(printed(user.say('?'))).toEqual(['5 0 0']);
    expect(user.centre.play('show signals TTY1')).toMatch(/REM 05 attention X'CF02'/);
  });

  it('is synchronous after DWTABS(0): the next write gets unit exception, and is repeated', () => {
    const user = counting('CALL DWTABS (0)', "IF (I .GE. 8) CALL DWRITE ('TICK$')");
    user.centre.play('wait 4.5s');
    expect(printed(user.say('?'))).toEqual(['8 1 0']);
    expect(user.dialogue).toEqual(['TICK']);
    expect(user.signals.join()).toContain('41 OK,05 UNIT EXCEPTION,05 OK');
  });

  it('is not lost when it comes during the last write', () => {
    const user = counting("CALL DWRITE ('A LINE THAT TAKES A WHILE TO PRINT$')", 'CONTINUE');
    user.centre.play('wait 0.5s');
    expect(printed(user.say('?'))).toEqual(['1 0 0']);
  });
});

describe('DWTRAN', () => {
  it('gives any command, with its three returns and its status in DWCOM$', () => {
    const user = new User(new Centre()).join(
      fortranJob(`
        LOGICAL*1 B(20), C(7)/Z00, Z42, Z05, Z02, Z05, Z33, Z01/
        COMMON /DWCOM$/ IDWEL, IDWCS, IDWQM
        INTEGER MODE(7)/0, 0, 0, 2, 1, 0, 0/, L(7)/0, 20, 0, 20, 2, 1, 1/
        CALL DWSTRT
        CALL DWTABS (7, 12)
        DO 4 I = 1, 7
        IF (I .EQ. 3) CALL DWTABS (0)
        IF (I .EQ. 3) CALL SWAIT (500)
        IF (I .EQ. 7) CALL DWCLSE
        N = 0
        CALL DWTRAN (B, L(I), C(I), MODE(I), &1, &2, &3)
        GO TO 4
      3 N = N + 1
      2 N = N + 1
      1 N = N + 1
      4 WRITE (6,5) N, IDWEL, IDWCS, (B(J), J = 1, 4)
      5 FORMAT (' >', 2I2, 1X, Z3, 1X, 4Z2)
        CALL DWOPEN
        CALL DWRITE ('OPEN$')
        END`),
    );
    user.centre.play('wait 2s');
    expect(printed(user.say('?', 'ab'))).toEqual([
      '0 0 00C 00000000',
      '0 4 00C CF02070C',
      '1 0 00D CF02070C',
      '0 2 00C C1C2070C',
      '0 2 00C C1C2070C',
      '2 0 00E C1C2070C',
      '3 0 00E C1C2070C',
    ]);
    expect(user.dialogue).toEqual(['ab', 'AB', 'OPEN']);
  });
});

describe('FORTRAN input and output', () => {
  it('simulates carriage control on unit 3, and prompts with the bell on unit 1', () => {
    const user = atTeletype(`
      CALL DWSTRT
      CALL DWSETU (1, 3)
      WRITE (3,1)
    1 FORMAT (' A' / '0B' / '+ C' / '-D')
      READ (1,2) N
    2 FORMAT (I2)
      CALL DWSETU (5, 4)
      READ (5,2) M
      WRITE (4,3) N, M
    3 FORMAT ('0', 2I3)
      END`).say('12', '34');
    expect(user.dialogue).toEqual(['', 'A', '', 'BC', '', '', 'D', '12', '34', '0 12 34']);
    expect(user.face.bells).toBe(1);
  });

  it('sends error messages to the terminal only while DWERMS is on', () => {
    const user = atTeletype(`
      X = -1.
      CALL DWSTRT
      CALL DWSETU (0, 6)
      Y = ALOG (X)
      CALL DWERMS ('ON')
      Y = SQRT (X)
      CALL DWERMS ('OFF')
      Y = EXP (-999. * X)
      END`);
    const numbers = (text: string) => text.match(/IHC2\d\dI/g);
    expect(numbers(user.dialogue.join())).toEqual(['IHC251I']);
    expect(numbers(user.centre.job().listing)).toEqual(['IHC253I', 'IHC252I']);
  });

  it.each([
    "CALL DWRITE ('AFTER$')\nCALL SWAIT (99999)",
    'CALL DWREAD (LINE, L)',
    'CALL DWCURS (IX, IY)',
    'CALL DWEND',
  ])('shows an error message before %j', (next) => {
    const user = new User(new Centre(), 'T4002').join(
      fortranJob(`
        LOGICAL*1 LINE(80)
        X = -1.
        CALL DWSTRT
        CALL DWERMS ('ON')
        Y = SQRT (X)
        ${next}
        END`),
    );
    user.centre.play('wait 10s');
    expect(user.dialogue.find(Boolean)).toContain('IHC251I');
  });

  it('reports a wrong call once, on unit 3, and goes on', () => {
    const statements = 'CALL DWSTRT\nDO 1 I = 1, 3\n1 CALL DWSETU (4, 4)\nSTOP 3\nEND';
    const { centre } = atTeletype(statements, { procedure: 'DWFORT' });
    expect(centre.job().listing.match(/GO.FT03F001|DW002I.*/g)).toEqual([
      'GO.FT03F001',
      'DW002I LINE 3 OF MAIN: DWSETU CANNOT GIVE ONE UNIT BOTH INPUT AND OUTPUT',
    ]);
    expect(centre.job().conditionCode).toBe(3);
  });
});

describe('SCAN', () => {
  const scanning = (unit: number, setUp: string) => `
    INTEGER N(4)
    REAL*8 D
    ${setUp}
  1 IC = 73
    CALL SCAN (4, ${unit}, IC, KEY, 1, &3)
    CALL SCAN (1, ${unit}, IC, N, 4)
    CALL SCAN (2, ${unit}, IC, X, 1)
    CALL SCAN (3, ${unit}, IC, D, 1)
    WRITE (6,2) KEY, N, X, D
  2 FORMAT (' >', A4, 4I3, F8.2, F14.11)
    GO TO 1
  3 STOP 3
    END`;
  const expected = ['WORD 1 7 7 -4 150.00 0.12345678901'];

  it('reads words and numbers over several lines, and ends at three Returns', () => {
    const user = atTeletype(scanning(-1, 'CALL DWSTRT'));
    user.say('words=1, 2*7', '', '', 'x -4', '1.5E2');
    user.say('.12345678901 ignored', '', '', '');
    expect(printed(user)).toEqual(expected);
    expect(user.dialogue).toContain('SCAN: X IS NOT AN INTEGER, AND IS PASSED OVER');
    expect(user.dialogue.at(-1)).toBe('END OF FILE');
    expect(user.centre.job().conditionCode).toBe(0);
  });

  it('reads past column 72 without echo on unit -2, and takes the exit that OPSCAN sets', () => {
    const user = atTeletype(scanning(-2, 'CALL DWSTRT\nCALL OPSCAN (1)'));
    user.say(`${'WORD 1 7 7 -4 150'.padStart(72)} .5`, '', '', '');
    expect(printed(user)).toEqual(['WORD 1 7 7 -4 150.00 0.50000000000']);
    expect(user.dialogue).toEqual(['']);
    expect(user.centre.job().conditionCode).toBe(3);
  });

  it('reads 72 columns of cards, with no terminal', () => {
    const user = new User(new Centre());
    const after = `//GO.SYSIN DD *\n${'WORD 1 7'.padEnd(72)}00000010\n7 -4 1.5+2 .12345678901\n/*`;
    user.centre.submit(
      fortranJob(scanning(1, 'CONTINUE'), { jobClass: 'A', procedure: 'DWFORT', after }),
    );
    expect(printed(user)).toEqual(expected);
    expect(user.centre.job().listing).toContain('END OF FILE');
  });

  it('reads the terminal through DWSETU, where there is no end of file', () => {
    const user = atTeletype(scanning(5, 'CALL DWSTRT\nCALL DWSETU (5, 0)'));
    user.say('', '', '', '', 'WORD 1 7 7 -4 150 .12345678901');
    expect(user.face.terminal.wants).toBe('line');
    user.centre.play('SY1> $C J1\nwait idle');
    expect(printed(user)).toEqual(expected);
  });
});
