import { characterOf } from '../../core/protocol/code-pages';
import type { GivenFile } from '../shared/readFile';

const SERIAL_LENGTH = 6;
/** An uncompressed image has its first block, and so any volume label, within this many bytes. */
const LABEL_WITHIN_BYTES = 16;

/** What is left of typed text as a volume serial. */
export function asSerial(text: string): string {
  return text
    .toUpperCase()
    .replace(/[^A-Z0-9@#$]/g, '')
    .slice(0, SERIAL_LENGTH);
}

function labelledSerial(image: Uint8Array): string {
  const start = Array.from(image.subarray(0, LABEL_WITHIN_BYTES), characterOf).join('');
  return asSerial(/VOL1(.{6})/.exec(start)?.[1] ?? '');
}

/** A serial that the library lacks: from the volume label if one shows, else the file's name. */
export function suggestSerial({ file, bytes }: GivenFile, taken: readonly string[]): string {
  const stem = labelledSerial(bytes) || asSerial(file.replace(/\.[^.]*$/, '')) || 'TAPE01';
  let serial = stem;
  for (let copy = 2; taken.includes(serial); copy++) {
    serial = stem.slice(0, SERIAL_LENGTH - String(copy).length) + copy;
  }
  return serial;
}
