import type { CodePage } from '../../core/protocol';

const FIRST_GRAPHIC = 0x40;

/** Code page 037 from X'40' to X'FE', 32 characters to a line. */
const PAGE_037 =
  ' \u00a0âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬' +
  '-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@\'="' +
  'Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤' +
  'µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×' +
  '{ABCDEFGHI\u00adôöòóõ}JKLMNOPQR¹ûüùúÿ' +
  '\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ';

/** The characters that the other pages put elsewhere. */
const MOVED: Record<CodePage, Record<string, number>> = {
  '037': {},
  '500': { '[': 0x4a, '!': 0x4f, ']': 0x5a, '^': 0x5f, '¢': 0xb0, '¬': 0xba, '|': 0xbb },
  '1047': { '^': 0x5f, '[': 0xad, '¬': 0xb0, Ý: 0xba, '¨': 0xbb, ']': 0xbd },
};

/**
 * The EBCDIC byte of a printable character, or null if it has none. This is for drawings and
 * suggestions, which cannot wait for the installation; what is stored is always coded there.
 */
export function ebcdicOf(character: string, codePage: CodePage): number | null {
  const index = PAGE_037.indexOf(character);
  return MOVED[codePage][character] ?? (index < 0 ? null : FIRST_GRAPHIC + index);
}

/** The character of a byte in page 037, which agrees with the others on letters and digits. */
export function characterOf(byte: number): string {
  return PAGE_037[byte - FIRST_GRAPHIC] ?? ' ';
}
