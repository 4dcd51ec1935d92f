import { maxRecordLength } from '../../media/records';
import type { OutputFile } from '../../os/program';
import type { Task } from '../../sim/task';
import type { Sheet } from './sheet';

export const FAX_DCB = { recfm: 'F', lrecl: 2880, blksize: 2880 };

/** Cuts a chart into the file's records, and returns how many. A reader skips the blanks that fill the last. */
export function* writeChart(output: OutputFile, sheet: Sheet): Task<number> {
  const bytes = sheet.encode();
  const length = maxRecordLength(output.dcb);
  for (let at = 0; at < bytes.length; at += length)
    yield* output.write(bytes.subarray(at, at + length));
  return Math.ceil(bytes.length / length);
}
