import type { Dcb } from '../../media/records';
import type { DdInfo } from '../../os/program';
import type { Task } from '../../sim/task';
import { COST_US, type CpuMeter } from './cpu-meter';
import type { DataSets } from './data-sets';
import { ScratchDataSets } from './scratch-data-sets';

const blockUs = (bytes: number) => COST_US.block + bytes * COST_US.blockByte;

/**
 * The cost of a record includes its share of a block's, except for cards and printed lines, which
 * HASP blocks.
 */
function recordUs(kind: DdInfo['kind'], { recfm, blksize }: Dcb, bytes: number): number {
  if (kind !== 'disk' && kind !== 'tape') return COST_US.record;
  const share = bytes / blksize;
  const blocks = recfm.includes('B') ? share : Math.max(share, 1);
  return COST_US.record + blocks * COST_US.block + bytes * COST_US.blockByte;
}

/**
 * Charges the system's work on a program's data sets to the program. Waiting for a device uses no CPU
 * time, so without this a loop that only writes and rewinds would take weeks to use up its TIME.
 */
export function metered(dataSets: DataSets, meter: CpuMeter): DataSets {
  const statements = new Map<string, DdInfo | undefined>();
  /**
   * The length of the record last moved. It is used as an estimate for records that are copied
   * without passing through here.
   */
  const latestBytes = new Map<string, number>();
  function addRecord(ddname: string, kind: DdInfo['kind'], dcb: Dcb, { length }: Uint8Array) {
    latestBytes.set(ddname, length);
    return meter.add(recordUs(kind, dcb, length));
  }
  function* charge(costUs: number): Task {
    if (meter.add(costUs)) yield* meter.settle();
  }
  function* chargeOpen(ddname: string): Task<DdInfo['kind']> {
    const { kind } = dataSets.dd(ddname)!;
    yield* charge(COST_US.open + (kind === 'tape' ? COST_US.labels : 0));
    return kind;
  }

  return {
    // A unit asks at every statement, and wants only the kind of device, which never changes.
    dd(ddname) {
      if (!statements.has(ddname)) statements.set(ddname, dataSets.dd(ddname));
      return statements.get(ddname);
    },
    *openInput(ddname, options) {
      const kind = yield* chargeOpen(ddname);
      const file = yield* dataSets.openInput(ddname, options);
      return {
        dcb: file.dcb,
        *read() {
          const record = yield* file.read();
          if (record && addRecord(ddname, kind, file.dcb, record)) yield* meter.settle();
          return record;
        },
        close: () => file.close(),
      };
    },
    *openOutput(ddname, options) {
      const kind = yield* chargeOpen(ddname);
      const file = yield* dataSets.openOutput(ddname, options);
      // A WRITE in the middle of a data set copies the records before it.
      const kept = dataSets instanceof ScratchDataSets ? 0 : (options?.keepRecords ?? 0);
      yield* charge(kept * recordUs(kind, file.dcb, latestBytes.get(ddname) ?? 0));
      return {
        dcb: file.dcb,
        *write(record) {
          yield* file.write(record);
          if (addRecord(ddname, kind, file.dcb, record)) yield* meter.settle();
        },
        close: () => file.close(),
      };
    },
    *openDirect(ddname, recordLength, count) {
      yield* chargeOpen(ddname);
      const file = yield* dataSets.openDirect(ddname, recordLength, count);
      return {
        count: file.count,
        *read(index) {
          yield* charge(blockUs(recordLength));
          return yield* file.read(index);
        },
        *write(index, record) {
          yield* charge(blockUs(recordLength));
          yield* file.write(index, record);
        },
        close: () => file.close(),
      };
    },
  };
}
