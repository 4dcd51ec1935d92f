/** The whole of what passes between a window and the main process. */

import { z } from 'zod';
import { bytes } from './bytes';
import type { Command, Outcome } from './commands';
import type { Answers, QueryArguments, QueryName } from './queries';
import { type ShiftReplies, shiftRequestSchemas } from './shifts';
import { type TapeReplies, tapeRequestSchemas } from './tapes';
import type { Changed } from './topics';
import { WINDOW_KINDS } from './windows';

export type { Question } from './question';

export const PACES = ['paused', '1x', '10x', '60x', 'flat-out'] as const;
export type Pace = (typeof PACES)[number];
/** Installation seconds to a second of the host's, where there is a steady rate. */
export const PACE_RATES: Partial<Record<Pace, number>> = { '1x': 1, '10x': 10, '60x': 60 };

const target = z.string().min(1).max(64);
const suggestedName = z.string().min(1).max(255);

/**
 * What a window asks of the desktop. A window never names a path: the main process asks the user
 * for one.
 */
export const requestSchemas = {
  clock: z.strictObject({}),
  setPace: z.strictObject({ pace: z.enum(PACES) }),
  /** `target` is a system or terminal, a KCRT bin, a job number, or a pack's or reel's serial. */
  openWindow: z.strictObject({ kind: z.enum(WINDOW_KINDS), target: target.optional() }),
  openDeck: z.strictObject({}),
  /** Decodes a file that was dropped on a window, as `openDeck` does. */
  decodeDeck: z.strictObject({
    file: z.string().min(1).max(1024),
    bytes,
  }),
  saveDeck: z.strictObject({ file: suggestedName, text: z.string() }),
  exportTape: z.strictObject({ volser: target }),
  exportListing: z.strictObject({ jobNumber: z.number().int(), format: z.enum(['text', 'pdf']) }),
  /** Saves what the script line `save WHAT NAME` would. */
  saveFile: z.strictObject({ what: target, name: z.string().max(64), file: suggestedName }),
  /** Saves what a window has drawn. */
  saveBytes: z.strictObject({ file: suggestedName, bytes }),
  /** Does what one line of an operator script says. */
  scriptLine: z.strictObject({ text: z.string().max(8192) }),
  /** What has been typed in this kind of window and not yet saved or sent. */
  drafts: z.strictObject({ kind: z.enum(WINDOW_KINDS) }),
  /** A null text forgets the draft. */
  keepDraft: z.strictObject({
    kind: z.enum(WINDOW_KINDS),
    name: z.string().min(1).max(255),
    text: z.string().nullable(),
  }),
  ...shiftRequestSchemas,
  ...tapeRequestSchemas,
};

export interface ClockView {
  nowUs: number;
  pace: Pace;
}

export type OpenedDeck = { ok: true; file: string; text: string } | { ok: false; message: string };

/** Null means that the user closed the file dialog. */
export interface Replies extends ShiftReplies, TapeReplies {
  clock: ClockView;
  setPace: ClockView;
  openWindow: null;
  openDeck: OpenedDeck | null;
  decodeDeck: OpenedDeck;
  saveDeck: (Outcome & { file: string }) | null;
  exportTape: Outcome | null;
  exportListing: Outcome | null;
  saveFile: Outcome | null;
  saveBytes: Outcome | null;
  scriptLine: Outcome | null;
  drafts: { ok: true; drafts: [name: string, text: string][] } | { ok: false; message: string };
  keepDraft: Outcome;
}

export type RequestName = keyof Replies;
export type RequestArguments<N extends RequestName> = z.infer<(typeof requestSchemas)[N]>;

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
