import type { ObjectiveView, ShiftDebrief, ShiftResult } from '../../protocol';
import type { ShiftRun } from '../play/shift-run';
import { ENGINE } from '../record';
import { tallyProducts } from './products';

/** What is late earns this share of its points. */
const LATE_SHARE = 0.5;
const SHARES: Partial<Record<ObjectiveView['state'], number>> = { met: 1, late: LATE_SHARE };
/** Beyond this many, the operator's later commands are left out of the timeline. */
const MAX_COMMANDS_SHOWN = 1000;

function discrepancyOf({ engine, result }: ShiftRun['recorded'], now: ShiftResult): string | null {
  if (!result || (result.passed === now.passed && result.score === now.score)) return null;
  const then = `${result.passed ? 'passed' : 'not passed'}, with ${result.score} out of 100`;
  return engine === ENGINE
    ? `The record says ${then}, but its commands do not give that. It has been changed.`
    : `The record says ${then}, under Nightshift ${engine}. This is ${ENGINE}, which plays it differently.`;
}

/** Marks a shift that is over. */
export function debriefOf({ shift, director, floor, recorded }: ShiftRun): ShiftDebrief {
  const opened = director.objectives.filter(({ state }) => state !== 'unopened');
  const objectives = opened.map((live) => ({
    ...live.view(),
    advice: live.objective.advice,
    solution: live.solution,
  }));
  const products = tallyProducts(shift, floor.facts, floor.nowUs);
  const made = products.onTime + products.late + products.lost;
  const marks = [
    ...opened.map((live) => [live.objective.points, SHARES[live.view().state] ?? 0] as const),
    [shift.products.points, (products.onTime + LATE_SHARE * products.late) / (made || 1)] as const,
  ];
  const possible = marks.reduce((sum, [points]) => sum + points, 0);
  const earned = marks.reduce((sum, [points, share]) => sum + points * share, 0);
  const hintsTaken = opened.reduce((sum, live) => sum + live.hintsTaken, 0);
  const passed = objectives.every(({ state, optional }) => state === 'met' || optional);
  const percent = possible === 0 ? 100 * Number(passed) : Math.floor((100 * earned) / possible);
  const score = Math.max(0, percent - hintsTaken * shift.hintCost);
  let commands = 0;
  return {
    passed,
    score,
    discrepancy: discrepancyOf(recorded, { passed, score }),
    products,
    hintsTaken,
    objectives,
    allowanceUs: shift.products.allowanceUs,
    timeline: floor.timeline.filter(
      ({ kind }) => kind !== 'command' || commands++ < MAX_COMMANDS_SHOWN,
    ),
  };
}
