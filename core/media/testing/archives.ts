import { crc32, deflateRawSync } from 'node:zlib';

/** A zip archive laid out by PKWARE's APPNOTE, with every file deflated. */
export function zipOf(files: Record<string, Uint8Array | string>): Buffer {
  const numbers = (...fields: [bytes: number, value: number][]) =>
    Buffer.concat(
      fields.map(([bytes, value]) => {
        const field = Buffer.alloc(bytes);
        field.writeUIntLE(value, 0, bytes);
        return field;
      }),
    );
  let body = Buffer.alloc(0);
  let directory = Buffer.alloc(0);
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(data);
    const method = numbers([2, 20], [2, 0], [2, 8], [4, 0], [4, crc32(data)]);
    const sizes = numbers([4, packed.length], [4, data.length], [2, name.length], [2, 0]);
    const place = numbers([6, 0], [4, 0], [4, body.length]);
    const opening = numbers([4, 0x02014b50], [2, 20]);
    directory = Buffer.concat([directory, opening, method, sizes, place, name]);
    body = Buffer.concat([body, numbers([4, 0x04034b50]), method, sizes, name, packed]);
  }
  const count = Object.keys(files).length;
  const end = numbers([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, directory.length]);
  return Buffer.concat([body, directory, end, numbers([4, body.length], [2, 0])]);
}
