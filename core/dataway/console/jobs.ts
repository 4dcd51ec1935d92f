/** What the internal console does to HASP's queue for a user. */

import { serves } from '../../os/hasp/initiators';
import { jobStatusLine } from '../../os/hasp/job-commands';
import type { JobRow } from '../../os/hasp/job-queue';
import { jobView } from '../../os/hasp/job-views';
import type { Os } from '../../os/os';
import { INTERACTIVE_CLASS } from '../interaction';
import type { Terminal } from '../terminal/terminal';
import type { Suitability } from './suitability';

/** A line that the internal console prints, and its meaning in plain words. */
export interface Reply {
  text: string;
  plain: string;
  refused?: boolean;
}

export const refusal = (text: string, plain: string): Reply => ({ text, plain, refused: true });

/**
 * Finds a job that has not ended, by name or number. Of several with one name, it prefers one that
 * `isFree`, and among those one that has been released.
 */
export function findJob(
  os: Os,
  operand: string,
  isFree: (job: JobRow) => boolean,
): JobRow | undefined {
  const isLive = ({ state }: JobRow): boolean => state !== 'ended';
  const named = os.jobs.named(operand.replaceAll("'", '')).filter(isLive);
  const free = named.filter(isFree);
  const number = Number(/^(?:J(?:OB)? ?)?(\d+)$/.exec(operand)?.[1] ?? 0);
  return (
    free.find(({ state }) => state !== 'held') ??
    free[0] ??
    named[0] ??
    os.jobs.between(number, number).find(isLive)
  );
}

/** HASP runs one job of a name at a time. Null if no other stands in this one's way. */
export function namesakeAhead(os: Os, { number, name }: JobRow): Reply | null {
  const other = os.jobs
    .named(name)
    .find(
      (one) =>
        one.number !== number &&
        (one.state === 'running' || (one.state === 'waiting' && one.number < number)),
    );
  if (!other) return null;
  return refusal(
    `JOB ${number} WAITS FOR JOB ${other.number} - SAME NAME`,
    `Only one job named ${name} runs at a time, so yours starts when job ${other.number} ends. To run both at once, read the deck in again under another job name.`,
  );
}

export const notFound = (operand: string): Reply =>
  refusal('JOB NOT FOUND', `No job ${operand} is in the queue. ? lists the class I jobs.`);

export function jobStatus(
  os: Os,
  suitability: Suitability,
  job: JobRow,
  terminal: Terminal,
): Reply {
  const { number, name, state, jobClass } = job;
  const text = jobStatusLine(job);
  if (state !== 'held' || jobClass !== INTERACTIVE_CLASS)
    return { text, plain: jobView(os, job).summary };
  if (suitability.suits(number, terminal))
    return { text, plain: `Type $RUN, and then ${name}, to start it.` };
  return { text, plain: `${name} is written for ${suitability.whereToRun(number)}.` };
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
  for (const other of jobs.inClass(INTERACTIVE_CLASS)) {
    if (other.state !== 'waiting') continue;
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
    plain: `${job.summary} The Listings window shows its listing, and so does the line “show listing ${jobNumber}”.`,
    refused: job.failed === 1,
  };
}
