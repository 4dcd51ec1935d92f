/**
 * System/360 hexadecimal floating point: a sign bit, a 7-bit power of 16 in excess-64, and a
 * fraction of 6 hex digits (short, 4 bytes) or 14 (long, 8 bytes), stored big-endian.
 *
 * A JavaScript number holds every short value exactly, but only 53 of a long one's 56 bits, so the
 * decimal conversions work on the bytes and never pass through a number.
 */

export type HexFloatBytes = 4 | 8;

/** The value is `0.digits` times ten to the `exponent`. Zero has no digits. */
export interface Decimal {
  readonly negative: boolean;
  /** With no zero at either end. */
  readonly digits: string;
  readonly exponent: number;
}

/** A value too large is stored as the largest there is, and one too small as zero. */
export type Range = 'ok' | 'overflow' | 'underflow';

const BIAS = 64;
const MAX_CHARACTERISTIC = 127;
/** Powers of ten beyond which no digits can bring a value into range. */
const MAX_DECIMAL_EXPONENT = 76;
const MIN_DECIMAL_EXPONENT = -79;

const POWERS_OF_16 = Array.from({ length: 129 }, (_, characteristic) =>
  characteristic < BIAS
    ? 1 / Number(1n << BigInt(4 * (BIAS - characteristic)))
    : Number(1n << BigInt(4 * (characteristic - BIAS))),
);
const TWO_24 = 0x1000000;
const TWO_32 = 0x100000000;

const fractionBits = (size: HexFloatBytes) => size * 8 - 8;

function wordAt(bytes: Uint8Array, at: number): number {
  return (
    ((bytes[at]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!) >>> 0
  );
}

function putWord(bytes: Uint8Array, at: number, word: number): void {
  bytes[at] = word >>> 24;
  bytes[at + 1] = word >>> 16;
  bytes[at + 2] = word >>> 8;
  bytes[at + 3] = word;
}

/** Exact for a short value; a long one is rounded to the nearest number. */
export function readHexFloat(bytes: Uint8Array, at: number, size: HexFloatBytes): number {
  const high = wordAt(bytes, at);
  const low = size === 8 ? wordAt(bytes, at + 4) : 0;
  const fraction = ((high & 0xffffff) + low / TWO_32) / TWO_24;
  if (fraction === 0) return 0;
  const magnitude = fraction * POWERS_OF_16[(high >>> 24) & 0x7f]!;
  return high >>> 31 ? -magnitude : magnitude;
}

/** Exact for a long value; a short one is truncated, as the machine's own results are. */
export function writeHexFloat(
  bytes: Uint8Array,
  at: number,
  size: HexFloatBytes,
  value: number,
): Range {
  const magnitude = Math.abs(value);
  if (!(magnitude < POWERS_OF_16[MAX_CHARACTERISTIC]!)) {
    return outOfRange(bytes, at, size, value < 0, 'overflow');
  }
  if (magnitude < POWERS_OF_16[0]! / 16) {
    bytes.fill(0, at, at + size);
    return magnitude === 0 ? 'ok' : 'underflow';
  }
  // The logarithm may be out by one near a power of 16, so it only says where to start looking.
  let characteristic = Math.max(0, Math.floor(Math.log2(magnitude) / 4) + BIAS - 1);
  while (magnitude >= POWERS_OF_16[characteristic]!) characteristic++;
  const fraction = (magnitude / POWERS_OF_16[characteristic]!) * TWO_24;
  const high = Math.floor(fraction);
  putWord(bytes, at, (value < 0 ? 1 << 31 : 0) | (characteristic << 24) | high);
  if (size === 8) putWord(bytes, at + 4, (fraction - high) * TWO_32);
  return 'ok';
}

function outOfRange(
  bytes: Uint8Array,
  at: number,
  size: HexFloatBytes,
  negative: boolean,
  range: Exclude<Range, 'ok'>,
): Range {
  bytes.fill(range === 'overflow' ? 0xff : 0, at, at + size);
  if (range === 'overflow' && !negative) bytes[at] = MAX_CHARACTERISTIC;
  return range;
}

const powersOf5 = [1n];
function powerOf5(power: number): bigint {
  while (powersOf5.length <= power) powersOf5.push(powersOf5.at(-1)! * 5n);
  return powersOf5[power]!;
}

/** Every digit of the stored value, which need not be normalised. */
export function readDecimal(bytes: Uint8Array, at: number, size: HexFloatBytes): Decimal {
  const high = wordAt(bytes, at);
  let fraction = BigInt(high & 0xffffff);
  if (size === 8) fraction = (fraction << 32n) | BigInt(wordAt(bytes, at + 4));
  if (fraction === 0n) return { negative: false, digits: '', exponent: 0 };
  const twos = 4 * (((high >>> 24) & 0x7f) - BIAS) - fractionBits(size);
  const whole = String(twos >= 0 ? fraction << BigInt(twos) : fraction * powerOf5(-twos));
  return decimal(high >>> 31 === 1, whole, whole.length + Math.min(twos, 0));
}

/** Makes a Decimal of `0.digits` times ten to the `exponent`, where `digits` may have zeros to spare. */
export function decimal(negative: boolean, digits: string, exponent: number): Decimal {
  let first = 0;
  let end = digits.length;
  while (first < end && digits[first] === '0') first++;
  while (end > first && digits[end - 1] === '0') end--;
  if (first === end) return { negative: false, digits: '', exponent: 0 };
  return { negative, digits: digits.slice(first, end), exponent: exponent - first };
}

/** Reads `-12.5`, `.5E3` or `1D-7`. Null for anything else. */
export function parseDecimal(text: string): Decimal | null {
  const match = /^([+-]?)(\d*)(?:\.(\d*))?(?:[ED]([+-]?\d+))?$/i.exec(text);
  if (!match) return null;
  const [, sign, whole = '', part = '', power = '0'] = match;
  if (whole === '' && part === '') return null;
  return decimal(sign === '-', whole + part, whole.length + Number(power));
}

/** No tie between two long values has more digits than this, so later ones cannot matter. */
const MAX_SIGNIFICANT_DIGITS = 320;

/** Stores the nearest value, a tie going away from zero, as constants and input are converted. */
export function writeDecimal(
  bytes: Uint8Array,
  at: number,
  size: HexFloatBytes,
  { negative, digits: allDigits, exponent }: Decimal,
): Range {
  if (allDigits === '') {
    bytes.fill(0, at, at + size);
    return 'ok';
  }
  if (exponent > MAX_DECIMAL_EXPONENT) return outOfRange(bytes, at, size, negative, 'overflow');
  if (exponent < MIN_DECIMAL_EXPONENT) return outOfRange(bytes, at, size, negative, 'underflow');

  const digits = allDigits.slice(0, MAX_SIGNIFICANT_DIGITS);
  const tens = exponent - digits.length;
  const numerator = BigInt(digits) * powerOf5(Math.max(tens, 0));
  const denominator = powerOf5(Math.max(-tens, 0));
  const bits = fractionBits(size);
  const limit = 1n << BigInt(bits);

  // Starts at or below the right power of 16, and climbs until the rounded fraction fits.
  for (let power = Math.floor(((exponent - 1) * Math.log2(10)) / 4); ; power++) {
    const shift = tens + bits + 1 - 4 * power;
    const doubled =
      shift >= 0
        ? (numerator << BigInt(shift)) / denominator
        : numerator / (denominator << BigInt(-shift));
    const fraction = (doubled + 1n) >> 1n;
    if (fraction >= limit) continue;

    const characteristic = power + BIAS;
    if (characteristic < 0) return outOfRange(bytes, at, size, negative, 'underflow');
    if (characteristic > MAX_CHARACTERISTIC) {
      return outOfRange(bytes, at, size, negative, 'overflow');
    }
    const high = Number(fraction >> BigInt(bits - 24));
    putWord(bytes, at, (negative ? 1 << 31 : 0) | (characteristic << 24) | high);
    if (size === 8) putWord(bytes, at + 4, Number(fraction & 0xffffffffn));
    return 'ok';
  }
}
