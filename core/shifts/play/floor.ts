import { type Installation, formatCommand } from '../../installation';
import {
  type Command,
  MAX_CONSOLE_LINE,
  type Need,
  type Outcome,
  type Remedy,
  SECOND,
  type ShiftMoment,
  typed,
} from '../../protocol';
import { Facts } from '../facts';
import { type ButtonName, isNamed } from '../file/buttons';
import type { Stage } from './actor';
import { Engineer } from './engineer';

/** How long the clock keeps to real time, for a call to be read or a command's effect to be seen. */
const CALL_US = 12 * SECOND;
const COMMAND_US = 6 * SECOND;

/** A command or a telephone call. A shift is exported as a script from the list of these. */
export type Deed = { atUs: number } & (
  | { remark: string }
  /**
   * `ticks` counts the clock's events before it. It is not `awaited` if it was typed ahead at a
   * terminal that was not reading yet.
   */
  | { command: Command; ticks: number; effective: boolean; awaited: boolean }
);

/** The shift's installation, with the record of all that is done and said around it. */
export class Floor {
  readonly facts: Facts;
  readonly engineer = new Engineer();
  readonly timeline: ShiftMoment[] = [];
  readonly deeds: Deed[] = [];
  /** Until this time the clock does not hurry, so that the operator can read what has happened. */
  calmAtUs = 0;
  /** How many calls there have been. */
  calls = 0;
  private readonly typing = new Map<string, string>();

  constructor(
    readonly installation: Installation,
    private readonly withhold: readonly ButtonName[],
  ) {
    this.facts = new Facts(installation);
  }

  get nowUs(): number {
    return this.installation.nowUs;
  }

  /** Gives a command after all the events of this instant, so that a replay needs only its time. */
  perform(command: Command, by: string): Outcome {
    const { installation, facts } = this;
    installation.advance({ untilUs: this.nowUs });
    const { ticks } = installation;
    const awaited = command.type !== 'type' || facts.takes(command.console, command.text);
    const outcome = installation.execute(command, by);
    // Two commands change something even when they are refused: a console prints its refusal,
    // and an import keeps the sound part of a damaged image.
    const leavesTrace = (command.type === 'type' && awaited) || command.type === 'import';
    const effective = outcome.ok || (leavesTrace && !outcome.invalid);
    this.deeds.push({ atUs: this.nowUs, command, ticks, effective, awaited });
    facts.forget();
    return outcome;
  }

  remember(moment: Omit<ShiftMoment, 'atUs'>): void {
    this.timeline.push({ atUs: this.nowUs, ...moment });
    if (moment.kind === 'hint') return;
    const call = moment.from !== undefined;
    this.calmAtUs = Math.max(this.calmAtUs, this.nowUs + (call ? CALL_US : COMMAND_US));
  }

  /** Single key presses at a terminal are gathered into the lines that they make. */
  rememberCommand(command: Command): void {
    if (command.type === 'dw-pen') return;
    if (command.type !== 'dw-keys')
      return this.remember({ kind: 'command', text: formatCommand(command) });
    const lines = ((this.typing.get(command.terminal) ?? '') + command.keys).split('\r');
    this.typing.set(command.terminal, lines.pop()!.slice(-MAX_CONSOLE_LINE));
    for (const line of lines) this.rememberCommand(typed(command.terminal, line));
    this.calmAtUs = Math.max(this.calmAtUs, this.nowUs + CALL_US);
  }

  ring(kind: 'call' | 'engineer', from: string, says: string): void {
    const words = says.replace(/\s+/g, ' ');
    this.calls++;
    this.remember({ kind, from, text: says });
    this.deeds.push({ atUs: this.nowUs, remark: `${from}: ${words}` });
    this.installation.note('telephone', { ok: true, message: `${from}: ${words}` });
  }

  /** The needs as the shift's operator is shown them. */
  offered(needs: Need[]): Need[] {
    const withheld = (remedy: Remedy): boolean =>
      this.withhold.some((name) => isNamed(remedy, name));
    return needs
      .map((need) => this.engineer.revise(need))
      .map((need) => ({
        ...need,
        remedies: need.remedies.filter((remedy) => !withheld(remedy)),
      }));
  }

  /** A stage whose commands go to `give`. A withheld button is still there for an actor. */
  stage(give: Stage['give']): Stage {
    const { installation, facts, engineer } = this;
    return {
      get nowUs() {
        return installation.nowUs;
      },
      get idle() {
        return installation.idle;
      },
      facts,
      give,
      button: (name) =>
        facts
          .ask('needs', {})
          .flatMap((need) => engineer.revise(need).remedies)
          .find((remedy) => isNamed(remedy, name))?.commands ?? null,
    };
  }
}
