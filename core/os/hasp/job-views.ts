import type { JobView } from '../../protocol';
import type { Os } from '../os';
import type { JobRow } from './job-queue';
import { NO_FREE_INITIATOR, obstacleFor, rivalOf } from './job-waits';

function summaryOf(os: Os, job: JobRow): string {
  const run = os.initiators.runOf(job.number);
  if (run)
    return run.waitingFor ?? `Running${run.stepName && ` step ${run.stepName}`} on ${run.system}.`;
  if (job.state !== 'waiting') return job.summary;
  if (job.readyAtUs > os.clock.nowUs) return 'Its cards are going through the reader.';
  return (rivalOf(os, job) ?? obstacleFor(os, job))?.why ?? NO_FREE_INITIATOR;
}

export function jobView(os: Os, job: JobRow): JobView {
  const { number, name, jobClass, priority, state, system, conditionCode, abend } = job;
  return {
    number,
    name,
    jobClass,
    priority,
    state,
    system,
    conditionCode,
    abend,
    jclError: job.jclError === 1,
    failed: job.failed === 1,
    summary: summaryOf(os, job),
    submittedAtUs: job.submittedAtUs,
    endedAtUs: job.endedAtUs,
  };
}
