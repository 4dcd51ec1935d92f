import { type JobView, type Need, typed } from '../../protocol';
import { postedBeforeRerun } from '../job/dispose';
import { progressOf } from '../job/progress';
import { describeKept } from '../job/reservations';
import { repairRemedy } from '../operator/faults';
import type { Os } from '../os';
import { serves } from './initiators';
import type { JobRow } from './job-queue';

interface Obstacle {
  why: string;
  remedies: Need['remedies'];
}

/** A job that is to send what an interrupted job has posted, and needs a reel which that one keeps. */
function deadlockOf(os: Os, job: JobRow): Obstacle | null {
  const progress = progressOf(job);
  const kept = os.reservations.keptFrom(progress);
  const other = kept && os.jobs.find(kept.holder.jobNumber)!;
  const posted = other?.state === 'waiting' && postedBeforeRerun(os, other);
  if (!kept || !posted || progress.claims[posted.name] !== 'tapes') return null;
  const cancel = typed(os.faults.consoleFor(), `$C J${other.number}`);
  return {
    why: `${describeKept(kept)} That job cannot be rerun until ${posted.name} is sent.`,
    remedies: [{ label: `Cancel ${other.name}`, commands: [cancel] }],
  };
}

/** What keeps a waiting job from ever starting, if only a person can remove it. */
function obstacleFor(os: Os, job: JobRow): Obstacle | null {
  const console = os.faults.consoleFor();
  if (os.initiators.queueHeld.value) {
    const remedies = [{ label: 'Release the queue', commands: [typed(console, '$A Q')] }];
    return { why: 'The whole queue is held.', remedies };
  }
  const able = os.initiators.all.filter((initiator) => serves(initiator, job));
  const up = able.filter(({ system }) => os.faults.isUp(system));
  if (up.some(({ started }) => started)) return deadlockOf(os, job);
  if (up[0]) {
    const start = typed(up[0].system, `$S I${up[0].number}`);
    const remedies = [{ label: 'Start an initiator', commands: [start] }];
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
    remedies: [{ label: 'Cancel the job', commands: [typed(console, `$C J${job.number}`)] }],
  };
}

function summaryOf(os: Os, job: JobRow): string {
  const run = os.initiators.runOf(job.number);
  if (run)
    return run.waitingFor ?? `Running${run.stepName && ` step ${run.stepName}`} on ${run.system}.`;
  if (job.state !== 'waiting') return job.summary;
  if (job.readyAtUs > os.clock.nowUs) return 'Its cards are going through the reader.';
  const twin = os.initiators.runs.find(({ name }) => name === job.name);
  if (twin) return `Waits for job ${twin.jobNumber}, which has the same name.`;
  const posted = postedBeforeRerun(os, job);
  if (posted) return `Waits until ${posted.name}, which it has posted, is sent.`;
  const kept = os.reservations.keptFrom(progressOf(job));
  if (kept) return describeKept(kept);
  return obstacleFor(os, job)?.why ?? 'Waits for a free initiator.';
}

export function jobView(os: Os, job: JobRow): JobView {
  const { number, name, jobClass, priority, state, system, conditionCode, abend } = job;
  return {
    ...{ number, name, jobClass, priority, state, system, conditionCode, abend },
    jclError: job.jclError === 1,
    failed: job.failed === 1,
    summary: summaryOf(os, job),
    submittedAtUs: job.submittedAtUs,
    endedAtUs: job.endedAtUs,
  };
}

function resourceObstacle(os: Os, job: JobRow): Obstacle | null {
  const run = os.initiators.runOf(job.number);
  if (!run) return null;
  const pack = run.wantedPack;
  if (pack) {
    const vary = { label: 'Vary it online', commands: [typed(run.system, `V ${pack},ONLINE`)] };
    return {
      why: `Pack ${pack} is offline.`,
      remedies: [os.packs.isReady(pack) ? vary : repairRemedy(pack)],
    };
  }
  const lost = run.wantedDrives.find((drive) => drive.failed || !os.drives.isOnline(drive));
  if (!lost) return null;
  const vary = { label: 'Vary it online', commands: [typed(run.system, `V ${lost.unit},ONLINE`)] };
  return {
    why: `It needs a tape drive, and ${lost.unit} is out of service.`,
    remedies: [lost.failed ? repairRemedy(lost.unit) : vary],
  };
}

/** The jobs that will get no further without a person. */
export function jobNeeds(os: Os): Need[] {
  const console = os.faults.consoleFor();
  return os.jobs.notEnded().flatMap((job): Need[] => {
    const { number, name, state } = job;
    const id = `job-${number}`;
    if (state === 'held') {
      const remedies = [
        { label: 'Release it', commands: [typed(console, `$A J${number}`)] },
        { label: 'Cancel it', commands: [typed(console, `$C J${number}`)] },
      ];
      const level = job.progress === null ? 'advice' : 'urgent';
      return [
        {
          id,
          level,
          console,
          title: `Job ${number}, ${name}, is held`,
          detail: job.summary,
          remedies,
        },
      ];
    }
    const obstacle = state === 'waiting' ? obstacleFor(os, job) : resourceObstacle(os, job);
    if (!obstacle) return [];
    const title = `Job ${number}, ${name}, cannot go on`;
    return [
      { id, level: 'urgent', console, title, detail: obstacle.why, remedies: obstacle.remedies },
    ];
  });
}
