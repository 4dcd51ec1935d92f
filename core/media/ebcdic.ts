import { isControl, latin1Codes } from '../protocol/code-pages';
import type { CodePage } from '../protocol/systems';

export { isControl };

export const BLANK = 0x40;

/** What a character outside Latin-1 becomes: the question mark, the same in every page here. */
const QUESTION_MARK = 0x6f;

interface Tables {
  toLatin1: Uint8Array;
  toPrintable: Uint8Array;
  fromLatin1: Uint8Array;
}

function buildTables(page: CodePage): Tables {
  const toLatin1 = Uint8Array.from(latin1Codes(page));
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
