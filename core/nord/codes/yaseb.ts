/**
 * YASEB translates between ASCII and EBCDIC on the lower six bits of each byte. In EBCDIC a small
 * letter shares those bits with its capital; in ASCII it shares them with a digit or a sign.
 */

/** The ASCII for EBCDIC's 64 six-bit codes. [ ] ^ \ stand for ¢ | ¬ ¦, which ASCII's 64 lack. */
const GRAPHICS = ' ABCDEFGHI[.<(+]&JKLMNOPQR!$*);^-/STUVWXYZ\\,%_>?0123456789:#@\'="';
const SIX_BITS = 0x3f;

const TO_ASCII = Uint8Array.from(GRAPHICS, (character) => character.charCodeAt(0));
const TO_EBCDIC = new Uint8Array(GRAPHICS.length);
TO_ASCII.forEach((ascii, code) => {
  TO_EBCDIC[ascii & SIX_BITS] = code | (/[A-Z0-9]/.test(GRAPHICS[code]!) ? 0xc0 : 0x40);
});

export function toAscii(ebcdic: Uint8Array): string {
  return Buffer.from(ebcdic.map((byte) => TO_ASCII[byte & SIX_BITS]!)).toString('latin1');
}

export function toEbcdic(ascii: string): Uint8Array {
  const bytes = new Uint8Array(ascii.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = TO_EBCDIC[ascii.charCodeAt(at) & SIX_BITS]!;
  return bytes;
}

/** Whether an EBCDIC byte is one of the 64 that translate back to themselves. */
export function survives(ebcdic: number): boolean {
  return TO_EBCDIC[TO_ASCII[ebcdic & SIX_BITS]! & SIX_BITS] === ebcdic;
}
