import { MAX_BLKSIZE } from '../../media/records';
import type { Task } from '../../sim/task';
import { PRINTER_UNIT, type DirectDefinition, type ProgramState, type RecordDevice } from './api';
import { MAX_UNIT, type DataSets, type Use } from './data-sets';
import { DirectUnit } from './direct-unit';
import type { Monitor } from './error-monitor';
import { SequentialUnit } from './sequential-unit';
import { StatementOver, type Records } from './transfer';

export function deviceRecords(device: RecordDevice, printer: boolean): Records {
  return {
    capacity: device.recordBytes,
    printer,
    typed: true,
    direct: false,
    read: () => device.read(),
    write: (record) => device.write(record),
  };
}

/** What each unit number stands for. A unit that cannot be used is reported, and its statement skipped. */
export class UnitTable {
  readonly devices = new Map<number, RecordDevice>();
  private readonly sequentialUnits = new Map<number, SequentialUnit>();
  private readonly directUnits = new Map<number, DirectUnit>();

  constructor(
    private readonly dataSets: DataSets,
    private readonly program: ProgramState,
    private readonly errors: Monitor,
  ) {}

  *openSequential(number: number, use: Use): Task<Records> {
    const device = this.devices.get(number);
    if (device) return deviceRecords(device, number === PRINTER_UNIT);
    this.checkNumber(number);
    if (this.directUnits.has(number)) {
      this.refuse(231, `IBCOM - SEQUENTIAL I/O ON DIRECT ACCESS UNIT ${number}`, [
        `AFTER DEFINE FILE, EACH READ AND WRITE NAMES A RECORD, AS IN READ (${number}'K).`,
      ]);
    }
    const unit = this.sequential(number);
    this.checkDd(number, unit.ddname);
    yield* unit.open(use);
    return unit;
  }

  *openDirect(number: number, record: number): Task<DirectUnit> {
    this.checkNumber(number);
    const unit = this.directUnits.get(number);
    if (!unit) {
      this.refuse(231, `DIOCS - DIRECT ACCESS I/O ON SEQUENTIAL UNIT ${number}`, [
        'NO DEFINE FILE STATEMENT HAS DESCRIBED THE UNIT.',
      ]);
    }
    if (unit.capacity < 1 || unit.capacity > MAX_BLKSIZE) {
      this.refuse(233, `DIOCS - RECORD LENGTH ${unit.capacity} OUT OF RANGE ON UNIT ${number}`, [
        `A RECORD HOLDS FROM 1 TO ${MAX_BLKSIZE} BYTES.`,
      ]);
    }
    this.checkDd(number, unit.ddname);
    yield* unit.open(record);
    return unit;
  }

  /** The unit for REWIND, BACKSPACE or ENDFILE, or null where they mean nothing. */
  positionable(number: number): SequentialUnit | null {
    if (this.devices.has(number) || this.directUnits.has(number)) return null;
    this.checkNumber(number);
    return this.sequential(number);
  }

  define(definition: DirectDefinition): void {
    const { unit } = definition;
    if (this.directUnits.has(unit)) return;
    if (this.sequentialUnits.get(unit)?.used || unit === PRINTER_UNIT) {
      this.errors.report(235, `DIOCS - DEFINE FILE FOR SEQUENTIAL UNIT ${unit}`);
    } else {
      this.directUnits.set(
        unit,
        new DirectUnit(definition, this.dataSets, this.program, this.errors),
      );
    }
  }

  /** The unit's data sets, even while a device stands in for them. */
  sequential(number: number): SequentialUnit {
    let unit = this.sequentialUnits.get(number);
    if (!unit) this.sequentialUnits.set(number, (unit = new SequentialUnit(number, this.dataSets)));
    return unit;
  }

  *close(): Task {
    for (const unit of [...this.sequentialUnits.values(), ...this.directUnits.values()]) {
      yield* unit.close();
    }
  }

  private checkNumber(number: number): void {
    if (number >= 1 && number <= MAX_UNIT) return;
    this.refuse(220, `FIOCS - UNIT NUMBER OUT OF RANGE, UNIT ${number}`, [
      `UNITS ARE NUMBERED FROM 1 TO ${MAX_UNIT}.`,
    ]);
  }

  private checkDd(number: number, ddname: string): void {
    if (this.dataSets.dd(ddname)) return;
    this.refuse(219, `FIOCS - MISSING DD CARD FOR ${ddname}`, [
      ddname.endsWith('F001')
        ? `UNIT ${number} NEEDS A CARD SUCH AS //GO.${ddname} DD ...`
        : `AFTER AN END OF FILE, UNIT ${number} GOES ON TO ITS NEXT DATA SET UNLESS IT IS REWOUND.`,
    ]);
  }

  private refuse(number: number, text: string, details: string[]): never {
    this.errors.report(number, text, details);
    throw new StatementOver('skip');
  }
}
