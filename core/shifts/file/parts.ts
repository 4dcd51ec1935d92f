/** Reads the events, draws, workload and objectives of a shift. */

import { TERMINALS } from '../../dataway/contract';
import { formatTime, isOneOf, SECOND, SYSTEMS, WINDOW_KINDS } from '../../protocol';
import { readCondition } from './conditions';
import type { Field } from './field';
import type {
  Condition,
  Draw,
  Objective,
  ShiftEvent,
  ScriptStep,
  Trigger,
  Workload,
} from './model';
import { quoted } from './shift-error';
import { type Files, readSteps } from './steps';
import { A_DURATION, durationUs, readSpan, type Span, timeOfDayUs } from './times';

const TRIGGER = ['at', 'after', 'when', 'delay'] as const;
const TESTS = ['done', 'never', 'finally'] as const;
const DEFAULT_POINTS = 10;
export const MAX_POINTS = 1000;
const MIN_WORKLOAD_PERIOD_US = 30 * SECOND;

const condition = (field: Field): Condition => readCondition(field.lines(), field.line);
const nameIn = (field: Field): string => field.text().toLowerCase();

function windowNamed(text: string): Objective['window'] {
  const [kind, target] = [text.toLowerCase(), text.toUpperCase()];
  if (isOneOf(SYSTEMS, target)) return { kind: 'console', target };
  if (isOneOf(TERMINALS, target)) return { kind: 'terminal', target };
  return isOneOf(WINDOW_KINDS, kind) ? { kind } : null;
}

export class PartReader {
  /** Each name that an event or an objective has taken, and the name that it comes after. */
  private readonly names = new Map<string, { event: boolean; after: string | null }>();
  private readonly references: { field: Field; eventOnly: boolean }[] = [];

  constructor(
    private readonly files: Files,
    private readonly startsAtUs: number,
    private readonly endsAtUs: number,
  ) {}

  steps(field: Field | undefined): ScriptStep[] {
    return readSteps(field?.lines() ?? [], this.files);
  }

  event(item: Field): ShiftEvent {
    const own = ['name', 'if', 'chance', 'incident', 'do', 'engineer', 'call'] as const;
    const fields = item.fields([], [...own, ...TRIGGER]);
    const call = fields.call?.fields(['from', 'says'], []);
    const steps = this.steps(fields.do);
    if (!call && steps.length === 0) throw item.mistake('does nothing: give it "do" or "call"');
    if (
      fields.engineer &&
      !steps.some((one) => one.do === 'command' && one.command.type === 'fail')
    )
      throw fields.engineer.mistake('has nothing to mend: "do" has no fail line');
    return {
      ...this.trigger(fields, true),
      onlyIf: fields.if ? condition(fields.if) : null,
      chance:
        fields.chance?.as('a percentage such as 50%', (text) =>
          /^(\d\d?|100) ?%$/.test(text) ? parseInt(text) / 100 : null,
        ) ?? 1,
      incident: fields.incident?.text() ?? null,
      steps,
      engineerUs:
        fields.engineer?.as(`${A_DURATION}, or never`, (text) =>
          /^never$/i.test(text) ? Infinity : durationUs(text),
        ) ?? null,
      call: call ? { from: call.from.text(), says: call.says.text() } : null,
    };
  }

  draw(item: Field): Draw {
    const fields = item.fields(['at', 'from'], []);
    const [times, events] = [fields.at.list(), fields.from.list()];
    if (times.length > events.length)
      throw fields.at.mistake('has more times than there are events');
    for (const field of events) this.references.push({ field, eventOnly: true });
    return { times: times.map((time) => this.times(time)), events: events.map(nameIn) };
  }

  workload(item: Field): Workload {
    const { decks, every, until } = item.fields(['decks', 'every'], ['until']);
    const lines = decks.list().map((deck) => ({ line: deck.line, text: `submit ${deck.text()}` }));
    if (lines.length === 0) throw decks.mistake('is empty');
    const period = readSpan(every, A_DURATION, durationUs);
    if (period[0] < MIN_WORKLOAD_PERIOD_US) throw every.mistake('must be at least 30s');
    return {
      decks: readSteps(lines, this.files),
      every: period,
      untilUs: until ? this.time(until) : this.endsAtUs,
    };
  }

  objective(item: Field): Objective {
    const marks = ['by', 'within', 'points', 'optional', 'waits'] as const;
    const help = ['guide', 'window', 'hints', 'solution', 'advice'] as const;
    const fields = item.fields(['title'], ['name', ...TRIGGER, ...TESTS, ...marks, ...help]);
    const [test, second] = TESTS.filter((one) => fields[one]);
    if (!test) throw item.mistake('lacks "done", "never" or "finally"');
    if (second) throw fields[second]!.mistake(`cannot go with "${test}": make it two objectives`);
    const deadline = fields.by ?? fields.within;
    if (deadline && test !== 'done') throw deadline.mistake('goes only with "done"');
    const windows = `a console, a terminal, or one of ${WINDOW_KINDS.join(', ')}`;
    return {
      ...this.trigger(fields, false),
      title: fields.title.text(),
      guide: fields.guide?.text() ?? '',
      window: fields.window?.as(windows, windowNamed) ?? null,
      test,
      condition: condition(fields[test]!),
      byUs: fields.by ? this.time(fields.by) : null,
      withinUs: fields.within?.as(A_DURATION, durationUs) ?? null,
      points: fields.points?.wholeNumber(MAX_POINTS) ?? DEFAULT_POINTS,
      optional: fields.optional?.yesOrNo() ?? false,
      waits: test !== 'done' || (fields.waits?.yesOrNo() ?? false),
      hints: fields.hints?.list().map((hint) => hint.text()) ?? [],
      solution: this.steps(fields.solution),
      advice: fields.advice?.text() ?? '',
    };
  }

  /** Checks, once all is read, that each name referred to exists and that nothing waits for itself. */
  checkReferences(): void {
    for (const { field, eventOnly } of this.references) {
      const named = this.names.get(nameIn(field));
      if (!named || (eventOnly && !named.event)) {
        const what = eventOnly ? 'event' : 'event or objective';
        throw field.mistake(`is ${quoted(field.text())}, but no ${what} has that name`);
      }
      let next: string | null = nameIn(field);
      for (let hops = 0; next !== null; hops++) {
        if (hops > this.names.size) throw field.mistake('leads round in a circle');
        next = this.names.get(next)?.after ?? null;
      }
    }
  }

  private trigger(
    fields: Partial<Record<(typeof TRIGGER)[number] | 'name', Field>>,
    event: boolean,
  ): Trigger & { name: string | null } {
    const name = fields.name ? nameIn(fields.name) : null;
    const after = fields.after ? nameIn(fields.after) : null;
    if (name !== null) {
      if (this.names.has(name)) throw fields.name!.mistake(`repeats ${quoted(name)}`);
      this.names.set(name, { event, after });
    }
    if (fields.after) this.references.push({ field: fields.after, eventOnly: false });
    return {
      name,
      after,
      at: fields.at ? this.times(fields.at) : null,
      when: fields.when ? condition(fields.when) : null,
      delay: fields.delay ? readSpan(fields.delay, A_DURATION, durationUs) : null,
    };
  }

  private get aTime(): string {
    const [from, to] = [this.startsAtUs, this.endsAtUs].map((us) => formatTime(us).slice(0, 5));
    return `a time from ${from} to ${to}`;
  }

  private duringShift(text: string): number | null {
    const atUs = timeOfDayUs(text, this.startsAtUs);
    return atUs !== null && atUs <= this.endsAtUs ? atUs : null;
  }

  private time(field: Field): number {
    return field.as(this.aTime, (text) => this.duringShift(text));
  }

  private times(field: Field): Span {
    return readSpan(field, this.aTime, (text) => this.duringShift(text));
  }
}
