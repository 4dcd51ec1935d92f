/** Unformatted records are the list's bytes, end to end. The access method adds the descriptors. */

import { concatBytes } from '../../media/bytes';
import type { Task } from '../../sim/task';
import { COST_US } from './cpu-meter';
import type { ListType } from './items';
import { nextRecord, StatementOver, type Conduit, type Transfer } from './transfer';

function* chargeFor({ meter }: Conduit, bytes: Uint8Array): Task {
  if (meter.add(COST_US.formatCode + bytes.length * COST_US.movedByte)) yield* meter.settle();
}

export class UnformattedRead implements Transfer {
  private record: Uint8Array = new Uint8Array(0);
  private used = 0;

  constructor(private readonly conduit: Conduit) {}

  *start(): Task {
    this.record = yield* nextRecord(this.conduit);
    this.used = 0;
  }

  *move(_type: ListType, bytes: Uint8Array): Task {
    const { records, errors, unit } = this.conduit;
    for (let filled = 0; ; yield* this.start()) {
      const part = this.record.subarray(this.used, this.used + bytes.length - filled);
      bytes.set(part, filled);
      filled += part.length;
      this.used += part.length;
      if (filled === bytes.length) break;
      if (records.direct) continue;
      errors.report(213, `IBCOM - UNFORMATTED I/O, END OF RECORD ON UNIT ${unit}`, [
        `THE LIST ASKS FOR MORE THAN THE ${this.record.length} BYTES IN THE RECORD.`,
      ]);
      throw new StatementOver('skip');
    }
    yield* chargeFor(this.conduit, bytes);
  }
}

const FIRST_BUFFER_BYTES = 64;

export class UnformattedWrite implements Transfer {
  private buffer: Uint8Array = new Uint8Array(FIRST_BUFFER_BYTES);
  private length = 0;

  constructor(private readonly conduit: Conduit) {}

  *move(_type: ListType, bytes: Uint8Array): Task {
    const { records, errors, unit } = this.conduit;
    for (let rest = bytes; ;) {
      const room = records.capacity - this.length;
      this.append(rest.subarray(0, room));
      if (rest.length <= room) break;
      rest = rest.subarray(room);
      yield* this.finish();
      if (records.direct) continue;
      errors.report(213, `IBCOM - UNFORMATTED I/O, END OF RECORD ON UNIT ${unit}`, [
        `THE LIST IS LONGER THAN THE ${records.capacity} BYTES THAT A RECORD HOLDS.`,
        'WITH RECFM=VBS A RECORD CAN BE LONGER THAN A BLOCK.',
      ]);
      throw new StatementOver('skip');
    }
    yield* chargeFor(this.conduit, bytes);
  }

  *finish(): Task {
    const { records } = this.conduit;
    const record = new Uint8Array(records.direct ? records.capacity : this.length);
    record.set(this.buffer.subarray(0, this.length));
    this.length = 0;
    yield* records.write(record);
  }

  private append(bytes: Uint8Array): void {
    if (this.length + bytes.length > this.buffer.length) {
      this.buffer = concatBytes([this.buffer, new Uint8Array(this.length + bytes.length)]);
    }
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }
}
