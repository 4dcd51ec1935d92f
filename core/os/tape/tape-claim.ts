import type { Task } from '../../sim/task';
import { invariant } from '../../sim/transitions';
import type { JobRun } from '../job/job-run';
import type { Drives, MountRequest } from './drives';
import type { Reel } from './reels';
import type { TapeDrive } from './tape-drive';

/** A step's right to one drive of a group. DD statements that share a drive share a claim. */
export class TapeClaim {
  /** Set when the step has been given its drives. */
  drive!: TapeDrive;
  private readonly drives: Drives;

  constructor(
    private readonly run: JobRun,
    readonly group: readonly TapeDrive[],
    /** The first reel that it will want, if that is known. */
    readonly volser: string | null,
  ) {
    this.drives = run.os.drives;
  }

  /** The best of these free drives: the one that has the reel, else an empty one. */
  choose(free: readonly TapeDrive[]): TapeDrive | undefined {
    const usable = free.filter((drive) => this.group.includes(drive));
    return (
      usable.find((drive) => this.volser !== null && drive.reel?.volser === this.volser) ??
      usable.find((drive) => !drive.reel) ??
      usable[0]
    );
  }

  take(drive: TapeDrive): void {
    invariant(!drive.user, `drive ${drive.unit} has one user at a time`);
    this.drive = drive;
    drive.user = this.run;
  }

  /** Asks the operator for a reel (null: any scratch reel) and waits until it is on a drive. */
  *mount(volser: string | null, ring: boolean, purpose: string): Task<Reel> {
    let asked: TapeDrive | undefined;
    for (;;) {
      const spare = this.group.filter((drive) => this.drives.isFree(drive));
      // A reel is recognised on any drive of the right kind, not only on the one that was named.
      const ready = [this.drive, ...spare].find((drive) => this.suits(drive, volser, ring));
      const better = ready ?? (this.drive.failed ? this.choose(spare) : undefined);
      if (better) this.moveTo(better);
      if (ready) return ready.reel!;

      const rejected = this.reject(volser, ring, asked === this.drive);
      const request = { drive: this.drive, group: this.group, volser, ring };
      if (rejected || asked !== this.drive) this.announce(request, purpose);
      asked = this.drive;
      if (volser === null && !this.run.os.reels.spareScratch()) this.run.os.reels.addScratch();
      this.drives.requests.add(request);
      try {
        const reel = volser ? `reel ${volser}` : 'a scratch reel';
        yield* this.run.waiting(`Waits for ${reel} on drive ${this.drive.unit}.`, {
          signal: this.drives.changed,
        });
      } finally {
        this.drives.requests.delete(request);
      }
    }
  }

  private suits(drive: TapeDrive, volser: string | null, ring: boolean): boolean {
    const { reel } = drive;
    if (!reel || drive.failed || (volser ? reel.volser !== volser : !reel.scratch)) return false;
    return (
      !ring || (reel.ring === 1 && !this.drives.writeObjection(reel.volser, this.run.jobNumber))
    );
  }

  private moveTo(drive: TapeDrive): void {
    if (drive === this.drive) return;
    this.drive.release();
    this.take(drive);
    this.drives.changed.raise();
  }

  /** Takes off a reel that will not do, and says why. */
  private reject(volser: string | null, ring: boolean, askedFor: boolean): boolean {
    const { reel, unit, failed } = this.drive;
    if (!reel || failed) return false;
    const right = volser ? reel.volser === volser : reel.scratch === 1;
    let why = `Drive ${unit} is needed for another reel.`;
    if (right) {
      const objection = this.drives.writeObjection(reel.volser, this.run.jobNumber);
      why = objection ?? `The job will write on ${reel.volser}, which has no write ring.`;
    } else if (askedFor) {
      why = `${reel.volser} is not ${volser ?? 'a scratch reel'}${ring ? ', so nothing was written on it' : ''}.`;
    }
    this.drives.empty(this.drive);
    this.run.tell(
      `IEF234E K ${unit},${reel.volser},,${this.run.name}`,
      `${why} It is back in the rack.`,
    );
    return true;
  }

  private announce({ drive, volser, ring }: MountRequest, purpose: string): void {
    const reel = volser ? `reel ${volser}` : 'a scratch reel';
    this.run.tell(
      `IEF233A M ${drive.unit},${volser ?? 'SCRTCH'},,${this.run.name},${purpose}`,
      `Mount ${reel} on drive ${drive.unit}${ring ? ', with a write ring' : ''}. No reply is needed.`,
      'action',
    );
  }
}
