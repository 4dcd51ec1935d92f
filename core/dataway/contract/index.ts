import { z } from 'zod';
import { bytes } from '../../protocol/bytes';
import type { Command } from '../../protocol/commands';
import { SCREEN_POINTS } from '../../protocol/screen-marks';
import { type TerminalName, TERMINALS } from '../../protocol/systems';

export * from './decks';
export * from '../../protocol/screen-marks';

/** In bits a second. `full` is the Dataway's own speed, with no serial line in the way. */
export const LINE_SPEEDS = ['110', '300', '1200', '2400', '9600', '38400', 'full'] as const;
export type LineSpeed = (typeof LINE_SPEEDS)[number];

export const MAX_TEK_FILE_BYTES = 16 * 1024 * 1024;
export const MAX_TYPE_AHEAD = 1024;
export const CONSOLE_SWITCHES = 16;
/** Lower ports are the host's own. */
export const LISTEN_PORTS = { least: 1024, most: 65_535 } as const;

/** The light pen comes down on a place, or is drawn along the glass to it. */
export const PEN_TOUCHES = ['down', 'drag'] as const;
export type PenTouch = (typeof PEN_TOUCHES)[number];

const terminal = z.enum(TERMINALS);
const count = z.number().int().nonnegative();

export const datawayQuerySchemas = {
  dataway: z.strictObject({}),
  /** `seen` is what the asker holds of each display file, so that only the rest is sent. */
  terminalFace: z.strictObject({
    terminal,
    seen: z.array(z.strictObject({ epoch: count, marks: count })).max(3),
  }),
  terminalSignals: z.strictObject({ terminal }),
  terminalWire: z.strictObject({ terminal, fromByte: count }),
  plots: z.strictObject({}),
};

export type TerminalKind = 'teletype' | 'storage-tube' | 'refresh-display';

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

export interface DatawayAnswers {
  dataway: DatawayView;
  terminalFace: TerminalFaceView;
  /** The last few, oldest first. */
  terminalSignals: SignalView[];
  /** What a terminal that listens has been sent, as a Tektronix 4014 would want it. */
  terminalWire: { bytes: Uint8Array; nextByte: number };
  /** Newest first. */
  plots: PlotView[];
}

export const datawayCommandSchemas = [
  /** Single key presses: `\r` is Return. */
  z.strictObject({ type: z.literal('dw-keys'), terminal, keys: z.string().max(MAX_TYPE_AHEAD) }),
  z.strictObject({
    type: z.literal('dw-pen'),
    terminal,
    x: count.lt(SCREEN_POINTS.x),
    y: count.lt(SCREEN_POINTS.y),
    touch: z.enum(PEN_TOUCHES).optional(),
  }),
  z.strictObject({ type: z.literal('dw-redraw'), terminal }),
  /** Switch n is bit n. */
  z.strictObject({ type: z.literal('dw-switches'), register: count.lt(2 ** CONSOLE_SWITCHES) }),
  z.strictObject({ type: z.literal('dw-page'), terminal }),
  z.strictObject({ type: z.literal('dw-baud'), terminal, speed: z.enum(LINE_SPEEDS) }),
  z.strictObject({
    type: z.literal('dw-play'),
    terminal,
    file: z.string().min(1).max(1024),
    bytes,
  }),
  z.strictObject({ type: z.literal('dw-preview'), terminal, plot: count }),
  /** A host that could not open the port closes the line again, and gives the `cause`. */
  z.strictObject({
    type: z.literal('dw-listen'),
    terminal,
    port: count.min(LISTEN_PORTS.least).max(LISTEN_PORTS.most).nullable(),
    cause: z.string().max(200).optional(),
  }),
] as const;
export type DatawayCommand = z.infer<(typeof datawayCommandSchemas)[number]>;

export function switchesUp(register: number): number[] {
  const all = Array.from({ length: CONSOLE_SWITCHES }, (_, index) => CONSOLE_SWITCHES - 1 - index);
  return all.filter((bit) => (register >> bit) & 1);
}

export function formatDatawayCommand(command: DatawayCommand): string {
  switch (command.type) {
    case 'dw-keys':
      return `keys ${command.terminal} ${JSON.stringify(command.keys)}`;
    case 'dw-pen':
      return `pen ${command.terminal} ${command.x} ${command.y} ${command.touch ?? ''}`.trimEnd();
    case 'dw-redraw':
      return `redraw ${command.terminal}`;
    case 'dw-switches':
      return `switches ${switchesUp(command.register).join(' ') || 'off'}`;
    case 'dw-page':
      return `page ${command.terminal}`;
    case 'dw-baud':
      return `baud ${command.terminal} ${command.speed}`;
    case 'dw-play':
      return `play ${command.file} on ${command.terminal}`;
    case 'dw-preview':
      return `preview ${command.plot} on ${command.terminal}`;
    case 'dw-listen':
      return `listen ${command.terminal} ${command.port ?? 'off'}`;
  }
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
