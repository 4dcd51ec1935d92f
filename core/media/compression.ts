/** The compression of HET blocks. Nothing here makes more than MAX_BLOCK_BYTES. */
import { deflateSync, inflateSync } from 'node:zlib';
import { TooLarge } from './archive/archive-error';
import { bunzip } from './archive/streams';
import { plainBytes } from './bytes';
import { blockTooLong, damage, MAX_BLOCK_BYTES } from './tape-entry';

export type Compression = 'zlib' | 'bzip2';

/** Hercules' own default. */
const ZLIB_LEVEL = 4;
/** The least that zlib takes for an output buffer, and enough over for it to find the end. */
const ZLIB_SPARE_BYTES = 64;

const LEVEL_OFFSET = 3;
const LEVEL_1 = '1'.charCodeAt(0);

export function compress(data: Uint8Array): Uint8Array {
  return deflateSync(data, { level: ZLIB_LEVEL });
}

/** Decompresses the blocks of one reel, in order. */
export class Decompressor {
  private lastPacked: Uint8Array = new Uint8Array();
  private last: Uint8Array = new Uint8Array();

  run(packed: Uint8Array, compression: Compression): Uint8Array {
    try {
      this.last = compression === 'zlib' ? this.inflate(packed) : this.bunzip(packed);
      return this.last;
    } catch (error) {
      const { code, message } = error as Error & { code?: string };
      if (error instanceof TooLarge || code === 'ERR_BUFFER_TOO_LARGE') throw blockTooLong();
      throw damage(`the block's ${compression} data is corrupt (${message})`);
    }
  }

  /** A block is mostly as long as the one before, and then zlib needs one buffer and no copy. */
  private inflate(packed: Uint8Array): Uint8Array {
    const chunkSize = Math.max(this.last.length, 4 * packed.length) + ZLIB_SPARE_BYTES;
    this.lastPacked = packed.subarray(0, 0);
    return plainBytes(inflateSync(packed, { chunkSize, maxOutputLength: MAX_BLOCK_BYTES }));
  }

  /** The last bzip2 block is kept, because bzip2 is slow and some tapes repeat one block many times. */
  private bunzip(packed: Uint8Array): Uint8Array {
    if (packed.length > 0 && Buffer.compare(packed, this.lastPacked) === 0) return this.last;
    this.lastPacked = packed.slice();
    // The library clears 400 KB for each step of the level in the fourth byte, which costs far more
    // than decoding a tape block does. Level 1 has room for all but very long ones.
    try {
      return bunzip(packed.with(LEVEL_OFFSET, LEVEL_1), MAX_BLOCK_BYTES);
    } catch {
      return bunzip(packed, MAX_BLOCK_BYTES);
    }
  }
}
