import type { Task } from '../../sim/task';

/** What the library's work takes on a 360/195. */
export const COST_US = {
  statement: 50,
  /** Giving up a statement, for an error or the end of the data. */
  abandoned: 300,
  formatCode: 1,
  conversion: 8,
  movedByte: 0.01,
  /** The system's OPEN of a data set, and the CLOSE that follows. */
  open: 5000,
  /** What a tape's labels add to that. */
  labels: 25_000,
  /** Handing a record to the access method, or taking one from it. */
  record: 40,
  /** Starting a channel program for a block on a pack or a tape, and taking its interruption. */
  block: 600,
  blockByte: 0.1,
} as const;

/** Charges are gathered up to this much, which is about a millisecond of the host's time. */
const BATCH_US = 4000;

/** Gathers the CPU time of input and output, so that it is charged in a few large amounts. */
export class CpuMeter {
  private owedUs = 0;

  constructor(private readonly compute: ((model195Us: number) => Task) | null) {}

  /** True when it is time to `settle`. */
  add(costUs: number): boolean {
    this.owedUs += costUs;
    return this.owedUs >= BATCH_US;
  }

  *settle(): Task {
    const owedUs = Math.round(this.owedUs);
    this.owedUs = 0;
    if (owedUs > 0 && this.compute) yield* this.compute(owedUs);
  }
}
