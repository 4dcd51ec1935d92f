import { afterEach, expect, it, vi } from 'vitest';
import { coalesce } from './coalesce';

afterEach(() => vi.useRealTimers());

it('acts at once after a lull, once a period in a burst, and once more at its end', () => {
  vi.useFakeTimers();
  const startMs = performance.now();
  const timesMs: number[] = [];
  const ask = coalesce(100, () => timesMs.push(performance.now() - startMs));
  for (let ms = 0; ms < 250; ms += 10) {
    ask();
    vi.advanceTimersByTime(10);
  }
  vi.advanceTimersByTime(1000);
  expect(timesMs).toEqual([0, 100, 200, 300]);
});
