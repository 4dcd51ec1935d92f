/**
 * OS/360's record formats. F blocks are records end to end, and a U block is one record. A V block
 * starts with a block descriptor word (two bytes of length, two of zero), and each record or
 * segment in it with a descriptor word of its own (two bytes of length, a segment code, a zero).
 * Both lengths count the descriptor.
 */
import { concatBytes } from './bytes';
import { BLANK } from './ebcdic';

export interface Dcb {
  recfm: string;
  /** For V formats this counts the descriptor word. 0 means as long as a block allows. */
  lrecl: number;
  blksize: number;
}

export interface RecordFormat {
  kind: 'F' | 'V' | 'U';
  blocked: boolean;
  /** Only V records span blocks; the S of FS and FBS means "standard" and changes no byte. */
  spanned: boolean;
  /** The kind of carriage control in each record's first byte. */
  control: 'A' | 'M' | null;
}

export class RecordError extends Error {
  override name = 'RecordError';
}

/** Each block is sound by itself, but the segments of a spanned record do not fit together. */
export class SegmentOrderError extends RecordError {}

export const MAX_BLKSIZE = 32_760;
/** An unformatted FORTRAN record is as long as its list, whatever LRECL says. */
const MAX_SPANNED_RECORD_BYTES = 16 * 1024 * 1024;

const DESCRIPTOR_BYTES = 4;
/** Bits of the segment code: 1 is a first segment, 2 a last, 3 a middle one, 0 a whole record. */
const MORE_FOLLOWS = 1;
const CONTINUES = 2;

/** The parts of a RECFM, or null if it is not one. T (track overflow) changes no byte. */
export function parseRecfm(recfm: string): RecordFormat | null {
  const match = /^(?:([FV])(B?)(S?)|U)T?([AM]?)$/.exec(recfm);
  if (!match) return null;
  const kind = (match[1] ?? 'U') as RecordFormat['kind'];
  return {
    kind,
    blocked: match[2] === 'B',
    spanned: kind === 'V' && match[3] === 'S',
    control: (match[4] || null) as RecordFormat['control'],
  };
}

function unknownRecfm(recfm: string): string {
  return `RECFM=${recfm} is not one of F, FB, FS, FBS, V, VB, VS, VBS and U, with or without A or M`;
}

function formatOf(dcb: Dcb): RecordFormat {
  const format = parseRecfm(dcb.recfm);
  if (!format) throw new RecordError(unknownRecfm(dcb.recfm));
  return format;
}

/** Why no data set can be written with this DCB, or null if one can. */
export function dcbProblem({ recfm, lrecl, blksize }: Dcb): string | null {
  const format = parseRecfm(recfm);
  if (!format) return unknownRecfm(recfm);
  const least = format.kind === 'V' ? 2 * DESCRIPTOR_BYTES + 1 : 1;
  if (!Number.isInteger(blksize) || blksize < least || blksize > MAX_BLKSIZE) {
    return `BLKSIZE=${blksize} is not between ${least} and ${MAX_BLKSIZE}`;
  }
  if (!Number.isInteger(lrecl) || lrecl < 0) return `LRECL=${lrecl} is not a length`;
  if (lrecl === 0 || format.kind === 'U') return null;
  if (format.kind === 'F') {
    if (!format.blocked && blksize !== lrecl) {
      return `RECFM=${recfm} is unblocked, so BLKSIZE=${blksize} must equal LRECL=${lrecl}`;
    }
    return blksize % lrecl === 0 ? null : `BLKSIZE=${blksize} is not a multiple of LRECL=${lrecl}`;
  }
  if (lrecl <= DESCRIPTOR_BYTES) {
    return `LRECL=${lrecl} leaves no room for data after the 4-byte descriptor word`;
  }
  if (!format.spanned && blksize < lrecl + DESCRIPTOR_BYTES) {
    return `RECFM=${recfm} needs BLKSIZE=${blksize} to be at least 4 more than LRECL=${lrecl}`;
  }
  return null;
}

/** The most data bytes that `Blocker.put` takes. For VS and VBS it does not depend on LRECL. */
export function maxRecordLength(dcb: Dcb): number {
  const { kind, spanned } = formatOf(dcb);
  if (kind === 'U') return dcb.blksize;
  if (kind === 'F') return dcb.lrecl || dcb.blksize;
  if (spanned) return MAX_SPANNED_RECORD_BYTES;
  return (dcb.lrecl || dcb.blksize - DESCRIPTOR_BYTES) - DESCRIPTOR_BYTES;
}

/** Packs records into blocks. It copies each record, so a caller may reuse its buffer. */
export class Blocker {
  private readonly format: RecordFormat;
  private readonly maxLength: number;
  private readonly block: Uint8Array;
  /** Where an empty block's first record goes. */
  private readonly start: number;
  private used: number;

  constructor(private readonly dcb: Dcb) {
    const problem = dcbProblem(dcb);
    if (problem) throw new RecordError(problem);
    this.format = formatOf(dcb);
    this.maxLength = maxRecordLength(dcb);
    this.block = new Uint8Array(dcb.blksize);
    this.used = this.start = this.format.kind === 'V' ? DESCRIPTOR_BYTES : 0;
  }

  /** Returns the blocks that this record finished. */
  put(record: Uint8Array): Uint8Array[] {
    if (record.length > this.maxLength) {
      const { recfm, lrecl, blksize } = this.dcb;
      throw new RecordError(
        `a record of ${record.length} bytes is longer than the ${this.maxLength} that ` +
          `RECFM=${recfm},LRECL=${lrecl},BLKSIZE=${blksize} allows`,
      );
    }
    if (this.format.kind === 'F') return this.putFixed(record);
    if (this.format.kind === 'V') return this.putVariable(record);
    // No device writes a block of no bytes, so an empty line becomes one blank.
    return [record.length > 0 ? new Uint8Array(record) : Uint8Array.of(BLANK)];
  }

  /** Returns the block in hand, if it holds anything. */
  flush(): Uint8Array[] {
    if (this.used === this.start) return [];
    if (this.format.kind === 'V') this.putDescriptor(0, this.used, 0);
    const block = this.block.slice(0, this.used);
    this.used = this.start;
    return [block];
  }

  private get room(): number {
    return this.block.length - this.used;
  }

  private putFixed(record: Uint8Array): Uint8Array[] {
    this.block.set(record, this.used);
    this.block.fill(BLANK, this.used + record.length, this.used + this.maxLength);
    this.used += this.maxLength;
    return this.room === 0 ? this.flush() : [];
  }

  private putVariable(record: Uint8Array): Uint8Array[] {
    const { blocked, spanned } = this.format;
    const blocks = !spanned && DESCRIPTOR_BYTES + record.length > this.room ? this.flush() : [];
    let done = 0;
    do {
      const length = Math.min(record.length - done, this.room - DESCRIPTOR_BYTES);
      const code = (done > 0 ? CONTINUES : 0) | (done + length < record.length ? MORE_FOLLOWS : 0);
      this.putDescriptor(this.used, DESCRIPTOR_BYTES + length, code);
      this.block.set(record.subarray(done, done + length), this.used + DESCRIPTOR_BYTES);
      this.used += DESCRIPTOR_BYTES + length;
      done += length;
      if (!blocked || this.room <= DESCRIPTOR_BYTES) blocks.push(...this.flush());
    } while (done < record.length);
    return blocks;
  }

  private putDescriptor(at: number, length: number, code: number): void {
    this.block[at] = length >> 8;
    this.block[at + 1] = length & 0xff;
    this.block[at + 2] = code;
    this.block[at + 3] = 0;
  }
}

/** Is given each record as a range of `bytes`, which saves making an array for each. */
export type RecordVisitor = (bytes: Uint8Array, start: number, end: number) => void;

/** The segments so far of a record that goes on in the next block. */
export class SpannedRecord {
  private readonly segments: Uint8Array[] = [];
  private bytes = 0;

  /** Copies the segment. */
  add(data: Uint8Array): void {
    this.bytes += data.length;
    if (this.bytes > MAX_SPANNED_RECORD_BYTES) {
      throw new SegmentOrderError(
        `a spanned record passes the limit of ${MAX_SPANNED_RECORD_BYTES} bytes`,
      );
    }
    if (data.length > 0) this.segments.push(new Uint8Array(data));
  }

  copy(): SpannedRecord {
    return Object.assign(new SpannedRecord(), { segments: [...this.segments], bytes: this.bytes });
  }

  giveTo(visitor: RecordVisitor): void {
    visitor(concatBytes(this.segments), 0, this.bytes);
  }

  cutShort(): RecordError {
    return new SegmentOrderError(
      `the data ends inside a spanned record, after ${this.bytes} bytes of it`,
    );
  }
}

/** Takes blocks apart. It goes by the bytes, and does not hold a block to BLKSIZE. */
export class Deblocker {
  private readonly format: RecordFormat;
  private open: SpannedRecord | null = null;

  constructor(private readonly dcb: Dcb) {
    this.format = formatOf(dcb);
  }

  /** The records that end in this block. They may share its memory. */
  push(block: Uint8Array): Uint8Array[] {
    const records: Uint8Array[] = [];
    this.visit(block, (bytes, start, end) => records.push(bytes.subarray(start, end)));
    return records;
  }

  /** As `push`, but if the block has a fault, the records before it are visited before it throws. */
  visit(block: Uint8Array, visitor: RecordVisitor): void {
    if (this.format.kind === 'F') this.visitFixed(block, visitor);
    else if (this.format.kind === 'V') this.visitVariable(block, visitor);
    else visitor(block, 0, block.length);
  }

  /** A copy that goes on from the same place, even within a spanned record. */
  copy(): Deblocker {
    const copy = new Deblocker(this.dcb);
    copy.open = this.open?.copy() ?? null;
    return copy;
  }

  /** Throws if the data stopped inside a spanned record. */
  end(): void {
    if (this.open) throw this.open.cutShort();
  }

  private visitFixed(block: Uint8Array, visitor: RecordVisitor): void {
    const length = this.dcb.lrecl || block.length;
    let at = 0;
    for (; at < block.length && at + length <= block.length; at += length) {
      visitor(block, at, at + length);
    }
    if (at < block.length) {
      throw new RecordError(
        `a block of ${block.length} bytes is not a whole number of ${length}-byte records`,
      );
    }
  }

  private visitVariable(block: Uint8Array, visitor: RecordVisitor): void {
    const end = describedLength(block);
    for (let at = DESCRIPTOR_BYTES; at < end;) {
      if (at + DESCRIPTOR_BYTES > end) {
        throw new RecordError(`the block ends inside the descriptor word at byte ${at}`);
      }
      const length = (block[at]! << 8) | block[at + 1]!;
      if (length < DESCRIPTOR_BYTES || at + length > end) {
        throw new RecordError(
          `the descriptor word at byte ${at} gives a length of ${length}, ` +
            `where ${DESCRIPTOR_BYTES} to ${end - at} would fit the block`,
        );
      }
      const code = block[at + 2]! & (CONTINUES | MORE_FOLLOWS);
      if (code === 0 && !this.open) visitor(block, at + DESCRIPTOR_BYTES, at + length);
      else this.addSegment(block.subarray(at + DESCRIPTOR_BYTES, at + length), code, at, visitor);
      at += length;
    }
  }

  private addSegment(data: Uint8Array, code: number, at: number, visitor: RecordVisitor): void {
    if (!this.format.spanned) {
      throw new RecordError(
        `byte ${at} starts a segment of a spanned record, but RECFM=${this.dcb.recfm} has no S`,
      );
    }
    if (!(code & CONTINUES)) {
      if (this.open) {
        throw new SegmentOrderError(
          `a record starts at byte ${at} before the spanned one has ended`,
        );
      }
      this.open = new SpannedRecord();
    } else if (!this.open) {
      throw new SegmentOrderError(`the segment at byte ${at} continues a record that never began`);
    }
    const record = this.open;
    record.add(data);
    if (code & MORE_FOLLOWS) return;
    this.open = null;
    record.giveTo(visitor);
  }
}

/** A drive would take a shorter block for noise, so the system pads one to this length. */
const SHORTEST_TAPE_BLOCK = 18;

/** The length in a V block's descriptor word, checked against the block. */
function describedLength(block: Uint8Array): number {
  if (block.length < DESCRIPTOR_BYTES) {
    throw new RecordError(`a block of ${block.length} bytes has no room for a descriptor word`);
  }
  const half = (block[0]! << 8) | block[1]!;
  // Later systems set the top bit and use the whole word, for blocks above 32,760 bytes.
  const extended = half >= 0x8000 && half !== block.length;
  const length = extended ? ((half & 0x7fff) << 16) | (block[2]! << 8) | block[3]! : half;
  const padded =
    length >= DESCRIPTOR_BYTES &&
    length < block.length &&
    (block.length <= SHORTEST_TAPE_BLOCK || block.subarray(length).every((byte) => byte === 0));
  if (length === block.length || padded) return length;
  throw new RecordError(
    `the block descriptor word gives a length of ${half}, but the block has ${block.length} bytes`,
  );
}
