/** The EBCDIC code pages, which the installation and its windows both need. */

import type { CodePage } from './systems';

/** The Latin-1 code of each byte of code page 037, 32 to a row. */
const PAGE_037 = [
  '000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f',
  '80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a',
  '20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac',
  '2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22',
  'd8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4',
  'b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7',
  '7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff',
  '5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f',
]
  .join('')
  .match(/../g)!
  .map((digits) => parseInt(digits, 16));

/** The other pages hold the same 256 characters, and move only these. */
const DIFFERENCES: Record<CodePage, Record<number, string>> = {
  '037': {},
  '500': { 0x4a: '[', 0x4f: '!', 0x5a: ']', 0x5f: '^', 0xb0: '¢', 0xba: '¬', 0xbb: '|' },
  '1047': { 0x5f: '^', 0xad: '[', 0xb0: '¬', 0xba: 'Ý', 0xbb: '¨', 0xbd: ']' },
};

/** Whether a Latin-1 code is one of the 65 controls, which have no graphic. */
export function isControl(code: number): boolean {
  return code < 0x20 || (code >= 0x7f && code < 0xa0);
}

/** The Latin-1 code of each EBCDIC byte. */
export function latin1Codes(page: CodePage): number[] {
  return PAGE_037.map((code, byte) => DIFFERENCES[page][byte]?.charCodeAt(0) ?? code);
}

/** The EBCDIC byte of a printable character, or null if it has none. */
export function ebcdicOf(character: string, page: CodePage): number | null {
  const code = character.charCodeAt(0);
  return code < 0x100 && !isControl(code) ? latin1Codes(page).indexOf(code) : null;
}

/** The character of a byte in page 037, which agrees with the others on letters and digits. */
export function characterOf(byte: number): string {
  const code = PAGE_037[byte] ?? 0;
  return isControl(code) ? ' ' : String.fromCharCode(code);
}
