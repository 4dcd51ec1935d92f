/**
 * AWS and HET images. A block is one or more chunks, each behind six bytes: its length, the length
 * of the chunk before it (both little-endian), and two bytes of flags. A tape mark is a header
 * alone. HET differs only in that a block may be compressed, which is done before it is split.
 */
import type { ByteCursor } from './byte-source';
import { concatBytes } from './bytes';
import { compress, type Compression } from './compression';
import { BLANK } from './ebcdic';
import {
  blockTooLong,
  cutOff,
  damage,
  imageTooLong,
  MAX_BLOCK_BYTES,
  MAX_TAPE_BYTES,
  type TapeEntry,
} from './tape-entry';

const HEADER_BYTES = 6;
export const MAX_CHUNK_BYTES = 0xffff;
const MAX_PADDING_BYTES = 1024;
const CTRL_Z = 0x1a;

const STARTS_BLOCK = 0x80;
const TAPE_MARK = 0x40;
const ENDS_BLOCK = 0x20;
const BZIP2 = 0x02;
const ZLIB = 0x01;
/** Bus-Tech's virtual tape units flag zlib in the second byte. */
const BUS_TECH_ZLIB = 0x8000;

/** An entry as the image has it: the data of a block is still compressed. */
export type StoredEntry = TapeEntry & { compression?: Compression };

function validFlags(flags: number, length: number): boolean {
  if (flags & TAPE_MARK) return length === 0 && !(flags & ~(TAPE_MARK | STARTS_BLOCK | ENDS_BLOCK));
  return [0, ZLIB, BZIP2, BUS_TECH_ZLIB].includes(flags & ~(STARTS_BLOCK | ENDS_BLOCK));
}

/** Whether the first six bytes could open an AWS or HET image. */
export function opensAws(cursor: ByteCursor): boolean {
  if (cursor.available(HEADER_BYTES) < HEADER_BYTES || cursor.peekNumber(2, 2) !== 0) return false;
  const flags = cursor.peekNumber(4, 2);
  return validFlags(flags, cursor.peekNumber(0, 2)) && (flags & (STARTS_BLOCK | TAPE_MARK)) !== 0;
}

/** Whether all that is left is the filling of a last record or sector, which a transfer may add. */
function atPadding(cursor: ByteCursor): boolean {
  const left = cursor.available(MAX_PADDING_BYTES + 1);
  const rest = cursor.peekBytes(0, left);
  const fill = rest[0]!;
  // Fewer zeros or blanks than a header could be the start of one that was cut off.
  const likely = fill === CTRL_Z || ((fill === 0 || fill === BLANK) && left >= HEADER_BYTES);
  return likely && left <= MAX_PADDING_BYTES && rest.every((byte) => byte === fill);
}

export class AwsReader {
  private lastChunkBytes = 0;
  private lastBlockBytes = 0;
  private marksInARow = 0;

  constructor(
    private readonly cursor: ByteCursor,
    private readonly bigEndian = false,
  ) {}

  /** Whether another entry follows a tape mark, even one that is damaged or cut off. */
  atEntry(): boolean {
    const { cursor } = this;
    // A download that was never finished has nothing but filling after the part that came.
    const rest = cursor.peekBytes(0, cursor.available(MAX_PADDING_BYTES));
    return rest.length < HEADER_BYTES || opensAws(cursor) || rest.every((byte) => byte === rest[0]);
  }

  /** The next entry, or null at the end of the image. */
  next(): StoredEntry | null {
    const { cursor } = this;
    if (cursor.available(1) === 0 || (this.marksInARow >= 2 && atPadding(cursor))) return null;
    const chunks: Uint8Array[] = [];
    let blockBytes = 0;
    for (let first = true; ; first = false) {
      const flags = this.checkHeader(first);
      const length = cursor.peekNumber(0, 2, this.bigEndian);
      cursor.skip(HEADER_BYTES);
      this.lastChunkBytes = length;
      this.marksInARow = flags & TAPE_MARK ? this.marksInARow + 1 : 0;
      if (flags & TAPE_MARK) return { kind: 'mark' };
      const found = cursor.available(length);
      if (found < length) throw cutOff(first ? 'the block' : 'a chunk of the block', found, length);
      blockBytes += length;
      if (blockBytes > MAX_BLOCK_BYTES) throw blockTooLong();
      const chunk = cursor.peekBytes(0, length);
      cursor.skip(length);
      if (!(flags & ENDS_BLOCK)) {
        if (length === 0 && !first) throw damage('the block has an empty chunk');
        // Reading on may overwrite what a transient cursor has handed out.
        chunks.push(chunk.slice());
        continue;
      }
      this.lastBlockBytes = blockBytes;
      const data = first ? chunk : concatBytes([...chunks, chunk]);
      if (!(flags & (ZLIB | BZIP2 | BUS_TECH_ZLIB))) return { kind: 'block', data };
      return { kind: 'block', data, compression: flags & BZIP2 ? 'bzip2' : 'zlib' };
    }
  }

  /** Returns the flags of the header at the cursor. */
  private checkHeader(first: boolean): number {
    const { cursor } = this;
    if (cursor.offset > MAX_TAPE_BYTES) throw imageTooLong();
    const found = cursor.available(HEADER_BYTES);
    if (found < HEADER_BYTES) throw cutOff('a header', found, HEADER_BYTES);
    const flags = cursor.peekNumber(4, 2);
    if (!validFlags(flags, cursor.peekNumber(0, 2))) {
      const hex = Buffer.from(cursor.peekBytes(0, HEADER_BYTES)).toString('hex').toUpperCase();
      throw damage(`X'${hex}' is not the header of a block or a tape mark`);
    }
    // Writers differ: some give the whole of a split block, and some leave the field zero.
    const previous = cursor.peekNumber(2, 2, this.bigEndian);
    if (previous !== this.lastChunkBytes && previous !== this.lastBlockBytes && previous !== 0) {
      throw damage(
        `the header says that ${previous} bytes came before it, but ${this.lastChunkBytes} did`,
      );
    }
    if (first !== ((flags & (STARTS_BLOCK | TAPE_MARK)) !== 0)) {
      throw damage(`the block's ${first ? 'first' : 'last'} chunk is missing`);
    }
    return flags;
  }
}

/** A block of no bytes is left out, because Hercules would take it for a tape mark. */
export function* writeAws(entries: Iterable<TapeEntry>, compressed: boolean): Iterable<Uint8Array> {
  let previous = 0;
  const header = (length: number, flags: number) => {
    const bytes = Uint8Array.of(length, length >> 8, previous, previous >> 8, flags, 0);
    previous = length;
    return bytes;
  };
  let anyCompressed = false;
  for (const entry of entries) {
    if (entry.kind === 'mark') {
      yield header(0, TAPE_MARK);
      continue;
    }
    let { data } = entry;
    if (data.length === 0) continue;
    let method = 0;
    if (compressed) {
      const packed = compress(data);
      // One block is compressed even at a loss, since nothing else shows that the image is HET.
      if (packed.length < data.length || (!anyCompressed && packed.length <= MAX_CHUNK_BYTES)) {
        data = packed;
        method = ZLIB;
        anyCompressed = true;
      }
    }
    let at = 0;
    do {
      const chunk = data.subarray(at, at + MAX_CHUNK_BYTES);
      const starts = at === 0 ? STARTS_BLOCK : 0;
      at += chunk.length;
      yield header(chunk.length, starts | (at === data.length ? ENDS_BLOCK : 0) | method);
      yield chunk;
    } while (at < data.length);
  }
}
