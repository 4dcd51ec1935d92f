/** What windows are told of the link, its transmissions and the KCRT. */

import type { Command, Model195, NoFields, Query, SystemName } from '../../protocol';
import type * as Product from './products';

export * from './products';

/** The 360/40s that have a channel-to-channel adapter. */
export const ADAPTER_40S = ['SYS2', 'SYS4'] as const;
export type Adapter40 = (typeof ADAPTER_40S)[number];

/** The 195 Monitor version that talks to each 40. */
export const MONITOR_FOR = { SYS2: 'MON2', SYS4: 'MON4' } as const;
export type MonitorVersion = (typeof MONITOR_FOR)[Adapter40];

export const KCRT_ROWS = 32;
export const KCRT_COLUMNS = 84;

/** The six fields of a control record, and what has become of it. */
export interface TransmissionView {
  id: number;
  /** A file that goes down has no control record: its keyword is its user code's name. */
  direction: 'up' | 'down';
  dataSet: string;
  volume: string;
  deleteAfter: boolean;
  keyword: string;
  /** Empty for no backup tape. */
  tape: string;
  backupJobName: string;
  /** Its backup tape is written upstairs, on a long-line drive, and so need not take the stairs. */
  reelUpstairs: boolean;
  postedBy: string;
  system: SystemName;
  state: 'queued' | 'sending' | 'on-tape' | 'delivered' | 'not-sent';
  via: 'ctc' | 'tape' | null;
  /** One plain sentence: where it is, or why it was not sent. */
  summary: string;
  postedAtUs: number;
  deliveredAtUs: number | null;
}

/** Why the link is not open for business. */
export type LinkProblem =
  | 'adapter-failed'
  | 'switch-off'
  | 'system-down'
  | 'no-195-monitor'
  | 'wrong-195'
  | 'wrong-version'
  | 'no-40-monitor'
  | 'wrong-40'
  | 'monitor-hung';

export interface LinkView {
  switch: { line: Adapter40; system: Model195 } | null;
  monitors195: Record<Model195, MonitorVersion | null>;
  monitors40: Record<Adapter40, boolean>;
  state: 'down' | 'handshake' | 'connected';
  problem: LinkProblem | null;
  /** The state or the problem, in one plain sentence. */
  summary: string;
  /** Whether the production schedule is on. */
  production: boolean;
  /** The monitor-down flag, which stands alike in all three queues. */
  flagsSet: boolean;
  queues: Record<Model195, TransmissionView[]>;
  /** What a 195 Monitor has taken and not yet begun to send, oldest first. */
  stack: TransmissionView[];
  /** Null while no 195 Monitor runs. */
  nextScanAtUs: number | null;
  transfer: {
    transmission: TransmissionView;
    phase: 'heading' | 'blocks' | 'end';
    blocksSent: number;
    /** Going down, nobody knows how many are to come: this is one more than have been sent. */
    blocks: number;
  } | null;
  /** What a 40 is to send downstairs. */
  outbox: TransmissionView[];
  /** On the way by backup tape: waiting to be copied, or on a reel. */
  byTape: TransmissionView[];
  delivered: number;
  notSent: number;
}

export interface JourneyEntry {
  atUs: number;
  text: string;
}

/** One thing that crossed the adapter, or passed between the 40 Monitor and a user code. */
export interface TraceView {
  id: number;
  atUs: number;
  transmission: number | null;
  path: 'up' | 'down' | 'to-code' | 'from-code';
  kind: 'handshake' | 'heading' | 'block' | 'end' | 'status' | 'error';
  /** The bytes, decoded. */
  text: string;
  length: number;
  /** The first 64 at most. */
  bytes: Uint8Array;
}

export interface KcrtBinView {
  bin: string;
  dataSet: string;
  via: 'ctc' | 'tape';
  receivedAtUs: number;
  /** How many screens the bin has been sent in all. */
  updates: number;
}

export interface KcrtScreenView extends KcrtBinView {
  /** 32 rows of 84 characters. */
  rows: string[];
}

/** A transmission in `nightshift status --json`. Times are in seconds of the installation's. */
export interface TransmissionStatus extends Pick<
  TransmissionView,
  'direction' | 'dataSet' | 'keyword' | 'state' | 'via' | 'summary'
> {
  postedAt: number;
  deliveredAt: number | null;
}

export interface LinkCommands {
  switch: { to: { line: Adapter40; system: Model195 } | null };
  /** Brings the link up step by step and sends a sample product over it. */
  demo: NoFields;
}

export interface LinkQueries {
  link: Query<NoFields, LinkView>;
  /** What would bring the link up from where it stands. */
  stepsToOpen: Query<NoFields, Command[]>;
  demonstrating: Query<NoFields, boolean>;
  /** All of them, oldest first. */
  transmissionStatus: Query<NoFields, TransmissionStatus[]>;
  /** Newest first. */
  transmissions: Query<{ limit: number }, TransmissionView[]>;
  journey: Query<{ transmission: number }, JourneyEntry[]>;
  /** The last `limit` entries after `afterId`, oldest first. */
  lineTrace: Query<{ afterId: number; limit: number }, TraceView[]>;
  /** The latest to arrive first. */
  kcrtBins: Query<NoFields, KcrtBinView[]>;
  kcrtScreen: Query<{ bin: string }, KcrtScreenView | null>;
  /** The last `limit` of one circuit or of all, in the order in which they print. */
  bulletins: Query<{ circuit?: string; limit: number }, Product.BulletinView[]>;
  roll: Query<{ circuit: string; untilUs: number }, Product.RollView>;
  routes: Query<NoFields, Product.RouteView[]>;
  /** Newest first. */
  charts: Query<NoFields, Product.ChartView[]>;
  chart: Query<{ id: number }, Product.ChartImageView | null>;
  slots: Query<NoFields, Product.SlotsView[]>;
  subtaskTables: Query<NoFields, Product.TableEntryView[]>;
}

declare module '../../protocol/commands' {
  interface Commands extends LinkCommands {}
}

declare module '../../protocol/queries' {
  interface Queries extends LinkQueries {}
}

declare module '../../protocol/views' {
  interface RoomView {
    link: LinkView;
    demonstrating: boolean;
  }
  interface StatusView {
    transmissions: TransmissionStatus[];
  }
}

declare module '../../protocol/topics' {
  interface Topics {
    /** The state of the link, and of every transmission. */
    link: true;
    journeys: true;
    lineTrace: true;
    subtaskTables: true;
    fax: true;
    teletype: true;
    kcrt: true;
  }
}
