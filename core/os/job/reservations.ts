import { Signal } from '../../sim/task';
import { invariant } from '../../sim/transitions';
import type { DataSets } from '../disk/data-sets';
import type { Job } from '../jcl/model';
import type { Claims, Progress } from './progress';

export interface Holder {
  readonly jobNumber: number;
  readonly name: string;
}

interface RunningJob extends Holder {
  readonly progress: Progress;
}

/** The job that stands in another's way, and over what. */
export interface Conflict {
  holder: Holder;
  resource: string;
}

const reelResource = (volser: string): string => `reel ${volser}`;

/** Every data set that a job names, and every reel or pack that it gives as a tape's. */
export function claimsOf(job: Job, isTapeUnit: (unit: string) => boolean): Claims {
  const claims: Claims = {};
  const dds = [...job.joblib, ...job.steps.flatMap((step) => step.dds.flatMap((dd) => dd.parts))];
  for (const dd of dds) {
    if (dd.kind !== 'data-set') continue;
    const onTape = dd.unit !== null && isTapeUnit(dd.unit);
    if (onTape && dd.volume && 'serials' in dd.volume) {
      claims[reelResource(dd.volume.serials[0]!)] = 'changes';
    }
    if (dd.temporary || claims[dd.name] === 'changes') continue;
    const reads = dd.status === 'SHR' && dd.normal !== 'DELETE' && dd.abnormal !== 'DELETE';
    if (reads) claims[dd.name] ??= 'reads';
    else claims[dd.name] = onTape && dd.status === 'NEW' ? 'tapes' : 'changes';
  }
  return claims;
}

function conflicts(claims: Claims, others: readonly { holder: Holder; claims: Claims }[]) {
  return others.flatMap(({ holder, claims: theirs }): Conflict[] =>
    Object.keys(claims)
      .filter((resource) => Object.hasOwn(theirs, resource))
      .filter((resource) => theirs[resource] !== 'reads' || claims[resource] !== 'reads')
      .map((resource) => ({ holder, resource })),
  );
}

/**
 * OS/360's ENQ. A job gets all the data sets and reels that it names at once, first come first
 * served, and keeps them until it ends. An interrupted job has not ended, so it keeps its own too.
 */
export class Reservations {
  readonly changed = new Signal();
  /** The jobs that are in initiators. */
  private queue: { holder: RunningJob; claims: Claims }[] = [];
  /** The jobs that have been interrupted, from then until they end. */
  private readonly kept = new Map<number, { holder: Holder; claims: Claims; reels: string[] }>();

  constructor(private readonly dataSets: DataSets) {}

  request(run: RunningJob): void {
    invariant(
      !this.queue.some(({ holder }) => holder === run),
      'a job asks once for its data sets',
    );
    this.queue.push({ holder: run, claims: run.progress.claims });
  }

  /** The first earlier job in an initiator that this one must wait for. */
  obstacle(run: RunningJob): Conflict | undefined {
    const place = this.queue.findIndex(({ holder }) => holder === run);
    return conflicts(run.progress.claims, this.queue.slice(0, Math.max(0, place)))[0];
  }

  /** The first interrupted job that a job must wait for, if it has yet to begin its steps. */
  keptFrom({ claims, unstarted }: Progress): Conflict | undefined {
    if (!unstarted) return undefined;
    // The interrupted job may be waiting for a data set of its own to be sent, and it may take a
    // job to send it. So other jobs may read such a data set.
    return conflicts(claims, [...this.kept.values()]).find(
      ({ resource }) => claims[resource] === 'changes' || !this.isPromised(resource),
    );
  }

  /** A job that has this data set or reel, or waits for it in an initiator. */
  holder(resource: string): Holder | undefined {
    return [...this.queue, ...this.kept.values()].find(({ claims }) =>
      Object.hasOwn(claims, resource),
    )?.holder;
  }

  /** The interrupted job, not yet running again, that has this data set or has used this reel. */
  absentHolder(what: { dataSet: string } | { volser: string }): Holder | undefined {
    return [...this.kept.values()].find(
      ({ holder: { jobNumber }, claims, reels }) =>
        ('volser' in what ? reels.includes(what.volser) : Object.hasOwn(claims, what.dataSet)) &&
        !this.queue.some(({ holder }) => holder.jobNumber === jobNumber),
    )?.holder;
  }

  /** For a job that has been interrupted. Besides what it names, it keeps the reels it has had. */
  keep(holder: Holder, { claims, reels, unstarted }: Progress): void {
    if (unstarted) return;
    const all = { ...claims };
    for (const volser of reels) all[reelResource(volser)] = 'changes';
    this.kept.set(holder.jobNumber, { holder, claims: all, reels });
  }

  /** The job has left its initiator, or has ended without one. */
  release(run: RunningJob): void {
    this.queue = this.queue.filter(({ holder }) => holder !== run);
    this.kept.delete(run.jobNumber);
    this.changed.raise();
  }

  private isPromised(name: string): boolean {
    const { dataSets } = this;
    return dataSets
      .volumesWith(name)
      .some((volume) => dataSets.isPromised(dataSets.find(volume, name)!));
  }
}

export function describeKept({ holder: { jobNumber, name }, resource }: Conflict): string {
  return `Waits for job ${jobNumber}, ${name}, which was interrupted and keeps ${resource} until it ends.`;
}
