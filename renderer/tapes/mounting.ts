import type { DriveView, ReelView } from '../../core/protocol';

/** The type under which a dragged reel carries its serial. */
export const REEL_DRAG_TYPE = 'application/x-nightshift-reel';

/**
 * The drive that waits for this reel, or else a free one of the 195s' that can read it. A backup reel
 * whose products are still `toBeRead` goes to the 360/40s first.
 */
export function likelyDrive(
  reel: ReelView,
  drives: readonly DriveView[],
  toBeRead: boolean,
): DriveView | undefined {
  const fits = (drive: DriveView) => (reel.tracks ?? drive.tracks) === drive.tracks;
  const upstairs = drives.find((drive) => drive.place === 'upstairs' && fits(drive));
  if (toBeRead && upstairs) return upstairs;
  const free = drives.filter(
    (drive) =>
      ['downstairs', 'long-line'].includes(drive.place) &&
      drive.online &&
      !drive.failed &&
      !drive.user &&
      fits(drive),
  );
  const waiting = drives.find((drive) => drive.wanted?.volser === reel.volser);
  return waiting ?? free.find((drive) => !drive.volser) ?? free[0] ?? drives[0];
}
