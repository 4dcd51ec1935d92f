import type { ReelView } from '../../core/protocol';
import { counted, sized } from './quantities';

/** `9 track · 1600 bpi · 12 blocks · 38.4 kB` */
export function describeReel(reel: ReelView): string {
  return [
    reel.tracks && `${reel.tracks} track`,
    reel.densityBpi && `${reel.densityBpi} bpi`,
    reel.blocks === 0
      ? 'nothing written'
      : `${counted(reel.blocks, 'block')} · ${sized(reel.bytes)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Whether it holds nothing that anyone wants kept. */
export function isBlank(reel: ReelView): boolean {
  return reel.scratch || reel.blocks === 0;
}

/** What it holds, in a word or a size. */
export function reelLoad(reel: ReelView): string {
  if (reel.scratch) return 'scratch';
  return reel.blocks === 0 ? 'blank' : sized(reel.bytes);
}
