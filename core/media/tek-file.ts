/** A Tektronix stream as people keep it in a file. */

import { MAX_TEK_FILE_BYTES } from '../protocol';
import { withCommas } from '../protocol/commas';
import { ArchiveError, unpack } from './archive/unpack';
import { decodeUtf16, utf16Order } from './host-text';
import { TEK, TekDecoder } from './tek';
import { isVector, Marks } from './tek-marks';

/** The message says what is wrong with the file, without its name. */
export class TekFileError extends Error {}

export interface TekFile {
  /** The stream, unpacked. */
  bytes: Uint8Array;
  /** Where each page that has something on it stops: at the erase after it, or at the end. */
  pageEnds: number[];
  vectors: number;
}

const OTHER_FORMATS: [signature: RegExp, what: string][] = [
  [/^\x89PNG/, 'a PNG picture'],
  [/^\xff\xd8\xff/, 'a JPEG picture'],
  [/^GIF8[79]a/, 'a GIF picture'],
  [/^%PDF/, 'a PDF document'],
  [/^%!PS/, 'a PostScript document'],
  [/^\x7fELF/, 'a program'],
];
const MAX_MARKS_ON_PAGE = 2_000_000;
const MODE_CODES: readonly number[] = [TEK.GS, TEK.FS, TEK.RS, TEK.US, TEK.ESC];

function unpacked(given: Uint8Array): Buffer {
  try {
    const limit = { maxBytes: MAX_TEK_FILE_BYTES, words: `${MAX_TEK_FILE_BYTES / 2 ** 20} MB` };
    const bytes = unpack(given, limit);
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch (error) {
    throw error instanceof ArchiveError ? new TekFileError(error.message) : error;
  }
}

/** An editor or a shell's redirection may have saved it as Unicode text. */
function withoutTextCoding(bytes: Buffer): Buffer {
  if (bytes.toString('hex', 0, 3) === 'efbbbf') return bytes.subarray(3);
  const order = utf16Order(bytes);
  if (!order) return bytes;
  return Buffer.from(decodeUtf16(bytes, order).replace(/^\ufeff/, ''), 'latin1');
}

/** Throws a TekFileError if it is not a Tektronix stream, or draws nothing. */
export function readTekFile(given: Uint8Array): TekFile {
  if (given.length > MAX_TEK_FILE_BYTES) {
    throw new TekFileError(`it is larger than the limit of ${MAX_TEK_FILE_BYTES / 2 ** 20} MB`);
  }
  const bytes = withoutTextCoding(unpacked(given));
  if (bytes.length === 0) throw new TekFileError('it is empty');
  const opening = bytes.toString('latin1', 0, 16);
  const other = OTHER_FORMATS.find(([signature]) => signature.test(opening))?.[1];
  if (other) throw new TekFileError(`it is not a Tektronix stream: it is ${other}`);
  if (!bytes.some((byte) => MODE_CODES.includes(byte & 0x7f))) {
    throw new TekFileError('it is not a Tektronix stream: it has no GS, US or ESC character');
  }

  const pageEnds: number[] = [];
  let vectors = 0;
  let marksOnPage = 0;
  const decoder = new TekDecoder(
    {
      mark(kind) {
        if (++marksOnPage > MAX_MARKS_ON_PAGE) {
          const limit = `${withCommas(MAX_MARKS_ON_PAGE)} vectors and characters`;
          throw new TekFileError(`page ${pageEnds.length + 1} has more than ${limit}`);
        }
        if (isVector(kind)) vectors++;
      },
      erase() {
        if (marksOnPage > 0) pageEnds.push(decoder.offset);
        marksOnPage = 0;
      },
    },
    'file',
  );
  decoder.write(bytes);
  if (marksOnPage > 0) pageEnds.push(bytes.length);
  if (pageEnds.length === 0) throw new TekFileError('it draws nothing');
  return { bytes, pageEnds, vectors };
}

/** The marks of one page, counted from 0. */
export function pageMarks({ bytes, pageEnds }: TekFile, page: number): Int16Array {
  const marks = new Marks();
  const sink = { mark: marks.add.bind(marks), erase: () => void (marks.count = 0) };
  new TekDecoder(sink, 'file').write(bytes.subarray(0, pageEnds[page]));
  return marks.slice();
}
