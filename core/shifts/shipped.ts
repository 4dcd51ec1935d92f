import type { Shift } from './file/model';
import { readShift } from './file/read-shift';

const FILES = import.meta.glob<string>('../../library/shifts/*.yaml', {
  query: '?raw',
  import: 'default',
  eager: true,
});

let shifts: Shift[] | undefined;

/** The shifts that come with Nightshift, in the order of the numbers that their files start with. */
export function shippedShifts(): Shift[] {
  return (shifts ??= Object.keys(FILES)
    .sort()
    .map((path) => readShift(path.replace(/^.*\/\d+-/, ''), FILES[path]!)));
}
