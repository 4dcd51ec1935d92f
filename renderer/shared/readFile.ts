import { sized } from './quantities';

/** A file that the user dropped on a window or chose in it. */
export interface GivenFile {
  file: string;
  bytes: Uint8Array;
}

/** The file's bytes, or why not. One that is too large is refused without being read. */
export async function readFile(
  given: File,
  maxBytes: number,
): Promise<({ ok: true } & GivenFile) | { ok: false; message: string }> {
  const { name: file, size } = given;
  if (size > maxBytes) {
    return { ok: false, message: `${file} is ${sized(size)}; the limit is ${sized(maxBytes)}.` };
  }
  const buffer = await given.arrayBuffer().catch(() => null);
  return buffer
    ? { ok: true, file, bytes: new Uint8Array(buffer) }
    : { ok: false, message: `${file} cannot be read. It may be a folder, or have been moved.` };
}
