/** DUPDAT copies the records of INPUT to OUTPUT, in INPUT's format unless OUTPUT gives another. */

import { MAX_BLKSIZE } from '../../media/records';
import type { Program, Step } from '../../os/program';
import { RECORD_US, reporting, requireDd, Sysprint } from '../../os/utilities/sysprint';
import type { Task } from '../../sim/task';
import { MAX_BLOCK_BYTES } from '../codes/vbs';

const FAILURE = { code: 12, ioMessage: 'DUP003 I/O ERROR' };
/** The format that is assumed for an unlabelled reel whose DD statement has no DCB. */
const ASSUMED = { recfm: 'VBS', lrecl: MAX_BLKSIZE - 4, blksize: MAX_BLKSIZE };
const USUAL_BLKSIZE = 6240;

export const dupdat: Program = {
  *run(step) {
    const report = yield* Sysprint.open(step, 'DUPDAT - DUPLICATE A DATA SET');
    return yield* reporting(report, FAILURE, duplicate(step, report));
  },
};

function* duplicate(step: Step, report: Sysprint): Task<number> {
  for (const ddname of ['INPUT', 'OUTPUT']) requireDd(step, ddname, `DUP001 ${ddname} IS MISSING`);
  const input = yield* step.openInput('INPUT', { defaults: ASSUMED });
  // OUTPUT is opened only when INPUT has proved readable.
  let record = yield* input.read();
  // Spanned records fit any block, so unless OUTPUT says otherwise they get one that the NORD takes.
  const reblocked = input.dcb.recfm === 'VBS' && input.dcb.blksize > MAX_BLOCK_BYTES;
  const defaults = { ...input.dcb, ...(reblocked && { blksize: USUAL_BLKSIZE }) };
  const output = yield* step.openOutput('OUTPUT', { defaults });
  let [records, bytes] = [0, 0];
  for (; record; record = yield* input.read()) {
    yield* output.write(record);
    yield* step.compute(RECORD_US);
    records++;
    bytes += record.length;
  }
  yield* output.close();
  yield* input.close();

  for (const [ddname, { dcb }] of [
    ['INPUT', input],
    ['OUTPUT', output],
  ] as const) {
    const { dataSetName, volume } = step.dd(ddname)!;
    const where = `${dataSetName ?? '(NO NAME)'}${volume ? ` ON ${volume}` : ''}`;
    yield* report.line(`${ddname.padEnd(7)}${where}  RECFM=${dcb.recfm} BLKSIZE=${dcb.blksize}`);
  }
  yield* report.line(`${records} RECORDS COPIED, ${bytes} BYTES`);
  if (step.dd('OUTPUT')!.kind === 'tape' && output.dcb.blksize > MAX_BLOCK_BYTES) {
    yield* report.line('NOTE: THE NORD CANNOT READ BLOCKS OF 6400 BYTES OR MORE.');
  }
  return 0;
}
