/**
 * The NORD's REAL is three 16-bit words: a sign and a 15-bit power of two, biased by 2^14, then a
 * 32-bit mantissa from 0.5 up to 1. Zero is 48 zero bits.
 */

export const REAL48_BYTES = 6;
const BIAS = 2 ** 14;
const SIGN = 0x8000;
const MANTISSA_SCALE = 2 ** 32;

/**
 * Multiplies by a power of two. It does so in two halves, so that the power itself cannot overflow
 * where the product would not.
 */
function scaled(value: number, power: number): number {
  const half = Math.trunc(power / 2);
  return value * 2 ** half * 2 ** (power - half);
}

/** The NORD writes no mantissa under 0.5, except in zero. Other bytes are some other kind of data. */
export function isReal48(bytes: Uint8Array): boolean {
  return bytes[2]! >= 0x80 || bytes.every((byte) => byte === 0);
}

/** Exact within a double's range; beyond it, infinite or zero. */
export function readReal48(bytes: Uint8Array, at = 0): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset + at, REAL48_BYTES);
  const [head, mantissa] = [view.getUint16(0), view.getUint32(2)];
  if (mantissa === 0) return 0;
  return scaled((head & SIGN ? -mantissa : mantissa) / MANTISSA_SCALE, (head & ~SIGN) - BIAS);
}

/** The nearest REAL to a finite value. */
export function real48(value: number): Uint8Array {
  const bytes = new Uint8Array(REAL48_BYTES);
  if (value === 0) return bytes;
  const size = Math.abs(value);
  let power = Math.floor(Math.log2(size)) + 1;
  // The logarithm of a value just under a power of two can round up to a whole number.
  if (scaled(size, -power) < 0.5) power--;
  let mantissa = Math.round(scaled(size, -power) * MANTISSA_SCALE);
  if (mantissa >= MANTISSA_SCALE) [mantissa, power] = [mantissa / 2, power + 1];
  const view = new DataView(bytes.buffer);
  view.setUint16(0, (value < 0 ? SIGN : 0) | (power + BIAS));
  view.setUint32(2, mantissa);
  return bytes;
}
