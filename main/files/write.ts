/** Writing a file so that a full disk, a cancel or a kill leaves the old one or the new one, whole. */
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { removePath, renamePath } from '../../scripts/setup/files.mjs';
import { causeOf } from './cause';

const WRITE_BYTES = 1024 * 1024;

/** Gathers many small pieces into few writes. Yields after each piece. */
function* writePieces(descriptor: number, pieces: Iterable<Uint8Array>): Generator<undefined> {
  const buffer = Buffer.allocUnsafe(WRITE_BYTES);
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
    yield;
  }
  writeFileSync(descriptor, buffer.subarray(0, used));
}

/**
 * Writes a piece at each step. The file is made beside `path` and renamed when whole, so the pieces
 * may come from the file that it replaces. An early `return` gives up.
 */
export function* replacingFile(
  path: string,
  pieces: Iterable<Uint8Array>,
): Generator<number | undefined> {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) throw new Error('it is not an ordinary file');
  // Renaming would get round a write-protected file, and would replace a link and not its target.
  if (existing) accessSync(path, constants.W_OK);
  const target = existing ? realpathSync(path) : path;
  const unique = `${process.pid}-${Date.now().toString(36)}`;
  const partial = join(dirname(target), `.${basename(target).slice(0, 40)}.${unique}.partial`);
  const descriptor = openSync(partial, 'wx');
  const tidy = (): void => removePath(partial);
  // The user may quit between two steps.
  process.once('exit', tidy);
  try {
    try {
      if (existing) fchmodSync(descriptor, existing.mode);
      yield* writePieces(descriptor, pieces);
      // A host that must stay live can flush the descriptor in the background, so that the sync is quick.
      yield descriptor;
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renamePath(partial, target);
  } finally {
    process.off('exit', tidy);
    tidy();
  }
}

export function allSteps(steps: Iterator<unknown>): void {
  while (!steps.next().done);
}

/** A device or a pipe cannot be replaced, nor can a file in a folder that takes no new ones. */
function isReplaceable(path: string): boolean {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (!existing) return true;
  // /dev/stdout looks like an ordinary file when it is redirected to one.
  if (!existing.isFile() || resolve(path).startsWith('/dev/')) return false;
  try {
    accessSync(dirname(realpathSync(path)), constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export function writeWhole(path: string, content: string | Uint8Array): void {
  if (!isReplaceable(path)) return writeFileSync(path, content);
  allSteps(replacingFile(path, [typeof content === 'string' ? Buffer.from(content) : content]));
}

/** Makes a folder if there is none. A failure names the folder and the cause. */
export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    const isFile = (error as NodeJS.ErrnoException).code === 'EEXIST';
    throw new Error(`${path}: ${isFile ? 'is a file, not a folder' : causeOf(error)}`, {
      cause: error,
    });
  }
}
