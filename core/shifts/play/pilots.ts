/** A pilot operates a shift in the user's place: it replays a record, or plays the solution. */

import { SECOND } from '../../protocol';
import type { ButtonName } from '../file/buttons';
import type { ScriptStep } from '../file/model';
import type { Action } from '../record';
import { Actor, type Stage } from './actor';
import type { LiveObjective } from './live-objective';

export interface Pilot {
  readonly wakeAtUs: number;
  /** Called at `wakeAtUs`, and whenever the shift has looked at the installation. */
  act(): void;
}

/** Does again what a record says was done, each thing at its own time. */
export class Replayer implements Pilot {
  private next = 0;

  constructor(
    private readonly actions: readonly Action[],
    private readonly run: { readonly nowUs: number; take(action: Action): void },
  ) {}

  get wakeAtUs(): number {
    return this.actions[this.next]?.atUs ?? Infinity;
  }

  act(): void {
    while (this.wakeAtUs <= this.run.nowUs) this.run.take(this.actions[this.next++]!);
  }
}

/** A good operator is prompt, but takes a moment to read, and to cross the room. */
const REACTION_US = 15 * SECOND;
const COMMAND_US = 4 * SECOND;

/** Plays each objective's solution when it opens, and presses the routine's buttons as they appear. */
export class ModelOperator implements Pilot {
  private readonly begun = new Set<LiveObjective>();
  private actors: Actor[] = [];
  private chore: { button: ButtonName; atUs: number } | null = null;

  constructor(
    private readonly objectives: readonly LiveObjective[],
    private readonly routine: readonly ButtonName[],
    private readonly stage: Stage,
  ) {}

  get wakeAtUs(): number {
    return Math.min(this.chore?.atUs ?? Infinity, ...this.actors.map((actor) => actor.wakeAtUs));
  }

  act(): void {
    this.doChore();
    do {
      for (const live of this.objectives.filter((one) => one.open && !this.begun.has(one))) {
        this.begun.add(live);
        this.begin(live.objective.solution);
      }
    } while (this.actors.some((actor) => actor.play()));
    this.actors = this.actors.filter(({ step }) => step);
    const button = this.chore ? undefined : this.routine.find((one) => this.stage.button(one));
    if (button) this.chore = { button, atUs: this.stage.nowUs + REACTION_US };
  }

  private begin(steps: ScriptStep[]): void {
    this.actors.push(new Actor(steps, this.stage, REACTION_US, COMMAND_US));
  }

  private doChore(): void {
    if (!this.chore || this.chore.atUs > this.stage.nowUs) return;
    const { button } = this.chore;
    for (const command of this.stage.button(button) ?? []) this.stage.give(command, button.line);
    this.chore = null;
  }
}
