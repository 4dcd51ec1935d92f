/** Shifts, as a host sees them. */

import { openInstallation } from '../installation';
import type { Shift } from './file/model';
import { type RunOptions, ShiftRun } from './play/shift-run';
import type { ShiftRecord } from './record';

export type { Shift } from './file/model';
export { readShift } from './file/read-shift';
export { ShiftError } from './file/shift-error';
export type { RunOptions, ShiftRun } from './play/shift-run';
export { Tempo } from './play/tempo';
export { isRecord, readRecord, recordLine, type ShiftRecord, writeRecord } from './record';
export { debriefOf } from './report/debrief';
export { exportScript } from './report/script';
export { shiftView } from './report/view';
export { shippedShifts } from './shipped';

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

export function recordOf({ shift, seed, actions, nowUs, idle }: ShiftRun): ShiftRecord {
  return { shift, seed, actions, atUs: nowUs, over: idle };
}
