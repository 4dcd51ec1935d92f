import { Abend } from '../../os/abend';
import type { Clock } from '../../sim/clock';
import type { Task } from '../../sim/task';
import type { Core } from '../hardware/core';
import type { Extent } from '../hardware/geometry';
import { Completion, completionOf } from './iob';
import type { Timeline } from './timeline';
import type { Unit } from './unit';

/** Calibrated: Table V's 2.4 s a step, over the 192 EXCPs that 48 planes take. */
const EXCP_US = 2_400_000 / 192;

/** A data set on a drum. */
export interface DrumDataSet extends Extent {
  readonly unit: Unit;
  /** How many records SETDRM has written. */
  records: number;
}

/** What a program that uses the drums runs in: a job step, or the command line. */
export interface DrumSurroundings {
  readonly clock: Clock;
  readonly timeline: Timeline;
  /** Charges time on the 360/91. */
  compute(model91Us: number): Task;
  /** Throws an Abend if the DD statement is missing or not for a drum. */
  open(ddname: string): DrumDataSet;
  dump(lines: string[]): Task;
}

export interface JobSurroundings extends DrumSurroundings {
  /** Writes on M91's console, however long the job runs. */
  tell(text: string, plain: string): void;
}

/** Sums that only grow. A measurement is the difference between two copies. */
const noTotals = () => ({
  pointsUs: 0,
  peripheralUs: 0,
  excpUs: 0,
  waitUs: 0,
  reads: 0,
  readUs: 0,
  writes: 0,
  writeUs: 0,
});
export type Totals = ReturnType<typeof noTotals>;

/** The program that calls SETDRM and TRANSF: its storage, its CPU time and its waits. */
export class Caller {
  readonly totals = noTotals();
  /** How many times faster than a 360/91 its CPU is. */
  speed = 1;
  /** Whether one channel program moves all of half a plane, or only one record. */
  chained = true;
  private supervisorFreeAtUs = 0;
  private excpOwedUs = 0;
  /** The fraction of a microsecond that has not been charged yet, since the clock counts only whole ones. */
  private owedUs = 0;

  constructor(
    readonly around: DrumSurroundings,
    readonly core: Core,
    /** Gives zeroed storage on a doubleword boundary. */
    readonly getmain: (bytes: number) => number,
  ) {}

  compute(pointsUs: number, peripheralUs: number): Task {
    this.totals.pointsUs += pointsUs / this.speed;
    this.totals.peripheralUs += peripheralUs / this.speed;
    return this.spend((pointsUs + peripheralUs) / this.speed);
  }

  /** The supervisor's work for an EXCP goes on while its transfer does, so it is charged later. */
  oweExcps(count: number): void {
    const durationUs = (count * EXCP_US) / this.speed;
    this.totals.excpUs += durationUs;
    this.excpOwedUs += durationUs;
  }

  payForExcps(): Task {
    const { clock, timeline } = this.around;
    const durationUs = this.excpOwedUs;
    this.excpOwedUs = 0;
    timeline.add(0, 'excp', clock.nowUs, clock.nowUs + durationUs);
    return this.spend(durationUs);
  }

  /** How long until the supervisor, which serves one drum at a time, has dealt with one more EXCP. */
  turnRoundUs(): number {
    const { nowUs } = this.around.clock;
    this.supervisorFreeAtUs = Math.max(nowUs, this.supervisorFreeAtUs) + EXCP_US / this.speed;
    return this.supervisorFreeAtUs - nowUs;
  }

  /** The WAIT macro. Gives the completion code. `what` names the event if it can never come. */
  *wait(unit: Unit, iob: number, ecb: number, what: string): Task<number> {
    const { clock, timeline } = this.around;
    if (unit.has(iob)) {
      const fromUs = (timeline.waitingSinceUs = clock.nowUs);
      this.core.setInteger(ecb, Completion.waiting << 24);
      while (unit.has(iob)) yield { signal: unit.posted };
      this.totals.waitUs += clock.nowUs - fromUs;
      timeline.waitingSinceUs = null;
      timeline.add(0, 'wait', fromUs, clock.nowUs);
    }
    const code = completionOf(this.core, ecb);
    if (code !== 0) return code;
    throw new Abend('S522', `the program would wait for ever for ${what}`);
  }

  private spend(durationUs: number): Task {
    this.owedUs += durationUs;
    const wholeUs = Math.floor(this.owedUs);
    this.owedUs -= wholeUs;
    return this.around.compute(wholeUs);
  }
}
