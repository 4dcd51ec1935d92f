/**
 * SIMH's .tap images. A block lies between two copies of a four-byte little-endian word, and is
 * padded to an even length. The word's top four bits are its class and the rest its length; a word
 * of zero, alone, is a tape mark. Only the good and the bad class hold what was on the tape: the rest
 * are a simulator's own notes.
 */
import type { ByteCursor } from './byte-source';
import {
  blockTooLong,
  cutOff,
  damage,
  imageTooLong,
  MAX_BLOCK_BYTES,
  MAX_TAPE_BYTES,
  type TapeEntry,
} from './tape-entry';

const WORD_BYTES = 4;
const LENGTH_MASK = 0x0fffffff;
const TAPE_MARK = 0;
const END_OF_MEDIUM = 0xffffffff;
const ERASE_GAP = 0xfffffffe;
/** What is left of a gap marker when a block has overwritten its first half. */
const HALF_GAP = 0xfffeffff;

const GOOD_CLASS = 0x0;
const BAD_CLASS = 0x8;
/** A word of this class stands alone, for a simulator's private use. */
const MARKER_CLASS = 0x7;
/** The other words of this class are the gaps and the end of the medium, above. */
const STANDARD_MARKER_CLASS = 0xf;

const hex = (word: number) => `X'${word.toString(16).toUpperCase().padStart(8, '0')}'`;

/** Whether the first word is the length of an everyday block. */
export function opensTap(cursor: ByteCursor, bigEndian = false): boolean {
  if (cursor.available(WORD_BYTES) < WORD_BYTES) return false;
  const word = cursor.peekNumber(0, 4, bigEndian);
  return (word & 0xffff) > 0 && [GOOD_CLASS, BAD_CLASS << 12].includes(word >>> 16);
}

export class TapReader {
  /** How many of a simulator's own records and markers have been passed over. */
  notes = 0;

  constructor(
    private readonly cursor: ByteCursor,
    private readonly bigEndian = false,
  ) {}

  /** Whether another entry follows a tape mark, even one that is damaged or cut off. */
  atEntry(): boolean {
    const { cursor } = this;
    return cursor.available(WORD_BYTES) < WORD_BYTES || opensTap(cursor, this.bigEndian);
  }

  /** The next entry, or null at the end of the image or of the medium. */
  next(): TapeEntry | null {
    const { cursor } = this;
    for (;;) {
      if (cursor.offset > MAX_TAPE_BYTES) throw imageTooLong();
      const found = cursor.available(WORD_BYTES);
      if (found === 0) return null;
      if (found < WORD_BYTES) throw cutOff('a length word', found, WORD_BYTES);
      const word = cursor.peekNumber(0, 4, this.bigEndian);
      if (word === END_OF_MEDIUM) {
        cursor.skip(WORD_BYTES);
        return null;
      }
      if (word === TAPE_MARK || word === ERASE_GAP || word === HALF_GAP) {
        cursor.skip(word === HALF_GAP ? WORD_BYTES / 2 : WORD_BYTES);
        if (word === TAPE_MARK) return { kind: 'mark' };
        continue;
      }
      if (word >>> 28 === MARKER_CLASS) {
        cursor.skip(WORD_BYTES);
        this.notes++;
        continue;
      }
      const data = this.record(word);
      if (word >>> 28 === GOOD_CLASS) return { kind: 'block', data };
      if (word >>> 28 === BAD_CLASS) return { kind: 'block', data, bad: true };
      this.notes++;
    }
  }

  private record(word: number): Uint8Array {
    const { cursor, bigEndian } = this;
    const length = word & LENGTH_MASK;
    // No writer goes beyond 24 bits of length, so more than that is noise and not a long block.
    if (word >>> 28 === STANDARD_MARKER_CLASS || length >= 1 << 24) {
      throw damage(`${hex(word)} is not the length of a block or a tape mark`);
    }
    const padded = length + (length & 1);
    const whole = padded + 2 * WORD_BYTES;
    const found = cursor.available(whole);
    const closesAfter = (bytes: number) =>
      found >= bytes + 2 * WORD_BYTES &&
      cursor.peekNumber(WORD_BYTES + bytes, 4, bigEndian) === word;
    // The E11 emulator writes the same format without the padding.
    const stored = closesAfter(padded) ? padded : length;
    if (!closesAfter(stored)) {
      if (found < WORD_BYTES + length) throw cutOff('the block', found - WORD_BYTES, length);
      if (found < whole) throw damage("the image is cut off in the block's closing length word");
      const closing = cursor.peekNumber(WORD_BYTES + padded, 4, bigEndian);
      throw damage(`the block opens with the length ${hex(word)} but closes with ${hex(closing)}`);
    }
    if (length > MAX_BLOCK_BYTES) throw blockTooLong();
    const data = cursor.peekBytes(WORD_BYTES, length);
    cursor.skip(stored + 2 * WORD_BYTES);
    return data;
  }
}

const wordBytes = (word: number) => Uint8Array.of(word, word >> 8, word >> 16, word >> 24);

/** A good block of no bytes is left out, because it would read as two tape marks. */
export function* writeTap(entries: Iterable<TapeEntry>): Iterable<Uint8Array> {
  for (const entry of entries) {
    if (entry.kind === 'mark') {
      yield wordBytes(TAPE_MARK);
    } else if (entry.data.length > 0 || entry.bad) {
      const word = wordBytes(entry.data.length | (entry.bad ? BAD_CLASS << 28 : 0));
      yield word;
      yield entry.data;
      yield entry.data.length & 1 ? Uint8Array.of(0, ...word) : word;
    }
  }
  yield wordBytes(END_OF_MEDIUM);
}
