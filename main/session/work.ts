import { setImmediate } from 'node:timers/promises';
import type { Installation } from '../../core/installation';
import type { Outcome, ShiftStatus } from '../../core/protocol';

/** Long enough to get on, and short enough for the windows to stay live. */
const SLICE_MS = 20;

class Cancelled extends Error {}

/** Says how far the work has gone, from 0 to 1. Throws if the work has been cancelled. */
export type Progress = (fraction: number) => void;

export const unwatched: Progress = () => undefined;

/** Long work, one piece at a time, that shows its progress and can be cancelled. */
export class LongWork {
  current: ShiftStatus['work'] = null;
  private cancelled = false;

  constructor(private readonly changed: () => void) {}

  async run(label: string, work: (progress: Progress) => Promise<Outcome>): Promise<Outcome> {
    if (this.current)
      return { ok: false, message: `${this.current.label}. Wait for that, or cancel it.` };
    this.cancelled = false;
    const progress: Progress = (fraction) => {
      if (this.cancelled) throw new Cancelled();
      this.current = { label, fraction };
      this.changed();
    };
    try {
      progress(0);
      return await work(progress);
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
      return { ok: false, message: `${label}: cancelled.` };
    } finally {
      this.current = null;
      this.changed();
    }
  }

  cancel(): void {
    this.cancelled = true;
  }
}

/**
 * Does work in slices, letting the host attend to other things between them. `slice` works until
 * `stop` says so, and returns how far the whole has gone, or null when it is done.
 */
export async function inSlices(
  slice: (stop: () => boolean) => number | null,
  progress: Progress,
): Promise<void> {
  for (;;) {
    const endMs = performance.now() + SLICE_MS;
    const fraction = slice(() => performance.now() >= endMs);
    if (fraction === null) return;
    await setImmediate();
    progress(fraction);
  }
}

/** Runs a clock flat out to a time. */
export function hurryTo(
  clock: Pick<Installation, 'nowUs' | 'advance'>,
  untilUs: number,
  progress: Progress,
): Promise<void> {
  const fromUs = clock.nowUs;
  return inSlices((stop) => {
    if (clock.advance({ untilUs, stop }) !== 'stopped') return null;
    return (clock.nowUs - fromUs) / (untilUs - fromUs || 1);
  }, progress);
}
