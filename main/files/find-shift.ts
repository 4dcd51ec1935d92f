import { existsSync } from 'node:fs';
import { MAX_SHIFT_BYTES } from '../../core/protocol';
import { readShift, type Shift, ShiftError, shippedShifts } from '../../core/shifts';
import { causeOf } from './cause';
import { readFileOrPipe } from './read';

/** The shipped shift of this name, or else the one in this file. Throws a ShiftError. */
export function findShift(name: string): Shift {
  const shipped = shippedShifts().find((shift) => shift.name === name.toLowerCase());
  if (shipped) return shipped;
  if (existsSync(name) || /[./\\]/.test(name)) return readShift(name, readShiftFile(name));
  const names = shippedShifts().map((shift) => shift.name);
  throw new ShiftError(
    `${name}: there is no such shift or file. The shifts are ${names.join(', ')}`,
  );
}

function readShiftFile(path: string): Uint8Array {
  try {
    return readFileOrPipe(path, MAX_SHIFT_BYTES);
  } catch (error) {
    throw new ShiftError(`${path}: ${causeOf(error)}`);
  }
}
