/** The text of a number under each format code, as IBM's library printed it. */

import { decimal, type Decimal } from '../../media/hex-float';

/** The letter, a sign and two digits. */
const EXPONENT_COLUMNS = 4;

function fit(text: string, width: number): string {
  return text.length > width ? '*'.repeat(width) : text.padStart(width);
}

/** If the field is too narrow, the zero before the point is left out first. */
function fitReal(negative: boolean, whole: string, rest: string, width: number): string {
  const sign = negative ? '-' : '';
  const roomy = sign.length + rest.length + 2 <= width || rest === '';
  return fit(`${sign}${whole || (roomy ? '0' : '')}.${rest}`, width);
}

/** Keeps `kept` digits, a half going away from zero. */
function round(value: Decimal, kept: number): Decimal {
  const { negative, digits, exponent } = value;
  if (kept >= digits.length) return value;
  if (kept < 0 || digits[kept]! < '5') {
    return decimal(negative, digits.slice(0, Math.max(kept, 0)), exponent);
  }
  let last = kept - 1;
  while (last >= 0 && digits[last] === '9') last--;
  if (last < 0) return { negative, digits: '1', exponent: exponent + 1 };
  return { negative, digits: digits.slice(0, last) + (Number(digits[last]) + 1), exponent };
}

/** A true zero prints as `0.0` and blanks, which tells it from a value that rounds to zero. */
function zero(width: number, decimals: number, columnsAfter: number): string {
  const rest = (decimals > 0 ? '0' : '').padEnd(decimals + columnsAfter);
  return fitReal(false, '', rest, width);
}

export function editInteger(value: number, width: number): string {
  return fit(String(value), width);
}

/** Fw.d */
export function editFixed(value: Decimal, width: number, decimals: number, scale = 0): string {
  if (value.digits === '') return zero(width, decimals, 0);
  const scaled = { ...value, exponent: value.exponent + scale };
  const { digits, exponent } = round(scaled, scaled.exponent + decimals);
  const wholeDigits = Math.max(exponent, 0);
  const whole = digits.slice(0, wholeDigits).padEnd(wholeDigits, '0');
  const part = '0'.repeat(wholeDigits - exponent) + digits.slice(wholeDigits);
  return fitReal(value.negative, whole, part.padEnd(decimals, '0'), width);
}

/** Ew.d and Dw.d */
export function editExponential(
  value: Decimal,
  width: number,
  decimals: number,
  scale: number,
  letter: 'E' | 'D',
): string {
  if (value.digits === '') return zero(width, decimals, EXPONENT_COLUMNS);
  const significant = scale > 0 ? Math.max(decimals + 1, scale) : decimals + scale;
  if (significant <= 0) return '*'.repeat(width);
  const rounded = round(value, significant);
  const digits = rounded.digits.padEnd(significant, '0');
  const power = rounded.exponent - scale;
  const magnitude = String(Math.abs(power)).padStart(2, '0');
  const suffix = (magnitude.length > 2 ? '' : letter) + (power < 0 ? '-' : '+') + magnitude;
  return scale > 0
    ? fitReal(value.negative, digits.slice(0, scale), digits.slice(scale) + suffix, width)
    : fitReal(value.negative, '', '0'.repeat(-scale) + digits + suffix, width);
}

/** Gw.s: without an exponent, and without the scale factor, if `significant` digits can show it. */
export function editGeneral(
  value: Decimal,
  width: number,
  significant: number,
  scale: number,
  letter: 'E' | 'D',
): string {
  const { digits, exponent } = round(value, significant);
  if (digits === '' || exponent < 0 || exponent > significant) {
    return editExponential(value, width, significant, scale, letter);
  }
  const text = editFixed(value, Math.max(width - EXPONENT_COLUMNS, 1), significant - exponent);
  return text.startsWith('*') ? '*'.repeat(width) : text.padEnd(width);
}

/** Zw: a narrow field loses the leftmost digits. */
export function editHex(bytes: Uint8Array, width: number): string {
  let text = '';
  for (const byte of bytes) text += byte.toString(16).padStart(2, '0');
  return text.toUpperCase().slice(-width).padStart(width);
}
