/** Deterministic simulation: a seed gives a night of work and trouble, and the script that replays it. */

import { DATAWAY_ACTIONS } from '../../dataway/testing/hazards';
import { checksums, DRUM_ACTIONS, inspectDrums, trinityDeck } from '../../drums/testing/hazards';
import { inspectNord, NORD_ACTIONS } from '../../nord/testing/hazards';
import { type Action, HAZARDS, leaveInARush, STAPLES } from './actions';
import { Dice } from './dice';
import { drain, inspectTheEnd } from './drain';
import { type Rule, Violation } from './inspector';
import { Workload, World } from './world';

export interface Failure {
  rule: Rule;
  what: string;
}

export interface Simulation {
  failure: Failure | null;
  /** An operator script that does it all again, and ends where it failed. */
  script: string[];
  /** How many of its lines come before the faults stop. */
  troubledLines: number;
  /** What the script prints. */
  printed: string[];
  events: number;
  workload: Workload;
}

/** The odds that a simulation has a subsystem besides the link. */
const SUBSYSTEM_ODDS = 0.2;
/** The odds that it ends in a rush, which costs as much as all the rest of it. */
const RUSH_ODDS = 0.1;

let checksum: string | undefined;

function undisturbedChecksum(binding: string | undefined): string {
  const world = new World(new Workload(), binding);
  world.play(world.workload.addDeck('CALM', trinityDeck('CALM')), 'wait idle');
  world.installation.close();
  return checksums(world)[0]!;
}

function run(workload: Workload, binding: string | undefined, trouble: (world: World) => void) {
  const world = new World(workload, binding);
  let failure: Failure | null = null;
  let troubledLines = Infinity;
  try {
    trouble(world);
    troubledLines = world.script.length;
    drain(world);
    inspectTheEnd(world);
    inspectNord(world);
    inspectDrums(world, () => (checksum ??= undisturbedChecksum(binding)));
  } catch (error) {
    failure =
      error instanceof Violation
        ? { rule: error.rule, what: error.message }
        : { rule: 'no-internal-error', what: (error as Error).stack ?? String(error) };
  } finally {
    world.installation.close();
  }
  const { script, printed, events } = world;
  return { failure, script, troubledLines, printed, events, workload };
}

export function simulate(seed: number, nativeBinding?: string): Simulation {
  const dice = new Dice(seed);
  const subsystems = [DATAWAY_ACTIONS, NORD_ACTIONS, DRUM_ACTIONS];
  const chosen = [
    ...STAPLES,
    ...HAZARDS.filter(() => dice.chance(0.5)),
    ...subsystems.filter(() => dice.chance(SUBSYSTEM_ODDS)).flat(),
  ];
  const actions = chosen.flatMap(([weight, act]) => Array<Action[1]>(weight).fill(act));
  return run(new Workload(), nativeBinding, (world) => {
    if (dice.chance(0.7)) world.play('switch SYS2 SY1', 'SY1> S MON2', 'SYS2> START CTC');
    if (dice.chance(0.6)) world.play('auto on');
    for (let left = dice.between(15, 55); left > 0; left--) dice.pick(actions)(world, dice);
    if (dice.chance(RUSH_ODDS)) leaveInARush(world, dice);
  });
}

/** Leaves out every line that the failure can do without. */
export function shrink(failed: Simulation, nativeBinding?: string): Simulation {
  let best = failed;
  let lines = failed.script.slice(0, failed.troubledLines);
  for (let span = Math.ceil(lines.length / 2); span >= 1; span = Math.floor(span / 2)) {
    for (let at = lines.length - span; at >= 0; at -= span) {
      const fewer = lines.toSpliced(at, span);
      const tried = run(failed.workload, nativeBinding, (world) => world.play(...fewer));
      const same = tried.failure?.rule === failed.failure!.rule;
      // A line that names a reel which no job has made yet is a mistake, not the failure.
      if (same && !tried.failure!.what.includes('There is no')) [best, lines] = [tried, fewer];
    }
  }
  return best;
}
