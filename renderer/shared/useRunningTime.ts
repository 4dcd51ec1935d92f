import { useEffect, useState } from 'react';
import { MS, PACE_RATES, type ClockView } from '../../core/protocol';

const FRAME_MS = 100;

/**
 * The installation's time for something that prints until `untilUs`. The clock is announced once a
 * second at real time, so the moments between are filled in. Flat out, all printing is done at once.
 */
export function useRunningTime(clock: ClockView, untilUs: number): number {
  const [run, setRun] = useState({ clock, elapsedUs: 0 });
  const rate = PACE_RATES[clock.pace] ?? 0;
  const running = rate > 0 && clock.nowUs < untilUs;

  useEffect(() => {
    if (!running) return;
    const startMs = performance.now();
    const timer = setInterval(
      () => setRun({ clock, elapsedUs: (performance.now() - startMs) * MS * rate }),
      FRAME_MS,
    );
    return () => clearInterval(timer);
  }, [clock, rate, running]);

  if (clock.pace === 'flat-out') return Infinity;
  return clock.nowUs + (run.clock === clock ? run.elapsedUs : 0);
}
