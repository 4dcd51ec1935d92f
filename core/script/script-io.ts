import type { TapeEntry } from '../media/tape-image';

/** What a script needs from its host. A failure is an Error whose message names the file. */
export interface ScriptIo {
  readFile(path: string): Uint8Array;
  writeFile(path: string, bytes: Uint8Array): void;
  writeTape(path: string, entries: Iterable<TapeEntry>): void;
  print(line: string): void;
  /** The host's time in milliseconds. It decides only how often work is committed and printed. */
  now(): number;
}
