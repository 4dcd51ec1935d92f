/** (J-P)IBM-DATA: binary records, F or VBS, with no byte translated. */

import { concatBytes } from '../../media/bytes';
import type { Task } from '../../sim/task';
import { octalDump } from '../codes/listings';
import {
  countRecords,
  fixedRecords,
  MAX_BLOCK_BYTES,
  MIN_VBS_BLOCK_BYTES,
  unpadded,
  vbsBlocks,
  VbsReader,
  vbsRecordsIn,
  ywvbs,
} from '../codes/vbs';
import type { Teletype } from '../devices/teletype';
import { NordError } from '../error';
import type { Nord, NordProgram } from '../nord';
import { type DiskFile, fullName, type Target } from '../sintran/disk';
import { type Peripheral, TAPE } from '../sintran/lookup';
import { openLines, recordLengthOf } from '../sintran/output';
import { askEnds, copyFiles, sayCopied, type Wording } from './dialogue';

const WORDING: Wording = { input: 'INPUT-FILE:', output: 'OUTPUT-FILE:', usual: 'DATA' };

type Format = 'F' | 'VBS';

export function askFormat(tty: Teletype, where: 'TAPE' | 'DISK', hint: string): Task<Format> {
  return tty.askChoice<Format>(`RECORD FORMAT ON ${where}:`, hint, ['F', 'VBS']);
}

export function askRecordLength(tty: Teletype, usual = 2048): Task<number> {
  const hint = "Less than 6400. For an F tape the IBM's BLKSIZE must be the same number.";
  const range = { least: 1, most: MAX_BLOCK_BYTES, usual };
  return tty.askNumber('RECORD LENGTH ON DISK IN BYTES:', hint, range);
}

export function askBlockSize(tty: Teletype): Task<number> {
  const hint = 'Less than 6400. A record that does not fit goes on in the next block.';
  const range = { least: MIN_VBS_BLOCK_BYTES, most: MAX_BLOCK_BYTES, usual: 6240 };
  return tty.askNumber('BLOCK SIZE IN BYTES:', hint, range);
}

export const ibmData: NordProgram = {
  name: 'IBM-DATA',
  parameters: '',
  summary: 'Copy binary F or VBS records from a tape or to one, or dump them on L-P.',
  *run(nord) {
    const { input, output } = yield* askEnds(nord, WORDING);
    if (input === TAPE) return yield* fromTape(nord, output);
    if (output === TAPE) return yield* toTape(nord, input);
    if (typeof output !== 'string') {
      throw new NordError('NO TAPE NAMED', 'COPY-FILE copies from one file to another.');
    }
    const length = yield* askDiskLayout(nord, input, 'F or VBS, as the file was written.');
    const lines = openLines(nord, output);
    let count = 0;
    for (const block of diskBlocks(nord, input, length).blocks) {
      for (const line of octalDump(block, ++count)) yield* lines.write(line);
    }
    sayCopied(nord, count, output);
  },
};

function checkLength(block: Uint8Array, number: number, source: string): void {
  if (block.length <= MAX_BLOCK_BYTES) return;
  throw new NordError(
    `BLOCK TOO LONG: ${block.length} BYTES`,
    `Block ${number} of ${source} has ${block.length} bytes, and a block must be under 6400. DUPDAT at the IBM copies it with a smaller BLKSIZE.`,
  );
}

function* readBlock({ tape }: Nord): Task<Uint8Array | null> {
  const block = yield* tape.read();
  if (block) checkLength(block, tape.blocks, tape.name);
  return block;
}

function* fromTape(nord: Nord, output: Target | Peripheral): Task {
  const { tape, tty } = nord;
  yield* tape.open('read');
  if (tape.sixBitImage) {
    const plain = 'No byte has more than six bits, so the image may be of a seven-track tape.';
    tty.warn('WARNING: 6-BIT DATA', plain);
  }
  const hint = 'The RECFM with which the IBM wrote it. The lengths are read from the tape.';
  const format = yield* askFormat(tty, 'TAPE', hint);
  if ((yield* askFormat(tty, 'DISK', `It must be the same: ${format}.`)) !== format) {
    throw new NordError(
      'WRONG RECORD FORMAT: TAPE AND DISK DIFFER',
      'Blocks go to disk as they are on the tape, so give the same format twice.',
    );
  }
  if (typeof output !== 'string') return yield* toFile(nord, output, format);
  // A dump is for finding out what is wrong, so it takes the blocks as they come.
  const lines = openLines(nord, output);
  for (let block; (block = yield* readBlock(nord));) {
    for (const line of octalDump(block, tape.blocks)) yield* lines.write(line);
  }
  sayCopied(nord, tape.blocks, output);
}

function* toFile(nord: Nord, target: Target, format: Format): Task {
  const { disk, tape } = nord;
  const checkRoom = disk.roomFor(target);
  const reader = format === 'VBS' ? new VbsReader(tape.name) : null;
  const blocks: Uint8Array[] = [];
  let [records, bytes] = [0, 0];
  for (let block; (block = yield* readBlock(nord));) {
    if (!reader) checkConstant(nord, blocks[0] ?? block, block);
    records += reader ? reader.push(block).length : 1;
    blocks.push(reader ? unpadded(block) : block);
    checkRoom((bytes += blocks.at(-1)!.length));
  }
  reader?.end();
  if (!reader && vbsRecordsIn(blocks) !== null) {
    // F data can look like VBS by chance, so it is refused only if a file would be written from it.
    const plain = `Every block of ${tape.name} has sound descriptor words, so answer VBS.`;
    if (!target.isNew) throw new NordError('WRONG RECORD FORMAT', plain);
    nord.tty.warn('WARNING: RECORD FORMAT LOOKS LIKE VBS', plain);
  }
  disk.write(target, { format, records, data: concatBytes(blocks) });
  sayCopied(nord, records, target);
}

function checkConstant({ tape }: Nord, first: Uint8Array, block: Uint8Array): void {
  if (block.length === first.length) return;
  const found = `Block ${tape.blocks} of ${tape.name} has ${block.length} bytes where the first had ${first.length}, and F records are all one length.`;
  throw unpadded(first).length === first.length && first[2] === 0 && first[3] === 0
    ? new NordError('WRONG RECORD FORMAT', `${found} It starts with a BDW, so answer VBS.`)
    : new NordError(
        `WRONG RECORD LENGTH: ${block.length} BYTES`,
        `${found} At the IBM, write it with RECFM=F, unblocked.`,
      );
}

/** Gives the length of an F record, or null for VBS. */
function* askDiskLayout({ tty }: Nord, file: DiskFile, hint: string): Task<number | null> {
  const format = yield* askFormat(tty, 'DISK', hint);
  return format === 'F' ? yield* askRecordLength(tty, recordLengthOf(file) ?? undefined) : null;
}

/** A file's blocks, checked from end to end so that a bad file never reaches the tape. */
function diskBlocks(
  { disk, tty }: Nord,
  file: DiskFile,
  length: number | null,
): { blocks: Iterable<Uint8Array>; records: number } {
  const [data, name] = [disk.read(file), fullName(file)];
  if (length === null) {
    const blocks = [...vbsBlocks(data)];
    const records = countRecords(blocks, name);
    blocks.forEach((block, index) => checkLength(block, index + 1, name));
    return { blocks, records };
  }
  if (file.format === 'VBS') {
    throw new NordError('WRONG RECORD FORMAT', `${name} holds VBS records, so answer VBS.`);
  }
  const over = data.length % length;
  if (over > 0 && file.format === 'F') {
    throw new NordError(
      'WRONG RECORD LENGTH',
      `${name} was written in records of ${recordLengthOf(file)} bytes, and does not divide into records of ${length}.`,
    );
  }
  if (over > 0) {
    const plain = `${name} ends ${over} bytes into a record of ${length}. Zeros make up the rest.`;
    tty.warn('WARNING: LAST RECORD FILLED', plain);
  }
  return { blocks: fixedRecords(data, length), records: Math.ceil(data.length / length) };
}

function* toTape(nord: Nord, first: DiskFile): Task {
  const { tape, tty } = nord;
  yield* tape.open('write');
  const format = yield* askFormat(tty, 'TAPE', 'The RECFM with which the IBM is to read it.');
  const hint = format === 'F' ? 'It must be the same: F.' : 'VBS, or F to have it made into VBS.';
  const length = yield* askDiskLayout(nord, first, hint);
  if (format === 'F' && length === null) {
    throw new NordError(
      'WRONG RECORD FORMAT: TAPE AND DISK DIFFER',
      'VBS records differ in length, so they cannot go on an F tape.',
    );
  }
  const blksize = format === 'VBS' && length !== null ? yield* askBlockSize(tty) : null;
  yield* copyFiles(nord, WORDING, first, function* (file) {
    const { blocks, records } = diskBlocks(nord, file, length);
    yield* tape.writeFile(blksize === null ? blocks : ywvbs(blocks, blksize));
    return records;
  });
}
