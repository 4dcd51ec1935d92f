/** What every kind of tape image holds, the limits on it, and how reading one can fail. */
import { withCommas } from '../protocol/commas';

/** `bad` marks a block that the drive which read the real reel could not read cleanly. */
export type TapeEntry = { kind: 'block'; data: Uint8Array; bad?: boolean } | { kind: 'mark' };

export const TAPE_FORMATS = ['aws', 'het', 'tap'] as const;
export type TapeFormat = (typeof TAPE_FORMATS)[number];
/** The formats that are read: those that are written, and TPC. */
export type ReadFormat = TapeFormat | 'tpc';

/** The format that a file's name asks for, or null if it asks for none. */
export function tapeFormatOf(path: string): TapeFormat | null {
  const extension = /[^\\/]\.(\w+)$/.exec(path)?.[1]!.toLowerCase();
  return TAPE_FORMATS.find((format) => format === extension) ?? null;
}

const MB = 1024 * 1024;

// A full reel, 2,400 feet at 6,250 bits an inch, holds under 180 MB and under 100,000 blocks.
/** For the image, and for its blocks once decompressed. */
export const MAX_TAPE_BYTES = 1024 * MB;
export const MAX_BLOCK_BYTES = 2 * MB;
export const MAX_TAPE_BLOCKS = 4_000_000;
export const MAX_TAPE_MARKS = 100_000;
/** Past this much data, an image that has grown more than MAX_EXPANSION times is refused early. */
export const MAX_EXPANDED_BYTES = 256 * MB;
export const MAX_EXPANSION = 100;

export function megabytes(bytes: number): string {
  return `${withCommas(bytes / MB)} MB`;
}

/** Tape files and their blocks count from 1; the offset, in the image, counts from 0. */
export interface TapePlace {
  tapeFile: number;
  block: number;
  offset: number;
}

export class TapeImageError extends Error {
  override name = 'TapeImageError';

  /** After 'damage', the entries already read are sound and worth keeping. */
  constructor(
    readonly kind: 'not-an-image' | 'damage' | 'limit',
    readonly reason: string,
    readonly place: TapePlace | null = null,
  ) {
    super(
      place
        ? `tape file ${place.tapeFile}, block ${place.block}, at byte ${place.offset}: ${reason}`
        : reason,
    );
  }
}

export function damage(reason: string): TapeImageError {
  return new TapeImageError('damage', reason);
}

export function blockTooLong(): TapeImageError {
  return new TapeImageError('limit', `the block passes the limit of ${megabytes(MAX_BLOCK_BYTES)}`);
}

export function cutOff(part: string, found: number, length: number): TapeImageError {
  return damage(`the image is cut off after ${found} of the ${length} bytes of ${part}`);
}

export function imageTooLong(): TapeImageError {
  return new TapeImageError('limit', `the tape passes the limit of ${megabytes(MAX_TAPE_BYTES)}`);
}
