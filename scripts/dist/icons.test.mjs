import { expect, test } from 'vitest';
import { iconIcns, iconIco } from './icons.mjs';

/** The width and height that a whole PNG file declares. */
function sizeOf(png) {
  expect(png.toString('latin1', 0, 4)).toBe('\x89PNG');
  expect(png.toString('latin1', png.length - 8, png.length - 4)).toBe('IEND');
  return [png.readUInt32BE(16), png.readUInt32BE(20)];
}

test('each entry of the Windows icon leads to a picture of the size that it names', async () => {
  const ico = await iconIco();
  expect([ico.readUInt16LE(0), ico.readUInt16LE(2)]).toEqual([0, 1]);
  const widths = Array.from({ length: ico.readUInt16LE(4) }, (_, index) => {
    const entry = ico.subarray(6 + 16 * index);
    const png = ico.subarray(entry.readUInt32LE(12)).subarray(0, entry.readUInt32LE(8));
    expect(sizeOf(png)).toEqual([entry[0] || 256, entry[1] || 256]);
    return sizeOf(png)[0];
  });
  expect(widths).toEqual(expect.arrayContaining([16, 32, 48, 256]));
});

test('each part of the macOS icon is a picture of the size that its type stands for', async () => {
  const icns = await iconIcns();
  expect([icns.toString('latin1', 0, 4), icns.readUInt32BE(4)]).toEqual(['icns', icns.length]);
  const parts = {};
  for (let at = 8; at < icns.length; at += icns.readUInt32BE(at + 4)) {
    const png = icns.subarray(at + 8, at + icns.readUInt32BE(at + 4));
    parts[icns.toString('latin1', at, at + 4)] = sizeOf(png)[0];
  }
  expect(parts).toMatchObject({ ic07: 128, ic08: 256, ic09: 512, ic10: 1024 });
});
