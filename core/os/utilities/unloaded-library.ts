/**
 * A library as IEBCOPY unloads it to a sequential data set. The first record describes the library
 * and its disk, and the second its extents. The rest hold the disk's blocks, each after a count
 * field: the directory, then each member, all ended by an empty block. A directory entry gives its
 * member's place as a track of the library and a record, and a count field as cylinder, head and
 * record, so the extents are needed to match them.
 */

import { decodeText } from '../../media/ebcdic';
import type { Dcb } from '../../media/records';
import type { Task } from '../../sim/task';
import { IoError } from '../abend';
import type { InputFile } from '../program';

const EYECATCHER = 0xca6d0f;
const COUNT_BYTES = 12;
const EXTENT_BYTES = 16;
const ENTRY_BYTES = 12;
const END_OF_DIRECTORY = 0xff;
/**
 * Flags a record that goes before an overlay module with a copy of its note list, for moving the
 * addresses in it. It has no count field, and the list is among the member's own blocks too.
 */
const NOTE_LIST = 0xe0;
/** It is more than a whole 3330 pack holds. */
const MAX_MEMBER_BYTES = 128 * 2 ** 20;

export interface UnloadedMember {
  /** Its name and its aliases. */
  names: string[];
  blocks: Uint8Array[];
}

interface Block {
  extent: number;
  track: number;
  record: number;
  data: Buffer;
}

function recordFormat(bits: number): string {
  const kind = ['U', 'V', 'F', 'U'][bits >> 6]!;
  const flag = (mask: number, letter: string): string => (bits & mask ? letter : '');
  const blocking = kind === 'U' ? '' : flag(0x10, 'B') + (kind === 'V' ? flag(0x08, 'S') : '');
  return kind + blocking + (flag(0x04, 'A') || flag(0x02, 'M'));
}

const damaged = (what: string): IoError => new IoError(`the unloaded library is damaged: ${what}`);

export class UnloadedLibrary {
  readonly dcb: Dcb;
  private readonly tracksPerCylinder: number;
  /** By `track * 256 + record`: the members that are still to come. */
  private readonly directory = new Map<number, string[]>();
  private rest: Buffer = Buffer.alloc(0);

  private constructor(
    private readonly input: InputFile,
    header: Buffer,
    private readonly extents: Buffer,
  ) {
    const [blksize, lrecl] = [header.readUInt16BE(6), header.readUInt16BE(8)];
    this.dcb = { recfm: recordFormat(header[10]!), lrecl, blksize };
    this.tracksPerCylinder = header.readUInt16BE(26);
  }

  /** Null if the data set is something else, or an unloaded PDSE. */
  static *open(input: InputFile): Task<UnloadedLibrary | null> {
    const header = Buffer.from((yield* input.read()) ?? []);
    if (header.length < 28 || header.readUIntBE(1, 3) !== EYECATCHER || header[0]! & 1) return null;
    const extents = Buffer.from((yield* input.read()) ?? []).subarray(EXTENT_BYTES);
    const library = new UnloadedLibrary(input, header, extents);
    for (let block; (block = yield* library.block())?.data.length;) library.enter(block!.data);
    return library;
  }

  /** Null after the last. */
  *next(): Task<UnloadedMember | null> {
    while (this.directory.size > 0) {
      const first = yield* this.block();
      if (!first) throw damaged(`it ends before ${[...this.directory.values()][0]![0]}`);
      const blocks = [];
      let bytes = 0;
      for (let block: Block | null = first; block.data.length > 0;) {
        blocks.push(block.data);
        if ((bytes += block.data.length) > MAX_MEMBER_BYTES) throw damaged('a member has no end');
        if (!(block = yield* this.block())) throw damaged('it ends within a member');
      }
      const place = this.placeOf(first);
      const names = this.directory.get(place);
      this.directory.delete(place);
      if (names) return { names, blocks };
    }
    return null;
  }

  private enter(block: Buffer): void {
    const used = block.length < 2 ? 0 : Math.min(block.readUInt16BE(0), block.length);
    for (let at = 2; at + ENTRY_BYTES <= used && block[at] !== END_OF_DIRECTORY;) {
      const name =
        decodeText(block.subarray(at, at + 8))
          .replace(/\p{Cc}/gu, '?')
          .trim() || '?';
      const place = block.readUIntBE(at + 8, 3);
      this.directory.set(place, [...(this.directory.get(place) ?? []), name]);
      // The last byte counts the halfwords of user data that follow.
      at += ENTRY_BYTES + 2 * (block[at + 11]! & 0x1f);
    }
  }

  private placeOf({ extent, track, record }: Block): number {
    if ((extent + 1) * EXTENT_BYTES > this.extents.length) throw damaged('a block has no extent');
    const field = (index: number, at: number) =>
      this.extents.readUInt16BE(index * EXTENT_BYTES + at);
    let relative = track - field(extent, 6) * this.tracksPerCylinder - field(extent, 8);
    for (let earlier = 0; earlier < extent; earlier++) relative += field(earlier, 14);
    return relative * 256 + record;
  }

  private *block(): Task<Block | null> {
    while (this.rest.length < COUNT_BYTES) {
      const record = yield* this.input.read();
      if (!record) return null;
      if ((record[0]! & NOTE_LIST) !== NOTE_LIST) this.rest = Buffer.from(record);
    }
    const count = this.rest;
    const start = COUNT_BYTES + count[9]!;
    const end = start + count.readUInt16BE(10);
    if (end > count.length) throw damaged('a block is longer than its record');
    this.rest = count.subarray(end);
    const track = count.readUInt16BE(4) * this.tracksPerCylinder + count.readUInt16BE(6);
    return { extent: count[1]!, track, record: count[8]!, data: count.subarray(start, end) };
  }
}
