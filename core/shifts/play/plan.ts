/** Makes every choice that a shift leaves to its seed, before the shift starts. */

import { SECOND } from '../../protocol';
import { Random } from '../../sim/random';
import type { Facts } from '../facts';
import type { Objective, Shift, ShiftEvent, ScriptStep, Trigger } from '../file/model';
import type { Span } from '../file/times';

/** Each part draws from a sequence of its own, so that adding one leaves the others as they were. */
const SEQUENCES = { event: 1, draw: 2, workload: 3, objective: 4 };

function pick([fromUs, toUs]: Span, random: Random): number {
  return fromUs + random.below(Math.floor((toUs - fromUs) / SECOND) + 1) * SECOND;
}

/** A trigger whose times have been chosen. */
export class Cue {
  private readonly atUs: number;
  private readonly delayUs: number;
  private dueAtUs: number | null = null;

  constructor(
    private readonly trigger: Trigger,
    random: Random,
  ) {
    this.atUs = trigger.at ? pick(trigger.at, random) : 0;
    this.delayUs = trigger.delay ? pick(trigger.delay, random) : 0;
  }

  /** The next time that it waits for, or Infinity if it waits for something other than a time. */
  wakeAtUs(nowUs: number): number {
    return this.dueAtUs ?? (this.atUs > nowUs ? this.atUs : Infinity);
  }

  /** `passed` holds the names of the events that have happened and the objectives that are met. */
  due(nowUs: number, passed: ReadonlySet<string>, facts: Facts): boolean {
    if (this.dueAtUs === null) {
      const { after, when } = this.trigger;
      if (nowUs < this.atUs || (after !== null && !passed.has(after))) return false;
      if (when && !when.holds(facts)) return false;
      this.dueAtUs = nowUs + this.delayUs;
    }
    return nowUs >= this.dueAtUs;
  }
}

export interface Plan {
  events: { event: ShiftEvent; cue: Cue }[];
  objectives: { objective: Objective; cue: Cue }[];
  /** The earliest first. */
  decks: { atUs: number; step: ScriptStep }[];
}

/** The time that a draw gave to each of its events, or null for an event that was not drawn. */
function deal({ draws }: Shift, seed: number): Map<string, Span | null> {
  const dealt = new Map<string, Span | null>(
    draws.flatMap(({ events }) => events.map((name) => [name, null])),
  );
  draws.forEach(({ times, events }, index) => {
    const random = new Random(seed, SEQUENCES.draw, index);
    const pack = events.filter((name) => !dealt.get(name));
    for (const time of times)
      for (const name of pack.splice(random.below(pack.length), 1)) dealt.set(name, time);
  });
  return dealt;
}

function decksOf({ workload, startsAtUs }: Shift, seed: number): Plan['decks'] {
  const all: Plan['decks'] = [];
  workload.forEach(({ decks, every, untilUs }, index) => {
    const random = new Random(seed, SEQUENCES.workload, index);
    for (let atUs = startsAtUs + pick(every, random); atUs < untilUs; atUs += pick(every, random))
      all.push({ atUs, step: decks[random.below(decks.length)]! });
  });
  return all.sort((a, b) => a.atUs - b.atUs);
}

export function makePlan(shift: Shift, seed: number): Plan {
  const dealt = deal(shift, seed);
  const events = shift.events.flatMap((event, index) => {
    const random = new Random(seed, SEQUENCES.event, index);
    const time = dealt.get(event.name ?? '');
    if (time === null || random.fraction() >= event.chance) return [];
    return [{ event, cue: new Cue({ ...event, at: time ?? event.at }, random) }];
  });
  const objectives = shift.objectives.map((objective, index) => ({
    objective,
    cue: new Cue(objective, new Random(seed, SEQUENCES.objective, index)),
  }));

  // Whatever follows an event that is not to happen is left out with it.
  const kept = new Map(
    [...events.map(({ event }) => event), ...shift.objectives].map((one) => [one.name, one]),
  );
  const possible = ({ after }: Trigger): boolean =>
    after === null || (kept.has(after) && possible(kept.get(after)!));
  return {
    events: events.filter(({ event }) => possible(event)),
    objectives: objectives.filter(({ objective }) => possible(objective)),
    decks: decksOf(shift, seed),
  };
}
