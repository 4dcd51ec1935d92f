import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { causeOf, CliError } from './errors';

const MEGABYTE = 1024 * 1024;
const CHUNK_BYTES = 64 * 1024;

/** Reads a whole file or pipe, or throws a CliError that names it and the cause. */
export function readInputFile(path: string, maxBytes: number): Uint8Array {
  let bytes: Uint8Array | null;
  try {
    const descriptor = openSync(path, 'r');
    try {
      bytes = readAtMost(descriptor, maxBytes);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    const isFolder = (error as NodeJS.ErrnoException).code === 'EISDIR';
    throw new CliError(`${path}: ${isFolder ? 'is a folder, not a file' : causeOf(error)}`);
  }
  if (bytes) return bytes;
  const limit =
    maxBytes >= MEGABYTE ? `${Math.floor(maxBytes / MEGABYTE)} MB` : `${maxBytes} bytes`;
  throw new CliError(`${path}: is larger than the limit of ${limit}`);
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
