import type { Command, DriveView, ReelView } from '../../core/protocol';

/** The type under which a dragged reel carries its serial. */
export const REEL_DRAG_TYPE = 'application/x-nightshift-reel';

/**
 * The commands that meet a drive's request: whatever is in the way comes off first. That may be
 * the wanted reel itself, on another drive or with its ring wrong.
 */
export function meetRequest(drive: DriveView, reels: readonly ReelView[]): Command[] {
  if (!drive.wanted) return [];
  const { volser, ring } = drive.wanted;
  const elsewhere = reels.find((reel) => reel.volser === volser)?.unit;
  const inTheWay = new Set([elsewhere, drive.volser && drive.unit]);
  return [
    ...[...inTheWay].flatMap((unit): Command[] => (unit ? [{ type: 'unload', unit }] : [])),
    { type: 'mount', volser, unit: drive.unit, ring },
  ];
}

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
