/** Makes a linked program quicker on the host. What it computes does not change. */

import type { Task } from '../../sim/task';
import type { Area, Routine } from '../ir';
import { GIVE_WAY } from '../slices';
import { stepAddresses } from './addresses';
import { divide } from './divide';
import { Inliner } from './inline';

/** Gives the routines in their order, and then the parts of long ones. `work` takes the temporaries. */
export function* optimise(routines: readonly Routine[], work: Area): Task<Routine[]> {
  const inliner = new Inliner(routines, work);
  const divided: ReturnType<typeof divide>[] = [];
  for (const routine of routines) {
    const body = yield* stepAddresses(inliner.bodyOf(routine), work);
    divided.push(divide({ ...routine, body }, work));
    yield GIVE_WAY;
  }
  return [...divided.map(([whole]) => whole), ...divided.flatMap(([, ...parts]) => parts)];
}
