/** The IBM 2301. Places round a track are counted in bytes from its index point. */

export const TRACKS = 200;
/** The report's "protection domain". */
export const TRACKS_PER_CYLINDER = 8;
/** Cylinder 0 holds the label, and is never given to a job. */
export const FIRST_DATA_TRACK = TRACKS_PER_CYLINDER;
export const DATA_TRACKS = TRACKS - FIRST_DATA_TRACK;
/** The longest record. */
export const TRACK_BYTES = 20_430;

export const REVOLUTION_US = 17_500;
/** What passes the heads in one revolution at 1.2 million bytes a second, gaps included. */
export const REVOLUTION_BYTES = 21_000;

/** The count areas of record 0, which only describes the track, and of record 1. */
export const RECORD_0_AT = 120;
export const RECORD_1_AT = 400;
export const COUNT_BYTES = 8;
/** From the start of a count area to the start of its data. */
export const DATA_AFTER_COUNT = 80;
/** The count area and gaps that each record after the first takes from a track. */
export const RECORD_OVERHEAD_BYTES = 133;

export function recordsPerTrack(recordBytes: number): number {
  return Math.floor((TRACK_BYTES + RECORD_OVERHEAD_BYTES) / (recordBytes + RECORD_OVERHEAD_BYTES));
}

/** The tracks of one data set. It stands for the data extent block that OPEN builds. */
export interface Extent {
  readonly firstTrack: number;
  readonly tracks: number;
}

export const cylinderOf = (track: number): number => Math.floor(track / TRACKS_PER_CYLINDER);
export const headOf = (track: number): number => track % TRACKS_PER_CYLINDER;

/** A track's CCHH, as a word. */
export const cchhOf = (track: number): number => (cylinderOf(track) << 16) | headOf(track);

/** -1 if no track has this address. */
export function trackAt(cchh: number): number {
  const head = cchh & 0xffff;
  return head < TRACKS_PER_CYLINDER ? (cchh >>> 16) * TRACKS_PER_CYLINDER + head : -1;
}
