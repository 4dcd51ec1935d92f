// main/icon.svg in the formats that desktops want. ICO and ICNS are each a table of PNG files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Resvg, initWasm } from '@resvg/resvg-wasm';
import { ROOT, packageDirectory } from '../setup/tools.mjs';

export const ICON_SVG = join(ROOT, 'main', 'icon.svg');

const ICO_SIZES_PX = [16, 24, 32, 48, 64, 256];
const ICO_HEADER_BYTES = 6;
const ICO_ENTRY_BYTES = 16;
const ICNS_SIZES_PX = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic09: 512, ic10: 1024 };

/** @type {Promise<void> | undefined} */
let ready;

/** @param {number} sizePx */
export async function iconPng(sizePx) {
  await (ready ??= initWasm(
    readFileSync(join(packageDirectory('@resvg/resvg-wasm'), 'index_bg.wasm')),
  ));
  const drawing = new Resvg(readFileSync(ICON_SVG), { fitTo: { mode: 'width', value: sizePx } });
  return Buffer.from(drawing.render().asPng());
}

/** The icon in the format that Windows wants. */
export async function iconIco() {
  const images = await Promise.all(ICO_SIZES_PX.map(iconPng));
  const table = Buffer.alloc(ICO_HEADER_BYTES + images.length * ICO_ENTRY_BYTES);
  table.set([0, 0, 1, 0, images.length, 0]);
  let offset = table.length;
  images.forEach((image, index) => {
    const entry = table.subarray(ICO_HEADER_BYTES + index * ICO_ENTRY_BYTES);
    const side = (ICO_SIZES_PX[index] ?? 0) % 256;
    // Width, height, no palette, one plane, 32 bits a pixel.
    entry.set([side, side, 0, 0, 1, 0, 32, 0]);
    entry.writeUInt32LE(image.length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += image.length;
  });
  return Buffer.concat([table, ...images]);
}

/** The icon in the format that macOS wants. */
export async function iconIcns() {
  const images = await Promise.all(
    Object.entries(ICNS_SIZES_PX).map(async ([type, sizePx]) =>
      icnsPart(type, await iconPng(sizePx)),
    ),
  );
  return icnsPart('icns', Buffer.concat(images));
}

/**
 * @param {string} type
 * @param {Buffer} body
 */
function icnsPart(type, body) {
  const header = Buffer.alloc(8, type);
  header.writeUInt32BE(header.length + body.length, 4);
  return Buffer.concat([header, body]);
}
