/** What jobs do to data sets on disk. The expectations are the OS/360 JCL Reference's. */

import { describe, expect, test } from 'vitest';
import { ENDS } from '../../testing/steps';
import { copy, fresh, numberedCards, PARTITIONED, Shop } from '../utilities/testing/shop';

const ON_PACK = 'UNIT=3330,VOL=SER=NWS201';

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
    expect([shop.fate('A'), shop.fate('B')]).toEqual([normal, abnormal]);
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
    expect([shop.fate('A'), shop.fate('B')]).toEqual([normal, abnormal]);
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
    expect(shop.fate('A')).toBe('catalogued');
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
    expect(shop.fate('A')).toBe('catalogued');
  });

  test('a passed data set that is received with no disposition is deleted if the job made it', () => {
    const shop = new Shop();
    shop.succeed(
      copy('MAKE', ['X'], 'DSN=A,DISP=(,PASS),UNIT=SYSDA') +
        copy('READ', 'DSN=A,DISP=OLD', 'DUMMY'),
    );
    expect(shop.fate('A')).toBe('gone');
  });

  test('if a later step abends, a passed data set that nobody took gets its abnormal disposition', () => {
    const shop = new Shop();
    shop.succeed(copy('MAKE', ['X'], fresh('B')));
    shop.run(`${ENDS[0]('PASS')}
//A DD DSN=A,DISP=(NEW,PASS,CATLG),UNIT=SYSDA,SPACE=(TRK,1)
//B DD DSN=B,DISP=(OLD,PASS,DELETE)${ENDS.abend('FAIL')}`);
    expect([shop.fate('A'), shop.fate('B')]).toEqual(['catalogued', 'gone']);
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
    expect(shop.fate('LIB')).toBe('gone');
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
    ['(80,(61,28))', 800, 141, null, 3],
  ])('SPACE=%s in blocks of %i, for %i cards', (space, blksize, cards, abend, tracks) => {
    const shop = new Shop();
    const to = fresh('A', `SPACE=${space},DCB=BLKSIZE=${blksize}`);
    expect(shop.run(copy('S', numberedCards(cards), to)).abend).toBe(abend);
    expect(shop.dataSet('A')!.tracks).toBe(tracks);
  });

  test('RLSE leaves room for all the members that a step adds', () => {
    const shop = new Shop();
    const member = (name: string) => [`./ ADD NAME=${name}`, ...numberedCards(150)];
    shop.succeed(`
//S EXEC PGM=IEBUPDTE,PARM=NEW
//SYSUT2 DD DSN=LIB,DISP=(,KEEP),SPACE=(TRK,(50,,1),RLSE),
// DCB=BLKSIZE=3200
//SYSIN DD *
${['A', 'B', 'C'].flatMap(member).join('\n')}`);
    expect(shop.dataSet('LIB')).toMatchObject({ members: ['A', 'B', 'C'], tracks: 3 });
  });

  // A track of a 3350 takes one block of 19,040 bytes, and one of a 3390 two of 27,920.
  test.each([
    ['3350', 19_040, 2 * 238],
    ['3390', 27_920, 2 * 2 * 349],
  ])('two tracks of a %s hold what they would have there', (unit, blksize, cards) => {
    const to = `DSN=A,DISP=(,KEEP),UNIT=${unit},SPACE=(TRK,2),DCB=BLKSIZE=${blksize}`;
    new Shop().succeed(copy('S', numberedCards(cards), to));
  });

  test('a catalogued data set is not mistaken for a namesake on a reel of the same step', () => {
    const shop = new Shop();
    const reel = 'DSN=A,UNIT=TAPE,VOL=SER=T1';
    shop.succeed(
      copy('MAKE', ['DATA'], fresh('A')) + copy('SAVE', 'DSN=A,DISP=SHR', `${reel},DISP=(,KEEP)`),
    );
    const run = shop.succeed(copy('S', `${reel},DISP=OLD`, 'SYSOUT=A'));
    expect(run.printed('S.SYSUT2')).toEqual(['DATA']);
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
