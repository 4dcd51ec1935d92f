import type { DriveView, NoFields, Query } from '../protocol';

/** The terminal's name in scripts and in the log. */
export const NORD = 'NORD';
export const NORD_TAPE_UNIT = 'M-T-1';
export const NORD_PRINTER = 'L-P';
export const NORD_PAGE_BYTES = 2048;
export const NORD_DISK_PAGES = 32_768;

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

export interface NordCommands {
  /** Threads a reel on M-T-1 and leaves the unit offline. */
  'nord-load': { volser: string; ring: boolean };
  'nord-online': { on: boolean };
  'nord-break': NoFields;
  'nord-tear': NoFields;
  /**
   * `file` only names the host's file in messages. `name` is in quotes for a new file. With `text`, the
   * bytes are text whatever the name's type suggests.
   */
  'nord-import': { file: string; name: string; bytes: Uint8Array; text?: boolean };
}

export interface NordQueries {
  nord: Query<NoFields, NordView>;
  /** The first lines of what `show nord NAME` prints. */
  nordFile: Query<{ name: string; lines: number }, { lines: string[]; more: boolean } | null>;
  /** The type that a host's file would get if its name gave none. */
  nordImportType: Query<{ bytes: Uint8Array }, 'SYMB' | 'DATA'>;
  /** The last lines that L-P has printed. */
  nordPaper: Query<{ lines: number }, string[]>;
}

declare module '../protocol/commands' {
  interface Commands extends NordCommands {}
}

declare module '../protocol/queries' {
  interface Queries extends NordQueries {}
}

declare module '../protocol/topics' {
  interface Topics {
    nord: true;
  }
}
