import { ArchiveError, unpack } from './archive/unpack';
import { AwsReader, writeAws, type StoredEntry } from './aws-format';
import { ByteCursor, type ByteSource } from './byte-source';
import { concatBytes } from './bytes';
import { withCommas } from '../protocol/commas';
import { Decompressor } from './compression';
import { type ImageKind, isPackedImage, readerOf, recognise } from './recognise-image';
import { TapReader, writeTap } from './tap-format';
import {
  imageTooLong,
  MAX_BLOCK_BYTES,
  MAX_EXPANDED_BYTES,
  MAX_EXPANSION,
  MAX_TAPE_BLOCKS,
  MAX_TAPE_BYTES,
  MAX_TAPE_MARKS,
  megabytes,
  TapeImageError,
  type TapeEntry,
  type TapeFormat,
} from './tape-entry';

export { isPackedImage } from './recognise-image';
export type { ByteSource } from './byte-source';
export { TAPE_FORMATS, TapeImageError, type TapeEntry, type TapeFormat } from './tape-entry';

export interface TapeImage extends ImageKind {
  /**
   * Read as they are asked for, from the start each time. After everything that lies before any
   * damage, it throws TapeImageError. A block's data may be kept, but not changed.
   */
  entries: Iterable<TapeEntry>;
  /** The private and descriptive records of a .tap image that reading has passed over. */
  skippedRecords: number;
  /**
   * Where the tape ends, if reading has found that the file goes on with something that is no block.
   * A simulator that writes a short tape over a long one leaves the rest of the old one there.
   */
  leftoverAt: number | null;
  /** Where in the image the entry that was read last begins. */
  offset: number;
  /** Its length out of any archive, or 0 if it comes through a pipe. */
  size: number;
}

/** This much is read to recognise the format, so that even the longest block is seen whole. */
const HEAD_BYTES = MAX_BLOCK_BYTES + 1024;
/** After this many compressed blocks, their size so far foretells how many the image holds. */
const SAMPLE_BLOCKS = 1000;
const EXPANSION_LIMIT = `${megabytes(MAX_EXPANDED_BYTES)} for data compressed more than ${MAX_EXPANSION} to 1`;

function checkLimits(blocks: number, marks: number, dataBytes: number, imageBytes: number): void {
  const refuse = (limit: string) =>
    new TapeImageError('limit', `the tape passes the limit of ${limit}`);
  if (blocks > MAX_TAPE_BLOCKS) throw refuse(`${withCommas(MAX_TAPE_BLOCKS)} blocks`);
  if (marks > MAX_TAPE_MARKS) throw refuse(`${withCommas(MAX_TAPE_MARKS)} tape marks`);
  if (dataBytes > MAX_TAPE_BYTES) throw imageTooLong();
  if (dataBytes > MAX_EXPANDED_BYTES && dataBytes > imageBytes * MAX_EXPANSION)
    throw refuse(EXPANSION_LIMIT);
}

/**
 * Refuses a HET image of too many blocks by its headers alone, since decompressing millions of tiny
 * blocks on the way to the limit would take minutes.
 */
function checkBlockCount(reader: AwsReader): void {
  let blocks = 0;
  try {
    for (let entry; blocks <= MAX_TAPE_BLOCKS && (entry = reader.next());) {
      if (entry.kind === 'block') blocks++;
    }
  } catch (error) {
    // Damage is reported in its turn, after the blocks that come before it.
    if (!(error instanceof TapeImageError)) throw error;
  }
  checkLimits(blocks, 0, 0, 0);
}

/** Two tape marks in a row end a tape, unless they stand round an empty data set after its labels. */
class LogicalEnd {
  private marksToGo = 2;

  get reached(): boolean {
    return this.marksToGo <= 0;
  }

  follow(entry: TapeEntry): void {
    if (entry.kind === 'mark') this.marksToGo--;
    else this.marksToGo = opensHeaderLabel(entry.data) ? 3 : 2;
  }
}

/** HDR, in EBCDIC or in ASCII. This is asked of every block, so the label is not parsed. */
function opensHeaderLabel(data: Uint8Array): boolean {
  const opening = (data[0]! << 16) | (data[1]! << 8) | data[2]!;
  return data.length === 80 && (opening === 0xc8c4d9 || opening === 0x484452);
}

/** `foresee` is told how many bytes of the image a block has taken on average. */
function* readEntries(
  image: TapeImage,
  cursor: ByteCursor,
  foresee: (bytesPerBlock: number) => void,
): Generator<TapeEntry> {
  const reader = readerOf(image.format, cursor, image.bigEndian);
  const decompressor = new Decompressor();
  const place = { tapeFile: 1, block: 1, offset: 0 };
  let blocks = 0;
  let compressedBlocks = 0;
  let dataBytes = 0;
  const end = new LogicalEnd();
  let mayBeLeftover = false;
  try {
    for (;;) {
      image.offset = place.offset = cursor.offset;
      mayBeLeftover = end.reached && !reader.atEntry();
      let entry: StoredEntry | null = reader.next();
      if (reader instanceof TapReader) {
        image.skippedRecords = reader.notes;
        if (!entry && cursor.available(1) > 0) image.leftoverAt = cursor.offset;
      }
      if (!entry) return;
      if (entry.kind === 'mark') {
        checkLimits(blocks, place.tapeFile, dataBytes, cursor.offset);
        place.tapeFile++;
        place.block = 1;
      } else {
        if (entry.compression) {
          image.format = 'het';
          if (++compressedBlocks === SAMPLE_BLOCKS) foresee(cursor.offset / blocks);
          entry = { kind: 'block', data: decompressor.run(entry.data, entry.compression) };
        }
        dataBytes += entry.data.length;
        checkLimits(++blocks, place.tapeFile - 1, dataBytes, cursor.offset);
        place.block++;
      }
      end.follow(entry);
      yield entry;
    }
  } catch (error) {
    if (!(error instanceof TapeImageError)) throw error;
    if (error.kind !== 'damage' || !mayBeLeftover)
      throw new TapeImageError(error.kind, error.reason, place);
    image.leftoverAt = place.offset;
  }
}

/** The image in an archive, or the file itself if it is none. Throws TapeImageError. */
export function unpackImage(file: Uint8Array): Uint8Array {
  if (!isPackedImage(file)) return file;
  const allowed = Math.max(MAX_EXPANDED_BYTES, file.length * MAX_EXPANSION);
  const maxBytes = Math.min(allowed, MAX_TAPE_BYTES);
  const words = allowed < MAX_TAPE_BYTES ? EXPANSION_LIMIT : `${megabytes(maxBytes)} for a tape`;
  try {
    return unpack(file, { maxBytes, words });
  } catch (error) {
    throw error instanceof ArchiveError ? new TapeImageError('not-an-image', error.message) : error;
  }
}

function readWhole(cursor: ByteCursor): Uint8Array {
  const pieces: Uint8Array[] = [];
  for (let length; (length = cursor.available(HEAD_BYTES)) > 0; cursor.skip(length)) {
    if (cursor.offset + length > MAX_TAPE_BYTES) throw imageTooLong();
    pieces.push(cursor.peekBytes(0, length));
  }
  return concatBytes(pieces);
}

/**
 * Opens an image of any format, in an archive or not. Throws TapeImageError at once if it is none, or far too long.
 * With `transient`, a block's data is good only until the next entry is read, which is faster.
 */
export function readTapeImage(
  source: Uint8Array | ByteSource,
  { transient = false } = {},
): TapeImage {
  const inMemory = source instanceof Uint8Array;
  // The size of a pipe is not known, and 0 keeps it from being read ahead.
  const size = inMemory ? source.length : (source.size ?? 0);
  if (size > MAX_TAPE_BYTES) throw imageTooLong();
  const rest = inMemory ? null : source;
  const opening = new ByteCursor(inMemory ? source : new Uint8Array(), rest);
  opening.available(HEAD_BYTES);
  // Everything read so far is kept, because a pipe cannot give it again.
  const head = opening.peekBytes(0, Infinity);
  if (isPackedImage(head))
    return readTapeImage(unpackImage(inMemory ? source : readWhole(opening)));
  const foresee = (bytesPerBlock: number) => {
    if (size / bytesPerBlock > MAX_TAPE_BLOCKS / 2)
      checkBlockCount(new AwsReader(new ByteCursor(head, rest, true), image.bigEndian));
  };
  const image: TapeImage = {
    ...recognise(head),
    entries: {
      [Symbol.iterator]: () => readEntries(image, new ByteCursor(head, rest, transient), foresee),
    },
    skippedRecords: 0,
    leftoverAt: null,
    offset: 0,
    size,
  };
  return image;
}

/** The image, in pieces to be written end to end. Only .tap keeps a block's `bad` flag. */
export function writeTapeImage(
  format: TapeFormat,
  entries: Iterable<TapeEntry>,
): Iterable<Uint8Array> {
  return format === 'tap' ? writeTap(entries) : writeAws(entries, format === 'het');
}
