import { Signal } from '../../sim/task';
import type { Job } from '../jcl/model';
import type { JobRun } from './job-run';

/** By resource: whether the job must have it to itself. */
type Claims = Map<string, boolean>;

/** Every data set that a job names, and every reel or pack that it gives as a tape's. */
export function claimsOf(job: Job, isTapeUnit: (unit: string) => boolean): Claims {
  const claims: Claims = new Map();
  const dds = [...job.joblib, ...job.steps.flatMap((step) => step.dds.flatMap((dd) => dd.parts))];
  for (const dd of dds) {
    if (dd.kind !== 'data-set') continue;
    if (!dd.temporary) {
      const changes = dd.status !== 'SHR' || dd.normal === 'DELETE' || dd.abnormal === 'DELETE';
      claims.set(dd.name, changes || (claims.get(dd.name) ?? false));
    }
    if (dd.unit !== null && isTapeUnit(dd.unit) && dd.volume && 'serials' in dd.volume) {
      claims.set(`reel ${dd.volume.serials[0]}`, true);
    }
  }
  return claims;
}

/** ENQ: a job gets all that it names at once, first come first served, and keeps it to its end. */
export class Reservations {
  readonly released = new Signal();
  private queue: { run: JobRun; claims: Claims }[] = [];

  request(run: JobRun, claims: Claims): void {
    this.queue.push({ run, claims });
  }

  /** The earlier job that stands in this one's way, and over what. */
  obstacle(run: JobRun): { holder: JobRun; resource: string } | null {
    const place = this.queue.findIndex((entry) => entry.run === run);
    for (const earlier of this.queue.slice(0, place)) {
      for (const [resource, exclusive] of this.queue[place]!.claims) {
        const theirs = earlier.claims.get(resource);
        if (theirs !== undefined && (theirs || exclusive)) return { holder: earlier.run, resource };
      }
    }
    return null;
  }

  /** A job that has this data set or reel, or waits for it. */
  holder(resource: string): JobRun | undefined {
    return this.queue.find(({ claims }) => claims.has(resource))?.run;
  }

  release(run: JobRun): void {
    this.queue = this.queue.filter((entry) => entry.run !== run);
    this.released.raise();
  }
}
