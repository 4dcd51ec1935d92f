import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  parseDecimal,
  readDecimal,
  readHexFloat,
  writeDecimal,
  writeHexFloat,
  type HexFloatBytes,
} from './hex-float';

const SEEDED = { seed: 360, numRuns: 500 };
const bytesOf = (hex: string) => Buffer.from(hex, 'hex');
const sizeOf = (hex: string) => (hex.length / 2) as HexFloatBytes;

function fromText(text: string, size: HexFloatBytes): [string, string] {
  const bytes = Buffer.alloc(size, 0x55);
  const range = writeDecimal(bytes, 0, size, parseDecimal(text)!);
  return [bytes.toString('hex').toUpperCase(), range];
}

function fromNumber(value: number, size: HexFloatBytes): [string, string] {
  const bytes = Buffer.alloc(size, 0x55);
  const range = writeHexFloat(bytes, 0, size, value);
  return [bytes.toString('hex').toUpperCase(), range];
}

const normalised = (size: HexFloatBytes) =>
  fc.uint8Array({ minLength: size, maxLength: size }).filter((bytes) => bytes[1]! >= 0x10);

describe('numbers', () => {
  test.each([
    ['41100000', 1],
    ['40800000', 0.5],
    ['3F400000', 1 / 64],
    ['C1F00000', -15],
    ['C276A000', -118.625],
    ['00100000', 2 ** -260],
    ['7FFFFFFF', 2 ** 252 - 2 ** 228],
    ['413243F6A8885A30', Math.PI],
    ['00000000', 0],
  ])('%s is %d', (hex, value) => {
    expect(readHexFloat(bytesOf(hex), 0, sizeOf(hex))).toBe(value);
    expect(fromNumber(value, sizeOf(hex))).toEqual([hex, 'ok']);
  });

  test('a short result is truncated toward zero', () => {
    expect(fromNumber(0.1, 4)[0]).toBe('40199999');
    expect(fromNumber(-0.1, 4)[0]).toBe('C0199999');
  });

  test('an unnormalised value and a zero fraction are read for what they are', () => {
    expect(readHexFloat(bytesOf('46000001'), 0, 4)).toBe(1);
    expect(readHexFloat(bytesOf('C5000000'), 0, 4)).toBe(0);
  });

  test('beyond the range come the largest value and zero', () => {
    expect(fromNumber(2 ** 252, 4)).toEqual(['7FFFFFFF', 'overflow']);
    expect(fromNumber(-Infinity, 8)).toEqual(['FFFFFFFFFFFFFFFF', 'overflow']);
    expect(fromNumber(2 ** -261, 4)).toEqual(['00000000', 'underflow']);
  });

  test('a long value holds any number in its range exactly', () => {
    const inRange = fc.double({ min: 1e-78, max: 7e75, noNaN: true });
    fc.assert(
      fc.property(inRange, (value) => {
        expect(readHexFloat(bytesOf(fromNumber(value, 8)[0]), 0, 8)).toBe(value);
      }),
      SEEDED,
    );
  });
});

describe('decimal text', () => {
  test.each([
    ['0.1', '4019999A'],
    ['.1D0', '401999999999999A'],
    ['-118.625', 'C276A000'],
    ['3.14159265358979323846', '413243F6A8885A31'],
    ['0.99999999', '41100000'],
    ['16777224', '47100001'],
    ['16777223.999999999999999999', '47100000'],
    ['-0.0E5', '00000000'],
  ])('%s is rounded to %s', (text, hex) => {
    expect(fromText(text, sizeOf(hex))).toEqual([hex, 'ok']);
  });

  test('the range is from about 5.4E-79 to 7.2E75', () => {
    const ranges = ['7.237E75', '7.238E75', '1E999999', '5.4E-79', '5.39E-79', '1E-999999'];
    expect(ranges.map((text) => fromText(text, 4)[1]).join()).toBe(
      'ok,overflow,overflow,ok,underflow,underflow',
    );
  });

  test.each(['', '.', '-', 'E5', '1E', '1.2.3', ' 1'])('%j is not a number', (text) => {
    expect(parseDecimal(text)).toBeNull();
  });

  test("a short value's digits are those of the same JavaScript number", () => {
    fc.assert(
      fc.property(normalised(4), (bytes) => {
        const { negative, digits, exponent } = readDecimal(bytes, 0, 4);
        const text = `${negative ? '-' : ''}0.${digits}e${exponent}`;
        expect(Number(text)).toBe(readHexFloat(bytes, 0, 4));
      }),
      SEEDED,
    );
  });

  test('all 56 bits of a long value come back from 19 digits', () => {
    fc.assert(
      fc.property(normalised(8), (bytes) => {
        const value = readDecimal(bytes, 0, 8);
        const back = new Uint8Array(8);
        writeDecimal(back, 0, 8, { ...value, digits: value.digits.slice(0, 19) });
        expect(back).toEqual(bytes);
      }),
      SEEDED,
    );
  });
});
