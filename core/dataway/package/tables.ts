/** Appendix A: the two translate tables, as they stand in COMMON /DWTRN$/ when a program is loaded. */

import { BLANK, encodeText } from '../../media/ebcdic';
import { EIGHTH_BIT } from '../codes';

export const TABLE_BYTES = 256;

export const LOWER_CASE = 'abcdefghijklmnopqrstuvwxyz';
/** The characters that the two codes share. */
const COMMON = ` !"#$%&'()*+,-./0123456789:;<=>?@_${LOWER_CASE.toUpperCase()}`;
const VERTICAL_BAR = 0x4f;

const ebcdic = (character: string): number => encodeText(character)[0]!;

/** Whatever has no counterpart becomes a blank. The vertical bar stands for the up arrow. */
export function ebcdicToAscii(): Uint8Array {
  const table = new Uint8Array(TABLE_BYTES).fill(0x20);
  for (const character of COMMON + LOWER_CASE) table[ebcdic(character)] = character.charCodeAt(0);
  table[VERTICAL_BAR] = '^'.charCodeAt(0);
  table.set([0x0a, 0x0d], 0x25);
  return table.map((code) => code | EIGHTH_BIT);
}

/** The eighth bit makes no difference, and small letters become capitals. */
export function asciiToEbcdic(): Uint8Array {
  const half = new Uint8Array(TABLE_BYTES / 2).fill(BLANK);
  for (const character of COMMON + LOWER_CASE) {
    half[character.charCodeAt(0)] = ebcdic(character.toUpperCase());
  }
  half['^'.charCodeAt(0)] = VERTICAL_BAR;
  half['`'.charCodeAt(0)] = ebcdic("'");
  return Uint8Array.from([...half, ...half]);
}
