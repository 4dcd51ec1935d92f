/**
 * The NORD writes over whatever follows a reel's header labels, so the tape library first copies a
 * reel that has data sets.
 */

import { parseLabel } from '../../media/labels';
import type { Os } from '../../os/os';
import type { Reel } from '../../os/tape/reels';

/** The library's note on a reel. */
export const WRITTEN_AT_NORD = 'The NORD wrote it';

/** The name of a labelled reel's first data set, unless it is given up or already written over. */
export function dataSetAtStake({ reels }: Os, { volser, scratch, note }: Reel): string | null {
  if (scratch || note === WRITTEN_AT_NORD) return null;
  for (const entry of reels.entries(volser)) {
    if (entry.kind === 'mark') break;
    const label = parseLabel(entry.data);
    if (label?.id === 'HDR1' && !label.dummy) return label.name || 'with no name';
  }
  return null;
}

/** Copies a whole reel to a new one in the rack, and gives the new one's serial. */
export function makeSafetyCopy({ reels, packs, drives }: Os, reel: Reel): string {
  let copy = '';
  for (let serial = 1; !copy || reels.find(copy) || packs.find(copy); serial++) {
    copy = `K${String(serial).padStart(5, '0')}`;
  }
  const note = `${reel.volser} before the NORD wrote on it`;
  reels.add(copy, note);
  if (reel.tracks && reel.densityBpi) reels.stick(copy, note, reel.tracks, reel.densityBpi);
  for (let position = 0, entry; (entry = reels.read(reel.volser, position)); position++) {
    reels.write(copy, position, entry);
  }
  drives.changed.raise();
  return copy;
}
