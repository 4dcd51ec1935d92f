/** Whole decks through the whole installation. The expectations are the OS/360 JCL Reference's. */

import { describe, expect, test } from 'vitest';
import { encodeText } from '../../media/ebcdic';
import { typed } from '../../protocol';
import { sampleDeck } from '../../testing/centre';
import { ENDS } from '../../testing/steps';
import { copy, fresh, numberedCards, PARTITIONED, Shop } from '../utilities/testing/shop';

describe('COND', () => {
  test('a step is bypassed when "code operator return code" holds', () => {
    const tests = ['GT', 'GE', 'EQ', 'NE', 'LT', 'LE'].flatMap((operator) =>
      [11, 12, 13].map((code) => ENDS[0](operator + code, `,COND=(${code},${operator},A)`)),
    );
    expect(new Shop().run(ENDS[12]('A') + tests.join('')).started.join(' ')).toBe(
      'A GT11 GT12 GE11 EQ11 EQ13 NE12 LT12 LT13 LE13',
    );
  });

  test('a test with no step looks at all that ran, and a bypassed step has no code', () => {
    const run = new Shop().run(
      ENDS[12]('A', ',COND=(0,LE)') +
        ENDS[0]('B') +
        ENDS[0]('C', ',COND=(4,LT)') +
        ENDS[0]('D', ',COND=(0,LE,C)') +
        ENDS[0]('E', ',COND=((99,EQ),(0,EQ,B))') +
        ENDS[0]('F', ',COND=ONLY') +
        ENDS[0]('G', ',COND=EVEN'),
    );
    expect(run).toMatchObject({ started: ['A', 'B', 'D', 'G'], conditionCode: 12 });
  });

  test('after an abend only EVEN and ONLY run, and their own tests still hold', () => {
    const run = new Shop().run(
      ENDS[12]('A') +
        ENDS.abend('B') +
        ENDS[0]('C') +
        ENDS[0]('D', ',COND=EVEN') +
        ENDS[0]('E', ',COND=ONLY') +
        ENDS[0]('F', ',COND=((4,LT,A),EVEN)'),
    );
    expect(run).toMatchObject({ started: ['A', 'B', 'D', 'E'], abend: 'S806' });
  });

  test('on the JOB card it ends the job', () => {
    const steps = ENDS[0]('A') + ENDS[12]('B') + ENDS[0]('C', ',COND=EVEN');
    expect(new Shop().run(steps, 'COND=(8,LT)').started).toEqual(['A', 'B']);
  });
});

describe('scheduling', () => {
  test('TIME ends a step with S322, whether the EXEC card or the JOB card gives it', () => {
    const fields = [' RECORD FIELD=(1),', ...Array<string>(60).fill('  FIELD=(1),'), '  FIELD=(1)'];
    const long = (step: string) => copy(step, numberedCards(4000), 'DUMMY', fields);
    const shop = new Shop();
    expect(shop.run(long('S TIME=(,1)')).abend).toBe('S322');
    expect(shop.run(long('S TIME=1'), 'TIME=(,1)').abend).toBe('S322');
    expect(shop.run(long('S TIME=1')).abend).toBeNull();
  });

  test('TYPRUN=SCAN runs nothing, and TYPRUN=HOLD waits to be released', () => {
    const shop = new Shop();
    const scanned = shop.run(copy('S', ['X'], fresh('A')), 'TYPRUN=SCAN');
    expect(scanned).toMatchObject({ state: 'ended', started: [], failed: false });
    const held = shop.run(copy('S', ['X'], fresh('A')), 'TYPRUN=HOLD');
    expect([held.state, shop.fate('A')]).toEqual(['held', 'gone']);
    shop.do(typed('SY1', `$A J${held.number}`));
    expect(shop.fate('A')).toBe('catalogued');
  });

  test('RESTART begins at the step that it names', () => {
    const shop = new Shop();
    const steps = ENDS.abend('A') + ENDS[0]('B', ',COND=(0,LE,A)') + ENDS[0]('C');
    expect(shop.run(steps, 'RESTART=B')).toMatchObject({ started: ['B', 'C'], conditionCode: 0 });
    expect(shop.run(steps, 'RESTART=X').summary).toContain('no step is named X');
  });

  test("an operator's command in a deck is passed over, with a note", () => {
    const run = new Shop().succeed(`// M 148,VOL=(SL,SMP000),USE=PRIVATE${ENDS[0]('S')}`);
    expect(run.text).toContain("M is an operator's command");
  });

  test('the highest priority starts first', () => {
    const shop = new Shop();
    const job = (name: string, card: string) =>
      `${card},CLASS=D${copy('S', [name], 'DSN=ORDER,DISP=MOD')}\n`;
    shop.succeed(copy('S', [], fresh('ORDER')));
    const runs = shop.submit(
      job('LOW', '//LOW JOB PRTY=1,TYPRUN=HOLD') +
        job('HIGH', '/*PRIORITY 14\n//HIGH JOB PRTY=0,TYPRUN=HOLD') +
        job('MIDDLE', '//MIDDLE JOB PRTY=9,TYPRUN=HOLD'),
    );
    shop.do(typed('SY1', `$A J${runs[0]!.number}-${runs[2]!.number}`));
    expect(shop.lines('ORDER')).toEqual(['HIGH', 'MIDDLE', 'LOW']);
  });

  test('CLASS and SYSAFF choose the system', () => {
    const runs = new Shop().submit(
      `//A JOB CLASS=D${ENDS[0]('S')}\n//B JOB\n/*JOBPARM S=SY3${ENDS[0]('S')}`,
    );
    expect(runs.map(({ system }) => system)).toEqual(['M91', 'SY3']);
  });
});

describe('reels', () => {
  const REEL = 'UNIT=TAPE,VOL=SER=T00001';
  const write = (file: number, type: string, cards: string[]) =>
    copy(`W${file}`, cards, `DSN=FILE${file},DISP=(NEW,KEEP),${REEL},LABEL=(${file},${type})`);
  const read = (shop: Shop, parameters: string) => {
    const run = shop.run(copy('R', `${REEL},DISP=OLD,${parameters}`, 'SYSOUT=A'));
    return run.abend ?? run.printed('R.SYSUT2');
  };

  test('standard labels carry the name and the DCB of each file, and BLP reads them as data', () => {
    const shop = new Shop();
    shop.succeed(write(1, 'SL', ['ONE']) + write(2, 'SL', ['TWO']) + write(3, 'SL', ['THREE']));
    expect(read(shop, 'DSN=FILE2,LABEL=2')).toEqual(['TWO']);
    expect(read(shop, 'DSN=FILE1,LABEL=3')).toBe('S813');
    // Each data set is three tape files: header labels, data and trailer labels.
    expect(read(shop, 'LABEL=(8,BLP)')).toEqual(['THREE']);
    expect(read(shop, 'LABEL=(1,BLP)')).toEqual(
      [/^VOL1T00001/, /^HDR1FILE1 /, /^HDR2F0008000080/].map((label) =>
        expect.stringMatching(label),
      ),
    );
  });

  test('writing a file loses those after it, and MOD adds to one', () => {
    const shop = new Shop();
    shop.succeed(write(1, 'SL', ['ONE']) + write(2, 'SL', ['TWO']));
    shop.succeed(copy('S', ['MORE'], `DSN=FILE1,DISP=MOD,${REEL}`));
    expect(read(shop, 'DSN=FILE1')).toEqual(['ONE', 'MORE']);
    expect(read(shop, 'DSN=FILE2,LABEL=2')).toBe('SA13');
  });

  test('an unlabelled reel has only data and tape marks', () => {
    const shop = new Shop();
    shop.succeed(write(1, 'NL', ['ONE']) + write(2, 'NL', ['TWO', 'TOO']));
    expect(read(shop, 'LABEL=(2,NL),DCB=(RECFM=F,BLKSIZE=80)')).toEqual(['TWO', 'TOO']);
    expect(read(shop, 'LABEL=(1,BLP)')).toEqual(['ONE']);
  });

  test('a scratch reel is passed, given a second file by VOL=REF, and catalogued', () => {
    const shop = new Shop();
    shop.succeed(
      copy('A', ['ONE'], 'DSN=T.ONE,DISP=(,PASS),UNIT=TAPE') +
        copy('B', ['TWO'], 'DSN=T.TWO,DISP=(,CATLG),VOL=REF=*.A.SYSUT2,LABEL=2') +
        `${ENDS[0]('C')}\n//D DD DSN=T.ONE,DISP=(OLD,CATLG)`,
    );
    const run = shop.succeed(
      `${copy('R', 'DSN=T.TWO,DISP=OLD', 'SYSOUT=A')}\n// DD DSN=T.ONE,DISP=OLD,UNIT=AFF=SYSUT1`,
    );
    expect(run.printed('R.SYSUT2')).toEqual(['TWO', 'ONE']);
  });

  test("Office Note 130's seven-track teletype tape", () => {
    const dd = (use: string) =>
      `UNIT=TAPE7,VOL=SER=E12345,LABEL=(1,BLP,,${use}),DCB=(RECFM=F,LRECL=1280,BLKSIZE=1280,TRTCH=ET,DEN=2)`;
    const run = new Shop().succeed(
      copy('W', ['SAUS70 KWBC 121200'], `${dd('OUT')},DISP=(NEW,PASS)`, [
        ' GENERATE MAXFLDS=1',
        ' RECORD FIELD=(80)',
      ]) + copy('R', `${dd('IN')},DISP=OLD`, 'SYSOUT=A'),
    );
    expect(run.printed('R.SYSUT2')).toEqual(['SAUS70 KWBC 121200']);
  });
});

describe('procedures', () => {
  test("a user's procedure, added to SYS1.PROCLIB, serves later jobs with symbols and overrides", () => {
    const shop = new Shop();
    expect(shop.run('//S EXEC SHOW').text).toContain('IEF612I PROCEDURE NOT FOUND');
    expect(shop.submit(sampleDeck('utilities-procedure.jcl'))[0]!.conditionCode).toBe(0);
    const run = shop.succeed(`
//SELF EXEC SHOW,D='SYS1.PROCLIB(SHOW)'
//MINE EXEC SHOW
//PRINT.SYSUT1 DD *
IN ITS PLACE
//NOT  EXEC SHOW,COND.PRINT=(0,EQ,SELF.PRINT)`);
    expect(run.started).toEqual(['SELF.PRINT', 'MINE.PRINT']);
    expect(run.printed('SELF.PRINT.SYSUT2')[0]).toMatch(/^\/\/SHOW +PROC/);
    expect(run.printed('MINE.PRINT.SYSUT2')).toEqual(['IN ITS PLACE']);
    expect(run.text).toContain('IEF653I SUBSTITUTION JCL - DSN=SYS1.PROCLIB(SHOW),DISP=SHR');
  });

  test('an in-stream procedure, whose PARM and awaited SYSIN come from the call', () => {
    const shop = new Shop();
    shop.succeed(`
//STOW PROC LIB=
//UP EXEC PGM=IEBUPDTE,PARM=WRONG
//SYSUT2 DD DSN=&LIB..CNTL,DISP=(MOD,CATLG),UNIT=SYSDA,
//          ${PARTITIONED}
//SYSIN DD DDNAME=CARDS
// PEND
//A EXEC STOW,LIB=MY,PARM.UP=NEW
//CARDS DD *
./ ADD NAME=ONE
//B EXEC STOW,LIB=MY,PARM=NEW
//UP.CARDS DD *
./ ADD NAME=TWO`);
    expect(shop.dataSet('MY.CNTL')!.members).toEqual(['ONE', 'TWO']);
  });
});

describe('decks as people bring them', () => {
  const FROM_MVS = `//HERC01A  JOB (TEST),'COPY',CLASS=A,MSGCLASS=H,MSGLEVEL=(1,1),         00000100
//             NOTIFY=HERC01,USER=HERC01,PASSWORD=SECRET,REGION=0M
/*JOBPARM LINES=100
//*
//MAKE     EXEC PGM=IEBGENER          WRITE IT
//SYSPRINT DD  SYSOUT=*
//SYSIN    DD  DUMMY
//SYSUT2   DD  DSN=HERC01.DATA,DISP=(NEW,CATLG,DELETE),
//             UNIT=3350,VOL=SER=PUB000,SPACE=(TRK,(1,1),RLSE),
//             RECFM=FB,LRECL=80,BLKSIZE=0
//SYSUT1   DD  *
1 | 2 ¬ 3 ¢ [4]
/*
//SHOW     EXEC PGM=IEBGENER,COND=(0,NE)
//SYSPRINT DD  SYSOUT=*
//SYSIN    DD  DUMMY
//SYSUT1   DD  DSN=HERC01.DATA,DISP=SHR,UNIT=3350,VOL=SER=PUB000
//SYSUT2   DD  SYSOUT=*
//
`;
  const ebcdic = FROM_MVS.trimEnd()
    .split('\n')
    .map((card) => encodeText(card.padEnd(80)));

  test.each([
    ['in lower case', FROM_MVS.toLowerCase()],
    [
      'with CRLF, a byte-order mark and Ctrl-Z',
      Buffer.from(`\ufeff${FROM_MVS.replaceAll('\n', '\r\n')}\x1a`),
    ],
    ['as UTF-16', Buffer.from(`\ufeff${FROM_MVS}`, 'utf16le')],
    ['as Windows-1252, with no last newline', Buffer.from(FROM_MVS.trimEnd(), 'latin1')],
    ['with blank lines', `\n${FROM_MVS.replaceAll('DUMMY\n', 'DUMMY  \n\n')}\n\n`],
    ['as EBCDIC cards', Buffer.concat(ebcdic)],
  ])('a deck from MVS runs, with notes, %s', (_, deck) => {
    const [run] = new Shop().submit(deck);
    expect(run).toMatchObject({ name: 'HERC01A', conditionCode: 0 });
    expect(run!.printed('SHOW.SYSUT2')).toEqual(['1 | 2 ¬ 3 ¢ [4]']);
    expect(run!.text).toMatch(/NOTIFY belongs to later systems[^]*UNIT=3350[^]*PUB000/);
  });

  test.each(['00E', '1403', 'SYSCP'])('what is written to UNIT=%s is in the listing', (unit) => {
    const run = new Shop().succeed(copy('S', ['HELLO'], `UNIT=${unit}`));
    expect(run.printed('S.SYSUT2')).toEqual(['HELLO']);
  });

  test('JOBCAT and STEPCAT are passed over', () => {
    const dd = 'DD DSN=SYS1.UCAT.TSO,DISP=SHR';
    const run = new Shop().succeed(
      `//JOBCAT ${dd}\n//S EXEC PGM=IEFBR14\n//STEPCAT ${dd}\n// ${dd}`,
    );
    expect(run.text).toMatch(/JOBCAT has no effect[^]*STEPCAT has no effect/);
  });

  test.each([
    ['// EXEC WATFIV', 'EXEC FORTGCLG compiles'],
    ['// EXEC PGM=IFOX00', 'FORTRAN is the only language'],
    ['// EXEC PGM=IDCAMS', 'IEHPROGM deletes'],
    ['// EXEC PGM=IEFBR14\n//A DD DSN=SYS2.PROCLIB,DISP=SHR', 'is SYS1.PROCLIB here'],
  ])('%s is told what there is instead', (steps, advice) => {
    expect(new Shop().run(steps).summary).toContain(advice);
  });

  test('a JCL error anywhere stops the whole job, but not the next one', () => {
    const shop = new Shop();
    const [bad, good] = shop.submit(
      `//BAD JOB${copy('A', ['X'], fresh('A'))}\n//B EXEC PGM=IEFBR14\n//D DD DISP=OLF\n//GOOD JOB${ENDS[0]('S')}`,
    );
    expect(bad).toMatchObject({ jclError: true, started: [] });
    expect(bad!.text).toMatch(/\/\/D DD DISP=OLF\nIEF643I.*\n +Error, line 13: DISP=OLF/);
    expect([good!.conditionCode, shop.fate('A')]).toEqual([0, 'gone']);
  });

  test('the library sample runs, and runs again', () => {
    const shop = new Shop();
    for (const run of [1, 2].flatMap(() => shop.submit(sampleDeck('utilities-library.jcl')))) {
      expect(run.conditionCode, run.text).toBe(0);
    }
    expect(shop.dataSet('NMC.STATIONS')!.members).toEqual(['EAST', 'PACIFIC']);
    const stations = shop.lines('NMC.STATIONS', 'EAST').map((card) => card.slice(0, 3));
    expect(stations).toEqual(['BOS', 'JFK', 'DCA', 'MIA']);
  });
});
