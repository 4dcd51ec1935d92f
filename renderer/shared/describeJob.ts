import type { JobView } from '../../core/protocol';

/** The state at a glance; for an ended job, how it ended. */
export function jobState({ state, abend, jclError, conditionCode }: JobView): string {
  if (state !== 'ended') return state;
  if (jclError) return 'JCL error';
  if (abend) return `abend ${abend}`;
  return conditionCode === null ? 'ended' : `ended, code ${conditionCode}`;
}

/** Such a job's summary says no more than its state does. */
export function endedWell(job: JobView): boolean {
  return job.state === 'ended' && !job.failed && job.conditionCode === 0;
}
