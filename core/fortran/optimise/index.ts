/** Makes a linked program quicker on the host. What it computes does not change. */

import type { Area, Routine } from '../ir';
import { stepAddresses } from './addresses';
import { Inliner } from './inline';

/** `work` takes the temporaries that this needs. */
export function optimise(routines: readonly Routine[], work: Area): Routine[] {
  const inliner = new Inliner(routines, work);
  return routines.map((routine) => ({
    ...routine,
    body: stepAddresses(inliner.bodyOf(routine), work),
  }));
}
