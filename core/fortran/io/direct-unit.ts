import type { DirectFile } from '../../os/program';
import type { Task } from '../../sim/task';
import type { DirectDefinition, ProgramState } from './api';
import { ddnameOf, padRecord, type DataSets } from './data-sets';
import type { Monitor } from './error-monitor';
import { itemBytes, setInteger } from './items';
import { StatementOver, type Records } from './transfer';

const WORD_BYTES = 4;

/** A unit that a DEFINE FILE statement has described. */
export class DirectUnit implements Records {
  readonly printer = false;
  readonly typed = false;
  readonly direct = true;
  readonly capacity: number;
  readonly ddname: string;

  private file: DirectFile | null = null;
  /** The record to be read or written next, from 1. */
  private next = 1;

  constructor(
    private readonly definition: DirectDefinition,
    private readonly dataSets: DataSets,
    private readonly program: ProgramState,
    private readonly errors: Monitor,
  ) {
    this.capacity = definition.size * (definition.form === 'U' ? WORD_BYTES : 1);
    this.ddname = ddnameOf(definition.unit, 1);
  }

  /** Readies the unit for a statement. `ddname` must be in the step. */
  *open(record: number): Task {
    this.file ??= yield* this.dataSets.openDirect(
      this.ddname,
      this.capacity,
      this.definition.records,
    );
    this.next = record;
    this.checkRange();
  }

  *read(): Task<Uint8Array> {
    this.checkRange();
    const record = yield* this.file!.read(this.next++ - 1);
    this.associate();
    return record;
  }

  *write(record: Uint8Array): Task {
    this.checkRange();
    yield* this.file!.write(this.next++ - 1, padRecord(record, this.capacity));
    this.associate();
  }

  /** Tells the associated variable which record comes next. */
  associate(): void {
    const { type, address } = this.definition.associated;
    setInteger(itemBytes(this.program.storage, type, address, 1), this.next);
  }

  *close(): Task {
    const { file } = this;
    this.file = null;
    if (file) yield* file.close();
  }

  private checkRange(): void {
    const { unit, records } = this.definition;
    const last = Math.min(records, this.file!.count);
    if (this.next >= 1 && this.next <= last) return;
    this.errors.report(232, `DIOCS - RECORD NUMBER ${this.next} OUT OF RANGE ON UNIT ${unit}`, [
      `THE RECORDS ARE NUMBERED FROM 1 TO ${last}.`,
    ]);
    throw new StatementOver('skip');
  }
}
