/** Makes a linked program quicker on the host. What it computes does not change. */

import type { Area, Routine } from '../ir';
import { stepAddresses } from './addresses';
import { divide } from './divide';
import { Inliner } from './inline';

/** Gives the routines in their order, and then the parts of long ones. `work` takes the temporaries. */
export function optimise(routines: readonly Routine[], work: Area): Routine[] {
  const inliner = new Inliner(routines, work);
  const divided = routines.map((routine) =>
    divide({ ...routine, body: stepAddresses(inliner.bodyOf(routine), work) }, work),
  );
  return [...divided.map(([whole]) => whole), ...divided.flatMap(([, ...parts]) => parts)];
}
