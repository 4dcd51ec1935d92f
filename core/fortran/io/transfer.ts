/** What the kinds of READ and WRITE have in common. */

import type { Task } from '../../sim/task';
import type { IoOutcome } from './api';
import type { CpuMeter } from './cpu-meter';
import type { Monitor } from './error-monitor';
import type { ListType } from './items';

/** One statement in progress. */
export interface Transfer {
  start?(): Task;
  /** `bytes` is a window on one item or on several adjacent ones. */
  move(type: ListType, bytes: Uint8Array): Task;
  finish?(): Task;
}

/** A unit, opened for one statement. */
export interface Records {
  /** The longest record that can be written. */
  readonly capacity: number;
  /** The first byte of each record is carriage control. */
  readonly printer: boolean;
  /** The records are typed lines, which count as followed by as many blanks as a format reads. */
  readonly typed: boolean;
  /** An unformatted list runs on from one record into the next. */
  readonly direct: boolean;
  /** Null at the end of data. */
  read(): Task<Uint8Array | null>;
  /** The record is the unit's to keep. */
  write(record: Uint8Array): Task;
}

export interface Conduit {
  readonly unit: number;
  readonly records: Records;
  readonly errors: Monitor;
  readonly meter: CpuMeter;
}

/** Thrown to finish a statement early. `end` becomes an IHC217I if the statement has no END=. */
export class StatementOver extends Error {
  constructor(readonly outcome: Exclude<IoOutcome, 'ok'>) {
    super(outcome);
  }
}

export function* nextRecord({ records }: Conduit): Task<Uint8Array> {
  const record = yield* records.read();
  if (!record) throw new StatementOver('end');
  return record;
}
