/** Reading a file that the user named, and saying plainly why it could not be used. */

import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import type { Refusal } from '../../core/protocol';
import { causeOf } from './cause';

const MEGABYTE = 1024 * 1024;
const CHUNK_BYTES = 64 * 1024;

export function checkSize(bytes: number, maxBytes: number, what: string): void {
  if (bytes <= maxBytes) return;
  throw new Error(`it is larger than ${maxBytes / MEGABYTE} MB, the limit for ${what}`);
}

/** The size is checked first, so that an absurd file is refused without being read. */
export async function readBounded(path: string, maxBytes: number, what: string): Promise<Buffer> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new Error('it is not an ordinary file');
  checkSize(stats.size, maxBytes, what);
  return readFile(path);
}

/** Does some work on a file, and turns a failure into a refusal that names the file. */
export async function refusing<T>(file: string, work: () => T | Promise<T>): Promise<T | Refusal> {
  try {
    return await work();
  } catch (error) {
    const cause = causeOf(error);
    return { ok: false, message: cause.includes(file) ? cause : `${file}: ${cause}` };
  }
}

/** Reads a whole file or pipe without yielding. */
export function readFileOrPipe(path: string, maxBytes: number): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = readAtMost(descriptor, maxBytes);
    if (bytes) return bytes;
  } finally {
    closeSync(descriptor);
  }
  const limit =
    maxBytes >= MEGABYTE ? `${Math.floor(maxBytes / MEGABYTE)} MB` : `${maxBytes} bytes`;
  throw new Error(`is larger than the limit of ${limit}`);
}

/** A pipe or a device has no size to ask for, so the limit is held while reading too. */
function readAtMost(descriptor: number, maxBytes: number): Uint8Array | null {
  const { size } = fstatSync(descriptor);
  if (size > maxBytes) return null;
  let buffer = Buffer.allocUnsafeSlow(size + CHUNK_BYTES);
  for (let length = 0; length <= maxBytes;) {
    if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2);
    const count = readSync(descriptor, buffer, length, buffer.length - length, null);
    if (count === 0) return buffer.subarray(0, length);
    length += count;
  }
  return null;
}
