/** What passes between a session and its clients. All of it survives a structured clone. */

import type { Command, NoFields, Outcome } from './commands';
import type { Answers, InstallationEvent, Query, QueryArguments, QueryName } from './queries';
import type { ShiftReport, ShiftRequests, SnapshotRequests } from './shifts';
import type { StretchRequests } from './stretches';
import type { ReelImage, TapeRequests } from './tapes';

/** Who gives a command. */
export const SEATS = ['operator'] as const;
export type Seat = (typeof SEATS)[number];

export const PACES = ['paused', '1x', '10x', '60x', 'flat-out'] as const;
export type Pace = (typeof PACES)[number];
/** Installation seconds to a second of the host's, where there is a steady rate. */
export const PACE_RATES: Partial<Record<Pace, number>> = { '1x': 1, '10x': 10, '60x': 60 };

export interface ClockView {
  nowUs: number;
  pace: Pace;
}

export type Refusal = { ok: false; message: string };
export type OpenedDeck = { ok: true; file: string; text: string } | Refusal;

/** Something that went wrong with one line of a script. */
export interface LineProblem {
  /** The first line is 1. */
  line: number;
  text: string;
  cause: string;
  /**
   * The script goes on after a console has rejected what was typed (`rejected`), and after any other
   * command has been `refused`. It stops at a line that has `failed`, such as a wait for a message
   * that never comes, at one that names no real thing (`invalid`), and at one that is `unreadable`.
   */
  kind: 'rejected' | 'refused' | 'failed' | 'invalid' | 'unreadable';
}

export interface Script {
  text: string;
  /** The paths in the script are relative to this folder. */
  folder?: string;
  /** Files that the script can read by name, before any on disk. */
  files?: Record<string, string | Uint8Array>;
  /** Play nothing unless every line can be read. */
  checkFirst?: boolean;
  /** Publish each line of output as it is printed, and keep none for the reply. */
  stream?: boolean;
}

/** It is not `ok` if any line had a problem, or if the script was cancelled. */
export interface Played extends Outcome {
  output: string;
  problems: LineProblem[];
}

/** What any client may ask of a session. None of these names a path. */
export interface SeatRequests
  extends ShiftRequests, SnapshotRequests, StretchRequests, TapeRequests {
  clock: Query<NoFields, ClockView>;
  setPace: Query<{ pace: Pace }, ClockView>;
  /** Reads a deck's file as text, in the installation's code page if it holds card images. */
  decodeDeck: Query<{ file: string; bytes: Uint8Array }, OpenedDeck>;
  cancelWork: Query<NoFields, null>;
}

/** What only the host's own code may ask, since it reaches the host's files. */
export interface HostRequests {
  /** Plays script lines. Meanwhile the clock moves only as they say. */
  play: Query<Script, Played>;
  /** Publishes the listings, and returns a line about each job that failed. */
  runDecks: Query<{ decks: { file: string; bytes: Uint8Array }[] }, string[]>;
  /** The bytes that the script line `save WHAT NAME` writes. */
  savedFile: Query<{ what: string; name: string }, Uint8Array>;
  reelImage: Query<{ volser: string; format: 'aws' | 'het' | 'tap' }, ReelImage>;
  writeReel: Query<{ volser: string; path: string }, Outcome>;
  writeListing: Query<{ jobNumber: number; path: string }, null>;
  /** Starts a shift from its text, without putting it on the list. */
  playShift: Query<
    { file: string; source: string; mode: 'play' | 'solution'; seed: number },
    Outcome
  >;
  replayRecord: Query<{ file: string; bytes: Uint8Array }, Outcome>;
  /** The file of a shift on the list, or without a name that of the open shift. */
  shiftFile: Query<{ name?: string }, { ok: true; file: string; source: string } | Refusal>;
  /** Null until the open shift is over. */
  shiftReport: Query<NoFields, ShiftReport | null>;
  writeShift: Query<{ as: 'script' | 'record' | 'test'; path: string }, Outcome>;
  /** Writes the recorded stretch of free play as a test. */
  writeStretch: Query<{ path: string }, Outcome>;
}

export interface SessionRequests extends SeatRequests, HostRequests {}

export type Message =
  | { kind: 'command'; command: unknown }
  | { kind: 'query' | 'request'; name: unknown; args: unknown };

export type SessionEvent =
  /** Each log line comes at once. Changes are merged, and come at most ten times a second. */
  | InstallationEvent
  | { type: 'clock'; clock: ClockView }
  /** A line of a script's output. */
  | { type: 'printed'; text: string }
  /** A shift, a snapshot or the user's own installation has taken the place of the last. */
  | { type: 'replaced' }
  /** The installation can store nothing more, and its clock is paused. */
  | { type: 'fault'; error: unknown };

/** Sends messages to a session, in this process or another. A malformed one is rejected. */
export class SessionClient {
  constructor(readonly send: (message: Message) => Promise<unknown>) {}

  command(command: Command): Promise<Outcome> {
    return this.send({ kind: 'command', command }) as Promise<Outcome>;
  }

  query<N extends QueryName>(name: N, args: QueryArguments<N>): Promise<Answers[N]> {
    return this.send({ kind: 'query', name, args }) as Promise<Answers[N]>;
  }

  request<N extends keyof SessionRequests>(
    name: N,
    args: SessionRequests[N]['arguments'],
  ): Promise<SessionRequests[N]['answer']> {
    return this.send({ kind: 'request', name, args }) as Promise<SessionRequests[N]['answer']>;
  }
}
