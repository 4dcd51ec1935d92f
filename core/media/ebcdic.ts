import type { CodePage } from '../protocol/site';

export const BLANK = 0x40;

/** What a character outside Latin-1 becomes: the question mark, the same in every page here. */
const QUESTION_MARK = 0x6f;

/** The Latin-1 code of each byte of code page 037, 32 to a row. */
const PAGE_037 = Buffer.from(
  [
    '000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f',
    '80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a',
    '20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac',
    '2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22',
    'd8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4',
    'b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7',
    '7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff',
    '5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f',
  ].join(''),
  'hex',
);

/** The other pages hold the same 256 characters, and move only these. */
const DIFFERENCES: Record<CodePage, Record<number, string>> = {
  '037': {},
  '500': { 0x4a: '[', 0x4f: '!', 0x5a: ']', 0x5f: '^', 0xb0: '¢', 0xba: '¬', 0xbb: '|' },
  '1047': { 0x5f: '^', 0xad: '[', 0xb0: '¬', 0xba: 'Ý', 0xbb: '¨', 0xbd: ']' },
};

interface Tables {
  toLatin1: Uint8Array;
  toPrintable: Uint8Array;
  fromLatin1: Uint8Array;
}

/** Whether a Latin-1 code is one of the 65 controls, which have no graphic. */
export function isControl(code: number): boolean {
  return code < 0x20 || (code >= 0x7f && code < 0xa0);
}

function buildTables(page: CodePage): Tables {
  const toLatin1 = Uint8Array.from(
    PAGE_037,
    (code, byte) => DIFFERENCES[page][byte]?.charCodeAt(0) ?? code,
  );
  const fromLatin1 = new Uint8Array(256);
  toLatin1.forEach((code, byte) => (fromLatin1[code] = byte));
  const toPrintable = toLatin1.map((code) => (isControl(code) ? '.'.charCodeAt(0) : code));
  return { toLatin1, toPrintable, fromLatin1 };
}

const TABLES: Record<CodePage, Tables> = {
  '037': buildTables('037'),
  '500': buildTables('500'),
  '1047': buildTables('1047'),
};

/** The Latin-1 code of each EBCDIC byte, for a caller that translates in bulk. */
export function latin1Table(page: CodePage): Readonly<Uint8Array> {
  return TABLES[page].toLatin1;
}

/** One byte for each UTF-16 unit of the text; a character outside Latin-1 becomes `?`. */
export function encodeText(text: string, page: CodePage = '037'): Uint8Array {
  const { fromLatin1 } = TABLES[page];
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = fromLatin1[text.charCodeAt(i)] ?? QUESTION_MARK;
  return bytes;
}

function translate(bytes: Uint8Array, table: Uint8Array): string {
  const codes = Buffer.allocUnsafe(bytes.length);
  for (let i = 0; i < bytes.length; i++) codes[i] = table[bytes[i]!]!;
  return codes.toString('latin1');
}

/** One Latin-1 character for each byte, so that `encodeText` gives any bytes back. */
export function decodeText(bytes: Uint8Array, page: CodePage = '037'): string {
  return translate(bytes, TABLES[page].toLatin1);
}

/** As `decodeText`, with a full stop for each control, as a dump prints them. */
export function printableText(bytes: Uint8Array, page: CodePage = '037'): string {
  return translate(bytes, TABLES[page].toPrintable);
}
