/** Tape images built byte by byte, without the product's own writer. */

const HEADER_BYTES = 6;
const WHOLE_BLOCK = 0xa0;
const TAPE_MARK = 0x40;

/** An AWS image. Null stands for a tape mark. Not a Buffer, which Playwright cannot pass to a page. */
export function awsImage(blocks: (Buffer | null)[]): Uint8Array {
  const image = Buffer.concat(
    blocks.flatMap((block, index) => {
      const header = Buffer.alloc(HEADER_BYTES);
      header.writeUInt16LE(block?.length ?? 0, 0);
      header.writeUInt16LE(blocks[index - 1]?.length ?? 0, 2);
      header[4] = block ? WHOLE_BLOCK : TAPE_MARK;
      return block ? [header, block] : [header];
    }),
  );
  return new Uint8Array(image);
}

/** `HELLO 360` and `GOODBYE` in EBCDIC. */
export const HELLO = Buffer.from('C8C5D3D3D640F3F6F0', 'hex');
export const GOODBYE = Buffer.from('C7D6D6C4C2E8C5', 'hex');

/** A block of one 80-byte card. */
export function cardBlock(start: Buffer): Buffer {
  return Buffer.concat([start, Buffer.alloc(80 - start.length, 0x40)]);
}
