import { crc32, deflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.concat([
    Buffer.alloc(4),
    Buffer.from(type, 'latin1'),
    data,
    Buffer.alloc(4),
  ]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** A black-and-white PNG. `dots` has a bit to a dot, 1 for black, and each line fills whole bytes. */
export function bilevelPng({
  width,
  lines,
  dots,
}: {
  width: number;
  lines: number;
  dots: Uint8Array;
}): Uint8Array {
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width);
  header.writeUInt32BE(lines, 4);
  header[8] = 1;
  const lineBytes = Math.ceil(width / 8);
  // Each line starts with its filter type, 0. In PNG's greyscale a 1 is white.
  const rows = Buffer.alloc((lineBytes + 1) * lines);
  dots.forEach((byte, at) => (rows[at + Math.floor(at / lineBytes) + 1] = ~byte));
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
