/** The teletype and facsimile products that leave the 40 complex. */

import { MINUTE, SECOND } from '../../protocol/time';

/** A teletype circuit runs at 100 words a minute. */
export const TELETYPE_CHARACTER_US = SECOND / 10;
export const LIVE_CIRCUITS = ['A', 'C', 'O'] as const;
/** Two printers upstairs: LOCAL for catalog numbers that have no route, CHECK for checkout. */
export const TELETYPE_CIRCUITS = [...LIVE_CIRCUITS, 'LOCAL', 'CHECK'] as const;
export type Circuit = (typeof TELETYPE_CIRCUITS)[number];

export interface BulletinView {
  id: number;
  circuit: Circuit;
  /** Five digits. */
  catalog: string;
  priority: number;
  /** The heading, then the rest. Lines end in a line feed. */
  text: string;
  dataSet: string;
  receivedAtUs: number;
  /** When the circuit starts to print it. A more urgent bulletin can still put this off. */
  startsAtUs: number;
}

/** The end of a circuit's paper, as it will be at some time. */
export interface RollView {
  /** The last of those that have begun by then, oldest first. */
  bulletins: BulletinView[];
  /** How many more are queued behind them. */
  later: number;
}

export interface RouteView {
  catalog: string;
  circuits: Circuit[];
}

export const PLOTTERS = ['FAX', 'VARIAN'] as const;
export type Plotter = (typeof PLOTTERS)[number];
/** The facsimile circuit scans 120 lines a minute; the Varian printer is ten times as fast. */
export const PLOTTER_LINE_US: Record<Plotter, number> = {
  FAX: MINUTE / 120,
  VARIAN: MINUTE / 1200,
};

export interface ChartView {
  id: number;
  plotter: Plotter;
  /** Its schedule sequence number, such as `F042`; null for a checkout or an unscheduled subset. */
  slot: string | null;
  subset: number;
  title: string;
  /** In dots, the indent included. */
  width: number;
  lines: number;
  indent: number;
  dataSet: string;
  via: 'ctc' | 'tape';
  receivedAtUs: number;
  startsAtUs: number;
}

export interface ChartImageView extends ChartView {
  /** Line by line, a bit to a dot, the high bit first and 1 for black. A line fills whole bytes. */
  dots: Uint8Array;
}

export interface SlotsView {
  subset: number;
  slots: string[];
}

/** An entry in one of the 40 Monitor's two tables. */
export interface TableEntryView {
  subtask: 'XMITO40' | 'XMITO195';
  bytes: Uint8Array;
  /** The bytes, decoded. */
  text: string;
}
