import { z } from 'zod';
import { bytes } from '../protocol/bytes';
import type { DriveView } from '../protocol/views';

/** The terminal's name in scripts and in the log. */
export const NORD = 'NORD';
export const NORD_TAPE_UNIT = 'M-T-1';
export const NORD_PRINTER = 'L-P';
export const NORD_PAGE_BYTES = 2048;
export const NORD_DISK_PAGES = 32_768;

const fileName = z.string().min(1).max(64);
const lineCount = z.number().int().nonnegative().max(20_000);

export const nordQuerySchemas = {
  nord: z.strictObject({}),
  nordFile: z.strictObject({ name: fileName, lines: lineCount }),
  nordImportType: z.strictObject({ bytes }),
  nordPaper: z.strictObject({ lines: lineCount }),
};

export interface NordFileView {
  /** With its type: `EVENTS:DATA`. */
  name: string;
  /** `bytes` is binary data whose records nobody has described. */
  format: 'text' | 'F' | 'VBS' | 'bytes';
  /** Lines or logical records. Null for `bytes`. */
  records: number | null;
  bytes: number;
  pages: number;
  continuous: boolean;
  writtenAtUs: number;
  /** Rises each time that it is written. */
  revision: number;
}

export interface NordQuestion {
  /** `@` is SINTRAN's, `*` the editor's, and the editor takes lines of text with none. */
  prompt: string;
  /** What is wanted, in plain words. */
  hint: string;
  /** Likely answers. The empty one is RETURN. */
  choices: string[];
}

export interface NordView {
  up: boolean;
  /** The command or program in hand. */
  running: string | null;
  /** Null while it works. */
  question: NordQuestion | null;
  drive: DriveView;
  /** Whether the reel on the unit starts with an IBM label. */
  labelled: boolean;
  /** `lastLine` rises with each line printed, and is 0 while the paper is clean. */
  printer: { printing: boolean; jammed: boolean; lastLine: number };
  files: NordFileView[];
  freePages: number;
}

export interface NordAnswers {
  nord: NordView;
  /** The first lines of what `show nord NAME` prints. */
  nordFile: { lines: string[]; more: boolean } | null;
  /** The type that a host's file would get if its name gave none. */
  nordImportType: 'SYMB' | 'DATA';
  /** The last lines that L-P has printed. */
  nordPaper: string[];
}

export const nordCommandSchemas = [
  /** Threads a reel on M-T-1 and leaves the unit offline. */
  z.strictObject({
    type: z.literal('nord-load'),
    volser: z.string().min(1).max(16),
    ring: z.boolean(),
  }),
  z.strictObject({ type: z.literal('nord-online'), on: z.boolean() }),
  z.strictObject({ type: z.literal('nord-break') }),
  z.strictObject({ type: z.literal('nord-tear') }),
  /** `file` only names the host's file in messages. `name` is in quotes for a new file. */
  z.strictObject({
    type: z.literal('nord-import'),
    file: z.string().min(1).max(1024),
    name: fileName,
    bytes,
    /** The bytes are text, whatever the name's type suggests. */
    text: z.boolean().optional(),
  }),
] as const;
export type NordCommand = z.infer<(typeof nordCommandSchemas)[number]>;

export function formatNordCommand(command: NordCommand): string {
  switch (command.type) {
    case 'nord-load':
      return `nord load ${command.volser}${command.ring ? ' ring' : ''}`;
    case 'nord-online':
      return command.on ? 'nord online' : 'nord offline';
    case 'nord-break':
      return 'nord break';
    case 'nord-tear':
      return 'nord tear';
    case 'nord-import':
      return `nord import ${command.file} as ${command.name}`;
  }
}
