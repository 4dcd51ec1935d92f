import { maxRecordLength, parseRecfm, type Dcb } from '../../media/records';
import type { InputFile, OutputFile } from '../../os/program';
import type { Task } from '../../sim/task';
import { PRINTER_UNIT } from './api';
import { ddnameOf, defaultDcb, padRecord, type DataSets, type Use } from './data-sets';
import { RecentRecords } from './recent-records';
import type { Records } from './transfer';

/**
 * A unit on the data sets FTnnF001, FTnnF002 and so on. The access method only goes forward, so
 * BACKSPACE just moves `position`; the next statement then finds its record among the recent ones,
 * or opens the data set again and reads up to it.
 */
export class SequentialUnit implements Records {
  readonly typed = false;
  readonly direct = false;
  capacity = 0;
  printer = false;
  /** A READ or WRITE has named the unit. */
  used = false;

  private sequence = 1;
  /** The records that lie before the next one to be read or written. */
  private position = 0;
  /** The end of the data set has been read or written, and the next statement is for the next one. */
  private pastEnd = false;

  private input: InputFile | null = null;
  private output: OutputFile | null = null;
  /** Where the open file is, which after a BACKSPACE is beyond `position`. */
  private filePosition = 0;
  /** Under DISP=MOD writing starts after records that `position` has not counted. */
  private uncounted = false;
  private readonly recent = new RecentRecords();
  private formatted = true;

  constructor(
    private readonly unit: number,
    private readonly dataSets: DataSets,
  ) {}

  /** The DD statement that the next READ or WRITE needs. */
  get ddname(): string {
    return ddnameOf(this.unit, this.sequence + Number(this.pastEnd));
  }

  /** The DD statement of the data set last used. */
  get lastDdname(): string {
    return ddnameOf(this.unit, this.sequence);
  }

  /** Readies the unit for a statement. `ddname` must be in the step. */
  *open(use: Use): Task {
    this.used = true;
    this.formatted = use.formatted;
    if (this.pastEnd) yield* this.moveTo(this.sequence + 1);
    if (use.direction === 'write') yield* this.prepareToWrite();
  }

  *read(): Task<Uint8Array | null> {
    const behind = this.filePosition - this.position;
    let record = behind > 0 ? this.recent.back(behind) : null;
    if (!record) {
      if (behind !== 0 || !(this.input ?? this.output)) yield* this.readUpToPosition();
      record = this.input ? yield* this.readFile(this.input) : null;
    }
    if (record) this.position++;
    else this.pastEnd = true;
    return record;
  }

  *write(record: Uint8Array): Task {
    const output = this.output!;
    yield* output.write(record);
    const { recfm } = output.dcb;
    // The record is remembered as the data set now holds it, and no device writes a block of no
    // bytes.
    const least = recfm.startsWith('F') ? this.capacity : Number(recfm.startsWith('U'));
    this.recent.add(padRecord(record, least));
    this.filePosition = ++this.position;
  }

  backspace(): void {
    if (this.printsOnly) return;
    if (this.pastEnd) this.pastEnd = false;
    // A position below 0 is among the uncounted records, and is put right when they are counted.
    else if (this.position > 0 || this.uncounted) this.position--;
  }

  *rewind(): Task {
    if (!this.printsOnly) yield* this.moveTo(1);
  }

  *endfile(): Task {
    if (this.printsOnly || !this.dataSets.dd(this.ddname)) return;
    if (this.dataSets.dd(this.ddname)!.kind !== 'in-stream') {
      // Programs empty a scratch unit this way before they use it. VBS suits whatever follows.
      const formatted = this.used ? this.formatted : this.unit === PRINTER_UNIT;
      yield* this.open({ direction: 'write', formatted });
    }
    this.pastEnd = true;
  }

  *close(): Task {
    const file = this.input ?? this.output;
    this.input = this.output = null;
    this.filePosition = 0;
    this.recent.clear();
    if (file) yield* file.close();
  }

  /** Whether the unit is SYSOUT, which cannot be backspaced or rewound. */
  private get printsOnly(): boolean {
    return this.dataSets.dd(this.lastDdname)?.kind === 'sysout';
  }

  private *moveTo(sequence: number): Task {
    yield* this.close();
    this.sequence = sequence;
    this.position = 0;
    this.pastEnd = this.uncounted = false;
  }

  private defaults(direction: Use['direction']): Dcb {
    const dd = this.dataSets.dd(this.ddname)!;
    return defaultDcb(this.unit, dd, { direction, formatted: this.formatted });
  }

  private *readFile(input: InputFile): Task<Uint8Array | null> {
    const record = yield* input.read();
    if (record) {
      this.recent.add(record);
      this.filePosition++;
    }
    return record;
  }

  /** Closes the file and opens it for input, at its first record. */
  private *reopen(): Task<InputFile> {
    yield* this.close();
    this.input = yield* this.dataSets.openInput(this.ddname, { defaults: this.defaults('read') });
    return this.input;
  }

  /** Makes `position` count from the start of the data set. */
  private *countFromStart(): Task {
    if (!this.uncounted) return;
    const behind = this.filePosition - this.position;
    const input = yield* this.reopen();
    while (yield* this.readFile(input));
    this.position = Math.max(this.filePosition - behind, 0);
    this.uncounted = false;
  }

  private *readUpToPosition(): Task {
    yield* this.countFromStart();
    const input = yield* this.reopen();
    while (this.filePosition < this.position && (yield* this.readFile(input)));
    this.position = this.filePosition;
  }

  private *prepareToWrite(): Task {
    if (this.output && this.position === this.filePosition) return;
    const atStart = !this.input && !this.output && this.position === 0;
    yield* this.countFromStart();
    yield* this.close();
    this.output = yield* this.dataSets.openOutput(this.ddname, {
      defaults: this.defaults('write'),
      ...(atStart ? {} : { keepRecords: this.position }),
    });
    this.uncounted = atStart;
    this.filePosition = this.position;
    this.capacity = maxRecordLength(this.output.dcb);
    this.printer = parseRecfm(this.output.dcb.recfm)?.control === 'A';
  }
}
