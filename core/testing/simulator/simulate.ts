/** Deterministic simulation: a seed gives a night of work and trouble, and the script that replays it. */

import { Dice } from './dice';
import { drain, inspectTheEnd } from './drain';
import type { Act } from './hazards';
import { type Rule, Violation } from './rules';
import { HAZARDS } from './subsystems';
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

function run(workload: Workload, binding: string | undefined, trouble: (world: World) => void) {
  const world = new World(workload, binding, HAZARDS);
  let failure: Failure | null = null;
  let troubledLines = Infinity;
  try {
    trouble(world);
    troubledLines = world.script.length;
    drain(world);
    inspectTheEnd(world);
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
  const chosen = HAZARDS.flatMap(({ choose }) => choose(dice));
  const acts = chosen.flatMap(([weight, act]) => Array<Act>(weight).fill(act));
  return run(new Workload(), nativeBinding, (world) => {
    for (const { begin } of HAZARDS) begin?.(world, dice);
    for (let left = dice.between(15, 55); left > 0; left--) dice.pick(acts)(world, dice);
    for (const { end } of HAZARDS) end?.(world, dice);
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
