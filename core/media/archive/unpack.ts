/** Takes a deck or a tape image out of the gzip, bzip2, zip or tar file in which it came. */
import { withCommas } from '../../protocol/commas';
import { plainBytes } from '../bytes';
import { ArchiveError, TooLarge } from './archive-error';
import { type Member, opensTar, tarMembers, zipMembers } from './members';
import { bunzip, inflate, opensBzip2 } from './streams';

export { ArchiveError } from './archive-error';

/** A tar file of a gzipped image, itself gzipped, has three. */
const MAX_LAYERS = 4;
const NAMES_SHOWN = 3;
const MAX_NAME_CHARACTERS = 60;
/** Folders, and what the Finder and the Explorer put in an archive unasked. */
const NOT_A_FILE = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;
const DOCUMENT_PARTS = ['word/document.xml', 'content.xml'];

export const NOT_PLAIN_TEXT = "it is a word processor's document; save it as plain text";

function onlyFile(kind: string, members: Iterable<Member>): Member {
  const first: Member[] = [];
  let count = 0;
  for (const member of members) {
    if (DOCUMENT_PARTS.includes(member.name)) throw new ArchiveError(NOT_PLAIN_TEXT);
    if (!NOT_A_FILE.test(member.name) && ++count <= NAMES_SHOWN) first.push(member);
  }
  if (count === 1) return first[0]!;
  if (count === 0) throw new ArchiveError(`the ${kind} archive holds no file`);
  const names = first.map(({ name }) => name.slice(-MAX_NAME_CHARACTERS).replace(/\p{C}/gu, '?'));
  const list = names.join(', ') + (count > NAMES_SHOWN ? ' and others' : '');
  throw new ArchiveError(
    `the ${kind} archive holds ${withCommas(count)} files (${list}); unpack the one that you want`,
  );
}

interface Wrapping {
  name: string;
  opens(bytes: Uint8Array): boolean;
  /** Null for a kind that is only named. */
  content: ((bytes: Uint8Array, maxBytes: number) => Uint8Array) | null;
}

const startsWith =
  (...signatures: string[]) =>
  (bytes: Uint8Array): boolean =>
    signatures.some((each) => String.fromCharCode(...bytes.subarray(0, each.length)) === each);

/** A gzip file ends with the length of its content. */
const gzipLength = (bytes: Uint8Array): number =>
  bytes.subarray(-4).reduceRight((length, byte) => length * 256 + byte, 0);

const WRAPPINGS: Wrapping[] = [
  {
    name: 'gzip',
    opens: startsWith('\x1f\x8b\x08'),
    content: (bytes, maxBytes) => inflate('gzip', bytes, gzipLength(bytes), maxBytes),
  },
  { name: 'bzip2', opens: opensBzip2, content: bunzip },
  {
    name: 'zip',
    opens: startsWith('PK\x03\x04', 'PK\x05\x06'),
    content: (bytes, maxBytes) => onlyFile('zip', zipMembers(bytes)).content(maxBytes),
  },
  {
    name: 'tar',
    opens: opensTar,
    content: (bytes, maxBytes) => onlyFile('tar', tarMembers(bytes)).content(maxBytes),
  },
  { name: 'xz', opens: startsWith('\xfd7zXZ'), content: null },
  { name: '7-Zip', opens: startsWith('7z\xbc\xaf'), content: null },
  { name: 'RAR', opens: startsWith('Rar!\x1a\x07'), content: null },
  { name: 'Zstandard', opens: startsWith('\x28\xb5\x2f\xfd'), content: null },
  { name: 'compress (.Z)', opens: startsWith('\x1f\x9d\x90'), content: null },
];

/** Whether a file that starts with these bytes is an archive. The first 512 are enough. */
export const isArchive = (head: Uint8Array): boolean => WRAPPINGS.some(({ opens }) => opens(head));

export interface UnpackLimit {
  maxBytes: number;
  /** Follows "the limit of", as in "32 MB for a deck". */
  words: string;
}

/** The one file in an archive, or the bytes themselves if they are none. Throws ArchiveError. */
export function unpack(file: Uint8Array, { maxBytes, words }: UnpackLimit): Uint8Array {
  let bytes = file;
  for (let layers = 0; ; layers++) {
    const wrapping = WRAPPINGS.find(({ opens }) => opens(bytes));
    if (!wrapping) return bytes;
    const { name, content } = wrapping;
    if (!content) throw new ArchiveError(`${name} archives are not read, so unpack it first`);
    if (layers === MAX_LAYERS)
      throw new ArchiveError(`it is packed more than ${MAX_LAYERS} times over, so unpack it first`);
    try {
      bytes = plainBytes(content(bytes, maxBytes));
    } catch (error) {
      if (error instanceof ArchiveError) throw error;
      if (error instanceof TooLarge)
        throw new ArchiveError(`the ${name} archive unpacks to more than the limit of ${words}`);
      // A RangeError comes from a field that lies, or points, beyond the end of the file.
      const cause = error instanceof RangeError ? '' : ` (${(error as Error).message})`;
      throw new ArchiveError(`the ${name} archive is damaged or cut off${cause}`);
    }
  }
}
