import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { writeWhole } from '../files/write';
import { CliError, onFile } from './errors';

const MEGABYTE = 1024 * 1024;
const CHUNK_BYTES = 64 * 1024;

/** Reads a whole file or pipe, or throws a CliError that names it and the cause. */
export function readInputFile(path: string, maxBytes: number): Uint8Array {
  const bytes = onFile(path, () => {
    const descriptor = openSync(path, 'r');
    try {
      return readAtMost(descriptor, maxBytes);
    } finally {
      closeSync(descriptor);
    }
  });
  if (bytes) return bytes;
  const limit =
    maxBytes >= MEGABYTE ? `${Math.floor(maxBytes / MEGABYTE)} MB` : `${maxBytes} bytes`;
  throw new CliError(`${path}: is larger than the limit of ${limit}`);
}

export function writeOutputFile(path: string, content: string | Uint8Array): void {
  onFile(path, () => writeWhole(path, content));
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
