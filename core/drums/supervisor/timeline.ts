import type { DrumSpan } from '../contract';

/** Enough spans to show a few seconds of the busiest run. */
const KEPT_SPANS = 1024;

/** What the CPU and the channels have done lately. It is written far more often than it is read. */
export class Timeline {
  private readonly spans = Array.from({ length: KEPT_SPANS }, (): DrumSpan => ({
    lane: 0,
    kind: 'wait',
    fromUs: -1,
    toUs: -1,
  }));
  private next = 0;
  lastUs = 0;
  /** When the CPU began the wait that it is in. */
  waitingSinceUs: number | null = null;

  add(lane: DrumSpan['lane'], kind: DrumSpan['kind'], fromUs: number, toUs: number): void {
    if (toUs <= fromUs) return;
    const span = this.spans[this.next]!;
    this.next = (this.next + 1) % KEPT_SPANS;
    span.lane = lane;
    span.kind = kind;
    span.fromUs = fromUs;
    span.toUs = toUs;
    this.lastUs = Math.max(this.lastUs, toUs);
  }

  since(fromUs: number): DrumSpan[] {
    return this.spans
      .filter(({ toUs }) => toUs > Math.max(0, fromUs))
      .map((span) => ({ ...span }))
      .sort((a, b) => a.fromUs - b.fromUs);
  }
}
