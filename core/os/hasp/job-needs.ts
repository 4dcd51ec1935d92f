/** A need for every job that is getting no further, derived from the jobs themselves. */

import { type Need, type Remedy, typed } from '../../protocol';
import { repairRemedy } from '../operator/faults';
import { osRemedy } from '../operator/remedy-kinds';
import type { Os } from '../os';
import type { JobRow } from './job-queue';
import { waitOf } from './job-waits';
import { cancelRemedy } from './remedies';

/** Of the jobs that wait for one cause, this many are shown one by one, and the rest together. */
const SHOWN_SINGLY = 5;

type JobNeed = Need & { jobs: number[] };

function heldNeed(os: Os, { number, name, progress, summary }: JobRow): JobNeed {
  const console = os.faults.consoleFor();
  return {
    id: `job-${number}`,
    level: progress === null ? 'waiting' : 'urgent',
    console,
    title: `Job ${number}, ${name}, is held`,
    detail: summary,
    remedies: [
      osRemedy('release-job', [typed(console, `$A J${number}`)]),
      cancelRemedy(console, number, 'cancel-held'),
    ],
    jobs: [number],
  };
}

function needOf(os: Os, job: JobRow, explained: ReadonlySet<number>): JobNeed | null {
  const { number, name, state } = job;
  // A user who cannot start a held job is one need, and the hold, with its own remedies, another.
  if (state === 'held') return heldNeed(os, job);
  if (explained.has(number)) return null;
  const console = os.faults.consoleFor();
  const about = { id: `job-${number}`, console, jobs: [number] };
  const wait = waitOf(os, job);
  if (wait?.remedies) {
    const title = `Job ${number}, ${name}, cannot go on`;
    return { ...about, level: 'urgent', title, detail: wait.why, remedies: wait.remedies };
  }
  const title = `Job ${number}, ${name}, is waiting`;
  if (wait) {
    const { why, behind } = wait;
    const stays =
      behind &&
      os.initiators.runOf(behind.jobNumber)?.awaitsUser &&
      !explained.has(behind.jobNumber);
    const remedies: Remedy[] = stays
      ? [
          {
            ...cancelRemedy(console, behind.jobNumber),
            id: 'cancel-ahead',
            label: `Cancel job ${behind.jobNumber}`,
          },
        ]
      : [];
    return { ...about, id: `wait-${number}`, level: 'waiting', title, detail: why, remedies };
  }
  if (!os.clock.idle) return null;
  // Nothing more can happen without a person, so the job is waiting, though it has not said for what.
  const detail = 'It gets no further until somebody acts.';
  const remedies = [cancelRemedy(console, number)];
  return { ...about, id: `unexplained-${number}`, level: 'waiting', title, detail, remedies };
}

/** Keeps a long queue from burying every other need. */
function gathered(needs: JobNeed[]): JobNeed[] {
  const byCause = new Map<string, JobNeed[]>();
  for (const need of needs) {
    const alike = byCause.get(need.detail) ?? [];
    byCause.set(need.detail, alike);
    alike.push(need);
  }
  return [...byCause.values()].flatMap((alike) => {
    const first = alike[0]!;
    const singly = first.remedies.length > 0 ? SHOWN_SINGLY : 0;
    const rest = alike.slice(singly);
    if (rest.length < 2) return alike;
    const together: JobNeed = {
      id: `jobs-from-${rest[0]!.jobs[0]}`,
      level: 'waiting',
      console: first.console,
      title: `${rest.length} ${singly > 0 ? 'more ' : ''}jobs are waiting`,
      detail: `The first is job ${rest[0]!.jobs[0]}. ${first.detail}`,
      remedies: [],
      jobs: rest.flatMap(({ jobs }) => jobs),
    };
    return [...alike.slice(0, singly), together];
  });
}

/** The listings that no printer will take, and those on a printer that has jammed. */
function printingNeeds(os: Os): Need[] {
  const { printers, faults } = os;
  const console = faults.consoleFor();
  const views = printers.views();
  const jammed = views.flatMap(({ name, state }): Need[] => {
    const job = state === 'failed' && printers.jobOn(name);
    if (!job) return [];
    const title = `The listing of job ${job.number}, ${job.name}, has stopped`;
    const detail = `${name} has jammed. The listing can be read meanwhile.`;
    const remedies = [repairRemedy(name)];
    return [
      {
        id: `printing-${name}`,
        level: 'urgent',
        console,
        title,
        detail,
        remedies,
        jobs: [job.number],
      },
    ];
  });
  const isDown = faults.dutySystem === undefined;
  if (!isDown && views.some(({ name }) => printers.takesWork(name))) return jammed;
  const printing = views.flatMap(({ name, state }) =>
    isDown && state !== 'failed' ? [] : (printers.jobOn(name)?.number ?? []),
  );
  const jobs = os.jobs.numbersToPrint().filter((number) => !printing.includes(number));
  if (jobs.length === 0) return jammed;
  const causes = views.map(({ name, state }): { why: string; remedy: Remedy } =>
    state === 'failed'
      ? { why: `${name} has jammed`, remedy: repairRemedy(name) }
      : {
          why: `${name} is drained`,
          remedy: {
            id: `start-printer:${name.toLowerCase()}`,
            label: `Start ${name}`,
            commands: [typed(console, `$S ${name}`)],
          },
        },
  );
  const why = isDown
    ? 'Every system downstairs is down'
    : causes.map(({ why }) => why).join(' and ');
  const queue: Need = {
    id: 'printing',
    level: 'urgent',
    console,
    title: `${jobs.length > 1 ? `${jobs.length} listings wait` : 'A listing waits'} for a printer`,
    detail: `${why}. Listings can be read meanwhile.`,
    remedies: isDown ? [repairRemedy('SY1')] : causes.map(({ remedy }) => remedy),
    jobs,
  };
  return [...jammed, queue];
}

/** `others` are the needs of every subsystem. A wait that one of those explains is not repeated. */
export function jobNeeds(os: Os, others: readonly Need[]): Need[] {
  const explained = new Set(others.flatMap(({ jobs = [] }) => jobs));
  const needs = os.jobs.notEnded().flatMap((job) => needOf(os, job, explained) ?? []);
  return [...gathered(needs), ...printingNeeds(os)];
}
