import { isUtf8 } from 'node:buffer';

/**
 * What Windows-1252 has at 80 to 9F; elsewhere it is Latin-1. TextDecoder is no help, since some
 * releases of Node take the name to mean Latin-1 throughout.
 */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/**
 * Those bytes, and UTF-8 for Latin-1 and for punctuation. A file edited on two systems holds both
 * codes, and nobody types such sequences in Windows-1252.
 */
const NOT_LATIN_1 = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x88][\x80-\xbf]|[\x80-\x9f]/g;
const CTRL_Z = '\x1a';
const SAMPLE_BYTES = 4096;

/** The byte order of UTF-16 text, from its mark or else from where its zero bytes fall. */
export function utf16Order(bytes: Uint8Array): 'le' | 'be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  const units = Math.min(bytes.length, SAMPLE_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let i = 0; i < 2 * units; i += 2) {
    if (bytes[i] !== 0 && bytes[i + 1] === 0) little++;
    if (bytes[i] === 0 && bytes[i + 1] !== 0) big++;
  }
  if (little > units / 2) return 'le';
  return big > units / 2 ? 'be' : null;
}

/** Any odd byte at the end is left out. */
export function decodeUtf16(bytes: Uint8Array, order: 'le' | 'be'): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (order === 'be' ? units.swap16() : units).toString('utf16le');
}

function decode(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const order = utf16Order(bytes);
  if (order) {
    const text = decodeUtf16(bytes, order);
    // Half a character is damage, unless a tool that thinks in bytes closed the file with it.
    const whole = buffer.length % 2 === 0 || [0x0a, 0x1a].includes(buffer.at(-1)!);
    return whole ? text : `${text}\ufffd`;
  }
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (marked || isUtf8(bytes)) return buffer.toString('utf8');
  return buffer
    .toString('latin1')
    .replace(NOT_LATIN_1, (found) =>
      found.length > 1
        ? Buffer.from(found, 'latin1').toString('utf8')
        : WINDOWS_1252[found.charCodeAt(0) - 0x80]!,
    );
}

/** Drops a byte-order mark and a final Ctrl-Z, and makes every line end a line feed. */
export function normaliseHostText(text: string): string {
  const lines = text.replace(/^\ufeff/, '').replace(/\r\r?\n|[\r\x85\u2028\u2029]/g, '\n');
  // CP/M fills the last sector with Ctrl-Z, and an editor may add a line end after that.
  let end = lines.length;
  for (let i = end - 1; i >= 0 && `${CTRL_Z}\n `.includes(lines[i]!); i--) {
    if (lines[i] === CTRL_Z) end = i;
  }
  return lines.slice(0, end);
}

/** The text of a file saved as UTF-8, UTF-16 or Windows-1252, with line feeds for line ends. */
export function decodeHostText(bytes: Uint8Array): string {
  return normaliseHostText(decode(bytes));
}

/** What word processors and web pages put in place of what was typed. */
const SUBSTITUTES: [RegExp, string][] = [
  [/[\xa0\u2000-\u200a\u202f\u205f\u3000]/g, ' '],
  [/[‘’‚‛′]/g, "'"],
  [/[“”„‟″]/g, '"'],
  [/[\u2010-\u2015\u2212]/g, '-'],
  [/…/g, '...'],
];
/** These take no column on the screen. */
export const INVISIBLE = /[\u200b-\u200f\u2060\ufeff]/g;

/** The text as it was typed, before a word processor improved it. */
export function plainTyping(text: string): string {
  return SUBSTITUTES.reduce(
    (plain, [pattern, typed]) => plain.replace(pattern, typed),
    text.replace(INVISIBLE, ''),
  );
}
