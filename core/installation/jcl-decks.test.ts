/** Whole decks through the whole installation. The expectations are the OS/360 JCL Reference's. */

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { encodeText } from '../media/ebcdic';
import { copy, fresh, numberedCards, PARTITIONED, Shop } from '../os/utilities/testing/shop';
import { typed } from '../protocol';

const ON_PACK = 'UNIT=3330,VOL=SER=NWS201';
const sample = (name: string) =>
  readFileSync(new URL(`../../library/decks/${name}`, import.meta.url));

/** Steps that end in these ways. Each may be followed by DD statements. */
const ENDS = {
  0: (name: string, more = '') => `\n//${name} EXEC PGM=IEFBR14${more}`,
  12: (name: string, more = '') => `\n//${name} EXEC PGM=IEBGENER${more}`,
  abend: (name: string, more = '') => `\n//${name} EXEC PGM=NOSUCH${more}`,
};

function fate(shop: Shop, name: string): string {
  const dataSet = shop.dataSet(name);
  return !dataSet ? 'gone' : dataSet.catalogued ? 'catalogued' : 'kept';
}

describe('DISP', () => {
  // The fate of a new data set after a normal end, and after an abend.
  test.each([
    ['', 'gone', 'gone'],
    ['NEW', 'gone', 'gone'],
    ['(NEW,KEEP)', 'kept', 'kept'],
    ['(,CATLG)', 'catalogued', 'catalogued'],
    ['(NEW,CATLG,DELETE)', 'catalogued', 'gone'],
    ['(NEW,DELETE,KEEP)', 'gone', 'kept'],
    ['(NEW,,CATLG)', 'gone', 'catalogued'],
    ['(NEW,PASS)', 'gone', 'gone'],
    ['(NEW,PASS,KEEP)', 'gone', 'kept'],
    ['MOD', 'gone', 'gone'],
    ['(MOD,CATLG)', 'catalogued', 'catalogued'],
  ])('a new data set with DISP=%s', (disp, normal, abnormal) => {
    const shop = new Shop();
    const dd = (name: string) => `\n//D DD DSN=${name},UNIT=SYSDA,SPACE=(TRK,1),DISP=${disp}`;
    shop.succeed(ENDS[0]('S') + dd('A'));
    expect(shop.run(ENDS.abend('S') + dd('B')).abend).toBe('S806');
    expect([fate(shop, 'A'), fate(shop, 'B')]).toEqual([normal, abnormal]);
  });

  test.each([
    ['OLD', 'catalogued', 'catalogued'],
    ['SHR', 'catalogued', 'catalogued'],
    ['MOD', 'catalogued', 'catalogued'],
    ['(OLD,PASS)', 'catalogued', 'catalogued'],
    ['(OLD,DELETE)', 'gone', 'gone'],
    ['(OLD,DELETE,KEEP)', 'gone', 'catalogued'],
    ['(OLD,KEEP,DELETE)', 'catalogued', 'gone'],
    ['(OLD,UNCATLG)', 'kept', 'kept'],
    ['(SHR,,UNCATLG)', 'catalogued', 'kept'],
  ])('a catalogued data set with DISP=%s', (disp, normal, abnormal) => {
    const shop = new Shop();
    shop.succeed(copy('A', ['X'], fresh('A')) + copy('B', ['X'], fresh('B')));
    shop.succeed(`${ENDS[0]('S')}\n//D DD DSN=A,DISP=${disp}`);
    shop.run(`${ENDS.abend('S')}\n//D DD DSN=B,DISP=${disp}`);
    expect([fate(shop, 'A'), fate(shop, 'B')]).toEqual([normal, abnormal]);
  });

  test('DELETE uncatalogues only a data set that was found through the catalogue', () => {
    const shop = new Shop();
    shop.succeed(copy('A', ['X'], fresh('A')) + copy('B', ['X'], fresh('B')));
    shop.succeed(`${ENDS[0]('S')}
//A DD DSN=A,DISP=(OLD,DELETE)
//B DD DSN=B,DISP=(OLD,DELETE),${ON_PACK}
//C DD DSN=NEVER.WAS,DISP=(SHR,DELETE),${ON_PACK}`);
    expect(shop.run(copy('S', 'DSN=A,DISP=SHR', 'DUMMY')).text).toMatch(
      /IEF212I .* DATA SET NOT FOUND/,
    );
    expect(shop.run(copy('S', 'DSN=B,DISP=SHR', 'DUMMY')).abend).toBe('S213');
  });

  test('a data set stands in for one on a pack that is not here, unless it would be deleted', () => {
    const shop = new Shop();
    const elsewhere = 'DSN=A,UNIT=3350,VOL=SER=PUB000';
    shop.succeed(copy('A', ['X'], fresh('A')) + copy('B', `${elsewhere},DISP=SHR`, 'DUMMY'));
    shop.succeed(`${ENDS[0]('S')}\n//D DD ${elsewhere},DISP=(OLD,DELETE)`);
    expect(fate(shop, 'A')).toBe('catalogued');
  });

  test('MOD adds, OLD overwrites, and NEW refuses a name that is on the pack', () => {
    const shop = new Shop();
    shop.succeed(copy('A', ['1'], fresh('A')) + copy('B', ['2'], 'DSN=A,DISP=MOD'));
    expect(shop.lines('A')).toEqual(['1', '2']);
    shop.succeed(copy('C', ['3'], 'DSN=A,DISP=OLD'));
    const again = shop.run(copy('D', ['4'], fresh('A')) + ENDS[0]('E', ',COND=EVEN'));
    expect(again).toMatchObject({ jclError: true, text: expect.stringContaining('IEF253I') });
    expect(again.started).not.toContain('E');
    expect(shop.lines('A')).toEqual(['3']);
  });

  test('a passed data set waits for a later step, which settles its fate', () => {
    const shop = new Shop();
    const run = shop.succeed(
      copy('MAKE', ['X'], 'DSN=A,DISP=(,PASS),UNIT=SYSDA,SPACE=(TRK,1)') +
        ENDS[0]('BETWEEN') +
        copy('READ', 'DSN=A,DISP=(OLD,PASS)', 'DUMMY') +
        copy('KEEP', 'DSN=*.MAKE.SYSUT2,DISP=(OLD,CATLG)', 'SYSOUT=A'),
    );
    expect(run.printed('KEEP.SYSUT2')).toEqual(['X']);
    expect(fate(shop, 'A')).toBe('catalogued');
  });

  test('a passed data set that is received with no disposition is deleted if the job made it', () => {
    const shop = new Shop();
    shop.succeed(
      copy('MAKE', ['X'], 'DSN=A,DISP=(,PASS),UNIT=SYSDA') +
        copy('READ', 'DSN=A,DISP=OLD', 'DUMMY'),
    );
    expect(fate(shop, 'A')).toBe('gone');
  });

  test('if a later step abends, a passed data set that nobody took gets its abnormal disposition', () => {
    const shop = new Shop();
    shop.succeed(copy('MAKE', ['X'], fresh('B')));
    shop.run(`${ENDS[0]('PASS')}
//A DD DSN=A,DISP=(NEW,PASS,CATLG),UNIT=SYSDA,SPACE=(TRK,1)
//B DD DSN=B,DISP=(OLD,PASS,DELETE)${ENDS.abend('FAIL')}`);
    expect([fate(shop, 'A'), fate(shop, 'B')]).toEqual(['catalogued', 'gone']);
  });
});

describe('temporary data sets', () => {
  test('they pass between steps, named or not, and never outlive the job', () => {
    const shop = new Shop();
    const run = shop.succeed(
      copy('A', ['ONE'], 'DSN=&&T,DISP=(MOD,PASS),UNIT=SYSDA,SPACE=(TRK,1)') +
        copy('B', ['TWO'], 'DSN=&T,DISP=(MOD,PASS),UNIT=SYSDA,SPACE=(TRK,1)') +
        copy('C', 'DSN=&&T,DISP=(OLD,KEEP)', 'DISP=(,PASS),UNIT=VIO,SPACE=(TRK,1)') +
        copy('D', 'DSN=*.C.SYSUT2,DISP=(OLD,CATLG)', 'SYSOUT=A'),
    );
    expect(run.printed('D.SYSUT2')).toEqual(['ONE', 'TWO']);
    expect(shop.dataSets()).toEqual([]);
  });

  test('two jobs at once each have their own', () => {
    const job = (name: string) =>
      `//${name} JOB${copy('W', [name], 'DSN=&&T,DISP=(,PASS),UNIT=SYSDA')}${copy('R', 'DSN=&&T,DISP=OLD', 'SYSOUT=A')}`;
    const runs = new Shop().submit(`${job('ONE')}\n${job('TWO')}`);
    expect(runs.map((run) => run.printed('R.SYSUT2'))).toEqual([['ONE'], ['TWO']]);
  });

  test('one that has been deleted cannot be had again', () => {
    const run = new Shop().run(
      copy('A', ['X'], 'DSN=&&T,UNIT=SYSDA') + copy('B', 'DSN=&&T,DISP=OLD', 'DUMMY'),
    );
    expect(run).toMatchObject({ jclError: true, summary: expect.stringContaining('&&T') });
  });
});

describe('data sets on disk', () => {
  test('a concatenation reads members, data sets and cards in order, up to any DUMMY', () => {
    const run = new Shop().succeed(`${
      copy('A', ['FLAT'], fresh('FLAT', 'SPACE=(TRK,1),DCB=BLKSIZE=800')) +
      copy('B', ['MEMBER'], fresh('LIB(M)', PARTITIONED)) +
      copy('C', 'DSN=FLAT,DISP=SHR', 'SYSOUT=A')
    }
//  DD DSN=LIB(M),DISP=SHR
//  DD DATA,DLM=@@
//JCL AS DATA
/*
@@
//  DD DUMMY
//  DD DSN=FLAT,DISP=SHR`);
    expect(run.printed('C.SYSUT2')).toEqual(['FLAT', 'MEMBER', '//JCL AS DATA', '/*']);
  });

  test('members are added and replaced; a missing one is S013; DELETE takes the whole library', () => {
    const shop = new Shop();
    shop.succeed(
      copy('A', ['OLD'], fresh('LIB(ONE)', PARTITIONED)) +
        copy('B', 'DSN=LIB(ONE),DISP=SHR', 'DSN=LIB(TWO),DISP=OLD') +
        copy('C', ['NEW'], 'DSN=LIB(ONE),DISP=SHR'),
    );
    expect([shop.lines('LIB', 'ONE'), shop.lines('LIB', 'TWO')]).toEqual([['NEW'], ['OLD']]);
    expect(shop.run(copy('S', 'DSN=LIB(NONE),DISP=SHR', 'DUMMY')).abend).toBe('S013');
    shop.succeed(`${ENDS[0]('S')}\n//D DD DSN=LIB(ONE),DISP=(OLD,DELETE)`);
    expect(fate(shop, 'LIB')).toBe('gone');
  });

  test('DCB and VOL are copied from a DD statement or a catalogued data set', () => {
    const shop = new Shop();
    const rest = 'DISP=(,KEEP),SPACE=(TRK,1)';
    shop.succeed(
      copy('A', ['X'], fresh('A', 'SPACE=(TRK,1),DCB=(RECFM=VB,LRECL=100,BLKSIZE=500)')) +
        copy('B', ['X'], `DSN=B,${rest},DCB=*.A.SYSUT2,VOL=REF=*.A.SYSUT2`) +
        copy('C', ['X'], `DSN=C,${rest},DCB=(A,BLKSIZE=600),VOL=REF=A`),
    );
    const like = { volume: 'NWS201', recfm: 'VB', lrecl: 100 };
    expect(shop.dataSet('B')).toMatchObject({ ...like, blksize: 500 });
    expect(shop.dataSet('C')).toMatchObject({ ...like, blksize: 600 });
  });

  test('a DCB that contradicts itself is S013', () => {
    const to = fresh('A', 'SPACE=(TRK,1),DCB=(RECFM=FB,LRECL=80,BLKSIZE=100)');
    expect(new Shop().run(copy('S', ['X'], to)).abend).toBe('S013');
  });

  // The 3330's reference card: 61 blocks of 80 bytes fit on a track, 14 of 800, and 2 of 6400.
  test.each([
    ['(TRK,1)', 80, 61, null, 1],
    ['(TRK,1)', 80, 62, 'SD37', 1],
    ['(TRK,1)', 800, 140, null, 1],
    ['(TRK,1)', 800, 141, 'SD37', 1],
    ['(TRK,(1,3))', 6400, 161, null, 4],
    ['(TRK,(1,1))', 80, 16 * 61, null, 16],
    ['(TRK,(1,1))', 80, 16 * 61 + 1, 'SB37', 16],
    ['(CYL,2)', 80, 1, null, 38],
    ['(CYL,2,RLSE)', 80, 62, null, 2],
    ['(800,29)', 800, 1, null, 3],
  ])('SPACE=%s in blocks of %i, for %i cards', (space, blksize, cards, abend, tracks) => {
    const shop = new Shop();
    const to = fresh('A', `SPACE=${space},DCB=BLKSIZE=${blksize}`);
    expect(shop.run(copy('S', numberedCards(cards), to)).abend).toBe(abend);
    expect(shop.dataSet('A')!.tracks).toBe(tracks);
  });

  test('more than a pack holds is a JCL error, which undoes what the step had made', () => {
    const shop = new Shop();
    const run = shop.run(`${ENDS[0]('S')}
//A DD DSN=A,DISP=(,CATLG),${ON_PACK},SPACE=(TRK,1)
//B DD DSN=B,DISP=(,CATLG),${ON_PACK},SPACE=(CYL,405)`);
    expect(run).toMatchObject({ jclError: true, text: expect.stringContaining('IEF257I') });
    expect(shop.dataSets()).toEqual([]);
  });
});

describe('JOBLIB and STEPLIB', () => {
  /** A member that is no load module is S106, which shows that the search found it. */
  function run(cards: string) {
    const shop = new Shop();
    shop.succeed(
      copy('A', ['X'], fresh('HAS(IEFBR14)', PARTITIONED)) +
        copy('B', ['X'], fresh('LACKS(X)', PARTITIONED)),
    );
    return shop.run(cards);
  }
  const library = (ddname: string, name: string) => `\n//${ddname} DD DSN=${name},DISP=SHR`;

  test.each([
    ['JOBLIB comes before the system', library('JOBLIB', 'HAS') + ENDS[0]('S'), 'S106'],
    ['the system comes after JOBLIB', library('JOBLIB', 'LACKS') + ENDS[0]('S'), null],
    ['a concatenation', ENDS[0]('S') + library('STEPLIB', 'LACKS') + library('', 'HAS'), 'S106'],
    [
      'STEPLIB hides JOBLIB',
      library('JOBLIB', 'HAS') + ENDS[0]('S') + library('STEPLIB', 'LACKS'),
      null,
    ],
    ['nowhere', library('JOBLIB', 'HAS') + ENDS.abend('S'), 'S806'],
  ])('%s', (_, cards, abend) => {
    expect(run(cards)).toMatchObject({ abend, jclError: false });
  });
});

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
    expect([held.state, fate(shop, 'A')]).toEqual(['held', 'gone']);
    shop.do(typed('SY1', `$A J${held.number}`));
    expect(fate(shop, 'A')).toBe('catalogued');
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
    expect(shop.submit(sample('utilities-procedure.jcl'))[0]!.conditionCode).toBe(0);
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

  test('a JCL error anywhere stops the whole job, but not the next one', () => {
    const shop = new Shop();
    const [bad, good] = shop.submit(
      `//BAD JOB${copy('A', ['X'], fresh('A'))}\n//B EXEC PGM=IEFBR14\n//D DD DISP=OLF\n//GOOD JOB${ENDS[0]('S')}`,
    );
    expect(bad).toMatchObject({ jclError: true, started: [] });
    expect(bad!.text).toMatch(/\/\/D DD DISP=OLF\nIEF643I.*\n +Error, line 13: DISP=OLF/);
    expect([good!.conditionCode, fate(shop, 'A')]).toEqual([0, 'gone']);
  });

  test('the library sample runs, and runs again', () => {
    const shop = new Shop();
    for (const run of [1, 2].flatMap(() => shop.submit(sample('utilities-library.jcl')))) {
      expect(run.conditionCode, run.text).toBe(0);
    }
    expect(shop.dataSet('NMC.STATIONS')!.members).toEqual(['EAST', 'PACIFIC']);
    const stations = shop.lines('NMC.STATIONS', 'EAST').map((card) => card.slice(0, 3));
    expect(stations).toEqual(['BOS', 'JFK', 'DCA', 'MIA']);
  });
});
