/** The IBM 3330 model 1. */

import { MS } from '../../protocol';
import type { Space } from '../jcl/model';

export const TRACKS_PER_CYLINDER = 19;
/** 404 cylinders, the first of which holds the label and the VTOC. */
export const TRACKS_PER_PACK = 403 * TRACKS_PER_CYLINDER;
export const MAX_EXTENTS = 16;

/** A track has room for this much, and a block without a key takes its length and a gap. */
export const TRACK_BYTES = 13_165;
const GAP_BYTES = 135;

/** A directory block is 256 bytes with an 8-byte key, and holds 21 plain entries. */
export const DIRECTORY_BLOCK_BYTES = 191 + 8 + 256;
export const ENTRIES_PER_DIRECTORY_BLOCK = 21;

const HALF_REVOLUTION_US = 8333;
const BYTES_PER_MS = 806;
const AVERAGE_SEEK_US = 30 * MS;

/** OPEN reads and rewrites the VTOC before it seeks to the data. */
export const OPEN_US = 3 * (AVERAGE_SEEK_US + HALF_REVOLUTION_US);

export function transferUs(bytes: number): number {
  return HALF_REVOLUTION_US + (bytes * MS) / BYTES_PER_MS;
}

/**
 * Where a block ends if the one before it ended at `position`. One that does not fit on the track
 * starts the next, and one that is longer than a track overflows on to more.
 */
export function endOfBlock(position: number, length: number): number {
  const bytes = GAP_BYTES + length;
  const used = position % TRACK_BYTES;
  return (
    (used > 0 && used + bytes > TRACK_BYTES ? position - used + TRACK_BYTES : position) + bytes
  );
}

export function tracksHolding(position: number): number {
  return Math.ceil(position / TRACK_BYTES);
}

/** The tracks that a SPACE quantity comes to. */
export function tracksFor(unit: Space['unit'], quantity: number): number {
  if (unit === 'TRK') return quantity;
  if (unit === 'CYL') return quantity * TRACKS_PER_CYLINDER;
  const perTrack = Math.floor(TRACK_BYTES / (GAP_BYTES + unit));
  return perTrack > 0 ? Math.ceil(quantity / perTrack) : quantity * tracksHolding(GAP_BYTES + unit);
}
