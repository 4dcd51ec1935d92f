/** Tape images as files of the host. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { tapeFormatOf } from '../../core/media/tape-entry';
import { writeTapeImage, type ByteSource, type TapeEntry } from '../../core/media/tape-image';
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

/** Writes an image in the format that the extension names, in the steps of `replacingFile`. */
export function writingTapeFile(path: string, entries: Iterable<TapeEntry>) {
  const format = tapeFormatOf(path);
  if (!format) throw new Error('the name of a tape image must end in .aws, .het or .tap');
  return replacingFile(path, writeTapeImage(format, entries));
}

export function writeTapeFile(path: string, entries: Iterable<TapeEntry>): void {
  allSteps(writingTapeFile(path, entries));
}
