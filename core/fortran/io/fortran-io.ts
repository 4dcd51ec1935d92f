import { encodeText, printableText } from '../../media/ebcdic';
import { IoError } from '../../os/abend';
import type { Step } from '../../os/program';
import type { Task } from '../../sim/task';
import {
  PRINTER_UNIT,
  type DirectDefinition,
  type FortranIo,
  type IoOutcome,
  type IoStatement,
  type ProgramState,
  type RecordDevice,
} from './api';
import { COST_US, CpuMeter } from './cpu-meter';
import type { DataSets } from './data-sets';
import { Monitor } from './error-monitor';
import { parseFormat, type Format } from './format-parser';
import { FormattedRead } from './formatted-read';
import { FormattedWrite } from './formatted-write';
import { itemBytes, type ListType } from './items';
import { ListRead, ListWrite } from './list-directed';
import { metered } from './metered-data-sets';
import { readNamelist, writeNamelist } from './namelist';
import { ScratchDataSets } from './scratch-data-sets';
import type { SequentialUnit } from './sequential-unit';
import { StatementOver, type Conduit, type Records, type Transfer } from './transfer';
import { UnformattedRead, UnformattedWrite } from './unformatted';
import { deviceRecords, UnitTable } from './unit-table';

/** The part of a step that input and output need. */
export type IoStep = Pick<
  Step,
  'dd' | 'openInput' | 'openOutput' | 'openDirect' | 'compute' | 'note'
>;

/**
 * With no step, every unit is a scratch data set in memory until a device is attached to it, and
 * `compute` is charged the CPU time.
 */
export function createFortranIo(
  program: ProgramState,
  step: IoStep | null,
  dataSets: DataSets = step ?? new ScratchDataSets(),
  compute: Step['compute'] | null = step && ((model195Us) => step.compute(model195Us)),
): FortranIo {
  return new Ibcom(program, step, dataSets, new CpuMeter(compute));
}

const SHOWN_FORMAT_BYTES = 100;

class Ibcom implements FortranIo {
  readonly errors: Monitor;
  private readonly units: UnitTable;
  private readonly formats = new WeakMap<Uint8Array, Format>();

  private statement: IoStatement | null = null;
  /** Null for NAMELIST, which has no list. */
  private current: Transfer | null = null;

  constructor(
    private readonly program: ProgramState,
    private readonly step: IoStep | null,
    dataSets: DataSets,
    private readonly meter: CpuMeter,
  ) {
    this.errors = new Monitor(program);
    this.units = new UnitTable(metered(dataSets, meter), program, this.errors);
  }

  get isInStatement(): boolean {
    return this.statement !== null;
  }

  *begin(statement: IoStatement): Task<IoOutcome> {
    yield* this.enter(statement.unit);
    this.statement = statement;
    const { unit, direction, editing, record } = statement;
    try {
      const formatted = editing.kind !== 'unformatted';
      const records =
        record === undefined
          ? yield* this.units.openSequential(unit, { direction, formatted })
          : yield* this.units.openDirect(unit, record);
      const conduit = { unit, records, errors: this.errors, meter: this.meter };
      if (editing.kind === 'namelist') {
        const move = direction === 'read' ? readNamelist : writeNamelist;
        yield* move(conduit, editing.group, this.program.storage);
      } else {
        this.current = this.transferFor(editing, direction === 'read', conduit);
        if (this.current.start) yield* this.current.start();
      }
      return 'ok';
    } catch (error) {
      return this.outcomeOf(error);
    }
  }

  *transfer(type: ListType, address: number, count: number): Task<IoOutcome> {
    if (!this.current) return 'skip';
    try {
      yield* this.current.move(type, itemBytes(this.program.storage, type, address, count));
      return 'ok';
    } catch (error) {
      return this.outcomeOf(error);
    }
  }

  *end(): Task<IoOutcome> {
    try {
      if (this.current?.finish) yield* this.current.finish();
    } catch (error) {
      return this.outcomeOf(error);
    }
    this.statement = this.current = null;
    if (this.errors.waiting.length > 0) yield* this.flush();
    return 'ok';
  }

  *rewind(number: number): Task {
    const unit = yield* this.positionable(number);
    if (unit) yield* unit.rewind();
  }

  *backspace(number: number): Task {
    (yield* this.positionable(number))?.backspace();
  }

  *endfile(number: number): Task {
    const unit = yield* this.positionable(number);
    if (unit) yield* unit.endfile();
  }

  defineFile(definition: DirectDefinition): void {
    this.errors.unit = definition.unit;
    this.units.define(definition);
  }

  *find(unit: number, record: number): Task {
    yield* this.enter(unit);
    try {
      (yield* this.units.openDirect(unit, record)).associate();
    } catch (error) {
      if (!(error instanceof StatementOver)) throw error;
      this.meter.add(COST_US.abandoned);
    }
  }

  attach(unit: number, device: RecordDevice | null): void {
    if (device) this.units.devices.set(unit, device);
    else if (this.units.devices.delete(unit) && this.statement?.unit === unit) {
      this.statement = this.current = null;
    }
  }

  *flush(): Task {
    const { waiting } = this.errors;
    if (waiting.length === 0) return;
    const records = yield* this.messageRecords();
    if (!records) return this.abandon();
    for (const line of waiting.splice(0)) {
      yield* records.write(encodeText(line.slice(0, records.capacity)));
    }
  }

  *close(): Task {
    this.statement = this.current = null;
    this.errors.summarise();
    yield* this.flush();
    yield* this.units.close();
    yield* this.meter.settle();
  }

  abandon(): void {
    if (!this.step) return;
    for (const line of this.errors.waiting.splice(0)) this.step.note(line.slice(1));
  }

  private *enter(unit: number): Task {
    this.errors.unit = unit;
    if (this.statement) {
      this.errors.terminate(904, 'IBCOM - A FUNCTION IN AN I/O LIST CANNOT ITSELF DO I/O');
    }
    if (this.errors.waiting.length > 0) yield* this.flush();
    if (this.meter.add(COST_US.statement)) yield* this.meter.settle();
  }

  private *positionable(unit: number): Task<SequentialUnit | null> {
    yield* this.enter(unit);
    try {
      return this.units.positionable(unit);
    } catch (error) {
      if (!(error instanceof StatementOver)) throw error;
      this.meter.add(COST_US.abandoned);
      return null;
    }
  }

  /** In a job, messages go to FT06F001 even while a terminal has taken over unit 6. */
  private *messageRecords(): Task<Records | null> {
    const device = this.errors.device ?? (this.step ? null : this.units.devices.get(PRINTER_UNIT));
    if (device) return deviceRecords(device, true);
    const printer = this.units.sequential(PRINTER_UNIT);
    if (!this.step?.dd(printer.ddname)) return null;
    yield* printer.open({ direction: 'write', formatted: true });
    return printer;
  }

  private transferFor(
    editing: Exclude<IoStatement['editing'], { kind: 'namelist' }>,
    reading: boolean,
    conduit: Conduit,
  ): Transfer {
    if (editing.kind === 'unformatted') {
      return reading ? new UnformattedRead(conduit) : new UnformattedWrite(conduit);
    }
    if (editing.kind === 'list') return reading ? new ListRead(conduit) : new ListWrite(conduit);
    const format =
      editing.kind === 'format'
        ? this.constantFormat(editing.text)
        : this.storedFormat(editing.address);
    return reading ? new FormattedRead(format, conduit) : new FormattedWrite(format, conduit);
  }

  private constantFormat(text: Uint8Array): Format {
    let format = this.formats.get(text);
    // The format is copied, because reading into an H field changes it, and the change must last
    // for this run alone.
    if (!format) this.formats.set(text, (format = this.checked(new Uint8Array(text))));
    return format;
  }

  private storedFormat(address: number): Format {
    const { storage } = this.program;
    return this.checked(itemBytes(storage, 'text', address, Math.max(storage.length - address, 1)));
  }

  private checked(text: Uint8Array): Format {
    const format = parseFormat(text);
    if (format.problem) {
      const { offset, message } = format.problem;
      const from = Math.max(offset - SHOWN_FORMAT_BYTES, 0);
      this.errors.report(211, 'IBCOM - ILLEGAL VARIABLE FORMAT', [
        message.toUpperCase(),
        printableText(text.subarray(from, offset + 1)),
        '$'.padStart(offset - from + 1),
      ]);
    }
    return format;
  }

  /** Finishes the statement that `error` has cut short, or throws it on. */
  private outcomeOf(error: unknown): IoOutcome {
    if (!this.statement) throw error;
    this.meter.add(COST_US.abandoned);
    const { unit, direction, hasEnd, hasErr } = this.statement;
    this.statement = this.current = null;
    if (error instanceof IoError && direction === 'read') {
      if (hasErr) return 'error';
      this.errors.report(218, `FIOCS - I/O ERROR ON UNIT ${unit}`, [error.message.toUpperCase()]);
      return 'skip';
    }
    if (!(error instanceof StatementOver)) throw error;
    if (error.outcome !== 'end' || hasEnd) return error.outcome;
    this.errors.report(217, `FIOCS - END OF DATA SET ON UNIT ${unit}`, [
      'THE READ FOUND NO MORE RECORDS, AND HAS NO END= TO GO TO.',
    ]);
    return 'skip';
  }
}
