/** Jobs whose listing shows whether their data came through every fault and rerun as it went in. */

import { type Dice, upTo } from './dice';

/** A simulation uses only a few packs and reels, so that its jobs compete for them. */
export const PACKS = ['NWS201', 'NWS202', 'NWS203'];
export const BACKUP_TAPES = ['B00001', 'B00002'];

export interface BatchJob {
  job: string;
  /** The lines of its listing that start with its name, if it ends well. */
  prints?: string[];
  /** It depends on a device whose failure rightly ends it. */
  mayFail?: boolean;
}

export type BatchDeck = BatchJob & { deck: string };

export const copyStep = (name: string, from: string, to: string): string =>
  `//${name} EXEC PGM=IEBGENER\n//SYSPRINT DD DUMMY\n//SYSIN DD DUMMY\n//SYSUT2 DD ${to}\n//SYSUT1 DD ${from}`;

/** Writes a data set on disk or tape, adds to it with DISP=MOD, and prints it. */
export function appendingJob(dice: Dice, job: string): BatchDeck {
  const place = dice.pick([
    `UNIT=3330,VOL=SER=${dice.pick(PACKS)},SPACE=(TRK,(1,1))`,
    'UNIT=TAPE',
    `UNIT=TAPE,VOL=SER=T${job.slice(-5)}`,
    // It must wait for as long as the reel holds a product.
    `UNIT=TAPE7,VOL=SER=${dice.pick(BACKUP_TAPES)}`,
  ]);
  const dcb = `DCB=(RECFM=FB,LRECL=80,BLKSIZE=160${place.includes('TAPE7') ? ',TRTCH=C' : ''})`;
  const [first, second] = ['FIRST', 'SECOND'].map((part) =>
    upTo(dice.between(1, 8)).map((index) => `${job} ${part} ${index}`),
  ) as [string[], string[]];
  const name = `DSN=WORK.${job}`;
  const deck = [
    `//${job} JOB`,
    copyStep(
      'WRITE',
      ['*', ...first].join('\n'),
      `${name},DISP=(NEW,PASS),\n// ${dcb},\n// ${place}`,
    ),
    copyStep('ADD', ['*', ...second].join('\n'), `${name},DISP=(MOD,PASS),\n// ${dcb}`),
    copyStep('PRINT', `${name},DISP=(OLD,DELETE),\n// ${dcb}`, 'SYSOUT=A'),
  ];
  return { job, prints: [...first, ...second], deck: deck.join('\n') };
}

/** A job that asks for one reel after another, and would keep the relief operator busy for 20 minutes. */
export function mountingJob(job: string): BatchDeck {
  const steps = upTo(40).map((step) =>
    copyStep(
      `S${step}`,
      'DUMMY,DCB=(RECFM=F,BLKSIZE=80)',
      `UNIT=TAPE,VOL=SER=R${job.slice(-3)}${step},LABEL=(,NL),DISP=(NEW,KEEP)`,
    ),
  );
  return { job, deck: [`//${job} JOB`, ...steps].join('\n') };
}
