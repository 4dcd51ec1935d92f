/** Tape images as files of the host. */
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  fsyncSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import {
  TAPE_FORMATS,
  writeTapeImage,
  type ByteSource,
  type TapeEntry,
  type TapeFormat,
} from '../core/media/tape-image';

const WRITE_BYTES = 1024 * 1024;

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

/** Gathers the many small pieces of an image into few writes. */
function writePieces(descriptor: number, pieces: Iterable<Uint8Array>): void {
  const buffer = new Uint8Array(WRITE_BYTES);
  let used = 0;
  for (const piece of pieces) {
    if (used + piece.length > buffer.length) {
      writeFileSync(descriptor, buffer.subarray(0, used));
      used = 0;
    }
    if (piece.length > buffer.length) {
      writeFileSync(descriptor, piece);
    } else {
      buffer.set(piece, used);
      used += piece.length;
    }
  }
  writeFileSync(descriptor, buffer.subarray(0, used));
}

/**
 * Writes an image in the format that the extension names. It is made beside `path` and renamed when
 * whole, so a failure leaves an existing file as it was, and the entries may come from that file.
 */
export function writeTapeFile(path: string, entries: Iterable<TapeEntry>): void {
  const format = tapeFormatOf(path);
  if (!format) throw new Error('the name of a tape image must end in .aws, .het or .tap');
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) throw new Error('it is not an ordinary file');
  // Renaming would get round a write-protected file, and would replace a link and not its target.
  if (existing) accessSync(path, constants.W_OK);
  const target = existing ? realpathSync(path) : path;
  const unique = `${process.pid}-${Date.now().toString(36)}`;
  const partial = join(dirname(target), `.${basename(target).slice(0, 40)}.${unique}.partial`);
  const descriptor = openSync(partial, 'wx');
  try {
    try {
      if (existing) fchmodSync(descriptor, existing.mode);
      writePieces(descriptor, writeTapeImage(format, entries));
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(partial, target);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}
