/** Shifts and snapshots. They change which installation is open, so they are requests of the session. */

import type { NoFields, Outcome } from './commands';
import type { Query } from './queries';
import type { WindowKind } from './windows';

export const MAX_SHIFT_SEED = 999_999;
export const MAX_SHIFT_BYTES = 512 * 1024;
/** A record holds every deck and tape image that its operator brought in. */
export const MAX_SHIFT_RECORD_BYTES = 256 * 1024 * 1024;
export const MAX_SNAPSHOT_NAME = 60;
/** A restore or a reset leaves this snapshot, so that it can be undone. The one before is renamed. */
export const UNDO_SNAPSHOT = 'Before the last restore or reset';

export interface ShiftResult {
  passed: boolean;
  /** From 0 to 100. */
  score: number;
}

/** One time that a shift was played. */
export interface RunCard {
  number: number;
  /** How far its clock has gone. */
  atUs: number;
  over: boolean;
  seed: number;
  /** Null until it is over, and for a run that release 0.1.0 kept. */
  result: ShiftResult | null;
  /** Nothing has been done in it. */
  untouched: boolean;
}

export interface ShiftCard {
  name: string;
  title: string;
  summary: string;
  briefing: string;
  level: 'beginner' | 'operator' | 'senior';
  /** How long it takes to play, as its author says. */
  minutes: number;
  startsAtUs: number;
  endsAtUs: number;
  /** Its seed decides something. */
  random: boolean;
  /** Null unless the user brought it. It is superseded by a later edition with the same title. */
  own: { file: string; edition: number; superseded: boolean } | null;
  best: ShiftResult | null;
  /** The last to be played first. */
  runs: RunCard[];
}

export interface ObjectiveView {
  number: number;
  title: string;
  /** How to go about it, given freely. */
  guide: string;
  /** The window in which it is done. */
  window: { kind: WindowKind; target?: string } | null;
  state: 'open' | 'overdue' | 'met' | 'late' | 'missed';
  /** It asks for no action now: it comes about by waiting, or is judged at the end. */
  waits: boolean;
  optional: boolean;
  dueAtUs: number | null;
  settledAtUs: number | null;
  /** Those that have been taken, the gentlest first. */
  hints: string[];
  hintsLeft: number;
}

export interface ShiftMoment {
  atUs: number;
  kind:
    | 'incident'
    | 'call'
    | 'engineer'
    | 'command'
    | 'hint'
    | 'met'
    | 'overdue'
    | 'missed'
    | 'mistake';
  /** The caller's role. */
  from?: string;
  text: string;
}

export interface ProductTally {
  onTime: number;
  late: number;
  lost: number;
  /** The late and the lost, the earliest first. */
  troubles: { name: string; state: 'late' | 'lost'; why: string }[];
}

export interface ShiftDebrief extends ShiftResult {
  /** Null unless a record was played that gives another result for itself. */
  discrepancy: string | null;
  products: ProductTally;
  /** How long a product may take from its job's entry to its arrival. */
  allowanceUs: number;
  hintsTaken: number;
  objectives: (ObjectiveView & { advice: string; solution: string[] })[];
  timeline: ShiftMoment[];
}

export interface ShiftView {
  name: string;
  title: string;
  briefing: string;
  seed: number;
  random: boolean;
  /** Who is at the desk. */
  mode: 'play' | 'replay' | 'solution';
  startsAtUs: number;
  endsAtUs: number;
  over: boolean;
  /** The task in hand, in one sentence. */
  headline: string;
  /** The relief operator may be turned on. */
  relief: boolean;
  /** What a hint takes off the score. */
  hintCost: number;
  objectives: ObjectiveView[];
  /** Calls, and the engineer's word; the newest first. */
  calls: ShiftMoment[];
  /** The last thing done at the desk, as a script line. */
  lastCommand: string | null;
  /** Mistakes in the shift's file that showed only in play. */
  mistakes: string[];
  /** The names in the shift's file that fit no button, each with its file and line. */
  warnings: string[];
  debrief: ShiftDebrief | null;
}

export interface ShiftStatus {
  /** Null while the user's own installation is open. */
  play: ShiftView | null;
  /** The shift sets the clock's pace. */
  autoPace: boolean;
  /** Long work that `cancelWork` stops. */
  work: { label: string; fraction: number } | null;
}

export interface SnapshotView {
  name: string;
  /** The installation's time in it. */
  atUs: number;
  /** The host's time when it was taken, in milliseconds since 1970. */
  takenAtMs: number;
  bytes: number;
}

/** What `shift play --json` prints. Times are in seconds of the installation's clock. */
export interface ShiftReport extends ShiftResult {
  title: string;
  seed: number;
  products: ProductTally;
  hintsTaken: number;
  discrepancy?: string;
  objectives: (Pick<ObjectiveView, 'title' | 'state' | 'optional'> & {
    dueAt: number | null;
    settledAt: number | null;
  })[];
  timeline: (Omit<ShiftMoment, 'atUs'> & { at: number })[];
}

export interface ShiftRequests {
  shifts: Query<NoFields, ShiftCard[]>;
  shift: Query<NoFields, ShiftStatus>;
  /** Without a seed, a shift that leaves anything to chance gets a new one. */
  startShift: Query<{ name: string; seed?: number }, Outcome>;
  watchSolution: Query<{ name: string; seed?: number }, Outcome>;
  /** Goes back to where a run was left, or to its debrief. */
  resumeShift: Query<{ name: string; run: number }, Outcome>;
  deleteRun: Query<{ name: string; run: number }, Outcome>;
  /** Plays the open shift again from its start. */
  replayShift: Query<NoFields, Outcome>;
  /** Lets the rest of the shift pass with nobody at the desk. */
  finishShift: Query<NoFields, Outcome>;
  leaveShift: Query<NoFields, Outcome>;
  shiftHint: Query<{ objective: number }, null>;
  /** `auto` gives the clock to the shift. `skip` also hurries past whatever waits now. */
  shiftPace: Query<{ to: 'auto' | 'skip' }, null>;
  /** Takes a shift file on to the list, or plays back a record. */
  openShiftFile: Query<{ file: string; bytes: Uint8Array }, Outcome & { name?: string }>;
  removeShift: Query<{ name: string }, Outcome>;
}

/** If a file could not be read or written, `cause` is the end of the message, which says why. */
export type SnapshotOutcome = Outcome & { cause?: string };

export interface SnapshotRequests {
  /** The newest first. */
  snapshots: Query<NoFields, SnapshotView[]>;
  takeSnapshot: Query<{ name: string }, SnapshotOutcome>;
  restoreSnapshot: Query<{ name: string }, SnapshotOutcome>;
  deleteSnapshot: Query<{ name: string }, SnapshotOutcome>;
  resetInstallation: Query<NoFields, SnapshotOutcome>;
}
