/**
 * TPC images, in which the DECUS library was passed round. A block follows its two-byte little-endian
 * length and is padded to an even one; a length of zero is a tape mark. They are read, not written.
 */
import { ByteCursor } from './byte-source';
import { utf16Order } from './host-text';
import { parseLabel } from './labels';
import { cutOff, imageTooLong, MAX_TAPE_BYTES, TapeImageError, type TapeEntry } from './tape-entry';

const LENGTH_BYTES = 2;
/** A file is taken for TPC if this many blocks are each as long as the one before. */
const TELLING_REPEATS = 4;
const CLOSING_MARKS = 3;

export class TpcReader {
  constructor(private readonly cursor: ByteCursor) {}

  /** Any two bytes make a length, so nothing shows that a block starts here. */
  atEntry(): boolean {
    return false;
  }

  /** The next entry, or null at the end of the image. */
  next(): TapeEntry | null {
    const { cursor } = this;
    if (cursor.offset > MAX_TAPE_BYTES) throw imageTooLong();
    const opening = cursor.available(LENGTH_BYTES);
    if (opening === 0) return null;
    if (opening < LENGTH_BYTES) throw cutOff('a length word', opening, LENGTH_BYTES);
    const length = cursor.peekNumber(0, 2);
    const found = cursor.available(LENGTH_BYTES + length + (length & 1));
    if (found < LENGTH_BYTES + length) throw cutOff('the block', found - LENGTH_BYTES, length);
    const data = cursor.peekBytes(LENGTH_BYTES, length);
    cursor.skip(found);
    return length === 0 ? { kind: 'mark' } : { kind: 'block', data };
  }
}

/**
 * Every file reads as TPC for a while, so one is taken for it only on evidence: it starts with a
 * volume label, its blocks repeat their length, or it ends exactly on a tape mark.
 */
export function looksLikeTpc(head: Uint8Array): boolean {
  if (utf16Order(head)) return false;
  const reader = new TpcReader(new ByteCursor(head, null));
  let [blocks, repeats, lastLength, marksInARow] = [0, 0, 0, 0];
  try {
    for (let entry; (entry = reader.next());) {
      marksInARow = entry.kind === 'mark' ? marksInARow + 1 : 0;
      if (entry.kind === 'mark') continue;
      if (++blocks === 1 && parseLabel(entry.data)?.id === 'VOL1') return true;
      const { length } = entry.data;
      // A run of blanks, or of any one byte, repeats its length too.
      if (length === lastLength && length >> 8 !== (length & 0xff)) repeats++;
      lastLength = length;
    }
    if (blocks > 0 && marksInARow > 0 && marksInARow <= CLOSING_MARKS) return true;
  } catch (error) {
    if (!(error instanceof TapeImageError)) throw error;
  }
  return repeats >= TELLING_REPEATS && 2 * repeats >= blocks;
}
