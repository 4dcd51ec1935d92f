import type { DataSet } from '../../os/disk/data-sets';
import type { Transmission } from '../transmissions';

/** The program of the copy job's last step, which marks the copy as good and scratches the original. */
export const CONFIRM_PROGRAM = 'CTCBKUP';

/** FAX data is binary, so it alone is converted rather than translated to BCD. */
export function trtchFor(keyword: string): 'C' | 'ET' {
  return keyword === 'FAX' ? 'C' : 'ET';
}

/** NMCTP7 names the long-line drives, which belong to the 195s but stand across from the 40s' own. */
export function isWrittenUpstairs({ tapeGroup }: Transmission): boolean {
  return tapeGroup === 'NMCTP7';
}

/** IEBGENER would block some data sets anew, and the 40 must get the blocks that the link would send. */
function formatOverride({ recfm, blksize }: DataSet, blockLengths: number[]): string[] {
  const regular =
    recfm?.startsWith('F') && blockLengths.slice(0, -1).every((length) => length === blksize);
  if (regular || recfm?.startsWith('U')) return [];
  return [`DCB=(RECFM=U,BLKSIZE=${blockLengths.reduce((a, b) => Math.max(a, b), blksize ?? 80)})`];
}

const dd = (ddname: string, parameters: string[]): string =>
  `//${ddname.padEnd(8)} DD ${parameters.join(`,\n//${' '.repeat(12)}`)}`;

/** The job that copies a posted data set to its backup tape, as data set number `file`. */
export function copyJobJcl(
  one: Transmission,
  file: number,
  dataSet: DataSet,
  blockLengths: number[],
): string {
  const name = `DSN=${one.dataSet}`;
  return [
    `//${one.jobName.padEnd(8)} JOB (NMC),'CTC BACKUP',CLASS=A,PRTY=12`,
    '//COPY     EXEC PGM=IEBGENER',
    dd('SYSPRINT', ['SYSOUT=A']),
    dd('SYSIN', ['DUMMY']),
    dd('SYSUT1', [
      name,
      `UNIT=3330,VOL=SER=${one.volume},DISP=SHR`,
      ...formatOverride(dataSet, blockLengths),
    ]),
    dd('SYSUT2', [
      name,
      `UNIT=${one.tapeGroup},VOL=SER=${one.tape},LABEL=(${file},SL)`,
      `DCB=(TRTCH=${trtchFor(one.keyword)},DEN=2),DISP=(NEW,KEEP)`,
    ]),
    `//CONFIRM  EXEC PGM=${CONFIRM_PROGRAM},COND=(0,NE)`,
  ].join('\n');
}
