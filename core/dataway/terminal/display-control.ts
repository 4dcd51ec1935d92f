/** The GT40's local software: what it does with the controlling information that DWCTLW sends. */

import { MARK, SCREEN_POINTS } from '../../protocol';
import type { Screen } from './screen';

export const CONTROL = {
  eraseAll: 0,
  allocate: 1,
  select: 2,
  turnOff: 3,
  turnOn: 4,
  swap: 5,
  cursorOn: 6,
  cursorOff: 7,
  lineType: 8,
  removeSync: 9,
  bell: 10,
} as const;

const LINE_TYPES = [MARK.solid, MARK.longDash, MARK.shortDash, MARK.dotDash];
/** Display files 2 and 3 together must have fewer bytes than this. */
const SPARE_BYTES = 16_000;

const within = (value: number | undefined, limit: number): boolean =>
  value !== undefined && value >= 0 && value < limit;

/** Why the GT40 would refuse these words, or null. `previous` is the function that it did last. */
export function controlProblem([action, a, b]: number[], previous: number | null): string | null {
  switch (action) {
    case CONTROL.allocate:
      if (a === undefined || b === undefined) return 'it needs the sizes of files 2 and 3';
      if (a < 0 || b < 0 || (a | b) & 1) return 'the sizes must be even numbers of bytes';
      if (a + b >= SPARE_BYTES) return `the two sizes must come to less than ${SPARE_BYTES}`;
      return previous === CONTROL.eraseAll ? null : 'it must come directly after DWCTLW(0)';
    case CONTROL.select:
      return a && Math.abs(a) <= 3 ? null : 'the file must be 1, 2 or 3, or minus one of those';
    case CONTROL.turnOff:
    case CONTROL.turnOn:
    case CONTROL.swap:
      return a === 2 || a === 3 ? null : 'the file must be 2 or 3';
    case CONTROL.cursorOn:
      if (a === undefined || (within(a, SCREEN_POINTS.x) && within(b, SCREEN_POINTS.y)))
        return null;
      return 'the position must be from 0 to 1023 across, and from 0 to 767 up';
    case CONTROL.lineType:
      return within(a, LINE_TYPES.length) ? null : 'the line type must be from 0 to 3';
    default:
      return within(action, CONTROL.bell + 1) ? null : 'the function must be from 0 to 10';
  }
}

/** Carries out a control function. The caller has made sure that the GT40 would not refuse it. */
export function controlDisplay(screen: Screen, [action, a, b]: number[]): void {
  const file = Math.abs(a ?? 0) - 1;
  switch (action) {
    case CONTROL.allocate:
      return screen.allocate(a!, b!);
    case CONTROL.select:
      if (a! > 0) screen.erase(file);
      return screen.select(file);
    case CONTROL.turnOff:
    case CONTROL.turnOn:
      screen.files[file]!.on = action === CONTROL.turnOn;
      return;
    case CONTROL.swap:
      screen.files[file]!.on = true;
      screen.files[3 - file]!.on = false;
      return;
    case CONTROL.cursorOn:
    case CONTROL.cursorOff:
      screen.tracking = action === CONTROL.cursorOn;
      screen.trail.clear();
      if (screen.tracking && a !== undefined) screen.pen = { x: a, y: b! };
      return;
    case CONTROL.lineType:
      screen.lineKind = LINE_TYPES[a!]!;
      return;
    case CONTROL.removeSync:
      screen.sync = false;
  }
}
