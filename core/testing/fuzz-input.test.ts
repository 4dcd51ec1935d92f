import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DATABASE_FILE, openInstallation, StoreError } from '../installation';
import type { TapeEntry } from '../media/tape-image';
import { imageOf } from '../media/testing/tapes';
import { typed } from '../protocol';
import { Centre, LINK_UP, sampleDeck } from './centre';
import { mangled, runAWhile, samples, survives, TIMEOUT } from './fuzz';
import { copyStep } from './simulator/batch-jobs';

const place = fc.noBias(fc.nat());

const UTILITIES = `//UTIL JOB
//ADD EXEC PGM=IEBUPDTE,PARM=NEW
//SYSPRINT DD SYSOUT=A
//SYSUT2 DD DSN=A.LIB,UNIT=3330,VOL=SER=NWS201,DISP=(NEW,CATLG),
// SPACE=(TRK,(2,1,2),RLSE),DCB=(RECFM=FB,LRECL=80,BLKSIZE=160)
//SYSIN DD *
./ ADD NAME=ONE,LIST=ALL
./ NUMBER NEW1=10,INCR=10
FIRST
SECOND
./ ENDUP
//CHANGE EXEC PGM=IEBUPDTE
//SYSPRINT DD SYSOUT=A
//SYSUT1 DD DSN=A.LIB,DISP=OLD
//SYSUT2 DD DSN=A.LIB,DISP=OLD
//SYSIN DD *
./ CHANGE NAME=ONE
./ DELETE SEQ1=10,SEQ2=10
//EDIT EXEC PGM=IEBGENER,COND=(8,LT)
//SYSPRINT DD SYSOUT=A
//SYSUT1 DD DSN=A.LIB(ONE),DISP=SHR
//SYSUT2 DD DSN=&&T,UNIT=SYSDA,SPACE=(80,(9,9)),DISP=(MOD,PASS),
// DCB=(RECFM=VBS,LRECL=84,BLKSIZE=40)
//SYSIN DD *
 GENERATE MAXFLDS=2,MAXLITS=2
 RECORD FIELD=(5,1,ZP,3),FIELD=(2,'AB',,1)
//COPY EXEC PGM=IEBCOPY
//SYSPRINT DD SYSOUT=A
//IN DD DSN=A.LIB,DISP=SHR
//OUT DD DSN=&&LIB,UNIT=SYSDA,SPACE=(CYL,(1,,1)),DCB=*.ADD.SYSUT2
//SYSIN DD *
 COPY OUTDD=OUT,INDD=((IN,R))
 SELECT MEMBER=((ONE,TWO,R))
//LIST EXEC PGM=IEHLIST,COND=EVEN
//SYSPRINT DD SYSOUT=A
//PACK DD UNIT=3330,VOL=SER=NWS201,DISP=OLD
//SYSIN DD *
 LISTPDS DSNAME=A.LIB,VOL=3330=NWS201
 LISTVTOC FORMAT,VOL=3330=NWS201
//TIDY EXEC PGM=IEHPROGM,COND=EVEN
//SYSPRINT DD SYSOUT=A
//PACK DD UNIT=3330,VOL=REF=*.LIST.PACK,DISP=OLD
//SYSIN DD *
 RENAME DSNAME=A.LIB,VOL=3330=NWS201,NEWNAME=B.LIB
 SCRATCH DSNAME=B.LIB,VOL=3330=NWS201
 UNCATLG DSNAME=A.LIB`;

const SAMPLES = [
  ...['kcrt-first-product', 'tape-round-trip', 'utilities-library', 'utilities-procedure'],
  ...['tran-checkout-1-listing', 'tran-checkout-3-production', 'nord-source-1-out'],
  ...['user-code-tally', 'fortran-tape'],
].map((name) => sampleDeck(`${name}.jcl`).replace(/^(\/\/\*|C ).*\n/gm, ''));

function workingCentre(onDisk = false): Centre {
  const centre = new Centre({ onDisk });
  centre.play(`${LINK_UP}\nauto on`);
  return centre;
}

/** Runs a deck, cancels whatever is left of it, and returns its listings. */
function run(centre: Centre, deck: string) {
  const { installation } = centre;
  const { jobs = [], message } = installation.execute({ type: 'submit', file: 'deck', deck });
  runAWhile(centre, 400);
  for (const { number } of installation.parts.os.jobs.notEnded())
    installation.execute(typed('SY1', `$C J${number}`));
  runAWhile(centre, 100);
  return {
    message,
    listings: jobs.map((jobNumber) => installation.query('listing', { jobNumber })!),
  };
}

test('a mangled deck is checked and run to an end that is its own fault', TIMEOUT, () => {
  let centre = workingCentre();
  expect(run(centre, UTILITIES).listings[0]!.job.conditionCode).toBe(0);
  const endings = new Set<string>();
  samples(mangled([...SAMPLES, ...Array<string>(5).fill(UTILITIES)], 2), 120).forEach(
    (deck, index) => {
      // What earlier decks leave behind would soon stop every later one at its first step.
      if (index % 5 === 0) {
        centre.installation.close();
        centre = workingCentre();
      }
      survives(centre, deck, () => {
        const result = run(centre, deck);
        for (const { job } of result.listings) {
          expect(job.state).toBe('ended');
          endings.add(job.jclError ? 'JCL error' : job.failed ? 'failed' : 'good');
        }
        return [result, centre.installation.query('checkDeck', { text: deck })];
      });
    },
  );
  expect(endings.size).toBe(3);
});

test(
  'a reel with mangled labels and blocks is read by everything that reads reels',
  TIMEOUT,
  () => {
    const centre = workingCentre();
    const { installation } = centre;
    const cards = ['*', "'102001".padEnd(40) + 'FPUS41 KWBC 131200<<@FOG%', 'A', 'B'].join('\n');
    const formats = [
      'FB,LRECL=80,BLKSIZE=160',
      'VBS,LRECL=84,BLKSIZE=50',
      'VB,LRECL=84,BLKSIZE=200',
    ];
    const reels = formats.map((format) => {
      run(
        centre,
        `//W JOB\n${copyStep('W', cards, `DSN=A,UNIT=TAPE,VOL=SER=T1,\n// DCB=(RECFM=${format})`)}`,
      );
      return [...installation.reelEntries('T1')];
    });
    const load =
      '//L EXEC PGM=IEBCOPY,COND=EVEN\n//SYSPRINT DD SYSOUT=A\n//SYSIN DD DUMMY\n//SYSUT2 DD UNIT=SYSDA,SPACE=(TRK,(2,2,2))\n//SYSUT1 DD';
    const from = 'UNIT=TAPE,VOL=SER=T1,DISP=OLD';
    const readers = `//R JOB\n${copyStep('R', from, 'SYSOUT=A')}\n${load} ${from}`;

    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x40, 0xf0, 0xf9, 0xe4, 0xe5, 0xff));
    const edit = fc.tuple(place, fc.nat(9), fc.oneof(fc.nat(16), fc.nat(79)), byte);
    const endings = new Set<boolean>();
    for (const [reel, edits] of samples(
      fc.tuple(place, fc.array(edit, { minLength: 1, maxLength: 3 })),
      40,
    )) {
      const entries: TapeEntry[] = structuredClone(reels[reel % reels.length]!);
      for (const [index, kind, at, value] of edits) {
        const entry = entries[index % entries.length]!;
        if (kind === 0) entries.splice(index % entries.length, 1);
        else if (kind === 1) entries.length = 1 + (index % entries.length);
        else if (entry.kind === 'block' && kind === 2) entry.data = entry.data.slice(0, at + 1);
        else if (entry.kind === 'block') entry.data[at % entry.data.length] = value;
        if (entries.length === 0) entries.push({ kind: 'mark' });
      }
      survives(centre, [reel % reels.length, edits], () => {
        centre.files.set('t.aws', imageOf('aws', entries));
        centre.play('unload M-T-1\nscratch T1\nimport t.aws as T1');
        const { listings } = run(centre, readers);
        endings.add(listings[0]!.job.abend === null);
        const contents = installation.query('reelFiles', { volser: 'T1' })!.map((_, file) =>
          installation.query('reelContent', {
            volser: 'T1',
            file: file + 1,
            firstRecord: 0,
            records: 50,
          }),
        );
        for (const command of ['SIMULATE 281,TRAN', 'VFILE 281'])
          centre.play(`mount T1 on 281\nSYS2> ${command}\nwait idle`);
        centre.play('mount T1 on M-T-1\nNORD> @(J-P)IBM-DATA M-T-1 L-P VBS VBS\nwait idle');
        installation.execute({ type: 'nord-break' });
        runAWhile(centre, 20);
        return [listings, contents];
      });
    }
    expect(endings.size).toBe(2);
  },
);

test(
  'a database with mangled bytes opens, or is refused by name and left as it is',
  TIMEOUT,
  () => {
    const centre = workingCentre(true);
    centre.submit(sampleDeck('kcrt-first-product.jcl'), 'wait 2s');
    centre.installation.close();
    const directory = centre.directory!;
    const file = join(directory, DATABASE_FILE);
    const sound = readFileSync(file);
    const used = [...sound.keys()].filter((at) => sound[at] !== 0);
    const outcomes = new Set<string>();
    for (const edits of samples(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1 }), 40)) {
      const bytes = Buffer.from(sound);
      for (const [index, value] of edits) bytes[used[index % used.length]!] = value;
      writeFileSync(file, bytes);
      try {
        openInstallation({
          directory,
          nativeBinding: process.env.NIGHTSHIFT_SQLITE_BINDING,
        }).close();
        outcomes.add('opens');
      } catch (error) {
        expect(error).toBeInstanceOf(StoreError);
        expect((error as Error).message).toContain(file);
        expect(readFileSync(file).equals(bytes), String(error)).toBe(true);
        outcomes.add('refused');
      }
    }
    expect(outcomes.size).toBe(2);
  },
);
