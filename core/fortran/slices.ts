/**
 * Compiling and linking take the host far longer than one slice, so they are tasks that give way
 * often. Giving way takes no virtual time, so where it falls cannot change a time in any log.
 */

import type { Task, Wait } from '../sim/task';

export const GIVE_WAY: Wait = { delayUs: 0 };

/** Each is about a millisecond or two of the host's time. */
export const STATEMENTS_PER_SLICE = 64;
export const INSTRUCTIONS_PER_SLICE = 256;
export const LOOPS_PER_SLICE = 16;

/** Gives way after each item. */
export function* mapInSlices<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Result,
): Task<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    results.push(work(item));
    yield GIVE_WAY;
  }
  return results;
}
