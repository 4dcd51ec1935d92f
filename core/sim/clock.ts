import { EventQueue, type TimedEvent } from './event-queue';

export type Advance = 'reached' | 'idle' | 'stopped';

export interface AdvanceOptions {
  /** Without it, the clock runs until it is idle. */
  untilUs?: number;
  /** It is asked after each event, and the clock stops when it returns true. */
  stop?: () => boolean;
}

/** The one virtual clock. Nothing happens except as one of its events. */
export class Clock {
  private readonly queue = new EventQueue();
  private serial = 0;
  private foregroundEvents = 0;
  /** How many events have happened. */
  ticks = 0;

  constructor(public nowUs: number) {}

  /** Only background events are left: nothing more can happen without a person. */
  get idle(): boolean {
    return this.foregroundEvents === 0;
  }

  get nextEventUs(): number | null {
    return this.queue.first()?.atUs ?? null;
  }

  /** Returns the function that cancels the event. */
  after(delayUs: number, action: () => void, background = false): () => void {
    const atUs = this.nowUs + Math.max(0, Math.round(delayUs));
    const event: TimedEvent = { atUs, serial: this.serial++, background, action };
    this.queue.add(event);
    if (!background) this.foregroundEvents++;
    return () => this.retire(event);
  }

  advance({ untilUs, stop }: AdvanceOptions): Advance {
    for (;;) {
      if (untilUs === undefined && this.idle) return 'idle';
      const event = this.queue.first();
      if (!event || event.atUs > (untilUs ?? Infinity)) break;
      const action = event.action!;
      this.retire(event);
      this.nowUs = event.atUs;
      this.ticks++;
      action();
      if (stop?.()) return 'stopped';
    }
    this.nowUs = Math.max(this.nowUs, Math.floor(untilUs ?? 0));
    return 'reached';
  }

  private retire(event: TimedEvent): void {
    if (event.action && !event.background) this.foregroundEvents--;
    event.action = null;
  }
}
