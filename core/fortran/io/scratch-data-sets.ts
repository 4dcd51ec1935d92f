import type { Dcb } from '../../media/records';
import { Abend } from '../../os/abend';
import type {
  DdInfo,
  DirectFile,
  InputFile,
  OpenOptions,
  OutputFile,
  OutputOptions,
} from '../../os/program';
import { done, type Task } from '../../sim/task';
import { padRecord, type DataSets } from './data-sets';

/** The most that the scratch data sets may hold, which is about two and a half 3330 packs. */
const MAX_SCRATCH_BYTES = 256 * 1024 * 1024;
/** What the host spends on a record beyond its bytes. */
const RECORD_OVERHEAD_BYTES = 128;

interface Scratch {
  dcb: Dcb | null;
  records: Uint8Array[];
  wasRead: boolean;
}

/** For a program run outside any job: every DD name is an empty data set that lasts for the run. */
export class ScratchDataSets implements DataSets {
  private readonly dataSets = new Map<string, Scratch>();
  private usedBytes = 0;

  dd(ddname: string): DdInfo {
    return {
      kind: 'disk',
      dataSetName: null,
      member: null,
      volume: null,
      foundInCatalogue: false,
      temporary: true,
      dcb: this.dataSets.get(ddname)?.dcb ?? {},
    };
  }

  openInput(ddname: string, options?: OpenOptions): Task<InputFile> {
    const scratch = this.scratch(ddname);
    const { dcb, records } = scratch;
    scratch.wasRead = true;
    let next = 0;
    return done({
      dcb: dcb ?? (options?.defaults as Dcb),
      read: () => done(next < records.length ? records[next++]! : null),
      close: () => done(),
    });
  }

  openOutput(ddname: string, options?: OutputOptions): Task<OutputFile> {
    const scratch = this.scratch(ddname);
    const { records } = scratch;
    for (const dropped of records.splice(options?.keepRecords ?? 0)) this.use(dropped, -1);
    const dcb = (scratch.dcb ??= options?.defaults as Dcb);
    return done({
      dcb,
      write: (record) => {
        const stored = dcb.recfm.startsWith('F') ? padRecord(record, dcb.lrecl) : record;
        this.use(stored, 1);
        records.push(stored);
        return done();
      },
      close: () => done(),
    });
  }

  openDirect(_ddname: string, recordLength: number, count: number): Task<DirectFile> {
    const written = new Map<number, Uint8Array>();
    const unwritten = new Uint8Array(recordLength);
    return done({
      count,
      read: (index) => done(written.get(index) ?? unwritten),
      write: (index, record) => {
        if (!written.has(index)) this.use(record, 1);
        written.set(index, record);
        return done();
      },
      close: () => done(),
    });
  }

  /** The sequential data sets that were written and never read, and how many records each has. */
  unread(): { ddname: string; records: number }[] {
    return [...this.dataSets]
      .filter(([, { records, wasRead }]) => records.length > 0 && !wasRead)
      .map(([ddname, { records }]) => ({ ddname, records: records.length }));
  }

  private scratch(ddname: string): Scratch {
    let scratch = this.dataSets.get(ddname);
    if (!scratch) this.dataSets.set(ddname, (scratch = { dcb: null, records: [], wasRead: false }));
    return scratch;
  }

  private use(record: Uint8Array, sign: 1 | -1): void {
    this.usedBytes += sign * (record.length + RECORD_OVERHEAD_BYTES);
    if (this.usedBytes <= MAX_SCRATCH_BYTES) return;
    throw new Abend('SB37', `the scratch units have used all ${MAX_SCRATCH_BYTES >> 20} MB`);
  }
}
