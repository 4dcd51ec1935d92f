const LEAST_STEPS = 10;

/** Where an axis of steps ends: at the first of 10, 20, 50, 100… that holds `done`, or at the run's end. */
export function axisEnd(done: number, steps: number): number {
  for (let decade = LEAST_STEPS; ; decade *= 10) {
    const end = [decade, 2 * decade, 5 * decade].find((round) => round >= done);
    if (end) return Math.min(end, steps);
  }
}
