export interface TimedEvent {
  readonly atUs: number;
  /** Breaks ties, so that events of one instant happen in the order in which they were made. */
  readonly serial: number;
  readonly background: boolean;
  /** Null once it has happened or been cancelled. */
  action: (() => void) | null;
}

const before = (a: TimedEvent, b: TimedEvent): boolean =>
  a.atUs < b.atUs || (a.atUs === b.atUs && a.serial < b.serial);

/** A binary heap of events. A cancelled event stays in it until it reaches the top. */
export class EventQueue {
  private readonly heap: TimedEvent[] = [];

  add(event: TimedEvent): void {
    const { heap } = this;
    let at = heap.length;
    while (at > 0 && before(event, heap[(at - 1) >> 1]!)) {
      heap[at] = heap[(at - 1) >> 1]!;
      at = (at - 1) >> 1;
    }
    heap[at] = event;
  }

  /** The earliest event that is still to happen. */
  first(): TimedEvent | undefined {
    while (this.heap[0]?.action === null) this.dropTop();
    return this.heap[0];
  }

  private dropTop(): void {
    const { heap } = this;
    const last = heap.pop()!;
    if (heap.length === 0) return;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && before(heap[child + 1]!, heap[child]!)) child++;
      if (!before(heap[child]!, last)) break;
      heap[at] = heap[child]!;
      at = child;
    }
    heap[at] = last;
  }
}
