import type { Clock } from '../../sim/clock';

/** A system's one processor, which its jobs take in turns. */
export class Cpu {
  private freeAtUs = 0;

  constructor(
    private readonly clock: Clock,
    /** How many times longer than a 360/195 it takes. */
    readonly slowness: number,
  ) {}

  /** Books a turn, and returns how long it is until that turn is over. */
  book(durationUs: number): number {
    this.freeAtUs = Math.max(this.freeAtUs, this.clock.nowUs) + durationUs;
    return this.freeAtUs - this.clock.nowUs;
  }
}
