import type { DriveView, ReelView } from '../../core/protocol';

/** The type under which a dragged reel carries its serial. */
export const REEL_DRAG_TYPE = 'application/x-nightshift-reel';

/** The drive that waits for this reel, or else a free one of the 195s' that can read it. */
export function likelyDrive(reel: ReelView, drives: readonly DriveView[]): DriveView | undefined {
  const free = drives.filter(
    (drive) =>
      ['downstairs', 'long-line'].includes(drive.place) &&
      drive.online &&
      !drive.failed &&
      !drive.user &&
      (reel.tracks ?? drive.tracks) === drive.tracks,
  );
  const waiting = drives.find((drive) => drive.wanted?.volser === reel.volser);
  return waiting ?? free.find((drive) => !drive.volser) ?? free[0] ?? drives[0];
}
