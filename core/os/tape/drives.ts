import type { DriveView, Outcome } from '../../protocol';
import { Signal } from '../../sim/task';
import { invariant } from '../../sim/transitions';
import { Setting } from '../../store/setting';
import type { Store } from '../../store/store';
import type { Faults } from '../operator/faults';
import type { Log } from '../operator/log';
import { isVolser, type Reels } from './reels';
import { type DriveModel, type DriveUser, TapeDrive } from './tape-drive';

const bank = (units: string[], model: Omit<DriveModel, 'unit'>): DriveModel[] =>
  units.map((unit) => ({ unit, ...model }));

/** 3420s and 2401 model 3s on the 195s, and 2401 model 2s on the 40s. */
const MODELS = [
  ...bank(['180', '181', '182', '183'], { tracks: 9, place: 'downstairs', inchesPerSecond: 200 }),
  ...bank(['190', '191'], { tracks: 7, place: 'downstairs', inchesPerSecond: 112.5 }),
  ...bank(['1C0', '1C1'], { tracks: 7, place: 'long-line', inchesPerSecond: 112.5 }),
  ...bank(['280'], { tracks: 7, place: 'upstairs', inchesPerSecond: 75 }),
  ...bank(['281'], { tracks: 9, place: 'upstairs', inchesPerSecond: 75 }),
];

/** A job's request for a reel, while it waits for one. */
export interface MountRequest {
  readonly drive: TapeDrive;
  /** The drives that would do as well. */
  readonly group: readonly TapeDrive[];
  /** Null for any scratch reel. */
  readonly volser: string | null;
  readonly ring: boolean;
}

/** Why a job must not write on a reel now, or null if it may. */
export type WriteGuard = (volser: string, jobNumber: number | null) => string | null;

/** The tape drives, and the mounting and unloading of their reels. */
export class Drives {
  readonly all: TapeDrive[] = [];
  /** A reel has moved, or a drive has become free or usable. */
  readonly changed = new Signal();
  readonly requests = new Set<MountRequest>();
  private readonly guards: WriteGuard[] = [];
  private readonly variedOff: Setting<string[]>;

  constructor(
    private readonly store: Store,
    private readonly reels: Reels,
    private readonly faults: Faults,
    private readonly log: Log,
  ) {
    for (const model of MODELS) this.add(model);
    this.variedOff = new Setting(store, 'drives.offline', []);
    faults.onChange(() => this.changed.raise());
  }

  /** A subsystem adds a drive of its own as it opens. Views list drives in the order of adding. */
  add(model: DriveModel): TapeDrive {
    invariant(!this.find(model.unit), `only one drive is called ${model.unit}`);
    const drive = new TapeDrive(model, this.reels, this.faults, this.log);
    this.all.push(drive);
    return drive;
  }

  find(unit: string | null): TapeDrive | undefined {
    return this.all.find((drive) => drive.unit === unit);
  }

  isOnline(drive: TapeDrive): boolean {
    // An ONLINE button drops out when the reel comes off.
    if (drive.model.standsAlone && !drive.reel) return false;
    return !this.variedOff.value.includes(drive.unit);
  }

  /** Whether it can be given to a new user. */
  isFree(drive: TapeDrive): boolean {
    return !drive.user && !drive.failed && this.isOnline(drive);
  }

  vary(drive: TapeDrive, online: boolean): void {
    const others = this.variedOff.value.filter((unit) => unit !== drive.unit);
    this.variedOff.value = online ? others : [...others, drive.unit];
    this.changed.raise();
  }

  /** Takes back every drive that `user` has. Its reels stay mounted. */
  release(user: DriveUser): void {
    for (const request of this.requests) {
      if (request.drive.user === user) this.requests.delete(request);
    }
    for (const drive of this.all) if (drive.user === user) drive.release();
    this.changed.raise();
  }

  guardWrites(guard: WriteGuard): void {
    this.guards.push(guard);
  }

  writeObjection(volser: string, jobNumber: number | null): string | null {
    return this.guards.map((guard) => guard(volser, jobNumber)).find(Boolean) ?? null;
  }

  /** Fetches the reel from the rack or from another drive, and takes off any that is in the way. */
  mount(volser: string, unit: string, ring: boolean): Outcome {
    const drive = this.find(unit);
    if (!drive) return this.noSuchDrive(unit);
    const { standsAlone } = drive.model;
    // No job is there to name such a drive's output reel, so mounting it with a ring does that.
    const issued = standsAlone && ring && !drive.open && this.issueBlank(volser);
    const reel = this.reels.find(volser);
    if (!reel) {
      return { ok: false, message: `The tape library has no reel ${volser}. Import it first.` };
    }
    const busy = [drive, this.find(reel.unit)].find((other) => other?.open);
    if (busy) return inUse(busy);
    this.empty(drive);
    this.reels.place(volser, unit, ring);
    if (standsAlone) this.vary(drive, true);
    this.changed.raise();
    const how = ring ? 'with its write ring' : 'without a write ring';
    const blank = issued ? ' It is a new reel, blank and unlabelled.' : '';
    return { ok: true, message: `Reel ${volser} is on drive ${unit}, ${how}.${blank}` };
  }

  unload(unit: string): Outcome {
    const drive = this.find(unit);
    if (!drive) return this.noSuchDrive(unit);
    if (drive.open) return inUse(drive);
    const volser = this.empty(drive);
    const message = volser ? `Reel ${volser} is back in the rack.` : `Drive ${unit} is empty.`;
    return { ok: true, message };
  }

  /** Puts the drive's reel, if it has one, back in the rack, and returns its serial. */
  empty(drive: TapeDrive): string | undefined {
    const volser = drive.reel?.volser;
    drive.position = 0;
    if (volser) {
      this.reels.place(volser, null, false);
      this.changed.raise();
    }
    return volser;
  }

  views(): DriveView[] {
    return this.all.map((drive) => {
      const request = [...this.requests].find((candidate) => candidate.drive === drive);
      const volser = request && (request.volser ?? this.reels.spareScratch()?.volser);
      return drive.view(volser ? { volser, ring: request.ring } : null, this.isOnline(drive));
    });
  }

  private issueBlank(volser: string): boolean {
    if (!isVolser(volser) || this.reels.find(volser) || this.isPack(volser)) return false;
    this.reels.add(volser, 'Issued blank');
    return true;
  }

  private isPack(volser: string): boolean {
    return this.store.value('SELECT 1 FROM packs WHERE volser = ?', volser) !== undefined;
  }

  private noSuchDrive(unit: string): Outcome {
    const units = this.all.map((drive) => drive.unit).join(', ');
    return {
      ok: false,
      invalid: true,
      message: `There is no tape drive ${unit}. The drives are ${units}.`,
    };
  }
}

function inUse({ user, reel, unit }: TapeDrive): Outcome {
  return {
    ok: false,
    message: `${user?.name} is using reel ${reel?.volser} on drive ${unit}. Wait for it to finish.`,
  };
}
