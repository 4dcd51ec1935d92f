/** A shift, or a stretch of free play, as a test for `nightshift/playwright`. */

import { type Command, formatDate, formatTime } from '../../protocol';
import type { ShiftRun } from '../play/shift-run';
import { shippedShifts } from '../shipped';
import { debriefOf } from './debrief';
import { assertionsOf, type Ending, endingOf, NO_PAST } from './ending';
import type { Exported } from './script';
import { literal, TestSource } from './test-source';
import { shiftView } from './view';

const HOW_TO_RUN =
  'Run it with `npx playwright test`, where nightshift and @playwright/test are installed.';

/** The name, among a test's files, of the database that a stretch began with. */
export const START_FILE = 'start.db';

/** One thing that was done in free play. */
export interface Move {
  atUs: number;
  /** Some of the clock's events have happened since the last move, if only at the same instant. */
  afterEvents: boolean;
  /** Null for a power cut. */
  command: Command | null;
  /** A script line would have given the command at once, and the script would have gone on. */
  scriptable: boolean;
}

export function exportStretchTest(
  { fromUs, moves, ending }: { fromUs: number; moves: Move[]; ending: Ending },
  folder: string,
): Exported {
  const test = new TestSource(folder, fromUs);
  test.startOn(START_FILE);
  for (const { atUs, afterEvents, command, scriptable } of moves) {
    test.waitUntil(atUs, afterEvents);
    if (command) test.command(command, scriptable);
    else test.line('powercut');
  }
  test.waitUntil(ending.atUs, true);
  test.add('', ...assertionsOf(ending));
  return test.finish(`free play from ${formatTime(fromUs)} on ${formatDate(fromUs)}`, [
    'A stretch of free play, saved by Nightshift. It starts on a copy of the installation as it was',
    'then. Opening that copy is like the power cut with which the recording began.',
    HOW_TO_RUN,
  ]);
}

/** The test gives only the operator's commands, since the shift itself brings the incidents. */
export function exportShiftTest(run: ShiftRun, folder: string): Exported {
  const { shift, seed, floor } = run;
  const test = new TestSource(folder, shift.startsAtUs);
  const shipped = shippedShifts().find(({ source }) => source === shift.source);
  const which = shipped
    ? literal(shipped.name)
    : test.pathOf('shift.yaml', Buffer.from(shift.source));
  test.add(`await desk.startShift(${which}, ${literal({ seed })});`);

  const unscriptable = new Set(
    floor.deeds.flatMap((deed) =>
      'command' in deed && !(deed.effective && deed.awaited) ? [deed.command] : [],
    ),
  );
  const calls = floor.deeds.filter((deed) => 'remark' in deed);
  const tellCallsUntil = (atUs: number): void => {
    while (calls[0] && calls[0].atUs <= atUs) test.remark(calls[0].atUs, calls.shift()!.remark);
  };
  for (const action of run.actions) {
    test.waitUntil(action.atUs);
    tellCallsUntil(action.atUs);
    if ('hint' in action) test.add(`await desk.hint(${action.hint});`);
    else test.command(action.command, !unscriptable.has(action.command));
  }
  if (!run.idle) test.waitUntil(run.nowUs, true);
  tellCallsUntil(run.nowUs);

  test.add('', ...(run.idle ? resultOf(run) : standingOf(run)));
  const extent = run.idle ? '' : `, until ${formatTime(run.nowUs)}`;
  return test.finish(`${shift.title}, seed ${seed}${extent}`, [
    'A shift, saved by Nightshift: what its operator did, at the same times, and how it came out.',
    HOW_TO_RUN,
  ]);
}

const titlesAndStates = (objectives: { title: string; state: string }[]) =>
  objectives.map(({ title, state }) => ({ title, state }));

function resultOf(run: ShiftRun): string[] {
  const { passed, score, products, objectives } = debriefOf(run);
  const { onTime, late, lost } = products;
  return [
    'const report = await desk.finishShift();',
    `expect(report.objectives).toMatchObject(${literal(titlesAndStates(objectives))});`,
    `expect(report.products).toMatchObject(${literal({ onTime, late, lost })});`,
    `expect(report).toMatchObject(${literal({ passed, score })});`,
  ];
}

/** A shift that is not over has no result yet. */
function standingOf(run: ShiftRun): string[] {
  const objectives = titlesAndStates(shiftView(run).objectives);
  return [
    `expect((await desk.shift())?.objectives).toMatchObject(${literal(objectives)});`,
    ...assertionsOf(endingOf(run, NO_PAST)),
  ];
}
