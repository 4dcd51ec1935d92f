/** The two kinds of compressed stream. Each throws TooLarge rather than make more than `maxBytes`. */
import { createRequire } from 'node:module';
import { gunzipSync, inflateRawSync } from 'node:zlib';
import { plainBytes } from '../bytes';
import { TooLarge } from './archive-error';

/** The least that zlib takes for an output buffer, and enough over for it to find the end. */
const SPARE_BYTES = 64;
const USUAL_CHUNK_BYTES = 64 * 1024;
const FIRST_BZIP2_BYTES = 16 * 1024;
/** Deflate cannot shrink anything further than this. */
const BEST_DEFLATE_RATIO = 1032;

/** With the right `likelyBytes`, zlib needs one buffer and no copy, which halves the memory. */
export function inflate(
  wrapping: 'gzip' | 'raw',
  packed: Uint8Array,
  likelyBytes: number,
  maxBytes: number,
): Uint8Array {
  const possible = Math.min(likelyBytes, maxBytes, packed.length * BEST_DEFLATE_RATIO);
  const chunkSize = Math.max(possible + SPARE_BYTES, USUAL_CHUNK_BYTES);
  const run = wrapping === 'gzip' ? gunzipSync : inflateRawSync;
  try {
    return plainBytes(run(packed, { chunkSize, maxOutputLength: maxBytes }));
  } catch (error) {
    throw (error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE' ? new TooLarge() : error;
  }
}

interface SeekBzip {
  decode(
    input: { readByte(): number; read(into: Uint8Array, offset: number, length: number): number },
    output: { writeByte(byte: number): void },
  ): void;
}

let seekBzip: SeekBzip | undefined;

export const opensBzip2 = (bytes: Uint8Array): boolean =>
  /^BZh[1-9](1AY&SY|.rE8P\x90)/.test(String.fromCharCode(...bytes.subarray(0, 10)));

/**
 * Decodes every stream, since parallel compressors write several end to end. Given plain arrays, the
 * library would read zeros past the end and write without bound.
 */
export function bunzip(packed: Uint8Array, maxBytes: number): Uint8Array {
  // It calls `new Buffer`, which Node warns the user about if it is bundled, but not if required.
  seekBzip ??= createRequire(import.meta.url)('seek-bzip') as SeekBzip;
  let output = new Uint8Array(Math.min(FIRST_BZIP2_BYTES, maxBytes));
  let taken = 0;
  let made = 0;
  const readByte = () => {
    if (taken === packed.length) throw new Error('unexpected end of file');
    return packed[taken++]!;
  };
  const read = (into: Uint8Array, offset: number, length: number) => {
    for (let i = 0; i < length; i++) into[offset + i] = readByte();
    return length;
  };
  const writeByte = (byte: number) => {
    if (made === output.length) {
      if (made === maxBytes) throw new TooLarge();
      const larger = new Uint8Array(Math.min(2 * made, maxBytes));
      larger.set(output);
      output = larger;
    }
    output[made++] = byte;
  };
  do seekBzip.decode({ read, readByte }, { writeByte });
  while (opensBzip2(packed.subarray(taken)));
  return output.subarray(0, made);
}
