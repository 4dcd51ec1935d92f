/** The compression of HET blocks. Nothing here makes more than MAX_BLOCK_BYTES. */
import { deflateSync, inflateSync } from 'node:zlib';
import Bunzip from 'seek-bzip';
import { plainBytes } from './bytes';
import { blockTooLong, damage, MAX_BLOCK_BYTES, TapeImageError } from './tape-entry';

export type Compression = 'zlib' | 'bzip2';

/** Hercules' own default. */
const ZLIB_LEVEL = 4;

export function compress(data: Uint8Array): Uint8Array {
  return deflateSync(data, { level: ZLIB_LEVEL });
}

let scratch: Uint8Array | undefined;

/** Given plain arrays, the library would read zeros past the end and write without bound. */
function bunzip(packed: Uint8Array): Uint8Array {
  const output = (scratch ??= new Uint8Array(MAX_BLOCK_BYTES));
  let taken = 0;
  let made = 0;
  const readByte = () => {
    if (taken === packed.length) throw new Error('unexpected end of data');
    return packed[taken++]!;
  };
  const read = (into: Uint8Array, offset: number, length: number) => {
    for (let i = 0; i < length; i++) into[offset + i] = readByte();
    return length;
  };
  const writeByte = (byte: number) => {
    if (made === output.length) throw blockTooLong();
    output[made++] = byte;
  };
  Bunzip.decode({ read, readByte }, { writeByte });
  return output.slice(0, made);
}

export function decompress(packed: Uint8Array, compression: Compression): Uint8Array {
  try {
    if (compression === 'bzip2') return bunzip(packed);
    return plainBytes(inflateSync(packed, { maxOutputLength: MAX_BLOCK_BYTES }));
  } catch (error) {
    if (error instanceof TapeImageError) throw error;
    const { code, message } = error as Error & { code?: string };
    if (code === 'ERR_BUFFER_TOO_LARGE') throw blockTooLong();
    throw damage(`the block's ${compression} data is corrupt (${message})`);
  }
}
