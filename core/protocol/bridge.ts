/** The whole of what passes between a window and the main process. */

import type { Command, NoFields, Outcome } from './commands';
import type { Answers, Query, QueryArguments, QueryName } from './queries';
import type { ClockView, OpenedDeck, Refusal, SeatRequests } from './session';
import type { Changed } from './topics';
import type { WindowKind } from './windows';

export type { Question } from './question';

/** Null means that the user closed the file dialog. */
type WithDialog<Arguments, Answer = Outcome> = Query<Arguments, Answer | null>;

/**
 * What a window asks of the desktop itself. A window never names a path: the desktop asks the user
 * for one, and `file` only suggests a name.
 */
export interface DesktopRequests {
  /** `target` is a system or terminal, a KCRT bin, a job number, or a pack's or reel's serial. */
  openWindow: Query<{ kind: WindowKind; target?: string }, null>;
  openDeck: WithDialog<NoFields, OpenedDeck>;
  saveDeck: WithDialog<{ file: string; text: string }, Outcome & { file: string }>;
  exportTape: WithDialog<{ volser: string }>;
  exportListing: WithDialog<{ jobNumber: number; format: 'text' | 'pdf' }>;
  exportShift: WithDialog<{ as: 'script' | 'record' | 'test' }>;
  exportStretch: WithDialog<NoFields>;
  /** Saves a shift's own file, to start another from. */
  saveShiftFile: WithDialog<{ name: string }>;
  /** Saves what the script line `save WHAT NAME` would. */
  saveFile: WithDialog<{ what: string; name: string; file: string }>;
  /** Saves what a window has drawn. */
  saveBytes: WithDialog<{ file: string; bytes: Uint8Array }>;
  /** Does what one line of an operator script says. */
  scriptLine: WithDialog<{ text: string }>;
  /** What has been typed in this kind of window and not yet saved or sent. */
  drafts: Query<
    { kind: WindowKind },
    { ok: true; drafts: [name: string, text: string][] } | Refusal
  >;
  /** A null text forgets the draft. */
  keepDraft: Query<{ kind: WindowKind; name: string; text: string | null }, Outcome>;
}

type WindowRequests = SeatRequests & DesktopRequests;

export type RequestName = keyof WindowRequests;
export type RequestArguments<N extends RequestName> = WindowRequests[N]['arguments'];
export type Replies = { [N in RequestName]: WindowRequests[N]['answer'] };

export type WindowEvent =
  /** Some view may differ now. Sent at most about ten times a second. */
  | Changed
  | { type: 'clock'; clock: ClockView }
  /** The window was asked for again, with this target. */
  | { type: 'target'; target: string };

/** `window.nightshift` */
export interface Bridge {
  command(command: Command): Promise<Outcome>;
  query<N extends QueryName>(name: N, args: QueryArguments<N>): Promise<Answers[N]>;
  request<N extends RequestName>(name: N, args: RequestArguments<N>): Promise<Replies[N]>;
  /** Returns the function that unsubscribes. */
  subscribe(listener: (event: WindowEvent) => void): () => void;
}
