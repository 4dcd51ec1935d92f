/**
 * Reads the text of a field. A blank counts as a zero, as it did on cards. So does a character that
 * has no place there, after `illegal` has been told where it is.
 */

import { decimal, type Decimal } from '../../media/hex-float';

export type Illegal = (index: number) => void;

/**
 * An exponent is cut to this, which puts any number out of range and can still be counted exactly.
 */
const MAX_EXPONENT = 1_000_000;

/** The 026 keypunch's plus sign reads as an ampersand in EBCDIC. */
const isSign = (character: string | undefined) =>
  character === '+' || character === '-' || character === '&';

function digitAt(text: string, index: number, illegal: Illegal): string {
  const character = text[index]!;
  if (character >= '0' && character <= '9') return character;
  if (character !== ' ') illegal(index);
  return '0';
}

function skipBlanks(text: string, from: number): number {
  while (text[from] === ' ') from++;
  return from;
}

export function scanInteger(text: string, illegal: Illegal, from = 0): number {
  let at = skipBlanks(text, from);
  const negative = text[at] === '-';
  if (isSign(text[at])) at++;
  let value = 0;
  for (; at < text.length; at++) value = value * 10 + Number(digitAt(text, at, illegal));
  return negative ? 0 - value : value;
}

/** A point in the field overrides `decimals`, and an exponent overrides `scale`. */
export function scanReal(text: string, decimals: number, scale: number, illegal: Illegal): Decimal {
  let at = skipBlanks(text, 0);
  const negative = text[at] === '-';
  if (isSign(text[at])) at++;
  let digits = '';
  let point: number | null = null;
  let power = -scale;
  for (; at < text.length; at++) {
    const character = text[at]!;
    const lettered = 'EDed'.includes(character);
    if (lettered || isSign(character)) {
      const exponent = scanInteger(text, illegal, lettered ? at + 1 : at);
      power = Math.max(-MAX_EXPONENT, Math.min(exponent, MAX_EXPONENT));
      break;
    }
    if (character === '.' && point === null) point = digits.length;
    else digits += digitAt(text, at, illegal);
  }
  return decimal(negative, digits, (point ?? digits.length - decimals) + power);
}

/** Fills `item` from the right; digits that do not fit are lost from the left. */
export function scanHex(text: string, item: Uint8Array, illegal: Illegal): void {
  item.fill(0);
  for (let at = 0; at < text.length; at++) {
    const digit = text[at] === ' ' ? 0 : parseInt(text[at]!, 16);
    const fromRight = text.length - 1 - at;
    const index = item.length - 1 - (fromRight >> 1);
    if (Number.isNaN(digit)) illegal(at);
    else if (index >= 0) item[index]! |= digit << (4 * (fromRight & 1));
  }
}

/** The first T or F decides, and a field with neither is false. */
export function scanLogical(text: string): boolean {
  return /^[^F]*T/i.test(text);
}
