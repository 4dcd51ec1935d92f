/** What a subsystem declares to the simulator, in its own `testing/hazards.ts`. */

import type { Dice } from './dice';
import type { Watcher, World } from './world';

export type Act = (world: World, dice: Dice) => void;

/** `weight` says how often it is chosen, in a simulation that has it at all. */
export type Action = [weight: number, act: Act];

export interface Hazards {
  /** The actions that one simulation draws from. */
  choose(dice: Dice): Action[];
  /** What is done before the first action, and after the last. */
  begin?: Act;
  end?: Act;
  watch?(world: World): Watcher;
}

/** A simulation has only some, since a fault that is always there hides what lies behind it. */
export const halfOf = (dice: Dice, actions: Action[]): Action[] =>
  actions.filter(() => dice.chance(0.5));

/** For a subsystem that takes part in one simulation in five. */
export const seldom =
  (actions: Action[]) =>
  (dice: Dice): Action[] =>
    dice.chance(0.2) ? actions : [];

/** Plays one of these script lines. */
export const oneOf =
  (lines: (dice: Dice) => string[]): Act =>
  (world, dice) =>
    world.play(dice.pick(lines(dice)));
