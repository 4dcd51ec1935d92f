import { readTapeImage, TapeImageError } from '../../media/tape-image';
import { BlockTally, FLAGGED_BAD, unreadRemarks } from '../../media/tape-remarks';
import { HIDDEN_REEL, type Reels } from './reels';

/** How many entries are marked as frames in one step. */
const MARKING_ENTRIES = 50;

/**
 * The most that one call writes. Writing is quick, but the commit that follows takes longer the
 * more was written.
 */
const BYTES_A_CALL = 2 ** 20;

const sameData = (a: Uint8Array | null | undefined, b: Uint8Array | null): boolean =>
  a && b ? Buffer.compare(a, b) === 0 : a === b;

/**
 * An image on its way into the library. It lies on a hidden reel until it is known to be good, so it
 * can be read over many transactions, and a cancel or a power cut leaves no part of it to be seen.
 */
export class IncomingReel {
  /** What stopped the reading short. */
  damage: TapeImageError | null = null;
  /** What else its owner should know of the image. */
  remarks: string[] = [];
  private readonly steps: Iterator<number>;
  private readonly namesakeWrites: number;
  private sameSoFar = true;
  private bytesWritten = 0;

  /** There is one at a time: this takes the place of any other. */
  constructor(
    private readonly reels: Reels,
    readonly volser: string,
    readonly image: Uint8Array,
  ) {
    reels.addHidden();
    this.namesakeWrites = reels.writesTo(volser);
    this.steps = this.record();
  }

  /** Once it has been read: whether the library's reel of this serial holds just the same. */
  get isCopyOfNamesake(): boolean {
    const { reels, volser } = this;
    const sameLength = reels.extent(volser).entries === reels.extent(HIDDEN_REEL).entries;
    return this.sameSoFar && sameLength && reels.writesTo(volser) === this.namesakeWrites;
  }

  /**
   * Reads on until `stop` says so, or enough for one transaction has been written. Returns how much of
   * the image is read, or null at its end.
   */
  read(stop: () => boolean): number | null {
    const enough = this.bytesWritten + BYTES_A_CALL;
    for (let step; !(step = this.steps.next()).done;)
      if (stop() || this.bytesWritten >= enough) return step.value;
    return null;
  }

  private *record(): Generator<number> {
    const { reels } = this;
    const flagged = new BlockTally();
    let [position, tapeFile, fileStart] = [0, 1, 0];
    let sixBit = true;
    try {
      const tape = readTapeImage(this.image);
      for (const entry of tape.entries) {
        const { data = null, bad = false } = entry.kind === 'block' ? entry : {};
        sixBit &&= !data?.some((byte) => byte > 0x3f);
        this.sameSoFar &&= sameData(reels.read(this.volser, position)?.data, data);
        reels.write(HIDDEN_REEL, position++, { data, bad });
        this.bytesWritten += data?.length ?? 0;
        if (bad) flagged.add(tapeFile, position - fileStart);
        if (!data) [tapeFile, fileStart] = [tapeFile + 1, position];
        yield tape.offset / tape.size;
      }
      this.remarks = [...flagged.remarks(FLAGGED_BAD), ...unreadRemarks(tape)];
    } catch (error) {
      if (!(error instanceof TapeImageError)) throw error;
      this.damage = error;
    }
    for (let from = 0; sixBit && from < position; from += MARKING_ENTRIES) {
      reels.markAsFrames(HIDDEN_REEL, from, from + MARKING_ENTRIES);
      yield 1;
    }
  }
}
