import { MAX_SHIFT_SEED } from '../../core/protocol';
import {
  openShift,
  type RunOptions,
  type Shift,
  ShiftError,
  type ShiftRun,
} from '../../core/shifts';
import { hurryTo, type Progress } from '../work';

/** The command line's seed, and that of any shift which leaves nothing to chance. */
export const DEFAULT_SEED = 1;

export const newSeed = ({ random }: Shift): number =>
  random ? Math.floor(Math.random() * (MAX_SHIFT_SEED + 1)) : DEFAULT_SEED;

/** A shift with its set-up done and its clock at `atUs`. The caller closes it. */
export async function prepareShift(
  shift: Shift,
  options: RunOptions,
  progress: Progress,
  atUs = shift.startsAtUs,
): Promise<ShiftRun> {
  const run = openShift(shift, options, process.env.NIGHTSHIFT_SQLITE_BINDING);
  try {
    await hurryTo(run, shift.startsAtUs, atUs > shift.startsAtUs ? () => progress(0) : progress);
    const [mistake] = run.director.mistakes;
    if (mistake) throw new ShiftError(mistake);
    await hurryTo(run, atUs, progress);
    return run;
  } catch (error) {
    run.close();
    throw error;
  }
}
