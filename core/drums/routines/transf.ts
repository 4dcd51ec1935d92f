/** TRANSF (Appendix IV): starts a plane moving on both drums, and returns while it moves. */

import { Abend } from '../../os/abend';
import type { Task } from '../../sim/task';
import { CCW_BYTES, Flag, hex, MULTI_TRACK, Op, putCcw, putSearch } from '../hardware/ccw';
import { ADDRESS_MASK } from '../hardware/core';
import { cchhOf } from '../hardware/geometry';
import type { Caller, DrumDataSet } from '../supervisor/caller';
import { Completion, Iob, prepareIob, putAddress } from '../supervisor/iob';
import type { Unit } from '../supervisor/unit';
import { type Arrays, DD_NAMES, type Dimensions, readDimensions } from './dimensions';
import { dumpLines } from './dump';

/** OS/360 has no completion code for this, so it is a user's code, named after the report. */
const STARTED_TOO_SOON = 'U0118';

/** Table II. */
export const Choice = {
  awaitReadThenRead: 1,
  awaitReadThenWrite: 2,
  awaitRead: 3,
  read: 4,
  write: 5,
  awaitWriteThenRead: 6,
  awaitWriteThenWrite: 7,
  awaitWrite: 8,
} as const;

type Direction = 'read' | 'write';

/** By CHOICE: what is waited for, and what is then started. */
const MEANINGS: Record<number, [awaited: Direction | null, started: Direction | null]> = {
  1: ['read', 'read'],
  2: ['read', 'write'],
  3: ['read', null],
  4: [null, 'read'],
  5: [null, 'write'],
  6: ['write', 'read'],
  7: ['write', 'write'],
  8: ['write', null],
};

const NEVER_STARTED: Record<Direction, string> = {
  read: 'a read: TRANSF has none to wait for. Start with CHOICE 4 or 5',
  write: 'a write: TRANSF has none to wait for. Start with CHOICE 4 or 5',
};

/** MBBCCHHR, whose last five bytes a search compares. */
const ADDRESS_BYTES = 8;
const ID_IN_ADDRESS = 3;
/** A write needs a search and a TIC before every record. */
const CCWS_PER_RECORD = 3;

/** The control blocks for one direction on one drum. */
interface Stream {
  readonly label: string;
  readonly unit: Unit;
  readonly dataSet: DrumDataSet;
  readonly iob: number;
  readonly ecb: number;
  readonly program: number;
  /** The absolute address of each of the data set's records. */
  readonly addresses: number;
  trouble: string | null;
}

export class Transf {
  private dimensions!: Dimensions;
  private variables!: number;
  private readonly streams: Record<Direction, Stream[]> = { read: [], write: [] };
  /** What the control blocks have been sized for. */
  private room = { records: 0, totalRecords: 0 };

  constructor(
    private readonly caller: Caller,
    arrays: Arrays,
  ) {
    this.open(arrays);
  }

  /** The work of a call with NN=1: opens the data sets, and turns each TTR of TABLE into a CCHHR. */
  open({ dim, variables, table }: Arrays): void {
    const { core } = this.caller;
    this.variables = variables;
    this.dimensions = readDimensions(core, dim, 'TRANSF');
    const { records, totalRecords } = this.dimensions;
    if (records > this.room.records || totalRecords > this.room.totalRecords) this.buildBlocks();
    for (const { dataSet, addresses } of this.streams.read) {
      for (let index = 0; index < totalRecords; index++) {
        const ttr = core.integer(table + 4 * index);
        const cchh = cchhOf(dataSet.firstTrack + (ttr >>> 16));
        putAddress(core, addresses + ADDRESS_BYTES * index, cchh, (ttr >>> 8) & 0xff);
      }
    }
  }

  /** `meshcr` counts words from the start of VAR, from 0. `recnum` counts records from 1. */
  *call(choice: number, meshcr: number, recnum: number): Task {
    const meaning = MEANINGS[choice];
    if (!meaning)
      throw new Abend('S0C1', `TRANSF was given ${choice} as CHOICE, which must be from 1 to 8`);
    const [awaited, started] = meaning;
    // The previous call's EXCPs are charged now, so that each call returns before any of its data
    // moves.
    yield* this.caller.payForExcps();
    if (awaited) {
      for (const stream of this.streams[awaited]) {
        const { unit, iob, ecb } = stream;
        const code = yield* this.caller.wait(unit, iob, ecb, NEVER_STARTED[awaited]);
        if (code !== Completion.normal) yield* this.fail(stream, awaited, code, choice);
        this.caller.core.setInteger(ecb, 0);
      }
    }
    if (!started) return;
    this.start(started, this.variables + 4 * meshcr, recnum - 1);
    const excps = this.caller.chained ? 1 : this.dimensions.records;
    this.caller.oweExcps(DD_NAMES.length * excps);
  }

  private buildBlocks(): void {
    const { getmain, around } = this.caller;
    const { records, totalRecords } = (this.room = this.dimensions);
    DD_NAMES.forEach((ddname, drum) => {
      const dataSet = around.open(ddname);
      const addresses = getmain(ADDRESS_BYTES * totalRecords);
      for (const direction of ['read', 'write'] as const) {
        const iob = getmain(Iob.bytes + 8 + CCW_BYTES * CCWS_PER_RECORD * records);
        const ecb = iob + Iob.bytes;
        const label = `${direction === 'read' ? 'R' : 'W'}${drum + 1}`;
        const { unit } = dataSet;
        const program = ecb + 8;
        const stream = { label, unit, dataSet, addresses, iob, ecb, program, trouble: null };
        this.streams[direction][drum] = stream;
      }
    });
  }

  private start(direction: Direction, area: number, first: number): void {
    const { caller } = this;
    const { core, totals } = caller;
    const { clock } = caller.around;
    const { records, recordBytes } = this.dimensions;
    const streams = this.streams[direction];
    this.checkStart(direction, area, first);
    const perProgram = caller.chained ? records : 1;
    const fromUs = clock.nowUs;
    let moving = streams.length;
    streams.forEach((stream, drum) => {
      let done = 0;
      const prepare = (): void => {
        const at = area + (drum * records + done) * recordBytes;
        this.prepare(stream, direction, at, first + done, perProgram);
        done += perProgram;
      };
      prepare();
      stream.unit.excp({
        core,
        iob: stream.iob,
        extent: stream.dataSet,
        onChannelEnd() {
          if (done === records) return null;
          prepare();
          return caller.turnRoundUs();
        },
        onPost(trouble) {
          stream.trouble = trouble;
          if (--moving > 0) return;
          totals[direction === 'read' ? 'reads' : 'writes']++;
          totals[direction === 'read' ? 'readUs' : 'writeUs'] += clock.nowUs - fromUs;
        },
      });
    });
  }

  private checkStart(direction: Direction, area: number, first: number): void {
    const { records, recordBytes, totalRecords } = this.dimensions;
    if (first < 0 || first + records > totalRecords) {
      const cause = `TRANSF was given ${first + 1} as RECNUM, which must be from 1 to ${totalRecords - records + 1}`;
      throw new Abend('S0C4', cause);
    }
    if (area < 0 || area + DD_NAMES.length * records * recordBytes > ADDRESS_MASK + 1)
      throw new Abend('S0C4', "TRANSF was given a MESHCR that lies outside the program's storage");
    for (const { unit, iob } of this.streams[direction]) {
      if (!unit.has(iob)) continue;
      const cause = `TRANSF was asked to ${direction} while its last ${direction} still ran. Use a CHOICE that waits for it`;
      throw new Abend(STARTED_TOO_SOON, cause);
    }
  }

  /** Builds the channel programs of section 6 for `count` records. */
  private prepare(
    { iob, ecb, program, addresses }: Stream,
    direction: Direction,
    area: number,
    first: number,
    count: number,
  ): void {
    const { core } = this.caller;
    const { recordBytes } = this.dimensions;
    const address = addresses + ADDRESS_BYTES * first;
    prepareIob(core, iob, ecb, program);
    core.setInteger(iob + Iob.seek, core.integer(address));
    core.setInteger(iob + Iob.seek + 4, core.integer(address + 4));
    const command = direction === 'read' ? Op.readData | MULTI_TRACK : Op.writeData;
    let at = direction === 'read' ? putSearch(core, program, iob + Iob.recordId) : program;
    for (let index = 0; index < count; index++) {
      if (direction === 'write')
        at = putSearch(core, at, address + ADDRESS_BYTES * index + ID_IN_ADDRESS, index > 0);
      const flags = index < count - 1 ? Flag.chainCommand : 0;
      at = putCcw(core, at, command, area + index * recordBytes, flags, recordBytes);
    }
  }

  /** The listing's DC X'0000': an illegal instruction, to force a dump. */
  private *fail(stream: Stream, direction: Direction, code: number, choice: number): Task {
    const { core, around } = this.caller;
    const posted = `ECB${stream.label} IS X'${hex(code, 2)}', NOT X'7F'`;
    const heading = [
      'COMPLETION CODE  SYSTEM = 0C1',
      `OPERATION EXCEPTION IN TRANSF AT DC X'0000'. CHOICE = ${choice}. ${posted}`,
    ];
    yield* around.dump(dumpLines(core, heading, [...this.streams.read, ...this.streams.write]));
    const cause = `a ${direction} on drum ${stream.unit.drum.number} failed, so TRANSF forced a dump: ${stream.trouble ?? 'its ECB has been overwritten'}`;
    throw new Abend('S0C1', cause);
  }
}
