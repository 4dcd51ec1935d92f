import { fromFrames, toFrames, type Trtch } from '../../media/seven-track';
import { type DriveView, MS, SECOND } from '../../protocol';
import { sleep, type Task, until } from '../../sim/task';
import type { Faults } from '../operator/faults';
import type { Log } from '../operator/log';
import type { Reel, Reels } from './reels';

export interface DriveModel {
  unit: string;
  tracks: 7 | 9;
  place: DriveView['place'];
  inchesPerSecond: number;
  /**
   * It belongs to a machine that runs no jobs. It has an ONLINE button in place of the VARY command,
   * and mounting an unknown reel on it with a write ring issues a blank one.
   */
  standsAlone?: boolean;
  /** If that machine writes no labels: what to tell a job that finds data where a label should be. */
  adviceOnLabels?: string;
}

/** Bits per inch for DEN=0 to 4. */
export const DENSITIES_BPI = [200, 556, 800, 1600, 6250];
export const DEFAULT_DEN = { 7: 2, 9: 3 } as const;

const REEL_INCHES = 2400 * 12;
const REWIND_INCHES_PER_SECOND = 500;
const START_STOP_US = 3 * MS;

function gapInches(tracks: 7 | 9, densityBpi: number): number {
  if (tracks === 7) return 0.75;
  return densityBpi === 6250 ? 0.3 : 0.6;
}

export type ReadOutcome =
  | { kind: 'block'; data: Uint8Array }
  | { kind: 'mark' }
  /** Nothing more is recorded. */
  | { kind: 'blank' }
  /** `data` is what came off the tape, if anything did. */
  | { kind: 'data-check'; cause: string; data?: Uint8Array };

export type WriteOutcome = 'written' | 'end-of-reel' | 'data-check';

/** Whoever has a drive. */
export interface DriveUser {
  readonly name: string;
  /** The system whose console hears about the drive. */
  readonly system: string;
  readonly jobNumber: number | null;
}

/** The one tape layer: every drive moves tape through these operations and their outcomes. */
export class TapeDrive {
  user: DriveUser | null = null;
  /** A file is open, so the reel must stay where it is. */
  open = false;
  /** Its user is stopped until it is repaired. */
  stalled = false;
  position = 0;
  private motion: DriveView['motion'] = 'still';

  constructor(
    readonly model: DriveModel,
    private readonly reels: Reels,
    private readonly faults: Faults,
    private readonly log: Log,
  ) {}

  get unit(): string {
    return this.model.unit;
  }

  /** Whether the systems downstairs can give it to a job. */
  get servesJobs(): boolean {
    return this.model.place === 'downstairs' || this.model.place === 'long-line';
  }

  get reel(): Reel | undefined {
    return this.reels.on(this.unit);
  }

  get failed(): boolean {
    return this.faults.of(this.unit) !== null;
  }

  /** Takes the drive from its user, even in the middle of an operation. */
  release(): void {
    this.user = null;
    this.open = this.stalled = false;
    this.motion = 'still';
  }

  /** The entry at a position, read with `trtch`, without moving the tape. */
  peek(position: number, trtch: Trtch): ReadOutcome {
    const { volser, tracks } = this.reel!;
    const entry = this.reels.read(volser, position);
    if (!entry) return { kind: 'blank' };
    if (tracks !== null && tracks !== this.model.tracks) {
      const cause = `reel ${volser} has ${tracks} tracks and drive ${this.unit} has ${this.model.tracks}`;
      return { kind: 'data-check', cause };
    }
    if (!entry.data) return { kind: 'mark' };
    const asRecorded =
      this.model.tracks === 9 || entry.trtch === undefined || entry.trtch === trtch;
    const data = asRecorded ? entry.data : fromFrames(toFrames(entry.data, entry.trtch!), trtch);
    const flaking = this.faults.of(volser) === 'bad';
    if (!entry.bad && !flaking) return { kind: 'block', data };
    const block = this.reels.extent(volser, position + 1).blocks;
    const cause = `block ${block} of reel ${volser} cannot be read`;
    return { kind: 'data-check', cause, ...(!flaking && { data }) };
  }

  *read(trtch: Trtch): Task<ReadOutcome> {
    yield* this.awaitReady();
    const outcome = this.peek(this.position, trtch);
    if (outcome.kind !== 'blank') yield* this.move(this.position + 1, 'reading');
    return outcome;
  }

  /** Null writes a tape mark. `trailer` may use the tape that lies beyond the end-of-reel marker. */
  *write(block: Uint8Array | null, trtch: Trtch, trailer = false): Task<WriteOutcome> {
    yield* this.awaitReady();
    const reel = this.reel!;
    if (this.faults.of(reel.volser) === 'bad') return 'data-check';
    if (!trailer && this.inchesAt(reel, this.position) > REEL_INCHES) return 'end-of-reel';
    const framed = block !== null && this.model.tracks === 7;
    this.reels.write(reel.volser, this.position, {
      data: framed ? fromFrames(toFrames(block, trtch), trtch) : block,
      bad: false,
      trtch: framed ? trtch : undefined,
    });
    yield* this.move(this.position + 1, 'writing');
    return 'written';
  }

  /** Spaces forward or rewinds to a position. */
  *locate(position: number): Task {
    yield* this.awaitReady();
    if (position === this.position) return;
    yield* this.move(position, position < this.position ? 'rewinding' : 'reading');
  }

  view(wanted: DriveView['wanted'], online: boolean): DriveView {
    const { unit, tracks, place } = this.model;
    const { reel, motion, failed } = this;
    return {
      unit,
      tracks,
      place,
      motion,
      wanted,
      online,
      failed,
      volser: reel?.volser ?? null,
      ring: reel?.ring === 1,
      wound: reel ? Math.min(1, this.inchesAt(reel, this.position) / REEL_INCHES) : 0,
      user: this.user?.name ?? null,
    };
  }

  private inchesAt(reel: Reel, position: number): number {
    const { tracks } = this.model;
    const densityBpi = reel.densityBpi ?? DENSITIES_BPI[DEFAULT_DEN[tracks]]!;
    const { entries, bytes } = this.reels.extent(reel.volser, position);
    return bytes / densityBpi + entries * gapInches(tracks, densityBpi);
  }

  private *move(to: number, motion: DriveView['motion']): Task {
    const reel = this.reel!;
    const inches = Math.abs(this.inchesAt(reel, to) - this.inchesAt(reel, this.position));
    const speed = motion === 'rewinding' ? REWIND_INCHES_PER_SECOND : this.model.inchesPerSecond;
    this.position = to;
    this.motion = motion;
    try {
      yield* sleep(START_STOP_US + (inches / speed) * SECOND);
    } finally {
      this.motion = 'still';
    }
  }

  private *awaitReady(): Task {
    if (!this.failed) return;
    if (!this.stalled) {
      this.log.write(
        this.faults.consoleFor(this.user?.system),
        'action',
        `IEA000A ${this.unit},INT REQ,,,,,${this.reel?.volser},${this.user?.name}`,
        `Drive ${this.unit} has stopped in mid-tape. Work goes on when it is repaired.`,
      );
    }
    this.stalled = true;
    yield* until(this.faults.changed, () => !this.failed);
    this.stalled = false;
  }
}
