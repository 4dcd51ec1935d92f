/** How units reach data sets: their DD names, and the DCB that they have if nobody gives one. */

import { BLANK } from '../../media/ebcdic';
import { MAX_BLKSIZE, type Dcb } from '../../media/records';
import type { DdInfo, Step } from '../../os/program';
import { PRINTER_UNIT, PUNCH_UNIT, READER_UNIT } from './api';

/** The part of a step that units need. */
export type DataSets = Pick<Step, 'dd' | 'openInput' | 'openOutput' | 'openDirect'>;

export const MAX_UNIT = 99;

export function ddnameOf(unit: number, sequence: number): string {
  return `FT${String(unit).padStart(2, '0')}F${String(sequence).padStart(3, '0')}`;
}

export interface Use {
  readonly direction: 'read' | 'write';
  readonly formatted: boolean;
}

export const CARD_DCB: Dcb = { recfm: 'F', lrecl: 80, blksize: 80 };
export const PRINT_DCB: Dcb = { recfm: 'UA', lrecl: 0, blksize: 133 };
const USUAL_BLKSIZE = 800;

/** The system fits these to whatever the DD statement and the label give. */
export function defaultDcb(unit: number, { kind }: DdInfo, { direction, formatted }: Use): Dcb {
  // An unlabelled tape does not say how long its blocks are, so a READ is ready for any.
  const blksize = direction === 'read' ? MAX_BLKSIZE : USUAL_BLKSIZE;
  if (!formatted) return { recfm: 'VBS', lrecl: blksize - 4, blksize };
  if (unit === READER_UNIT || (unit === PUNCH_UNIT && kind === 'sysout')) return CARD_DCB;
  if (unit === PRINTER_UNIT || kind === 'sysout') return PRINT_DCB;
  return { recfm: 'U', lrecl: 0, blksize };
}

/** The record itself if it is long enough, or else a copy filled out with blanks. */
export function padRecord(record: Uint8Array, length: number): Uint8Array {
  if (record.length >= length) return record;
  const padded = new Uint8Array(length).fill(BLANK);
  padded.set(record);
  return padded;
}
