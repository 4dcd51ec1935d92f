import { readTapeImage, TapeImageError } from '../../media/tape-image';
import type { Reels } from './reels';

/**
 * An image on its way into the library. It lies on a hidden reel until it is known to be good, so it
 * can be read over many transactions, and a cancel or a power cut leaves no part of it behind.
 */
export class IncomingReel {
  /** The hidden reel's name. */
  readonly name: string;
  /** What stopped the reading short. */
  damage: TapeImageError | null = null;
  private readonly steps: Iterator<number>;

  /** There is one at a time: this takes the place of any other. */
  constructor(
    private readonly reels: Reels,
    volser: string,
    readonly image: Uint8Array,
  ) {
    this.name = reels.addHidden(volser.length);
    this.steps = this.record();
  }

  /** Reads on until `stop` says so. Returns how much of the image is read, or null at its end. */
  read(stop: () => boolean): number | null {
    for (let step; !(step = this.steps.next()).done;) if (stop()) return step.value;
    return null;
  }

  private *record(): Generator<number> {
    let position = 0;
    let sixBit = true;
    try {
      const tape = readTapeImage(this.image);
      for (const entry of tape.entries) {
        const block = entry.kind === 'block' ? entry : null;
        sixBit &&= !block?.data.some((byte) => byte > 0x3f);
        const recorded = { data: block?.data ?? null, bad: block?.bad ?? false };
        this.reels.write(this.name, position++, recorded);
        yield tape.offset / tape.size;
      }
    } catch (error) {
      if (!(error instanceof TapeImageError)) throw error;
      this.damage = error;
    }
    if (sixBit) this.reels.markAsFrames(this.name);
  }
}
