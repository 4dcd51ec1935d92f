import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decodeText, encodeText } from '../../media/ebcdic';
import { hex } from '../../media/testing/tapes';
import { NordCentre } from '../testing/nord-centre';

const script = (name: string): string =>
  readFileSync(new URL(`../../../library/scripts/${name}`, import.meta.url), 'utf8').replaceAll(
    '../decks/',
    '',
  );

const prompts = (centre: NordCentre): string[] =>
  centre.installation
    .query('log', { console: 'NORD', afterId: 0, limit: 1000 })
    .filter(({ kind }) => kind === 'action')
    .map(({ text }) => text);

const card = (text: string, length = 80) => Buffer.from(encodeText(text.padEnd(length)));

describe("the note's recipes", () => {
  test.each(['', ',LABEL=(,NL)'])('A.1: NEWLIB to IBM-CHAR, with "%s"', (label) => {
    const centre = new NordCentre();
    const job = centre.run(`// EXEC NEWLIB,PS='MY.LIB',TO=DISK
./ ADD ONE,
      First = 1
./ ADD TWO,

      END
// EXEC NEWLIB,PS='MY.LIB'
./ COPY ONE, TWO,
//COPY DD UNIT=TAPE,DSN=WHAT.YOU.LIKE,VOL=SER=F11001,
// DCB=(DEN=3,RECFM=F,BLKSIZE=80)${label}`);
    expect(job.conditionCode).toBe(0);
    centre.play('mount F11001 on M-T-1');
    const said = centre.type('@ (J-P) IBM-CHAR', 'M-T-1', '"PROG"', '1', '80', 'YES');
    expect(prompts(centre)).toEqual([
      'INPUT FILE:',
      'OUTPUT FILE:',
      'LIST INPUT:',
      'RECORD LENGTH ON TAPE IN BYTES:',
      'SKIP COLUMNS 73-80:',
    ]);
    expect(said.includes('IBM LABEL SKIPPED')).toBe(label === '');
    expect(said).toMatch(/FIRST = 1 +00000100\n/);
    expect(said).not.toMatch(/END +00000200/);
    expect(said).toContain('lower case arrives as capitals. Record 1');
    expect(said).toMatch(/END OF FILE\n.*NUMBER OF RECORDS WRITTEN 3/);
    expect(centre.file('PROG').toString()).toBe('      FIRST = 1\n\n      END\n');

    centre.type('(J-P)IBM-CHAR', 'M-T-1', 'PROG', '0', '80', 'NO');
    expect(centre.file('PROG').toString()).toMatch(/^ {6}FIRST = 1 {57}00000100\n/);
    centre.type('(J-P)IBM-CHAR', 'M-T-1', 'L-P', '0', '80', 'YES');
    expect(centre.play('show nord L-P')).toBe('      FIRST = 1\n\n      END');
  });

  test('A.2: IBM-CHAR to NEWLIB, two files with no EOF between', () => {
    const centre = new NordCentre();
    centre.give('HEAD', `${'A = 1'.padEnd(72)}OLDSTUFF\n`);
    centre.give('TAIL', 'B = 2\nend\n');
    centre.play('mount F11002 on M-T-1 ring');
    const said = centre.type(
      '(J-P)IBM-CHAR',
      'HEAD',
      'M-T-1',
      '10',
      '80',
      'YES',
      'YES',
      'TAIL',
      '',
    );
    expect(prompts(centre).slice(-3)).toEqual([
      'END OF FILE. COPY ANOTHER FILE:',
      'INPUT FILE:',
      'END OF FILE. COPY ANOTHER FILE:',
    ]);
    expect(said).toContain('in line 2, e becomes %');
    expect(centre.reel('F11002')).toEqual([card('A = 1'), card('B = 2'), card('%.$'), null, null]);

    const { listing } = centre.run(`// EXEC NEWLIB,PS='MY.LIB',TO=DISK
//SYSIN0 DD *
./ ADD BOTH,
//SYSIN DD UNIT=TAPE,DSN=SOME.THING,VOL=SER=F11002,
// DCB=(DEN=3,RECFM=F,BLKSIZE=80),LABEL=(,NL)
// EXEC NEWLIB,PS='MY.LIB'
./ LIST BOTH`);
    expect(listing).toContain('MEMBER BOTH ADDED, 3 RECORDS');
    expect(listing).toMatch(/A = 1 +00000100\n +B = 2 +00000200/);
  });

  test('B.1: the sample events arrive as FORTRAN counted them, and dump in octal', () => {
    const centre = new NordCentre();
    const said = centre.play(script('nord-events.ops'));
    expect(prompts(centre)).toEqual([
      'INPUT-FILE:',
      'OUTPUT-FILE:',
      'RECORD FORMAT ON TAPE:',
      'RECORD FORMAT ON DISK:',
    ]);
    const printed = centre
      .job('EVENTS')
      .listing.split(/EVENT +TRACKS +HITS\n/)
      .at(-1)!;
    const events = [...printed.matchAll(/^ +(\d+) +(\d+) +(\d+)$/gm)];
    expect(events).toHaveLength(40);
    for (const [, event, tracks, hits] of events) {
      const bytes = 16 + 4 * Number(hits);
      expect(said).toMatch(new RegExp(` ${event} +${bytes} +1 +${event} +${tracks} +${hits} `));
    }

    centre.play('mount JADE01 on M-T-1\nNORD> IBM-DATA M-T-1 L-P VBS VBS\nwait 5s\nNORD> BREAK');
    const paper = centre.play('wait idle\nshow nord L-P').split('\n');
    // 6240 is 14140 in octal, and L-P prints ten lines a second.
    expect(paper.slice(0, 2).join()).toMatch(/^RECORD 1 {2}6240 BYTES,000000\/ 014140 000000/);
    expect(paper.length).toBeLessThanOrEqual(50);
    expect(centre.view).toMatchObject({ running: null, drive: { user: null } });
  });

  test('B.2: the sample constants are read by an unformatted READ', () => {
    const centre = new NordCentre();
    const said = centre.play(script('nord-constants.ops'));
    expect(prompts(centre).slice(-2)).toEqual([
      'RECORD LENGTH ON DISK IN BYTES:',
      'END OF FILE. COPY ANOTHER FILE:',
    ]);
    expect(centre.reel('JADE02').map((block) => block?.length)).toEqual([
      2048,
      undefined,
      undefined,
    ]);
    expect(said).toMatch(/RUN +1978, 3 RINGS/);
    expect(said).toMatch(/1 +384 +0\.0518 +-12\.500\n.*\n +3 +768 +0\.0509 +3\.125/);
  });

  test('the sample program is edited at the NORD and compiles, twice over', () => {
    const centre = new NordCentre();
    // 18 GeV in 0.5 tesla: 18 / (0.3 * 0.5) metres.
    expect(centre.play(script('nord-source.ops'))).toMatch(/BEAM +18\.0 GEV, RADIUS +120\.0 M/);
    centre.play(script('nord-source.ops').replace('"RADIUS"', 'RADIUS').replace('18.0', '30.0'));
    expect(centre.job().listing).toMatch(/RADIUS2 REPLACED.*BEAM +30\.0 GEV, RADIUS +200\.0 M/s);
  });
});

describe('the appendix', () => {
  /** REAL*8 1 to 8. */
  const [A, B, C, D, E, F, G, H] = [1, 2, 3, 4, 5, 6, 7, 8].map((n) => `41${n}00000 00000000`);
  const [F_HIGH, F_LOW] = F!.split(' ');

  test.each([
    {
      blksize: 44,
      lists: ['A,B', 'C,D'],
      records: [A + B!, C + D!],
      blocks: [`002c0000 00140000 ${A}${B} 00140000 ${C}${D}`],
    },
    {
      blksize: 32,
      lists: ['A,B,C,D', 'E,F,G,H'],
      records: [A + B! + C + D, E + F! + G + H],
      blocks: [
        `00200000 001c0100 ${A}${B}${C}`,
        `00200000 000c0200 ${D} 00100100 ${E}${F_HIGH}`,
        `001c0000 00180200 ${F_LOW}${G}${H}`,
      ],
    },
  ])(
    'both machines write its example for BLKSIZE=$blksize',
    ({ blksize, lists, records, blocks }) => {
      const centre = new NordCentre();
      const expected = [...blocks.map((block) => Buffer.from(hex(block))), null, null];
      centre.run(`// EXEC FORTGCLG
      REAL*8 A/1D0/,B/2D0/,C/3D0/,D/4D0/,E/5D0/,F/6D0/,G/7D0/,H/8D0/
${lists.map((list) => `      WRITE(9) ${list}`).join('\n')}
      END
//GO.FT09F001 DD UNIT=TAPE,VOL=SER=IBM,LABEL=(,NL),DCB=BLKSIZE=${blksize}`);
      expect(centre.reel('IBM')).toEqual(expected);

      centre.give('REALS:DATA', hex(records.join('')));
      centre.play('mount NORD on M-T-1 ring');
      centre.type(`IBM-DATA REALS M-T-1 VBS F ${hex(records[0]!).length} ${blksize} NO`);
      expect(centre.reel('NORD')).toEqual(expected);
    },
  );

  test('a formatted F record is filled with blanks to BLKSIZE, which IBM-CHAR takes off', () => {
    const centre = new NordCentre();
    centre.run(`// EXEC FORTGCLG
    5 FORMAT(F10.5,I6,F12.5,'TOTAL')
      BC = 1.5
      NB = 7
      WRITE(15,5) BC,NB,BC
      END
//GO.FT15F001 DD UNIT=TAPE,VOL=SER=IBM,LABEL=(,NL),
//  DCB=(RECFM=F,BLKSIZE=56)`);
    const line = '   1.50000     7     1.50000TOTAL';
    expect(decodeText(centre.reel('IBM')[0]!)).toBe(line.padEnd(56));
    centre.play('mount IBM on M-T-1');
    centre.type('IBM-CHAR M-T-1 "SUMS" 0 56 NO');
    expect(centre.file('SUMS').toString()).toBe(`${line}\n`);
  });
});
