/** A shift's debrief, for a terminal and for a program. */

import { formatTime, SECOND, type ShiftDebrief } from '../../core/protocol';
import type { ShiftRun } from '../../core/shifts';

const seconds = (atUs: number | null): number | null => (atUs === null ? null : atUs / SECOND);
/** A shift's text comes from a user's file, whose control characters must not reach a terminal. */
const plain = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ');

export function debriefJson({ shift, seed }: ShiftRun, debrief: ShiftDebrief) {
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
    timeline: timeline.map(({ atUs, ...moment }) => ({ at: seconds(atUs), ...moment })),
  };
}

export function debriefLines({ shift, seed }: ShiftRun, debrief: ShiftDebrief): string[] {
  const { passed, score, products, objectives, timeline } = debrief;
  return [
    `${plain(shift.title)}, seed ${seed}`,
    '',
    ...timeline.map(
      ({ atUs, kind, from, text }) =>
        `${formatTime(atUs)} ${kind.padEnd(8)} ${plain(from ? `${from}: ${text}` : text)}`,
    ),
    '',
    ...objectives.flatMap(({ state, title, optional, advice }) => [
      `${state.toUpperCase().padEnd(6)} ${plain(title)}${optional ? ' (optional)' : ''}`,
      ...(state !== 'met' && advice ? [`       ${plain(advice)}`] : []),
    ]),
    '',
    `Products: ${products.onTime} on time, ${products.late} late, ${products.lost} lost`,
    `${passed ? 'Passed' : 'Not passed'}, with ${score} out of 100`,
    ...(debrief.discrepancy ? [debrief.discrepancy] : []),
  ];
}
