/** What the internal console does to HASP's queue for a user. */

import { INTERACTIVE_CLASS, serves } from '../../os/hasp/initiators';
import { jobStatusLine } from '../../os/hasp/job-commands';
import type { JobRow } from '../../os/hasp/job-queue';
import { jobView } from '../../os/hasp/job-views';
import type { Os } from '../../os/os';

/** A line of the console's, and what it means. */
export interface Reply {
  text: string;
  plain: string;
  refused?: boolean;
}

export const refusal = (text: string, plain: string): Reply => ({ text, plain, refused: true });

/** By name or by number. Of several with one name, the one that is furthest on. */
export function findJob(os: Os, operand: string): JobRow | undefined {
  const live = os.jobs.notEnded();
  const named = live.filter(({ name }) => name === operand.replaceAll("'", ''));
  const number = Number(/^(?:J(?:OB)? ?)?(\d+)$/.exec(operand)?.[1]);
  return (
    named.find(({ state }) => state !== 'held') ??
    named[0] ??
    live.find((job) => job.number === number)
  );
}

export const notFound = (operand: string): Reply =>
  refusal('JOB NOT FOUND', `No job ${operand} is in the queue. ? lists the class I jobs.`);

export function jobStatus(os: Os, job: JobRow): Reply {
  const held = job.state === 'held' && job.jobClass === INTERACTIVE_CLASS;
  const plain = held ? `Type $RUN, and then ${job.name}, to start it.` : jobView(os, job).summary;
  return { text: jobStatusLine(job), plain };
}

/** The class I jobs, and any other whose name begins with the user's ID. */
export function jobsFor(os: Os, id: string): JobRow[] {
  return os.jobs
    .notEnded()
    .filter(({ jobClass, name }) => jobClass === INTERACTIVE_CLASS || name.startsWith(id));
}

/** Class I jobs that were released before it have the first call on the idle initiators. */
export function hasFreeInitiator(os: Os, job: JobRow): boolean {
  const { initiators, faults, jobs } = os;
  if (initiators.queueHeld.value) return false;
  const idle = initiators.all.filter(
    (one) => faults.isUp(one.system) && initiators.view(one).state === 'idle',
  );
  for (const other of jobs.notEnded()) {
    if (other.state !== 'waiting' || other.jobClass !== INTERACTIVE_CLASS) continue;
    const taken = idle.findIndex((one) => serves(one, other));
    if (taken >= 0) idle.splice(taken, 1);
  }
  return idle.some((one) => serves(one, job));
}

export function endedJob(os: Os, jobNumber: number): Reply {
  const job = os.jobs.find(jobNumber);
  if (!job) return { text: `JOB ${jobNumber} IS PURGED`, plain: 'The operator has removed it.' };
  const how = job.abend
    ? `ABEND ${job.abend}`
    : job.jclError
      ? 'JCL ERROR'
      : job.conditionCode === null
        ? 'CANCELLED'
        : `COND CODE ${job.conditionCode}`;
  return {
    text: `JOB ${jobNumber} ${job.name} ENDED - ${how}`,
    plain: `${job.summary} Its listing has the details.`,
    refused: job.failed === 1,
  };
}
