/** Reading a file that the user picked, and saying plainly why it could not be used. */

import { readFile, stat } from 'node:fs/promises';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'you have no permission for it',
  EPERM: 'you have no permission for it',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  EBUSY: 'another program has it open',
};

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
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = CAUSES[code ?? ''] ?? message;
    return { ok: false, message: cause.includes(file) ? cause : `${file}: ${cause}` };
  }
}
