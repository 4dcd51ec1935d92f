/** A shift's debrief, for a terminal. */

import { formatTime, type ShiftDebrief, type ShiftView } from '../../core/protocol';

/** A shift's text comes from a user's file, whose control characters must not reach a terminal. */
const plain = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ');

export function debriefLines({ title, seed }: ShiftView, debrief: ShiftDebrief): string[] {
  const { passed, score, products, objectives, timeline } = debrief;
  return [
    `${plain(title)}, seed ${seed}`,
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
