/** A day's 600 products: four an hour of each kind of report, and the rest after 00Z and 12Z. */

import { HOUR, MINUTE, SECOND } from '../../protocol';
import { REGIONS } from './products';
import { STATIONS } from './weather';

export interface TimetableEntry {
  /** From 00Z. */
  atUs: number;
  keyword: 'KCRT' | 'TRAN' | 'FAX';
  kind: string;
  number: number;
  /** The hour of the day whose data it is made from. */
  dataHour: number;
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

function series(
  keyword: TimetableEntry['keyword'],
  kind: string,
  numbers: number[],
  dataHour: number,
  firstUs: number,
  everyUs: number,
): TimetableEntry[] {
  return numbers.map((number, index) => ({
    keyword,
    kind,
    number,
    dataHour,
    atUs: dataHour * HOUR + firstUs + index * everyUs,
  }));
}

function cycle(hour: number): TimetableEntry[] {
  const stations = upTo(STATIONS.length);
  const sixHourly = upTo(11).map((step) => step * 6);
  return [
    ...series('FAX', 'SURFACE', sixHourly, hour, 10 * MINUTE, 15 * MINUTE),
    ...series('FAX', 'HEIGHT', sixHourly, hour, 15 * MINUTE, 15 * MINUTE),
    ...series('FAX', 'TEMP', sixHourly, hour, 20 * MINUTE, 15 * MINUTE),
    ...series('TRAN', 'ALOFT', sixHourly, hour, 25 * MINUTE, 4 * MINUTE),
    ...series('KCRT', 'CITY', stations, hour, 30 * MINUTE, 90 * SECOND),
    ...series('TRAN', 'TERMINAL', stations, hour, 45 * MINUTE, 100 * SECOND),
    ...series('TRAN', 'CITY', stations, hour, 75 * MINUTE, 100 * SECOND),
    ...series('TRAN', 'GUIDANCE', stations, hour, 140 * MINUTE, 100 * SECOND),
  ];
}

function hourly(hour: number): TimetableEntry[] {
  return [
    ...series('TRAN', 'REGION', upTo(REGIONS), hour, 2 * MINUTE, 20 * SECOND),
    ...series('KCRT', 'REGION', upTo(REGIONS), hour, 4 * MINUTE, 20 * SECOND),
  ];
}

export const TIMETABLE: readonly TimetableEntry[] = [
  ...cycle(0),
  ...cycle(12),
  ...upTo(24).flatMap(hourly),
].sort((a, b) => a.atUs - b.atUs);

const BACKUP_TAPES = { KCRT: 'BKCRT1', TRAN: 'BTRAN1', FAX: 'BFAX01' };

/** The three-step job of the timetable's run `index`. Its name and data set are its own. */
export function productionJob(index: number, day: number): { name: string; jcl: string } {
  const { keyword, kind, number, dataHour } = TIMETABLE[index]!;
  const serial = String(index).padStart(3, '0');
  // Digits in third and eighth place make it a production job.
  const name = `WW${serial}${keyword[0]}${kind[0]}1`;
  const hour = String(dataHour).padStart(2, '0');
  const dataSet = `NMC.${keyword}.T${hour}Z.${kind}.N${number}`;
  const where = `DSN=${dataSet},\n// UNIT=3330,VOL=SER=NWS20${1 + (index % 9)}`;
  const jcl = [
    `//${name} JOB (NMC),'PRODUCTION',CLASS=A,PRTY=9`,
    '//CLEAR EXEC PGM=IEFBR14',
    `//OLD DD ${where},DISP=(SHR,DELETE)`,
    `//MAKE EXEC PGM=WX${keyword},PARM='${kind},${number},${day * 24 + dataHour}'`,
    `//FT10F001 DD ${where},DISP=(NEW,PASS),SPACE=(TRK,(2,2))`,
    `//SEND EXEC WWUPSTRS,K='${keyword.padEnd(8)}',V=${BACKUP_TAPES[keyword]},S=B,UNIT=NMCTP7,`,
    `// D='${dataSet}',LOADSET=B`,
  ];
  return { name, jcl: jcl.join('\n') };
}
