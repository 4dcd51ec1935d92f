/** VBS at the NORD. On disk the blocks lie end to end as they were on tape, each led by its BDW. */

import { Blocker, Deblocker, RecordError, SegmentOrderError } from '../../media/records';
import { NordError } from '../error';

/**
 * The note says that a block must be "less than 6400 bytes", which is the size of the programs'
 * buffer.
 */
export const MAX_BLOCK_BYTES = 6399;
/**
 * The smallest block holds a block descriptor word (BDW), a segment descriptor word and one byte of
 * data.
 */
export const MIN_VBS_BLOCK_BYTES = 9;
const EMPTY_SEGMENT_BLOCK_BYTES = 8;

const bdwLength = (bytes: Uint8Array, at = 0): number =>
  ((bytes[at] ?? 0) << 8) | (bytes[at + 1] ?? 0);

/** A block without the padding that a drive adds to a very short one. */
export const unpadded = (block: Uint8Array): Uint8Array => block.subarray(0, bdwLength(block));

/** Joins segments into records, and says which block breaks the rules. */
export class VbsReader {
  private readonly deblocker = new Deblocker({ recfm: 'VBS', lrecl: 0, blksize: 0 });
  private blocks = 0;

  /** `source` names the reel or the file in messages. */
  constructor(private readonly source: string) {}

  push(block: Uint8Array): Uint8Array[] {
    this.blocks++;
    return this.checked(() => {
      const length = bdwLength(block);
      if (length >= EMPTY_SEGMENT_BLOCK_BYTES && length <= block.length)
        return this.deblocker.push(block);
      throw new RecordError(
        `its block descriptor word gives a length of ${length}, but it has ${block.length} bytes`,
      );
    });
  }

  end(): void {
    this.checked(() => this.deblocker.end());
  }

  private checked<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof RecordError)) throw error;
      const fault = `Block ${this.blocks} of ${this.source}: ${error.message}.`;
      if (error instanceof SegmentOrderError) {
        const cure = 'A block is missing or out of order, so the data must be written again.';
        throw new NordError(`SEGMENT SEQUENCE ERROR IN BLOCK ${this.blocks}`, `${fault} ${cure}`);
      }
      const cure = this.blocks === 1 ? 'This is not VBS: try F.' : 'The block is damaged.';
      throw new NordError(`WRONG RECORD FORMAT IN BLOCK ${this.blocks}`, `${fault} ${cure}`);
    }
  }
}

/** Cuts a file at its BDWs. Where one cannot be right, the rest is given as one block. */
export function* vbsBlocks(data: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < data.length;) {
    const length = bdwLength(data, at);
    const end = length < EMPTY_SEGMENT_BLOCK_BYTES ? data.length : at + length;
    yield data.subarray(at, end);
    at = end;
  }
}

/** YRVBS: the logical records in some blocks. */
export function* yrvbs(blocks: Iterable<Uint8Array>, source: string): Generator<Uint8Array> {
  const reader = new VbsReader(source);
  for (const block of blocks) yield* reader.push(block);
  reader.end();
}

/** YWVBS: the blocks that hold some records. */
export function* ywvbs(records: Iterable<Uint8Array>, blksize: number): Generator<Uint8Array> {
  const blocker = new Blocker({ recfm: 'VBS', lrecl: 0, blksize });
  for (const record of records) yield* blocker.put(record);
  yield* blocker.flush();
}

export function countRecords(blocks: Iterable<Uint8Array>, source: string): number {
  let count = 0;
  for (const records = yrvbs(blocks, source); !records.next().done;) count++;
  return count;
}

/** How many records some blocks hold, or null if they are not sound VBS. */
export function vbsRecordsIn(blocks: Iterable<Uint8Array>): number | null {
  try {
    return countRecords(blocks, '');
  } catch (error) {
    if (error instanceof NordError) return null;
    throw error;
  }
}

/** A file as records of one length. The last is filled with zeros. */
export function* fixedRecords(data: Uint8Array, length: number): Generator<Uint8Array> {
  for (let at = 0; at < data.length; at += length) {
    const record = new Uint8Array(length);
    record.set(data.subarray(at, at + length));
    yield record;
  }
}
