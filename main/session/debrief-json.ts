import { SECOND, type ShiftDebrief, type ShiftReport } from '../../core/protocol';
import type { ShiftRun } from '../../core/shifts';

const seconds = (atUs: number | null): number | null => (atUs === null ? null : atUs / SECOND);

/** A shift's debrief, for a program to read. */
export function debriefJson({ shift, seed }: ShiftRun, debrief: ShiftDebrief): ShiftReport {
  const { passed, score, products, hintsTaken, objectives, timeline } = debrief;
  return {
    passed,
    score,
    title: shift.title,
    seed,
    products,
    hintsTaken,
    ...(debrief.discrepancy && { discrepancy: debrief.discrepancy }),
    objectives: objectives.map(({ title, state, optional, dueAtUs, settledAtUs }) => ({
      title,
      state,
      optional,
      dueAt: seconds(dueAtUs),
      settledAt: seconds(settledAtUs),
    })),
    timeline: timeline.map(({ atUs, ...moment }) => ({ at: atUs / SECOND, ...moment })),
  };
}
