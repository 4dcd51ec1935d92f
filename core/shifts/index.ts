/** Shifts, as a host sees them. */

import { openInstallation } from '../installation';
import type { Shift } from './file/model';
import { type RunOptions, ShiftRun } from './play/shift-run';
import { ENGINE, type Mark, type ShiftRecord } from './record';
import { debriefOf } from './report/debrief';

export type { Shift } from './file/model';
export { readShift } from './file/read-shift';
export { ShiftError } from './file/shift-error';
export type { RunOptions, ShiftRun } from './play/shift-run';
export { Tempo } from './play/tempo';
export {
  type Action,
  isRecord,
  type Mark,
  readRecord,
  recordPieces,
  type ShiftRecord,
  writeRecord,
} from './record';
export { debriefOf };
export { endingOf, endingSchema, pastOf, pastSchema } from './report/ending';
export { type Exported, exportScript } from './report/script';
export { exportShiftTest, exportStretchTest, type Move, START_FILE } from './report/test';
export { shiftView } from './report/view';
export { shippedShifts } from './shipped';

/** The seed when nobody gives one, and that of any shift which leaves nothing to chance. */
export const DEFAULT_SEED = 1;

/** The installation is in memory. Its clock stands before the set-up. Throws a ShiftError. */
export function openShift(shift: Shift, options: RunOptions, nativeBinding?: string): ShiftRun {
  const installation = openInstallation({ directory: null, nativeBinding });
  try {
    return new ShiftRun(shift, installation, options);
  } catch (error) {
    installation.close();
    throw error;
  }
}

export function markOf(run: ShiftRun): Mark {
  if (!run.idle) return { atUs: run.nowUs, over: false };
  const { passed, score } = debriefOf(run);
  return { atUs: run.nowUs, over: true, result: { passed, score } };
}

export function recordOf(run: ShiftRun): ShiftRecord {
  return { engine: ENGINE, shift: run.shift, seed: run.seed, actions: run.actions, ...markOf(run) };
}
