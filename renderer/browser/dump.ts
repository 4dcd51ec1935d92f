/** Records laid out as a storage dump: offset, sixteen bytes in four words, and their characters. */

const BYTES_PER_LINE = 16;
const BYTES_PER_WORD = 4;

const hex = (value: number, digits: number): string =>
  value.toString(16).toUpperCase().padStart(digits, '0');

const BYTE_TEXT = Array.from({ length: 256 }, (_, byte) => hex(byte, 2));

function inWords(cells: readonly string[]): string {
  let text = '';
  for (let at = 0; at < BYTES_PER_LINE; at++) {
    text += (at % BYTES_PER_WORD === 0 ? '  ' : ' ') + (cells[at] ?? '  ');
  }
  return text;
}

const PLACES = Array.from({ length: BYTES_PER_LINE }, (_, at) => hex(at, 1));

export const DUMP_RULER = `    ${inWords(PLACES.map((place) => `+${place}`))}   ${PLACES.join('')}`;

/** `text` has one character for each byte. */
export function dumpLines(bytes: Uint8Array, text: string): string[] {
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    const end = at + BYTES_PER_LINE;
    const cells = Array.from(bytes.subarray(at, end), (byte) => BYTE_TEXT[byte]!);
    lines.push(`${hex(at, 4)}${inWords(cells)}   ${text.slice(at, end)}`);
  }
  return lines;
}
