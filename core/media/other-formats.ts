/** Files that people bring in the belief that they are AWS, HET or SIMH images. */

/** INMR01 in EBCDIC, which follows a two-byte header. */
const XMIT_SIGNATURE = '\xc9\xd5\xd4\xd9\xf0\xf1';
const SAMPLE_BYTES = 64;

/** A frame to a byte, with its parity bit; the top bit starts a block, and 8F is a tape mark. */
function isP7b(opening: string): boolean {
  const block = /^\x8f*([\x80-\xff][^\x80-\xff]{17,})/.exec(opening)?.[1] ?? '';
  const parity = (frame: string) =>
    (frame.charCodeAt(0) & 0x7f).toString(2).replaceAll('0', '').length % 2;
  return new Set([...block].map(parity)).size === 1;
}

/** Says what a file is instead, or null if its start does not show. */
export function otherFormat(head: Uint8Array): string | null {
  const opening = String.fromCharCode(...head.subarray(0, SAMPLE_BYTES));
  if (opening.startsWith(XMIT_SIGNATURE, 2)) return 'it is a TSO XMIT file';
  return isP7b(opening) ? 'it looks like a seven-track image in P7B format' : null;
}
