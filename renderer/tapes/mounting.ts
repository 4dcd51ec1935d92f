import type { DriveView, ReelView } from '../../core/protocol';

/** The type under which a dragged reel carries its serial. */
export const REEL_DRAG_TYPE = 'application/x-nightshift-reel';

/** The drive that waits for this reel, or else the first free one that can read it. */
export function likelyDrive(reel: ReelView, drives: readonly DriveView[]): DriveView | undefined {
  const suits = (drive: DriveView): boolean =>
    drive.online &&
    !drive.failed &&
    !drive.volser &&
    !drive.user &&
    (reel.tracks ?? drive.tracks) === drive.tracks;
  return (
    drives.find((drive) => drive.wanted?.volser === reel.volser) ?? drives.find(suits) ?? drives[0]
  );
}
