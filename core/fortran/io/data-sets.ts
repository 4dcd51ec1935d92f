/** How units reach data sets: their DD names, and the DCB that they have if nobody gives one. */

import { BLANK } from '../../media/ebcdic';
import { MAX_BLKSIZE, parseRecfm, type Dcb } from '../../media/records';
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

const CARD_BYTES = 80;
export const PRINT_LINE_BYTES = 133;
const USUAL_BLKSIZE = 800;
const DESCRIPTOR_BYTES = 4;

function usualForm(unit: number, dd: DdInfo, formatted: boolean): [recfm: string, bytes: number] {
  if (!formatted) return ['VBS', USUAL_BLKSIZE - 2 * DESCRIPTOR_BYTES];
  if (unit === READER_UNIT || (unit === PUNCH_UNIT && dd.kind === 'sysout')) {
    return ['F', CARD_BYTES];
  }
  if (unit === PRINTER_UNIT || dd.kind === 'sysout') return ['UA', PRINT_LINE_BYTES];
  return ['U', USUAL_BLKSIZE];
}

/** Completes whatever the DD statement and the label give, so that the three values agree. */
export function defaultDcb(unit: number, dd: DdInfo, use: Use): Dcb {
  const [usualRecfm, dataBytes] = usualForm(unit, dd, use.formatted);
  const { lrecl = 0, blksize = 0 } = dd.dcb;
  let recfm = dd.dcb.recfm ?? usualRecfm;
  if (!dd.dcb.recfm && recfm === 'F' && blksize > (lrecl || dataBytes)) recfm = 'FB';
  const format = parseRecfm(recfm);

  if (format?.kind === 'F') {
    const blockedByUsual = format.blocked && blksize % dataBytes === 0;
    const length = lrecl || (blockedByUsual ? dataBytes : blksize || dataBytes);
    return { recfm, lrecl: length, blksize: blksize || length };
  }
  const overhead = format?.kind === 'V' ? DESCRIPTOR_BYTES : 0;
  const usualBlock = Math.min((lrecl || dataBytes + overhead) + overhead, MAX_BLKSIZE);
  const block = blksize || (use.direction === 'read' && !lrecl ? MAX_BLKSIZE : usualBlock);
  return { recfm, lrecl: lrecl || (overhead && block - overhead), blksize: block };
}

/** The record itself if it is long enough, or else a copy filled out with blanks. */
export function padRecord(record: Uint8Array, length: number): Uint8Array {
  if (record.length >= length) return record;
  const padded = new Uint8Array(length).fill(BLANK);
  padded.set(record);
  return padded;
}
