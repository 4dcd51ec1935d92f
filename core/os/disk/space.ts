/** What a DD statement's SPACE comes to on a 3330. */

import type { DataSetDd, Space } from '../jcl/model';
import { MAX_EXTENTS, TRACK_BYTES, TRACKS_PER_PACK, tracksFor } from './geometry';

/** The space of a DD statement that gives no SPACE, as later systems allow. */
const DEFAULT_SPACE: Space = {
  unit: 'TRK',
  primary: 10,
  secondary: 50,
  directoryBlocks: 0,
  release: false,
};

/** Later disks, whose tracks hold more. */
const LARGER_DISKS: Record<string, { trackBytes: number; tracksPerCylinder: number }> = {
  3350: { trackBytes: 19_069, tracksPerCylinder: 30 },
  3375: { trackBytes: 35_616, tracksPerCylinder: 12 },
  3380: { trackBytes: 47_476, tracksPerCylinder: 15 },
  3390: { trackBytes: 56_664, tracksPerCylinder: 15 },
};

/** A block size that suited another disk may leave nearly half of each track empty. */
const WASTE = 2;
const SECONDARY_EXTENTS = MAX_EXTENTS - 1;
/** Extents of this size can fill a pack, and larger ones may not find room. */
const AMPLE_TRACKS = Math.floor(TRACKS_PER_PACK / MAX_EXTENTS);

type Request = Pick<DataSetDd, 'space' | 'unit'>;

export function primaryTracks({ space }: Request): number {
  const { unit, primary } = space ?? DEFAULT_SPACE;
  return tracksFor(unit, primary);
}

/**
 * A quantity of blocks is reckoned in blocks of BLKSIZE. A request for a larger disk gets enough to
 * hold what it would have held there, once it has all its extents.
 */
export function secondaryTracks(request: Request, blksize = 0): number {
  const { unit, primary, secondary } = request.space ?? DEFAULT_SPACE;
  const disk = request.space && LARGER_DISKS[request.unit ?? ''];
  const asWritten = tracksFor(unit, secondary);
  let meant = asWritten;
  if (typeof unit === 'number') meant = tracksFor(Math.max(unit, blksize), secondary);
  else if (disk) {
    const scale = ((unit === 'CYL' ? disk.tracksPerCylinder : 1) * disk.trackBytes) / TRACK_BYTES;
    const all = (primary + SECONDARY_EXTENTS * secondary) * scale * WASTE;
    meant = Math.ceil((all - primaryTracks(request)) / SECONDARY_EXTENTS);
  }
  return Math.max(asWritten, Math.min(meant, AMPLE_TRACKS));
}
