/** Why a job that has not ended is getting no further. */

import { type Remedy, typed } from '../../protocol';
import { postedBeforeRerun } from '../job/dispose';
import type { JobRun } from '../job/job-run';
import { progressOf } from '../job/progress';
import { describeKept } from '../job/reservations';
import { repairRemedy } from '../operator/faults';
import { osRemedy } from '../operator/remedy-kinds';
import type { Os } from '../os';
import { serves } from './initiators';
import type { JobRow } from './job-queue';
import { cancelRemedy } from './remedies';

export interface JobWait {
  why: string;
  /** What the operator can do. Where it is left out, the job waits for other work or for a user. */
  remedies?: Remedy[];
  /** The one job that it waits for. */
  behind?: { jobNumber: number; name: string };
}

/** A job that is to send what an interrupted job has posted, and needs a reel which that one keeps. */
function deadlockOf(os: Os, job: JobRow): JobWait | null {
  const progress = progressOf(job);
  const kept = os.reservations.keptFrom(progress);
  const other = kept && os.jobs.find(kept.holder.jobNumber)!;
  const posted = other?.state === 'waiting' && postedBeforeRerun(os, other);
  if (!kept || !posted || progress.claims[posted.name] !== 'tapes') return null;
  return {
    why: `${describeKept(kept)} That job cannot be rerun until ${posted.name} is sent.`,
    remedies: [
      {
        ...cancelRemedy(os.faults.consoleFor(), other.number),
        id: `cancel-blocker:${other.name.toLowerCase()}`,
        label: `Cancel ${other.name}`,
      },
    ],
  };
}

/** What keeps a job in the queue from ever starting, if only the operator can remove it. */
export function obstacleFor(os: Os, job: JobRow): JobWait | null {
  const console = os.faults.consoleFor();
  if (os.initiators.queueHeld.value) {
    const remedies = [osRemedy('release-queue', [typed(console, '$A Q')])];
    return { why: 'The whole queue is held.', remedies };
  }
  const able = os.initiators.all.filter((initiator) => serves(initiator, job));
  const up = able.filter(({ system }) => os.faults.isUp(system));
  if (up.some(({ started }) => started)) return deadlockOf(os, job);
  if (up[0]) {
    const start = typed(up[0].system, `$S I${up[0].number}`);
    const remedies = [osRemedy('start-initiator', [start])];
    return { why: 'Every initiator that could take it is drained.', remedies };
  }
  if (able[0]) {
    return {
      why: `It needs ${able[0].system}, which is down.`,
      remedies: [repairRemedy(able[0].system)],
    };
  }
  return {
    why: `No initiator${job.affinity && ` on ${job.affinity}`} takes class ${job.jobClass}.`,
    remedies: [cancelRemedy(console, job.number)],
  };
}

/** The other work that keeps a job in the queue, even if an initiator is free. */
export function rivalOf(os: Os, job: JobRow): JobWait | null {
  const twin = os.initiators.runs.find(({ name }) => name === job.name);
  if (twin)
    return { why: `Waits for job ${twin.jobNumber}, which has the same name.`, behind: twin };
  const posted = postedBeforeRerun(os, job);
  if (posted) return { why: `Waits until ${posted.name}, which it has posted, is sent.` };
  const kept = os.reservations.keptFrom(progressOf(job));
  return kept ? { why: describeKept(kept), behind: kept.holder } : null;
}

export const NO_FREE_INITIATOR = 'Waits for a free initiator.';

function queuedWait(os: Os, job: JobRow): JobWait | null {
  const obstacle = obstacleFor(os, job);
  if (obstacle || job.readyAtUs > os.clock.nowUs) return obstacle;
  const rival = rivalOf(os, job);
  if (rival) return rival;
  return os.initiators.idle.some((one) => serves(one, job)) ? null : { why: NO_FREE_INITIATOR };
}

function runningWait(os: Os, run: JobRun): JobWait | null {
  const vary = (unit: string) => osRemedy('vary-online', [typed(run.system, `V ${unit},ONLINE`)]);
  const pack = run.wantedPack;
  if (pack) {
    return {
      why: `Pack ${pack} is offline.`,
      remedies: [os.packs.isReady(pack) ? vary(pack) : repairRemedy(pack)],
    };
  }
  const lost = run.wantedDrives.find((drive) => drive.failed || !os.drives.isOnline(drive));
  if (lost) {
    return {
      why: `It needs a tape drive, and ${lost.unit} is out of service.`,
      remedies: [lost.failed ? repairRemedy(lost.unit) : vary(lost.unit)],
    };
  }
  if (run.waitingFor === null) return null;
  return { why: run.waitingFor, behind: os.reservations.obstacle(run)?.holder };
}

/** Null if the job is running, in the reader or about to start. It must not be held, or have ended. */
export function waitOf(os: Os, job: JobRow): JobWait | null {
  const run = os.initiators.runOf(job.number);
  return run ? runningWait(os, run) : queuedWait(os, job);
}
