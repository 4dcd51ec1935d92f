import type { Command } from '../../protocol';
import type { Facts } from '../facts';
import type { ButtonName } from '../file/buttons';
import type { ScriptStep } from '../file/model';

/** What an actor, which plays script lines, can see of a shift and do in it. */
export interface Stage {
  readonly nowUs: number;
  readonly idle: boolean;
  readonly facts: Facts;
  give(command: Command, line: number): void;
  /** The commands behind a button in the list of needs, if it is on offer now. */
  button(name: ButtonName): Command[] | null;
}

/** Plays a shift's script lines in order. At a line that must wait, `play` returns, and is called again later. */
export class Actor {
  private next = 0;
  private resumeAtUs: number;
  /** `wait for` takes whatever has been printed since the last command. */
  private heardToId: number;

  /** `pauseUs` passes after each command, so that someone who watches can follow. */
  constructor(
    private readonly steps: readonly ScriptStep[],
    private readonly stage: Stage,
    firstPauseUs = 0,
    private readonly pauseUs = 0,
  ) {
    this.resumeAtUs = stage.nowUs + firstPauseUs;
    this.heardToId = stage.facts.lastLogId;
  }

  /** The step that it has reached; undefined once it has played them all. */
  get step(): ScriptStep | undefined {
    return this.steps[this.next];
  }

  get wakeAtUs(): number {
    return this.step && this.resumeAtUs > this.stage.nowUs ? this.resumeAtUs : Infinity;
  }

  /** Goes as far as it can now. Returns whether it got anywhere. */
  play(): boolean {
    const first = this.next;
    while (this.step && this.stage.nowUs >= this.resumeAtUs && this.take(this.step)) this.next++;
    return this.next > first;
  }

  private take(step: ScriptStep): boolean {
    const { stage } = this;
    switch (step.do) {
      case 'command': {
        const { command } = step;
        const ready = command.type !== 'type' || stage.facts.takes(command.console, command.text);
        return (ready || stage.idle) && this.give([command], step.line);
      }
      case 'press': {
        const commands = stage.button(step.button);
        return commands !== null && this.give(commands, step.line);
      }
      case 'wait':
        this.resumeAtUs = stage.nowUs + step.durationUs;
        return true;
      case 'wait-idle':
        return stage.idle;
      case 'wait-for':
        return stage.facts.printed(undefined, step.words, this.heardToId);
      case 'wait-until':
        return step.condition.holds(stage.facts);
    }
  }

  private give(commands: Command[], line: number): true {
    this.heardToId = this.stage.facts.lastLogId;
    for (const command of commands) this.stage.give(command, line);
    this.resumeAtUs = this.stage.nowUs + this.pauseUs;
    return true;
  }
}
