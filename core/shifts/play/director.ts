import { formatCommand } from '../../installation';
import type { Command, ShiftMoment } from '../../protocol';
import type { Shift, ShiftEvent, ScriptStep } from '../file/model';
import { Mistake, quoted } from '../file/shift-error';
import { Actor, type Stage } from './actor';
import type { Floor } from './floor';
import { LiveObjective } from './live-objective';
import { makePlan, type Plan } from './plan';
import { warningsAbout } from './warnings';

const MAX_MISTAKES = 10;

/** Runs the shift's side of the night: the set-up, the events, the engineer and the objectives. */
export class Director {
  readonly objectives: LiveObjective[];
  /** Mistakes in the file that showed only in play, each with its line. */
  readonly mistakes: string[] = [];
  /** The names in the file that fit no button, each with its line. */
  readonly warnings: string[];
  phase: 'set-up' | 'on' | 'over' = 'set-up';
  private readonly decks: Plan['decks'];
  private readonly setUp: Actor;
  private events: Plan['events'];
  private actors: Actor[] = [];
  /** The names of the events that have happened and the objectives that are met. */
  private readonly passed = new Set<string>();

  constructor(
    private readonly shift: Shift,
    seed: number,
    private readonly floor: Floor,
  ) {
    this.warnings = warningsAbout(shift, floor.facts);
    const plan = makePlan(shift, seed);
    this.events = plan.events;
    this.decks = plan.decks;
    this.objectives = plan.objectives.map(
      ({ objective, cue }, at) => new LiveObjective(at, objective, cue),
    );
    this.setUp = new Actor(shift.setup, this.stage('Before your shift.'));
  }

  /** The next time at which something is due, whatever the operator does. */
  get wakeAtUs(): number {
    const { nowUs, engineer } = this.floor;
    if (this.phase === 'set-up') return Math.min(this.shift.startsAtUs, this.setUp.wakeAtUs);
    return Math.min(
      this.shift.endsAtUs,
      engineer.wakeAtUs,
      this.decks[0]?.atUs ?? Infinity,
      ...this.events.map(({ cue }) => cue.wakeAtUs(nowUs)),
      ...this.actors.map((actor) => actor.wakeAtUs),
      ...this.objectives.map((live) => live.wakeAtUs(nowUs)),
    );
  }

  /** Does all that is due now, and whatever follows from it. */
  beat(): void {
    if (this.phase === 'set-up') this.prepare();
    if (this.phase !== 'on') return;
    this.finishRepairs();
    while ((this.decks[0]?.atUs ?? Infinity) <= this.floor.nowUs)
      this.begin([this.decks.shift()!.step], 'A user hands in a deck.');
    while (this.playActors() || this.fireEvent() || this.judge(false));
    if (this.floor.nowUs >= this.shift.endsAtUs || this.nothingIsLeft()) this.end();
  }

  blame(line: number, problem: string): void {
    const { message } = new Mistake(line, problem).in(this.shift.file);
    if (this.mistakes.length >= MAX_MISTAKES || this.mistakes.includes(message)) return;
    this.mistakes.push(message);
    this.floor.remember({ kind: 'mistake', text: message });
  }

  private prepare(): void {
    this.setUp.play();
    if (this.floor.nowUs < this.shift.startsAtUs) return;
    const { step } = this.setUp;
    if (step)
      this.blame(step.line, `the set-up has 15 minutes, and is still at ${quoted(step.text)}`);
    this.floor.facts.startListening();
    this.phase = 'on';
  }

  private stage(by: string, engineerUs: number | null = null): Stage {
    return this.floor.stage((command: Command, line) => {
      const { invalid, message } = this.floor.perform(command, by);
      if (invalid) this.blame(line, message);
      else this.floor.engineer.note(command, engineerUs);
    });
  }

  private begin(steps: ScriptStep[], by: string, engineerUs: number | null = null): void {
    const actor = new Actor(steps, this.stage(by, engineerUs));
    actor.play();
    this.actors.push(actor);
  }

  private finishRepairs(): void {
    const { floor } = this;
    for (const device of floor.engineer.finished(floor.nowUs)) {
      const repair: Command = { type: 'repair', device };
      const { message } = floor.perform(repair, 'By the engineer.');
      floor.engineer.note(repair, null);
      floor.ring('engineer', 'The engineer', `${message} It is all yours.`);
    }
  }

  private playActors(): boolean {
    this.actors = this.actors.filter(({ step }) => step);
    return this.actors.some((actor) => actor.play());
  }

  private fireEvent(): boolean {
    const { floor } = this;
    const due = this.events.find(({ cue }) => cue.due(floor.nowUs, this.passed, floor.facts));
    if (!due) return false;
    this.events = this.events.filter((other) => other !== due);
    const { name, steps, engineerUs, call, onlyIf } = due.event;
    if (onlyIf && !onlyIf.holds(floor.facts)) return true;
    const incident = incidentOf(due.event);
    if (incident) floor.remember({ kind: 'incident', text: incident });
    this.begin(steps, 'Not by you.', engineerUs);
    if (call) floor.ring('call', call.from, call.says);
    if (name !== null) this.passed.add(name);
    return true;
  }

  /** Returns whether an objective was settled, which may set off something else. */
  private judge(last: boolean): boolean {
    const { nowUs, facts } = this.floor;
    let settled = false;
    for (const live of this.objectives) {
      if (live.state === 'unopened' && !last && live.cue.due(nowUs, this.passed, facts))
        live.begin(nowUs);
      if (!live.open) continue;
      const was = live.state;
      live.judge(nowUs, facts, last);
      if (live.state === 'overdue' && was !== 'overdue')
        this.floor.remember({ kind: 'overdue', text: live.objective.title });
      if (live.open) continue;
      settled = true;
      const { name, title } = live.objective;
      const kind: ShiftMoment['kind'] = live.state === 'missed' ? 'missed' : 'met';
      this.floor.remember({ kind, text: live.state === 'late' ? `${title} (late)` : title });
      if (name !== null && kind === 'met') this.passed.add(name);
    }
    return settled;
  }

  private nothingIsLeft(): boolean {
    const { nowUs } = this.floor;
    return (
      this.objectives.every(
        ({ state, open, objective }) =>
          state !== 'unopened' && (!open || objective.test === 'never'),
      ) && this.events.every(({ cue }) => cue.wakeAtUs(nowUs) === Infinity)
    );
  }

  /** An objective that never opened counts as missed if it was to follow one that was missed. */
  private end(): void {
    this.judge(true);
    const follows = (after: string | null): boolean => {
      if (after === null || this.passed.has(after)) return false;
      const live = this.objectives.find(({ objective }) => objective.name === after);
      const earlier = live?.objective ?? this.shift.events.find(({ name }) => name === after)!;
      return live?.state === 'missed' || follows(earlier.after);
    };
    for (const live of this.objectives) {
      if (live.state === 'unopened' && follows(live.objective.after))
        live.settle(this.floor.nowUs, 'missed');
    }
    this.phase = 'over';
  }
}

/** Whatever breaks something belongs in the timeline, even if its author gave it no words. */
function incidentOf({ incident, steps }: ShiftEvent): string | null {
  const failures = steps.flatMap((step) =>
    step.do === 'command' && step.command.type === 'fail' ? [formatCommand(step.command)] : [],
  );
  return incident ?? (failures.join(', ') || null);
}
