import { Abend } from '../../os/abend';
import type { Clock } from '../../sim/clock';
import {
  type Ccw,
  CCW_BYTES,
  type ChannelEnding,
  Flag,
  FLAGS_THAT_MUST_BE_ZERO,
  isTic,
  MULTI_TRACK,
  Op,
  readCcw,
  RECORD_ID_BYTES,
  Sense,
  Status,
} from './ccw';
import type { Core } from './core';
import type { Drum } from './drum';
import { cchhOf, COUNT_BYTES, DATA_AFTER_COUNT, headOf, REVOLUTION_BYTES } from './geometry';

export interface ChannelProgram {
  readonly core: Core;
  readonly address: number;
  /** Where the supervisor's seek has put the heads. Its file mask keeps them in that cylinder. */
  readonly track: number;
  /**
   * Whether the supervisor is repeating the program after an error. A passing fault does not strike
   * it again.
   */
  readonly isRetry: boolean;
  /** The data of one record has passed between these times. */
  onRecord(writing: boolean, fromUs: number, toUs: number): void;
  /** A CCW with the PCI flag has been fetched. */
  onInterrupt(): void;
  onEnd(ending: ChannelEnding): void;
}

/** Ends a channel program early. */
class Check {
  constructor(
    readonly status: number,
    readonly sense = 0,
  ) {}
}

const unitCheck = (sense: number): Check => new Check(Status.unitCheck, sense);
const NORMAL_END = Status.channelEnd | Status.deviceEnd;
const NO_CCW: Ccw = { command: 0, address: 0, flags: 0, count: 0 };
/** A loop of searches that moves no data still has to let time pass. */
const MAX_COMMANDS_AT_ONCE = 1000;

/**
 * One channel program, as a selector channel and its 2820 carry it out. Searches are worked out
 * ahead of the clock, since they change nothing. A record's data moves when its last byte passes.
 */
export class Channel {
  track: number;
  /** The CCW that is in hand. */
  at: number;
  /** The search that led to it, which lasts until its data starts. */
  searchAt: number | null = null;
  dataFromUs = Infinity;
  writing = false;

  private ccw = NO_CCW;
  private residualCount = 0;
  /** The drum's position at the last index point before the program started. */
  private readonly origin: number;
  /** How far past that it will have turned when the work so far is done. */
  private position: number;
  /** The record whose count area has just passed, or null between records. */
  private record: number | null = null;
  /** What the last command allows: a write must follow an equal search, or a format another. */
  private follows: 'equal' | 'format' | 'other' = 'other';
  private indexPoints = 0;
  private cancel: (() => void) | null = null;

  constructor(
    private readonly clock: Clock,
    private readonly drum: Drum,
    readonly program: ChannelProgram,
  ) {
    this.track = program.track;
    this.at = program.address;
    const { position } = drum;
    this.origin = Math.floor(position / REVOLUTION_BYTES) * REVOLUTION_BYTES;
    this.position = Math.ceil(position - this.origin) | 0;
  }

  /** Start I/O. The program never ends before this returns. */
  start(): void {
    this.attempt(() => {
      this.fetch(this.at, false);
      this.runCommands();
    });
  }

  /** Halt I/O: nothing more moves, and no ending is given. */
  halt(): void {
    this.cancel?.();
  }

  private attempt(work: () => void): void {
    try {
      const { fault } = this.drum;
      if (fault === 'dead-channel') throw new Check(Status.channelControlCheck);
      if (fault === 'not-ready') throw unitCheck(Sense.interventionRequired);
      work();
    } catch (error) {
      if (!(error instanceof Check || error instanceof Abend)) throw error;
      const { status, sense } = error instanceof Check ? error : new Check(Status.protectionCheck);
      this.endLater(status, sense);
    }
  }

  /** Goes on when the drum has turned as far as the work has. */
  private whenTurned(action: () => void): void {
    const stopped = this.drum.fault === 'not-ready';
    const delayUs = stopped ? 0 : this.drum.timeUs(this.origin + this.position) - this.clock.nowUs;
    this.cancel = this.clock.after(delayUs, action);
  }

  private endLater(status: number, sense = 0): void {
    this.whenTurned(() => this.end(status, sense));
  }

  private end(status: number, sense: number): void {
    const { at, residualCount, track } = this;
    const ccwAddress = at + CCW_BYTES;
    this.program.onEnd({ ccwAddress, status: status | NORMAL_END, residualCount, sense, track });
  }

  private fetch(address: number, mayBranch = true): void {
    this.at = address;
    if (address % CCW_BYTES !== 0) throw new Check(Status.programCheck);
    const ccw = readCcw(this.program.core, address);
    if (isTic(ccw.command)) {
      if (!mayBranch) throw new Check(Status.programCheck);
      return this.fetch(ccw.address, false);
    }
    if (ccw.count === 0 || ccw.flags & FLAGS_THAT_MUST_BE_ZERO)
      throw new Check(Status.programCheck);
    if (ccw.flags & Flag.interrupt) this.program.onInterrupt();
    this.ccw = ccw;
    this.residualCount = ccw.count;
  }

  /** Fetches the next command, or ends the program and gives false. */
  private chain(modified = false): boolean {
    if (this.ccw.flags & Flag.chainCommand) {
      this.fetch(this.at + (modified ? 2 : 1) * CCW_BYTES);
      return true;
    }
    this.endLater(modified ? Status.modifier : 0);
    return false;
  }

  private runCommands(): void {
    this.searchAt = null;
    for (let done = 0; done < MAX_COMMANDS_AT_ONCE; done++) {
      const { command } = this.ccw;
      const multiTrack = (command & MULTI_TRACK) !== 0;
      if ((command & ~MULTI_TRACK) === Op.searchIdEqual) {
        if (!this.chain(this.search(multiTrack))) return;
      } else if (command === Op.noOperation) {
        this.record = null;
        this.follows = 'other';
        this.position++;
        if (!this.chain()) return;
      } else if ((command & ~MULTI_TRACK) === Op.readData) return this.readData(multiTrack);
      else if (command === Op.writeData) return this.writeData();
      else if (command === Op.writeCountKeyData) return this.writeCountKeyData();
      else if (command === Op.seek) throw unitCheck(Sense.fileProtected);
      else if ((command & 0x0f) === 0) throw new Check(Status.programCheck);
      else throw unitCheck(Sense.commandReject);
    }
    this.whenTurned(() => this.attempt(() => this.runCommands()));
  }

  /** Turns the drum to just past the next count area, leaving out records before `first`. */
  private passCount(multiTrack: boolean, first: number): number {
    for (;;) {
      const records = this.drum.tracks[this.track]!;
      const angle = this.position % REVOLUTION_BYTES;
      let record = first;
      while (record < records.length && records[record]!.at < angle) record++;
      if (record < records.length) {
        this.position += records[record]!.at + COUNT_BYTES - angle;
        if (this.track === this.drum.badTrack) throw unitCheck(Sense.dataCheck);
        return (this.record = record);
      }
      this.position += REVOLUTION_BYTES - angle;
      // Going on past a blank track would read the next one's record in place of its own.
      if (first >= records.length) throw unitCheck(Sense.noRecordFound);
      if (!multiTrack) {
        if (++this.indexPoints === 2) throw unitCheck(Sense.noRecordFound);
      } else if (headOf(this.track + 1) === 0) {
        throw unitCheck(Sense.endOfCylinder | Sense.fileProtected);
      } else this.track++;
    }
  }

  private search(multiTrack: boolean): boolean {
    const { core } = this.program;
    const { address, count } = this.ccw;
    const record = this.passCount(multiTrack, 0);
    let equal: boolean;
    if (count >= RECORD_ID_BYTES) {
      equal =
        core.integer(address) === cchhOf(this.track) &&
        (core.integer(address + 1) & 0xff) === record;
    } else {
      const id = Buffer.alloc(4);
      id.writeInt32BE(cchhOf(this.track));
      equal = id.subarray(0, count).equals(core.read(address, count));
    }
    this.residualCount = Math.max(0, count - RECORD_ID_BYTES);
    this.checkLength(count === RECORD_ID_BYTES);
    this.searchAt = this.at;
    this.follows = equal && count >= RECORD_ID_BYTES ? 'equal' : 'other';
    return equal;
  }

  private readData(multiTrack: boolean): void {
    const record = this.record ?? this.passCount(multiTrack, 1);
    const { data } = this.drum.tracks[this.track]![record]!;
    this.passData(false, data.length, () => {
      if (this.program.isRetry || !this.drum.misreads()) return this.move(data);
      this.move(data.map((byte, index) => (index === data.length >> 1 ? byte ^ 0x10 : byte)));
      throw unitCheck(Sense.dataCheck);
    });
  }

  private writeData(): void {
    if (this.follows !== 'equal') throw unitCheck(Sense.commandReject | Sense.invalidSequence);
    const { data } = this.drum.tracks[this.track]![this.record!]!;
    this.passData(true, data.length, () => this.move(data));
  }

  /** The new record takes its number from its place on the track, and has no key. */
  private writeCountKeyData(): void {
    const { drum, track } = this;
    if (this.follows === 'other') throw unitCheck(Sense.commandReject | Sense.invalidSequence);
    if (this.ccw.count < COUNT_BYTES) throw unitCheck(Sense.commandReject);
    const record = this.follows === 'equal' ? this.record! + 1 : drum.tracks[track]!.length;
    const length = this.program.core.integer(this.ccw.address + 4) & 0xffff;
    if (!drum.fits(track, record, length)) throw unitCheck(Sense.trackOverrun);
    const angle = this.position % REVOLUTION_BYTES;
    this.position += drum.after(track, record - 1) + COUNT_BYTES - angle;
    this.passData(true, length, () => {
      const countAndData = new Uint8Array(COUNT_BYTES + length);
      const exact = this.move(countAndData);
      if (record > drum.tracks[track]!.length) throw unitCheck(Sense.noRecordFound);
      drum.format(track, record, countAndData.subarray(COUNT_BYTES));
      this.follows = 'format';
      return exact;
    });
  }

  /** Lets a data area pass the heads, has `transfer` move it, and goes on to the next command. */
  private passData(writing: boolean, length: number, transfer: () => boolean): void {
    this.position += DATA_AFTER_COUNT - COUNT_BYTES;
    this.dataFromUs = this.drum.timeUs(this.origin + this.position);
    this.position += length;
    this.writing = writing;
    this.record = null;
    this.follows = 'other';
    this.indexPoints = 0;
    const finish = (): void => {
      this.program.onRecord(writing, this.dataFromUs, this.clock.nowUs);
      this.dataFromUs = Infinity;
      if (this.track === this.drum.badTrack) throw unitCheck(Sense.dataCheck);
      this.checkLength(transfer());
      if (this.chain()) this.runCommands();
    };
    this.whenTurned(() => this.attempt(finish));
  }

  /** Moves a record through a chain of data areas. Gives whether their counts were just enough. */
  private move(data: Uint8Array): boolean {
    const { core } = this.program;
    let moved = 0;
    for (;;) {
      const { address, flags, count } = this.ccw;
      const length = Math.min(count, data.length - moved);
      if (this.writing) data.set(core.read(address, length), moved);
      else if (!(flags & Flag.skip))
        core.write(address, length === data.length ? data : data.subarray(moved, moved + length));
      moved += length;
      this.residualCount = count - length;
      if (this.residualCount > 0 || !(flags & Flag.chainData)) break;
      this.fetch(this.at + CCW_BYTES);
    }
    if (this.writing && moved < data.length) data.fill(0, moved);
    return moved === data.length && this.residualCount === 0;
  }

  private checkLength(exact: boolean): void {
    const { flags } = this.ccw;
    const suppressed = flags & Flag.suppressLength && !(flags & Flag.chainData);
    if (!exact && !suppressed) throw new Check(Status.incorrectLength);
  }
}
