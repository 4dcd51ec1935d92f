/** A shift, as its file describes it. */

import { type Command, MINUTE, type ObjectiveView, type ShiftCard } from '../../protocol';
import type { Facts } from '../facts';
import type { ButtonName } from './buttons';
import type { Span } from './times';

/** The installation is made this long before the shift starts, for its set-up to run in. */
export const LEAD_IN_US = 15 * MINUTE;

export interface Condition {
  line: number;
  holds(facts: Facts): boolean;
  /** Throws if it names something that the installation does not have. */
  verify(facts: Facts): void;
}

export type ScriptStep = { line: number; text: string } & (
  | { do: 'command'; command: Command }
  | { do: 'wait'; durationUs: number }
  | { do: 'wait-idle' }
  | { do: 'wait-for'; words: string }
  | { do: 'wait-until'; condition: Condition }
  /** A button in the list of what needs the operator. */
  | { do: 'press'; button: ButtonName }
);

/** What sets off an event or opens an objective. Each part that is given must be satisfied. */
export interface Trigger {
  at: Span | null;
  /** An event that has happened, or an objective that has been met. */
  after: string | null;
  when: Condition | null;
  /** Counted from the moment when the rest is satisfied. */
  delay: Span | null;
}

export interface ShiftEvent extends Trigger {
  name: string | null;
  /** Asked once, when the event is due. If it does not hold then, the event never happens. */
  onlyIf: Condition | null;
  /** From 0 to 1. */
  chance: number;
  /** For the debrief's timeline. */
  incident: string | null;
  steps: ScriptStep[];
  /** How long the engineer takes over what it breaks. Null: the operator can mend it at once. */
  engineerUs: number | null;
  call: { from: string; says: string } | null;
}

/** Deals events to times at random, each at most once. */
export interface Draw {
  times: Span[];
  events: string[];
}

/** Decks that users bring at random intervals. */
export interface Workload {
  decks: ScriptStep[];
  every: Span;
  untilUs: number;
}

export interface Objective extends Trigger {
  name: string | null;
  title: string;
  guide: string;
  window: ObjectiveView['window'];
  /** `done`: met when it first holds. `never`: missed if it ever does. `finally`: judged at the end. */
  test: 'done' | 'never' | 'finally';
  condition: Condition;
  byUs: number | null;
  withinUs: number | null;
  points: number;
  optional: boolean;
  waits: boolean;
  hints: string[];
  solution: ScriptStep[];
  advice: string;
}

export interface Shift extends Omit<ShiftCard, 'own' | 'best' | 'runs'> {
  /** The file's name, for messages, and its whole text. */
  file: string;
  source: string;
  relief: boolean;
  /** The buttons that the list of needs does not offer. */
  withhold: ButtonName[];
  /** The buttons that a good operator presses whenever they appear. */
  routine: ButtonName[];
  hintCost: number;
  products: { allowanceUs: number; points: number };
  setup: ScriptStep[];
  workload: Workload[];
  events: ShiftEvent[];
  draws: Draw[];
  objectives: Objective[];
}

/** The script lines of a shift's set-up, events and solutions. */
export function stepsOf({ setup, events, objectives }: Shift): ScriptStep[] {
  return [
    ...setup,
    ...events.flatMap((one) => one.steps),
    ...objectives.flatMap((one) => one.solution),
  ];
}
