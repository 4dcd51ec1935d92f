/** Why a run may not begin. */

import { type Parameters, problemFields } from './parameters';
import type { Run } from './runs';

/** The run cannot begin. Nothing on disk has been changed. */
export class RunRefusal extends Error {
  constructor(
    readonly text: string,
    readonly causes: string[],
  ) {
    super(text);
  }
}

/** Whether a run with the parameters `wanted` goes on from a checkpoint, or has to replace it. */
export const continues = (saved: Parameters, step: number, wanted: Parameters): boolean =>
  problemFields(saved).join() === problemFields(wanted).join() && step < wanted.steps;

export function inUse(owner: Run): RunRefusal {
  const { name, dataSet, checkpointStep, parameters } = owner;
  return new RunRefusal('TRN007E CHECKPOINT IN USE', [
    `${dataSet} holds step ${checkpointStep} of the unfinished run ${name}, with ${problemFields(parameters).join()}. Give this run another RUN name, or give that one up with P TRINITY,${name}.`,
  ]);
}

export const staysSuspended = ({ name }: Run): RunRefusal =>
  new RunRefusal('TRN017E RUN IS SUSPENDED', [
    `This job was in the queue before ${name} was suspended, so it leaves the checkpoint alone. S TRINITY,${name} continues the run.`,
  ]);
