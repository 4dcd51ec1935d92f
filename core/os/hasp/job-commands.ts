/** HASP's commands for jobs. */

import { DOWNSTAIRS, type Outcome } from '../../protocol';
import { MAX_PRIORITY } from '../jcl/limits';
import type { ConsoleCommand } from '../operator/registrations';
import type { Os } from '../os';
import type { JobRow } from './job-queue';
import { jobView } from './job-views';

/** `J5`, `JOB 5-8`, `'NAME'`, or after a blank a bare name or number. */
const JOBS = String.raw`( ?J(?:OBS?)? ?\d+(?:-\d+)?| ?'[^']+'| \d+| [A-Z@#$][A-Z0-9@#$]+)`;

const STATES: Record<JobRow['state'], string> = {
  waiting: 'AWAITING EXEC',
  held: 'AWAITING EXEC',
  running: 'EXECUTING',
  ended: 'AWAITING PRINT',
};

function select(os: Os, operand: string): JobRow[] {
  const range = /^(?:J(?:OBS?)? ?)?(\d+)(?:-(\d+))?$/.exec(operand);
  if (range) return os.jobs.between(Number(range[1]), Number(range[2] ?? range[1]));
  const named = os.jobs.named(operand.replaceAll("'", ''));
  const live = named.filter(({ state }) => state !== 'ended');
  return live.length > 0 ? live : named.slice(-1);
}

export function jobStatusLine(job: JobRow): string {
  const { number, name, state, jobClass, priority, system, printed } = job;
  const where = state === 'running' ? ` ON ${system}` : state === 'held' ? ' HOLD' : '';
  const status = printed ? 'PRINTED' : `${STATES[state]} ${jobClass} PRIO ${priority}${where}`;
  return `JOB ${number} ${name} ${status}`;
}

function displayJob(os: Os, console: string, job: JobRow): Outcome {
  return os.log.accept(console, jobStatusLine(job), jobView(os, job).summary);
}

export function cancelJob(os: Os, console: string, job: JobRow): Outcome {
  if (job.state === 'ended') {
    return os.log.refuse(
      console,
      `JOB ${job.number} NOT CANCELLED`,
      `${job.name} has already ended.`,
    );
  }
  const outcome = os.log.accept(
    console,
    `JOB ${job.number} ${job.name} CANCELLED`,
    `${job.name} is cancelled.`,
  );
  os.initiators.cancel(job);
  return outcome;
}

function hold(os: Os, console: string, job: JobRow): Outcome {
  if (job.state === 'running' || job.state === 'ended') {
    const plain = `${job.name} has already ${job.state === 'ended' ? 'ended' : 'started'}.`;
    return os.log.refuse(console, `JOB ${job.number} NOT HELD`, plain);
  }
  if (job.state === 'waiting') os.jobs.setState(job.number, 'held', 'Held by the operator.');
  const plain = `${job.name} will not start until it is released with $A J${job.number}.`;
  return os.log.accept(console, `JOB ${job.number} ${job.name} HELD`, plain);
}

function release(os: Os, console: string, job: JobRow): Outcome {
  if (job.state !== 'held') {
    return os.log.refuse(console, `JOB ${job.number} NOT HELD`, `${job.name} is not held.`);
  }
  os.jobs.setState(job.number, 'waiting');
  os.initiators.dispatchAt(job.readyAtUs);
  return os.log.accept(
    console,
    `JOB ${job.number} ${job.name} RELEASED`,
    `${job.name} may now start.`,
  );
}

function purge(os: Os, console: string, job: JobRow): Outcome {
  if (job.state === 'running') {
    const plain = `${job.name} is running. Cancel it first, with $C J${job.number}.`;
    return os.log.refuse(console, `JOB ${job.number} NOT PURGED`, plain);
  }
  if (job.state !== 'ended') os.initiators.cancel(job);
  os.jobs.remove(job.number);
  return os.log.accept(
    console,
    `JOB ${job.number} IS PURGED`,
    `${job.name} and its listing are gone.`,
  );
}

function alter(os: Os, console: string, job: JobRow, operands: string): Outcome {
  let { jobClass, priority } = job;
  for (const operand of operands.replaceAll(' ', '').split(',')) {
    const [, sign, amount] = /^P=([+-]?)(\d+)$/.exec(operand) ?? [];
    const [, letter] = /^C=([A-Z0-9])$/.exec(operand) ?? [];
    if (amount) priority = (sign ? priority : 0) + Number(sign + amount);
    else if (letter) jobClass = letter;
    else return os.log.refuse(console, `${operand} INVALID OPERAND`, 'Give P=priority or C=class.');
  }
  os.jobs.reschedule(job.number, jobClass, Math.max(0, Math.min(MAX_PRIORITY, priority)));
  os.initiators.dispatchAt(os.clock.nowUs);
  return displayJob(os, console, os.jobs.find(job.number)!);
}

/** Carries a command out on each job that an operand selects. It fails if it fails for them all. */
export function forJobs(
  os: Os,
  console: string,
  operand: string,
  act: (job: JobRow) => Outcome,
): Outcome {
  const outcomes = select(os, operand.trim()).map(act);
  return (
    outcomes.find(({ ok }) => ok) ??
    outcomes[0] ??
    os.log.refuse(
      console,
      'JOB(S) NOT FOUND',
      `There is no job ${operand.trim()}. $D N lists the jobs.`,
    )
  );
}

export function displayJobs(
  os: Os,
  console: string,
  jobs: JobRow[],
  none: string,
  plain: string,
): Outcome {
  const outcomes = jobs.map((job) => displayJob(os, console, job));
  return outcomes[0] ?? os.log.accept(console, none, plain);
}

export function jobCommands(os: Os): ConsoleCommand[] {
  const command = (
    verb: string,
    summary: string,
    act: (os: Os, console: string, job: JobRow) => Outcome,
  ): ConsoleCommand => ({
    at: DOWNSTAIRS,
    pattern: new RegExp(`^\\$ ?${verb}${JOBS}$`),
    help: { syntax: `$${verb} Jn`, example: `$${verb} J1`, summary },
    run: ([operand], console) => forJobs(os, console, operand!, (job) => act(os, console, job)),
  });
  return [
    command('D', "Display a job. Jn-m and 'NAME' work wherever Jn does.", displayJob),
    command('H', 'Hold a job that has not started.', hold),
    command('A', 'Release a held job.', release),
    command('C', 'Cancel a job, and keep its listing.', cancelJob),
    command('P', 'Purge a job that is not running, listing and all.', purge),
    {
      at: DOWNSTAIRS,
      pattern: new RegExp(`^\\$ ?T${JOBS} ?,(.+)$`),
      help: {
        syntax: '$T Jn,P=priority,C=class',
        example: '$T J1,P=12',
        summary: "Change a job's priority (0 to 15, or +n and -n), its class, or both.",
      },
      run: ([operand, changes], console) =>
        forJobs(os, console, operand!, (job) => alter(os, console, job, changes!)),
    },
    {
      at: DOWNSTAIRS,
      pattern: /^\$ ?([HA]) ?A$/,
      help: {
        syntax: '$H A, $A A',
        example: '$A A',
        summary: 'Hold every waiting job, or release every held one.',
      },
      run([verb], console) {
        const [state, act] = verb === 'H' ? ['waiting', hold] : ['held', release];
        const jobs = os.jobs.notEnded().filter((job) => job.state === state);
        const outcomes = jobs.map((job) => act(os, console, job));
        return outcomes[0] ?? os.log.accept(console, 'OK', `No job is ${state}.`);
      },
    },
  ];
}
