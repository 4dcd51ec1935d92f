import type { RoomView } from '../../../core/protocol';

/** The backup reel that the room follows. One that has been written comes before one that has not. */
export function backupReel({ link: { byTape }, drives }: RoomView) {
  const product = byTape.find(({ state }) => state === 'on-tape') ?? byTape[0];
  if (!product) return null;
  const written = product.state === 'on-tape';
  const drive = drives.find(({ volser }) => volser === product.tape);
  const upstairs = drive ? drive.place !== 'downstairs' : product.reelUpstairs;
  return { product, written, drive, upstairs, inHand: written && !drive };
}
