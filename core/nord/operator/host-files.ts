/** Files on their way between the NORD's disk and the host. */

import { decodeHostText } from '../../media/host-text';
import type { CommandOf } from '../../protocol';
import { lineProblem, plainLine } from '../codes/text';
import { vbsBlocks, vbsRecordsIn } from '../codes/vbs';
import { NordError } from '../error';
import { type Disk, type DiskFile, fullName, textContent } from '../sintran/disk';
import type { Content } from '../sintran/file';
import { findTarget, type UsualType } from '../sintran/lookup';
import { parseFileName } from '../sintran/names';

const BINARY_TYPES = ['DATA', 'BIN'];
/** SINTRAN ends a text file with this. */
const END_OF_TEXT = 0x17;

function evenParity(byte: number): boolean {
  return ((0x6996 >> ((byte ^ (byte >> 4)) & 0xf)) & 1) === 0;
}

/** A file from a real NORD has a parity bit in each character, so its line ends are 8D 0A. */
function withoutParity(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(0x8d) || !bytes.every(evenParity)) return bytes;
  const end = bytes.indexOf(END_OF_TEXT);
  return bytes.subarray(0, end < 0 ? undefined : end).map((byte) => byte & 0x7f);
}

function binaryContent(data: Uint8Array): Content {
  const records = data.length > 0 ? vbsRecordsIn(vbsBlocks(data)) : null;
  return { format: records === null ? 'bytes' : 'VBS', records, data };
}

const hasControls = (text: string): boolean => /(?![\t\n\f])\p{Cc}/u.test(text);

/** The type that a host's file gets if its name gives none. */
export function importedType(bytes: Uint8Array): UsualType {
  return hasControls(decodeHostText(withoutParity(bytes))) ? 'DATA' : 'SYMB';
}

function hostContent(file: string, bytes: Uint8Array, type: string | null): Content {
  if (BINARY_TYPES.includes(type ?? '')) return binaryContent(bytes);
  const text = decodeHostText(withoutParity(bytes));
  if (type !== 'SYMB' && hasControls(text)) return binaryContent(bytes);
  const lines = text.split('\n').map(plainLine);
  if (lines.at(-1) === '') lines.pop();
  for (const [index, line] of lines.entries()) {
    const problem = lineProblem(line);
    if (!problem) continue;
    throw new NordError(
      'ILLEGAL CHARACTER',
      `${file}: line ${index + 1}: ${problem}. Mend the line, or give the type :DATA to keep the bytes as they are.`,
    );
  }
  return textContent(lines);
}

/**
 * Refuses to replace text with data, or data with text. A program's source and its data often share
 * a name.
 */
function checkSameKind(old: DiskFile | undefined, usual: UsualType, file: string): void {
  if (!old?.bytes || old.type === usual || (old.format === 'text') === (usual === 'SYMB')) return;
  const [theirs, ours] = usual === 'SYMB' ? ['binary data', 'text'] : ['text', 'binary data'];
  throw new NordError(
    'WRONG FILE TYPE',
    `${fullName(old)} holds ${theirs}, and ${file} is ${ours}. Name "${old.name}" in quotes for a new file, or ${fullName(old)} to write over it.`,
  );
}

/** Says what was done, or throws a NordError having done nothing. */
export function importFile(
  disk: Disk,
  { file, name, bytes, text }: CommandOf<'nord-import'>,
): string {
  const { type } = parseFileName(name);
  const content = hostContent(file, bytes, text ? 'SYMB' : type);
  const { format, records } = content;
  const usual = format === 'text' ? 'SYMB' : 'DATA';
  const target = findTarget(disk, name, usual);
  if (type === null) checkSameKind(disk.find(target), usual, file);
  disk.write(target, content);
  const holds =
    format === 'bytes'
      ? `${bytes.length} bytes`
      : `${records} ${format === 'text' ? 'line' : 'VBS record'}${records === 1 ? '' : 's'}`;
  return `${fullName(target)} has ${holds} from ${file}.`;
}

/** Text gets the host's line feeds. Anything else goes byte for byte. */
export function exportFile(disk: Disk, file: DiskFile): Uint8Array {
  const data = disk.read(file);
  return file.format === 'text' ? data.filter((byte) => byte !== 0x0d) : data;
}
