/** Runs the installation's virtual clock against the host's. */

import type { Installation } from '../../core/installation';
import { MS, PACE_RATES, SECOND, type ClockView, type Pace } from '../../core/protocol';

export type Paced = Pick<Installation, 'nowUs' | 'idle' | 'nextEventUs' | 'advance'>;

/** The longest that the main process works without turning to its windows. */
export const SLICE_MS = 6;
/** Events closer together than this share a transaction. */
const MIN_WAIT_MS = 25;
/** How often a fast clock is worth showing. */
const FAST_TICK_MS = 100;
/** A timer later than this was held up by a laptop's sleep, and the gap does not count. */
const MAX_LATENESS_MS = 1000;
/** How far a machine that cannot keep up may fall behind before the rest is forgiven. */
const MAX_DEBT_MS = 250;

/** Sets the pace in the user's place, as a shift does. */
export interface Governor {
  /** Asked after every event, so that the clock slows at the very moment that calls for it. */
  paceAt(nowUs: number): Pace;
  /** When it must be asked again even if nothing happens. A clock that runs flat out stops there. */
  readonly reviewAtUs?: number;
  /** The user has asked for a pace. */
  choose(pace: Pace): void;
}

export interface PacerHost {
  /** The clock has moved, or its pace has changed. */
  onClock(): void;
  /** The installation threw. The pacer has paused, and stays so until it is given another. */
  onFault(error: unknown): void;
}

/**
 * Between events, time is only counted here, in `dueUs`. The installation is advanced, and so writes
 * to the disk, only when an event falls due or a person acts.
 */
export class Pacer {
  private dueUs: number;
  private behind = false;
  /** The installation can store nothing more, so its clock must not seem to go on. */
  private faulted = false;
  /** Other work has the clock for now. */
  private held = false;
  private countedToMs = performance.now();
  private wakeAtMs = this.countedToMs;
  private governor: Governor | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private installation: Paced,
    private readonly host: PacerHost,
    private pace: Pace = '1x',
  ) {
    this.dueUs = installation.nowUs;
    this.schedule();
  }

  get clock(): ClockView {
    return {
      nowUs: this.behind || this.held ? this.installation.nowUs : this.dueUs,
      pace: this.pace,
    };
  }

  setPace(pace: Pace): void {
    this.settle();
    this.governor?.choose(pace);
    this.restart(this.faulted ? 'paused' : pace);
  }

  /** Turns to another installation. Pause or hold first, so that the last one is told the time. */
  attach(installation: Paced, pace: Pace | Governor): void {
    this.installation = installation;
    this.faulted = false;
    this.governor = typeof pace === 'string' ? null : pace;
    this.countedToMs = performance.now();
    this.restart(typeof pace === 'string' ? pace : '1x');
  }

  /** Does `action` at the time that the clock shows, and then attends to whatever it started. */
  act<T>(action: () => T): T {
    this.settle();
    try {
      return action();
    } catch (error) {
      // An installation that can store nothing more throws again here, and is then reported as a fault.
      if (!this.faulted) this.runSlice(this.installation.nowUs);
      throw error;
    } finally {
      this.schedule();
    }
  }

  /** Leaves the clock to `work`, which may move it or keep it still. Then the pace goes on as before. */
  async hold<T>(work: () => T | Promise<T>): Promise<T> {
    this.settle();
    this.held = true;
    this.schedule();
    try {
      return await work();
    } finally {
      this.held = false;
      this.countedToMs = performance.now();
      this.restart(this.pace);
    }
  }

  private restart(pace: Pace): void {
    this.pace = pace;
    this.dueUs = this.installation.nowUs;
    this.behind = false;
    this.schedule();
    this.host.onClock();
  }

  private settle(): void {
    if (this.held) return;
    this.countTime();
    if (this.dueUs > this.installation.nowUs) this.runSlice(this.dueUs);
  }

  private countTime(): void {
    const nowMs = performance.now();
    const overslept = nowMs - this.wakeAtMs > MAX_LATENESS_MS;
    const elapsedMs = overslept ? 0 : nowMs - this.countedToMs;
    this.countedToMs = nowMs;
    this.dueUs += Math.round(elapsedMs * MS * (PACE_RATES[this.pace] ?? 0));
  }

  private tick(): void {
    this.countTime();
    const { idle, nextEventUs } = this.installation;
    // An idle installation advances only to a given time, so it is given that of the next scheduled job.
    const flatOutToUs = idle ? (nextEventUs ?? undefined) : this.governor?.reviewAtUs;
    if (this.pace === 'flat-out') this.runSlice(flatOutToUs);
    else if ((nextEventUs ?? Infinity) <= this.dueUs || this.behind) {
      this.runSlice(this.dueUs);
    }
    this.schedule();
    this.host.onClock();
  }

  private runSlice(untilUs?: number): void {
    const endMs = performance.now() + SLICE_MS;
    const stop = (): boolean =>
      performance.now() >= endMs || this.wantedPace(this.installation.nowUs) !== this.pace;
    try {
      this.behind = this.installation.advance({ untilUs, stop }) === 'stopped';
    } catch (error) {
      this.governor = null;
      this.pace = 'paused';
      this.behind = false;
      this.faulted = true;
      this.host.onFault(error);
      this.host.onClock();
    }
    const maxDebtUs = this.behind ? MAX_DEBT_MS * MS * (PACE_RATES[this.pace] ?? 0) : 0;
    const { nowUs } = this.installation;
    this.dueUs = Math.max(nowUs, Math.min(this.dueUs, nowUs + maxDebtUs));
  }

  private wantedPace(nowUs: number): Pace {
    return this.governor?.paceAt(nowUs) ?? this.pace;
  }

  /** Time that was owed at the old pace is not made up at the new one. */
  private obeyGovernor(): void {
    const { nowUs } = this.clock;
    const pace = this.wantedPace(nowUs);
    if (pace === this.pace) return;
    this.pace = pace;
    this.dueUs = nowUs;
    this.behind = false;
    this.host.onClock();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (this.held) return;
    this.obeyGovernor();
    const waitMs = this.waitMs();
    if (waitMs === null) return;
    this.wakeAtMs = performance.now() + waitMs;
    this.timer = setTimeout(() => this.tick(), waitMs);
  }

  /** Null when only a person can give the clock anything to do. */
  private waitMs(): number | null {
    const rate = PACE_RATES[this.pace];
    if (!rate) return this.pace === 'flat-out' && this.installation.nextEventUs !== null ? 0 : null;
    if (this.behind) return 0;
    const hostMs = (us: number): number => Math.ceil(us / MS / rate);
    // With nothing to watch, a fast clock too is shown only once in each of the host's seconds.
    const stepUs = SECOND * rate;
    const leisurely = rate === 1 || this.installation.idle;
    const toNextTickMs = leisurely ? hostMs(stepUs - (this.dueUs % stepUs)) : FAST_TICK_MS;
    const toNextEventMs = hostMs((this.installation.nextEventUs ?? Infinity) - this.dueUs);
    return Math.max(MIN_WAIT_MS, Math.min(toNextTickMs, toNextEventMs));
  }
}
