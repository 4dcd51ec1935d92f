import { type Installation, formatCommand } from '../../installation';
import {
  type Answers,
  type Command,
  type InstallationEvent,
  type Need,
  type Outcome,
  type QueryArguments,
  type QueryName,
  type RoomView,
  type Seat,
  SECOND,
  type ShiftView,
} from '../../protocol';
import type { Advance, AdvanceOptions } from '../../sim/clock';
import { LEAD_IN_US, type Shift } from '../file/model';
import type { Action, ShiftRecord } from '../record';
import { Director } from './director';
import { Floor } from './floor';
import { ModelOperator, type Pilot, Replayer } from './pilots';
import { verify } from './verify';

/** A record's `actions` are done again: all of them in a replay, or up to where play resumes. */
export interface RunOptions extends Partial<Pick<ShiftRecord, 'actions' | 'engine' | 'result'>> {
  seed: number;
  mode: ShiftView['mode'];
}

const wholeSecondAfter = (atUs: number): number => Math.ceil(atUs / SECOND) * SECOND;

/**
 * A shift being played, on a new installation of its own.
 *
 * The director looks at the installation in beats: after each of the operator's commands, at its own
 * appointed times, and at the end of each second in which anything happened. None of these depends
 * on how the host slices time, so the seed and the commands' times decide everything.
 */
export class ShiftRun {
  readonly floor: Floor;
  readonly director: Director;
  readonly seed: number;
  readonly mode: ShiftView['mode'];
  readonly actions: Action[] = [];
  /** What the record that is being played says of itself. */
  readonly recorded: Pick<RunOptions, 'engine' | 'result'>;
  /** Told of each action once it is in `actions`. */
  onAction: (action: Action) => void = () => undefined;
  private readonly pilot: Pilot;
  private readonly listeners = new Set<(event: InstallationEvent) => void>();
  /** The installation's count of events at the last beat; null before the first. */
  private beatTicks: number | null = null;
  /**
   * When the director and the pilot next want a turn. Each is asked just after its turn and the answer
   * is kept, because once the clock has reached that time they no longer name it.
   */
  private directorAtUs = 0;
  private pilotAtUs = Infinity;

  /** Takes over `installation`, which must be new. Throws a ShiftError if the shift does not fit it. */
  constructor(
    readonly shift: Shift,
    readonly installation: Installation,
    { seed, mode, actions = [], engine, result }: RunOptions,
  ) {
    this.seed = seed;
    this.mode = mode;
    this.recorded = { engine, result };
    this.floor = new Floor(installation, shift.withhold);
    verify(shift, this.floor.facts);
    installation.advance({ untilUs: shift.startsAtUs - LEAD_IN_US });
    installation.subscribe((event) => this.publish(event));
    this.director = new Director(shift, seed, this.floor);
    const stage = this.floor.stage((command, line) => {
      const { invalid, message } = this.operate(command);
      if (invalid) this.director.blame(line, message);
    });
    this.pilot =
      mode === 'solution'
        ? new ModelOperator(this.director.objectives, shift.routine, stage)
        : new Replayer(actions, this);
  }

  get nowUs(): number {
    return this.installation.nowUs;
  }

  /** A shift is idle only when it is over. */
  get idle(): boolean {
    return this.director.phase === 'over';
  }

  get nextEventUs(): number | null {
    const { nextEventUs } = this.installation;
    if (this.idle) return null;
    return Math.min(nextEventUs ?? Infinity, this.nextBeatUs, this.pilotAtUs);
  }

  advance({ untilUs = Infinity, stop }: AdvanceOptions): Advance {
    return this.run(untilUs, stop, this.pilot);
  }

  execute(command: Command, seat?: Seat): Outcome {
    if (this.mode === 'play') return this.operate(command, seat);
    return { ok: false, message: 'You are only watching. Leave the shift to operate again.' };
  }

  hint(objective: number): void {
    if (this.mode === 'play') this.take({ atUs: this.nowUs, hint: objective });
  }

  /** Does what an action says, now. */
  take(action: Action): void {
    if ('command' in action) return void this.operate(action.command, action.seat);
    this.run(this.nowUs);
    const task = this.director.objectives[action.hint];
    if (this.idle || !task?.open || task.hintsTaken >= task.hints.length) return;
    task.hintsTaken++;
    this.floor.remember({ kind: 'hint', text: task.objective.title });
    this.keep(action);
    this.publish({ type: 'changed', topics: ['shift'] });
  }

  query<N extends QueryName>(name: N, args: QueryArguments<N>): Answers[N] {
    const answer = this.installation.query(name, args);
    if (name === 'needs') return this.floor.offered(answer as Need[]) as Answers[N];
    if (name !== 'room') return answer;
    return {
      ...(answer as RoomView),
      needs: this.floor.offered((answer as RoomView).needs),
    } as Answers[N];
  }

  subscribe(listener: (event: InstallationEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  close(): void {
    this.installation.close();
  }

  private get nextBeatUs(): number {
    if (this.beatTicks === null) return this.nowUs;
    const { ticks, nextEventUs } = this.installation;
    const changeUs = ticks === this.beatTicks ? (nextEventUs ?? Infinity) : this.nowUs;
    return Math.min(wholeSecondAfter(changeUs), this.directorAtUs);
  }

  private run(untilUs: number, stop?: () => boolean, pilot?: Pilot): Advance {
    while (!this.idle) {
      const beatUs = this.nextBeatUs;
      const toUs = Math.min(untilUs, beatUs, pilot ? this.pilotAtUs : Infinity);
      if (this.installation.advance({ untilUs: toUs, stop }) === 'stopped') return 'stopped';
      if (this.nowUs >= beatUs) {
        this.beat();
      } else if (pilot && this.nowUs >= this.pilotAtUs) {
        this.floor.facts.forget();
        pilot.act();
        this.pilotAtUs = pilot.wakeAtUs;
      } else {
        return 'reached';
      }
      if (stop?.()) return 'stopped';
    }
    return 'idle';
  }

  private beat(): void {
    const { director, floor } = this;
    const progress = (): string =>
      [
        director.phase,
        floor.timeline.length,
        ...director.objectives.map(({ state }) => state),
      ].join();
    const before = progress();
    floor.facts.forget();
    this.beatTicks = this.installation.ticks;
    director.beat();
    this.directorAtUs = director.wakeAtUs;
    this.pilotAtUs = this.nowUs;
    if (progress() !== before) this.publish({ type: 'changed', topics: ['shift'] });
  }

  private operate(command: Command, seat?: Seat): Outcome {
    this.run(this.nowUs);
    if (this.idle) return { ok: false, message: 'The shift is over. Leave it to operate again.' };
    const { floor } = this;
    const answer = floor.engineer.call(command, this.nowUs);
    if (answer?.first === false) return { ok: false, message: `The engineer: ${answer.says}` };
    this.keep({ atUs: this.nowUs, seat, command });
    const refusal = this.refusalOf(command);
    if (refusal) {
      const outcome = { ok: false, message: refusal };
      this.installation.note(formatCommand(command), outcome);
      return outcome;
    }
    floor.rememberCommand(command);
    if (answer) floor.ring('engineer', 'The engineer', answer.says);
    const outcome = answer
      ? { ok: true, message: `The engineer: ${answer.says}` }
      : floor.perform(command, '');
    this.beat();
    return outcome;
  }

  private refusalOf(command: Command): string | null {
    if (command.type === 'demo') return 'The demonstration is for free play. This night is yours.';
    if (command.type === 'fail')
      return 'Breaking things is for free play. Tonight they need no help.';
    if (command.type === 'dw-listen') return 'A terminal listens on a port only in free play.';
    const relief = command.type === 'auto' && command.on;
    return relief && !this.shift.relief ? 'There is no relief operator on this shift.' : null;
  }

  private keep(action: Action): void {
    this.actions.push(action);
    this.onAction(action);
  }

  private publish(event: InstallationEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}
