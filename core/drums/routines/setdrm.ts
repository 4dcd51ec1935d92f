/** SETDRM (Appendix III): writes the planes on the drums, or reads them back, a record at a time. */

import { Abend, IoError } from '../../os/abend';
import type { Task } from '../../sim/task';
import { CCW_BYTES, Flag, Op, putCcw, putSearch } from '../hardware/ccw';
import { cchhOf, COUNT_BYTES, recordsPerTrack } from '../hardware/geometry';
import type { Caller, DrumDataSet } from '../supervisor/caller';
import { Completion, Iob, prepareIob, putAddress } from '../supervisor/iob';
import { type Arrays, DD_NAMES, type Dimensions, readDimensions } from './dimensions';
import { dumpLines } from './dump';

export const Rw = { read: 1, write: 2 } as const;
export const Stasto = { between: 0, first: 1, last: 2 } as const;

/** The access method's own storage: an IOB, then these. */
const ECB_AT = Iob.bytes;
const COUNT_AT = ECB_AT + 8;
const PROGRAM_AT = COUNT_AT + COUNT_BYTES;
const WORK_BYTES = PROGRAM_AT + 4 * CCW_BYTES;

interface Opened extends Arrays, Dimensions {
  readonly dataSets: DrumDataSet[];
  /** The records of each data set that have been passed. */
  done: number;
}

export class Setdrm {
  /** What is open for reading and for writing, by the value of the argument RW. */
  private readonly opened = new Map<number, Opened>();
  private readonly iob: number;

  constructor(private readonly caller: Caller) {
    this.iob = caller.getmain(WORK_BYTES);
  }

  *call(rw: number, stasto: number, arrays: Arrays): Task {
    if (rw !== Rw.read && rw !== Rw.write)
      throw new Abend('S013', `SETDRM was given ${rw} as RW, which must be 1 (read) or 2 (write)`);
    if (stasto === Stasto.first) this.open(rw, arrays);
    const opened = this.opened.get(rw);
    if (!opened) {
      const cause = `SETDRM has not opened the drums for ${rw === Rw.read ? 'reading' : 'writing'}: its first call needs STASTO=1`;
      throw new Abend('S0C1', cause);
    }
    let area = opened.variables;
    for (let plane = 0; plane < opened.planesInCore; plane++) {
      for (const drum of DD_NAMES.keys()) {
        for (let record = 0; record < opened.records; record++, area += opened.recordBytes)
          yield* this.transfer(rw === Rw.write, opened, drum, opened.done + record, area);
      }
      opened.done += opened.records;
    }
    if (stasto === Stasto.last) this.opened.delete(rw);
  }

  private open(rw: number, arrays: Arrays): void {
    const { core, around } = this.caller;
    const dataSets = DD_NAMES.map((ddname) => around.open(ddname));
    const dimensions = readDimensions(core, arrays.dim, 'SETDRM');
    this.opened.set(rw, { ...arrays, ...dimensions, dataSets, done: 0 });
  }

  /** BSAM's WRITE or READ, its CHECK, and after a write on drum 1 its NOTE. */
  private *transfer(
    writing: boolean,
    opened: Opened,
    drum: number,
    index: number,
    area: number,
  ): Task {
    const { caller, iob } = this;
    const { core } = caller;
    const { recordBytes, totalRecords } = opened;
    const dataSet = opened.dataSets[drum]!;
    const ddname = DD_NAMES[drum]!;
    const perTrack = recordsPerTrack(recordBytes);
    const track = Math.floor(index / perTrack);
    const record = (index % perTrack) + 1;
    if (writing && track >= dataSet.tracks)
      throw new Abend('SD37', `SETDRM has filled the ${dataSet.tracks} tracks of ${ddname}`);
    if (writing && index >= totalRecords)
      throw new Abend('S0C4', `SETDRM would overrun TABLE: DIM(4) allows ${totalRecords} records`);
    if (!writing && index >= dataSet.records)
      throw new Abend('S337', `SETDRM has read all ${dataSet.records} records of ${ddname}`);

    const cchh = cchhOf(dataSet.firstTrack + track);
    prepareIob(core, iob, iob + ECB_AT, iob + PROGRAM_AT);
    // A new record is written behind the one that the search finds.
    putAddress(core, iob + Iob.seek, cchh, writing ? record - 1 : record);
    let at = putSearch(core, iob + PROGRAM_AT, iob + Iob.recordId);
    if (writing) {
      core.setInteger(iob + COUNT_AT, cchh);
      core.setInteger(iob + COUNT_AT + 4, (record << 24) | recordBytes);
      at = putCcw(core, at, Op.writeCountKeyData, iob + COUNT_AT, Flag.chainData, COUNT_BYTES);
    }
    putCcw(core, at, writing ? 0 : Op.readData, area, 0, recordBytes);
    yield* this.execute(dataSet, `${writing ? 'write' : 'read'} record ${index + 1} of ${ddname}`);

    if (!writing) return;
    dataSet.records = index + 1;
    if (drum === 0) core.setInteger(opened.table + 4 * index, (track << 16) | (record << 8));
  }

  private *execute(dataSet: DrumDataSet, deed: string): Task {
    const { caller, iob } = this;
    const { core } = caller;
    const { unit } = dataSet;
    const ecb = iob + ECB_AT;
    let cause: string | null = null;
    unit.excp({ core, iob, extent: dataSet, onPost: (trouble) => (cause = trouble) });
    caller.oweExcps(1);
    yield* caller.payForExcps();
    if ((yield* caller.wait(unit, iob, ecb, 'a drum')) === Completion.normal) return;
    const heading = ['COMPLETION CODE  SYSTEM = 001', `SETDRM COULD NOT ${deed.toUpperCase()}`];
    yield* caller.around.dump(dumpLines(core, heading, [{ label: '', unit, iob, ecb }]));
    throw new IoError(`SETDRM could not ${deed} on drum ${unit.drum.number}: ${cause}`);
  }
}
