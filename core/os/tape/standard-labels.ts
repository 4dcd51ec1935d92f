/** Finding a data set on a reel. With standard labels each takes three tape files. */

import { type FirstLabel, type Label, parseLabel, type SecondLabel } from '../../media/labels';
import { Abend } from '../abend';
import type { Reels } from './reels';
import type { TapeDrive } from './tape-drive';

const MARKS_PER_DATA_SET = 3;
/** A seven-track drive writes labels in BCD, whatever the data's TRTCH. */
export const LABEL_TRTCH = 'ET';

export interface Located {
  /** The position of the first block of data. */
  position: number;
  header?: FirstLabel;
  format?: SecondLabel;
}

export function labelAt(drive: TapeDrive, position: number): Label | null {
  const outcome = drive.peek(position, LABEL_TRTCH);
  if (outcome.kind === 'data-check') throw new Abend('S613', outcome.cause);
  return outcome.kind === 'block' ? parseLabel(outcome.data) : null;
}

/** The serial in the reel's VOL1 label, if it has one. The reel need not be on a drive. */
export function labelledSerial(reels: Reels, volser: string): string | null {
  const first = reels.read(volser, 0)?.data;
  const label = first && parseLabel(first);
  return label?.id === 'VOL1' ? label.volser : null;
}

function noSuchFile(volser: string, file: number): Abend {
  return new Abend('SA13', `reel ${volser} ends before file ${file}`);
}

/** Where the labels of data set `file` start, or would if it were written. */
export function labelsStart(reels: Reels, volser: string, file: number): number {
  const position = file === 1 ? 1 : reels.afterMarks(volser, MARKS_PER_DATA_SET * (file - 1));
  if (position === undefined) throw noSuchFile(volser, file);
  return position;
}

/** Where tape file `file` starts, counting tape marks alone. */
export function fileStart(reels: Reels, volser: string, file: number): number {
  const position = reels.afterMarks(volser, file - 1);
  if (position === undefined) throw noSuchFile(volser, file);
  return position;
}

/** Reads the header labels of data set `file`. Null if the reel has no such data set. */
export function findLabelled(reels: Reels, drive: TapeDrive, file: number): Located | null {
  const { volser } = drive.reel!;
  const start = labelsStart(reels, volser, file);
  const position = reels.afterMarks(volser, MARKS_PER_DATA_SET * (file - 1) + 1);
  if (position === undefined) return null;
  const located: Located = { position };
  for (let at = start; at < position - 1 && !located.format; at++) {
    const label = labelAt(drive, at);
    if (label?.id === 'HDR1' && !label.dummy) located.header = label;
    if (label?.id === 'HDR2') located.format = label;
  }
  return located.header ? located : null;
}

/** The position of the tape mark that ends data set `file`, or of the blank tape where it stops. */
export function dataEnd(reels: Reels, volser: string, file: number, labelled: boolean): number {
  const after = reels.afterMarks(volser, labelled ? MARKS_PER_DATA_SET * file - 1 : file);
  return after === undefined ? reels.extent(volser).entries : after - 1;
}
