import type { Command, NoFields, Query } from '../../protocol';
import type { TerminalKind } from './decks';

export * from './decks';

/** In bits a second. `full` is the Dataway's own speed, with no serial line in the way. */
export const LINE_SPEEDS = ['110', '300', '1200', '2400', '9600', '38400', 'full'] as const;
export type LineSpeed = (typeof LINE_SPEEDS)[number];

export const MAX_TYPE_AHEAD = 1024;
export const CONSOLE_SWITCHES = 16;
/** Lower ports are the host's own. */
export const LISTEN_PORTS = { least: 1024, most: 65_535 } as const;

/** The light pen comes down on a place, or is drawn along the glass to it. */
export const PEN_TOUCHES = ['down', 'drag'] as const;
export type PenTouch = (typeof PEN_TOUCHES)[number];

/** The terminals on the Dataway. */
export const TERMINALS = ['TTY1', 'TTY2', 'T4002', 'GT40'] as const;
export type TerminalName = (typeof TERMINALS)[number];

export type TerminalPhase =
  /** Nobody is signed on. */
  | 'free'
  /** The internal console has it. */
  | 'console'
  /** A job has it. */
  | 'interacting'
  /** A file is being drawn on it. */
  | 'playing'
  | 'failed';

export interface TerminalView {
  name: TerminalName;
  kind: TerminalKind;
  title: string;
  /** Its 360 device address, in hexadecimal. */
  address: string;
  speed: LineSpeed;
  phase: TerminalPhase;
  /** The ID that is signed on. */
  user: string | null;
  job: { number: number; name: string } | null;
  /** The user's last job, if it failed or ended without reaching the terminal. */
  failedJob: { number: number; name: string } | null;
  /** The last drawing that was made with the light pen is off the screen, and can be brought back. */
  canRedraw: boolean;
  /** What it is waiting for a person to give. */
  wants: 'line' | 'secret' | 'crosshair' | 'page' | null;
  /** It is free, or at the console's `=`: `linesToRun` can be typed. */
  canRun: boolean;
  /** Bytes are arriving. */
  receiving: boolean;
  /** What is going on, and what to do next, in plain words. */
  summary: string;
  /** What the last message meant, or why something was not drawn. */
  note: string;
  suggestions: { label: string; commands: Command[] }[];
  /** The loopback port on which it is asked to listen. */
  port: number | null;
}

export interface DatawayView {
  controlUnitUp: boolean;
  terminals: TerminalView[];
  plotter: { state: 'idle' | 'plotting' | 'failed'; queued: number };
}

export interface DisplayFileView {
  /** Changes when marks are taken away. */
  epoch: number;
  /** How many marks come before `marks`. */
  from: number;
  marks: Int16Array;
  total: number;
  on: boolean;
  /** Null on a storage tube, which has no memory to fill. */
  space: { usedBytes: number; sizeBytes: number } | null;
}

export interface ScreenView {
  files: DisplayFileView[];
  /** The file that data goes into, from 0. */
  current: number;
  /** Where the next character goes, on the grid of 4096. Null in vector mode. */
  cursor: { x: number; y: number; size: number } | null;
  /** The crosshair or the tracking cursor, in screen points. Null while it is off. */
  pen: { x: number; y: number } | null;
  erasures: number;
  /** Text has been written on top of text. */
  overprinted: boolean;
  /** The GT40's: its switch register, and whether display file 1 still has its sync. */
  switches: number;
  sync: boolean;
}

/** All that a terminal's window shows. */
export interface TerminalFaceView {
  terminal: TerminalView;
  /** The echo of a line that has not been ended yet. */
  typing: string;
  /** Keys that wait for a read. */
  typedAhead: number;
  hasTabs: boolean;
  bells: number;
  /** A teletype's: each line is the one or more passes of the carriage over it. */
  paper: { firstLine: number; lines: string[][] } | null;
  screen: ScreenView | null;
}

/** One signal on the Dataway. */
export interface SignalView {
  id: number;
  atUs: number;
  from: 'central' | 'remote';
  /** In hexadecimal. */
  code: string;
  operation: string;
  bytes: number;
  /** `OK`, `BUSY`, `UNIT EXCEPTION` or `UNIT CHECK`. */
  status: string;
}

export interface PlotView {
  number: number;
  jobName: string;
  state: 'queued' | 'plotted';
  vectors: number;
  widthInches: number;
  heightInches: number;
}

export interface DatawayCommands {
  /** Single key presses: `\r` is Return. */
  'dw-keys': { terminal: TerminalName; keys: string };
  'dw-pen': { terminal: TerminalName; x: number; y: number; touch?: PenTouch };
  'dw-redraw': { terminal: TerminalName };
  /** Switch n is bit n. */
  'dw-switches': { register: number };
  'dw-page': { terminal: TerminalName };
  'dw-baud': { terminal: TerminalName; speed: LineSpeed };
  'dw-play': { terminal: TerminalName; file: string; bytes: Uint8Array };
  'dw-preview': { terminal: TerminalName; plot: number };
  /** A host that could not open the port closes the line again, and gives the `cause`. */
  'dw-listen': { terminal: TerminalName; port: number | null; cause?: string };
}

export interface DatawayQueries {
  dataway: Query<NoFields, DatawayView>;
  /** `seen` is what the asker holds of each display file, so that only the rest is sent. */
  terminalFace: Query<
    { terminal: TerminalName; seen: { epoch: number; marks: number }[] },
    TerminalFaceView
  >;
  /** The last few, oldest first. */
  terminalSignals: Query<{ terminal: TerminalName }, SignalView[]>;
  /** What a terminal that listens has been sent, as a Tektronix 4014 would want it. */
  terminalWire: Query<
    { terminal: TerminalName; fromByte: number },
    { bytes: Uint8Array; nextByte: number }
  >;
  /** Newest first. */
  plots: Query<NoFields, PlotView[]>;
}

declare module '../../protocol/commands' {
  interface Commands extends DatawayCommands {}
}

declare module '../../protocol/queries' {
  interface Queries extends DatawayQueries {}
}

export function switchesUp(register: number): number[] {
  const all = Array.from({ length: CONSOLE_SWITCHES }, (_, index) => CONSOLE_SWITCHES - 1 - index);
  return all.filter((bit) => (register >> bit) & 1);
}

/** The ID that a button signs on with. */
export const GUEST_ID = 'GUEST';

/** The lines that take a terminal, free or at the console's `=`, into a class I job. */
export function linesToRun(terminal: Pick<TerminalView, 'name' | 'user'>, job: string): Command[] {
  const signOn = terminal.user === null ? ['$#CONSOLE', GUEST_ID] : [];
  return [...signOn, '$RUN', job, '', '$RUN', ''].map((text) => ({
    type: 'type',
    console: terminal.name,
    text,
  }));
}

declare module '../../protocol/topics' {
  interface Topics {
    terminals: true;
    plots: true;
  }
}
