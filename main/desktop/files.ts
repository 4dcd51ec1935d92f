/** Reading a file that the user picked, and saying plainly why it could not be used. */

import { readFile, stat } from 'node:fs/promises';
import { causeOf } from '../files/cause';

export function checkSize(bytes: number, maxBytes: number, what: string): void {
  if (bytes <= maxBytes) return;
  throw new Error(`it is larger than ${maxBytes / 2 ** 20} MB, the limit for ${what}`);
}

/** The size is checked first, so that an absurd file is refused without being read. */
export async function readBounded(path: string, maxBytes: number, what: string): Promise<Buffer> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new Error('it is not an ordinary file');
  checkSize(stats.size, maxBytes, what);
  return readFile(path);
}

/** Does some work on a file, and turns a failure into a refusal that names the file. */
export async function refusing<T>(
  file: string,
  work: () => T | Promise<T>,
): Promise<T | { ok: false; message: string }> {
  try {
    return await work();
  } catch (error) {
    const cause = causeOf(error);
    return { ok: false, message: cause.includes(file) ? cause : `${file}: ${cause}` };
  }
}
