import type { ObjectiveView, ShiftDebrief, ShiftView } from '../../protocol';
import type { ShiftRun } from '../play/shift-run';
import { debriefOf } from './debrief';

function headlineOf(objectives: ObjectiveView[], debrief: ShiftDebrief | null): string {
  if (debrief)
    return `The shift is over: ${debrief.passed ? 'passed' : 'not passed'}, with ${debrief.score} out of 100.`;
  const open = objectives.filter(({ state }) => state === 'open' || state === 'overdue');
  return (open.find(({ waits }) => !waits) ?? open.at(-1))?.title ?? 'Nothing needs you just now';
}

export function shiftView(run: ShiftRun): ShiftView {
  const { name, title, briefing, startsAtUs, endsAtUs, hintCost, random } = run.shift;
  const { timeline } = run.floor;
  const objectives = run.director.objectives
    .filter(({ state }) => state !== 'unopened')
    .map((live) => live.view());
  const debrief = run.idle ? debriefOf(run) : null;
  return {
    name,
    title,
    briefing,
    startsAtUs,
    endsAtUs,
    hintCost,
    random,
    objectives,
    debrief,
    seed: run.seed,
    relief: run.shift.relief,
    mode: run.mode,
    over: run.idle,
    headline: headlineOf(objectives, debrief),
    calls: timeline.filter(({ from }) => from !== undefined).reverse(),
    lastCommand: timeline.findLast(({ kind }) => kind === 'command')?.text ?? null,
    mistakes: run.director.mistakes,
    warnings: run.director.warnings,
  };
}
