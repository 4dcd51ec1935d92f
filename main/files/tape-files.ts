/** Tape images as files of the host. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { extname } from 'node:path';
import {
  TAPE_FORMATS,
  writeTapeImage,
  type ByteSource,
  type TapeEntry,
  type TapeFormat,
} from '../../core/media/tape-image';
import { allSteps, replacingFile } from './write';

export interface FileSource extends ByteSource {
  close(): void;
}

/** Opens a file for `readTapeImage`. A pipe will do, for one pass over the entries. */
export function openFileSource(path: string): FileSource {
  let descriptor: number | null = openSync(path, 'r');
  const stats = fstatSync(descriptor);
  return {
    size: stats.isFile() ? stats.size : null,
    read(into, position) {
      if (descriptor === null) throw new Error(`${path} was read after it was closed`);
      return readSync(descriptor, into, 0, into.length, stats.isFile() ? position : null);
    },
    close() {
      if (descriptor !== null) closeSync(descriptor);
      descriptor = null;
    },
  };
}

/** The format that a file's name asks for, or null if it asks for none. */
export function tapeFormatOf(path: string): TapeFormat | null {
  const extension = extname(path).slice(1).toLowerCase();
  return TAPE_FORMATS.find((format) => format === extension) ?? null;
}

/** Writes an image in the format that the extension names, in the steps of `replacingFile`. */
export function writingTapeFile(path: string, entries: Iterable<TapeEntry>): Generator<void> {
  const format = tapeFormatOf(path);
  if (!format) throw new Error('the name of a tape image must end in .aws, .het or .tap');
  return replacingFile(path, writeTapeImage(format, entries));
}

export function writeTapeFile(path: string, entries: Iterable<TapeEntry>): void {
  allSteps(writingTapeFile(path, entries));
}
