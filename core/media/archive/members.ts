/**
 * The files in a zip or tar archive. They are read here because core/ needs them at once and from
 * memory, with a bound on their size, their checksums checked, and bzip2 as a method of zip.
 */
import { crc32 } from 'node:zlib';
import { ArchiveError, TooLarge } from './archive-error';
import { bunzip, inflate } from './streams';

export interface Member {
  /** The name of a folder ends in a slash. */
  name: string;
  content(maxBytes: number): Uint8Array;
}

const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const ZIP_END = Buffer.from('PK\x05\x06', 'latin1');
const ZIP64_END = Buffer.from('PK\x06\x06', 'latin1');
const ZIP_ENTRY = 0x02014b50;
const ZIP_ENTRY_BYTES = 46;
const ZIP_LOCAL_BYTES = 30;
/** The closing records and the longest comment that can follow them. */
const ZIP_TAIL_BYTES = 0x10000 + 128;
/** A field of this value has its real one in the Zip64 extension. */
const IN_ZIP64 = 0xffffffff;
const ZIP64_TAG = 1;
const ENCRYPTED = 0x01;
const STORED = 0;
const DEFLATED = 8;
const BZIP2 = 12;

/** The 64-bit numbers among an entry's extra fields. */
function zip64Numbers(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== ZIP64_TAG) continue;
    const length = Math.min(extra.readUInt16LE(at + 2) >> 3, 3);
    return Array.from({ length }, (_, i) => Number(extra.readBigUInt64LE(at + 4 + 8 * i)));
  }
  return [];
}

function zipContent(zip: Buffer, entry: Buffer, extra: Buffer, maxBytes: number): Uint8Array {
  const wide = zip64Numbers(extra);
  const field = (at: number): number =>
    entry.readUInt32LE(at) === IN_ZIP64 ? (wide.shift() ?? IN_ZIP64) : entry.readUInt32LE(at);
  const [size, packedSize, local] = [field(24), field(20), field(42)];
  const method = entry.readUInt16LE(10);
  if (entry.readUInt16LE(8) & ENCRYPTED)
    throw new ArchiveError('the zip archive needs a password, so unpack it first');
  if (![STORED, DEFLATED, BZIP2].includes(method))
    throw new ArchiveError(`the zip archive is packed by method ${method}, so unpack it first`);
  if (size > maxBytes) throw new TooLarge();
  const start =
    local + ZIP_LOCAL_BYTES + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
  let content: Uint8Array = zip.subarray(start, start + packedSize);
  if (method === DEFLATED) content = inflate('raw', content, size, maxBytes);
  if (method === BZIP2) content = bunzip(content, maxBytes);
  if (content.length !== size || crc32(content) !== entry.readUInt32LE(16))
    throw new Error('incorrect data check');
  return content;
}

/** Reads the directory at the archive's end, because the header before a file may lack its size. */
export function* zipMembers(bytes: Uint8Array): Generator<Member> {
  const zip = asBuffer(bytes);
  const tail = zip.subarray(Math.max(0, zip.length - ZIP_TAIL_BYTES));
  const end = tail.lastIndexOf(ZIP_END);
  if (end < 0) throw new Error('unexpected end of file');
  let at = tail.readUInt32LE(end + 16);
  if (at === IN_ZIP64) at = Number(tail.readBigUInt64LE(tail.lastIndexOf(ZIP64_END) + 48));
  while (zip.readUInt32LE(at) === ZIP_ENTRY) {
    const entry = zip.subarray(at);
    const nameEnd = ZIP_ENTRY_BYTES + entry.readUInt16LE(28);
    const extra = entry.subarray(nameEnd, nameEnd + entry.readUInt16LE(30));
    yield {
      name: entry.toString('utf8', ZIP_ENTRY_BYTES, nameEnd).replaceAll('\\', '/'),
      content: (maxBytes) => zipContent(zip, entry, extra, maxBytes),
    };
    at += nameEnd + extra.length + entry.readUInt16LE(32);
  }
  // If no closing record follows, a damaged entry may be hiding further files.
  if (![ZIP_END, ZIP64_END].some((closing) => closing.equals(zip.subarray(at, at + 4))))
    throw new Error('its directory is not where it should be');
}

const TAR_BLOCK_BYTES = 512;
const TAR_CHECKSUM = { start: 148, end: 156 };
const TAR_FILE_TYPES = ['0', '7', '\0'];

const tarText = (header: Buffer, start: number, end: number): string =>
  header.toString('utf8', start, end).split('\0')[0]!;

/** A header holds the sum of its own bytes, with blanks counted in the place of that sum. */
export function opensTar(bytes: Uint8Array): boolean {
  const header = asBuffer(bytes).subarray(0, TAR_BLOCK_BYTES);
  if (header.length < TAR_BLOCK_BYTES || tarText(header, 257, 262) !== 'ustar') return false;
  const { start, end } = TAR_CHECKSUM;
  const sum = header.reduce((all, byte, at) => all + (at >= start && at < end ? 0x20 : byte), 0);
  return sum === parseInt(tarText(header, start, end), 8);
}

export function* tarMembers(bytes: Uint8Array): Generator<Member> {
  for (let rest = asBuffer(bytes); rest.length > 0 && rest[0] !== 0;) {
    if (!opensTar(rest)) throw new Error('a header is not where it should be');
    const size = parseInt(tarText(rest, 124, 136), 8);
    const data = rest.subarray(TAR_BLOCK_BYTES, TAR_BLOCK_BYTES + size);
    if (data.length !== size) throw new Error('unexpected end of file');
    if (TAR_FILE_TYPES.includes(String.fromCharCode(rest[156]!)))
      yield { name: tarText(rest, 0, 100), content: () => data };
    rest = rest.subarray(TAR_BLOCK_BYTES * (1 + Math.ceil(size / TAR_BLOCK_BYTES)));
  }
}
