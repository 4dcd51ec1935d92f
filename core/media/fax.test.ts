import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chartBits, encodeChart, splitCharts } from './fax';
import { bilevelPng } from './png';

const HEADER = { subset: 80, width: 400, lines: 2, title: 'T' };
const DOTS = new Uint8Array(800).fill(1, 0, 3).fill(1, 700, 800);
const chart = () => Buffer.from(encodeChart(HEADER, DOTS));

test('the bytes are as the format says', () => {
  expect(chart().subarray(0, 11).toString('hex')).toBe(
    'c6c1e7f1' + '0050' + '0190' + '0002' + 'e3',
  );
  expect(chart().subarray(50, -4).toString('hex')).toBe('00' + '03' + 'c18d' + 'c12c' + '64');
});

test('any picture comes back dot for dot, at any indent', () => {
  const picture = fc.tuple(
    fc.integer({ min: 1, max: 40 }),
    fc.array(fc.boolean(), { minLength: 120, maxLength: 120 }),
    fc.nat(20),
  );
  const property = fc.property(picture, ([width, black, indent]) => {
    const dots = Uint8Array.from(black.slice(0, 3 * width), Number);
    const bits = chartBits(encodeChart({ ...HEADER, width, lines: 3 }, dots), indent);
    const lineBits = 8 * Math.ceil((indent + width) / 8);
    const found = [...bits].map((byte) => byte.toString(2).padStart(8, '0')).join('');
    const lines = [0, 1, 2].map((line) =>
      ('0'.repeat(indent) + dots.subarray(line * width, (line + 1) * width).join('')).padEnd(
        lineBits,
        '0',
      ),
    );
    expect(found).toBe(lines.join(''));
  });
  fc.assert(property, { seed: 1976 });
});

test('padding between charts is skipped', () => {
  expect(
    splitCharts(Buffer.concat([chart(), Buffer.alloc(9, 0x40), chart(), Buffer.alloc(5)])),
  ).toMatchObject([HEADER, HEADER]);
});

test('every changed byte and every cut is noticed', () => {
  for (let at = 0; at < chart().length; at++) {
    const damaged = chart();
    damaged[at]! ^= 0x01;
    for (const bytes of [damaged, chart().subarray(0, at)])
      expect(() => splitCharts(bytes)).toThrow(/^(it|line|\d)/);
  }
});

test('a PNG has one bit of grey, white as 1, and the standard closing chunk', () => {
  const png = Buffer.from(
    bilevelPng({ width: 9, lines: 2, dots: Uint8Array.of(0x80, 0x80, 0x0f, 0x00) }),
  );
  expect(png.subarray(0, 29).toString('hex')).toBe(
    '89504e470d0a1a0a0000000d49484452' + '00000009' + '00000002' + '0100000000',
  );
  expect(inflateSync(png.subarray(41, -16)).toString('hex')).toBe('007f7f' + '00f0ff');
  expect(png.subarray(-12).toString('hex')).toBe('0000000049454e44ae426082');
});
