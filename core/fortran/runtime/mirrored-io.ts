/**
 * The input and output routines work on plain big-endian bytes, and the region is held backwards. So
 * they are given a mirror of it, and whatever a call touches is copied there and back.
 */

import type { Task } from '../../sim/task';
import {
  type DirectDefinition,
  type ErrorMonitor,
  type FortranIo,
  type IoOutcome,
  type IoStatement,
  ITEM_BYTES,
  type ItemType,
  type RecordDevice,
} from '../io/api';
import { TOP } from '../wasm/memory-map';
import type { Region } from './region';

/** An array's size does not bound its format, as it may be a dummy of one element. */
const MAX_STORED_FORMAT_BYTES = 8192;
/** Below this, a loop is quicker than the calls that copy and reverse. */
const SHORT_BYTES = 32;

interface Span {
  readonly address: number;
  readonly length: number;
}

export class MirroredIo implements FortranIo {
  readonly errors: ErrorMonitor;
  private readonly associated = new Map<number, Span>();
  /** What the statement may change apart from its list, with a copy of how it was found. */
  private watched: { readonly address: number; readonly before: Uint8Array }[] = [];
  private reading = false;

  constructor(
    private readonly io: FortranIo,
    private readonly region: Region,
    private readonly mirror: Uint8Array,
  ) {
    this.errors = io.errors;
  }

  get isInStatement(): boolean {
    return this.io.isInStatement;
  }

  *begin(statement: IoStatement): Task<IoOutcome> {
    const { editing, unit, direction } = statement;
    this.reading = direction === 'read';
    this.watched = [];
    if (statement.record !== undefined) this.watchAssociated(unit);
    if (editing.kind === 'stored-format') {
      const { address } = editing;
      this.watch(
        { address, length: Math.min(MAX_STORED_FORMAT_BYTES, TOP - address) },
        this.reading,
      );
    }
    for (const { type, address, dimensions } of editing.kind === 'namelist'
      ? editing.group.variables
      : []) {
      const length = dimensions.reduce((bytes, extent) => bytes * extent, ITEM_BYTES[type]);
      this.watch({ address, length }, this.reading);
    }
    const outcome = yield* this.io.begin(statement);
    if (outcome !== 'ok') this.settle();
    return outcome;
  }

  *transfer(type: ItemType | 'text', address: number, count: number): Task<IoOutcome> {
    const length = Math.max(count, 0) * (type === 'text' ? 1 : ITEM_BYTES[type]);
    this.copyOut(address, length);
    const outcome = yield* this.io.transfer(type, address, count);
    if (this.reading) this.copyBack(address, length);
    if (outcome !== 'ok') this.settle();
    return outcome;
  }

  *end(): Task<IoOutcome> {
    const outcome = yield* this.io.end();
    this.settle();
    return outcome;
  }

  defineFile(definition: DirectDefinition): void {
    const { unit, associated } = definition;
    if (this.associated.has(unit)) return;
    this.associated.set(unit, { address: associated.address, length: ITEM_BYTES[associated.type] });
    this.watchAssociated(unit);
    this.io.defineFile(definition);
    this.settle();
  }

  *find(unit: number, record: number): Task {
    this.watchAssociated(unit);
    yield* this.io.find(unit, record);
    this.settle();
  }

  rewind = (unit: number): Task => this.io.rewind(unit);
  backspace = (unit: number): Task => this.io.backspace(unit);
  endfile = (unit: number): Task => this.io.endfile(unit);
  attach = (unit: number, device: RecordDevice | null): void => this.io.attach(unit, device);
  flush = (): Task => this.io.flush();
  close = (): Task => this.io.close();
  abandon = (): void => this.io.abandon();

  private watchAssociated(unit: number): void {
    const span = this.associated.get(unit);
    if (span) this.watch(span, true);
  }

  private watch({ address, length }: Span, mayChange: boolean): void {
    this.copyOut(address, length);
    if (mayChange)
      this.watched.push({ address, before: this.mirror.slice(address, address + length) });
  }

  /** Only the bytes that changed go back: the program has been running, and may have set the rest. */
  private settle(): void {
    for (const { address, before } of this.watched.splice(0)) {
      for (let index = 0; index < before.length; index++) {
        if (this.mirror[address + index] !== before[index]) this.copyBack(address + index, 1);
      }
    }
  }

  private copyOut(address: number, length: number): void {
    if (length > SHORT_BYTES) return this.mirror.set(this.region.read(address, length), address);
    const last = this.region.offsetOf(address, length) + length - 1;
    const { bytes } = this.region;
    for (let index = 0; index < length; index++)
      this.mirror[address + index] = bytes[last - index]!;
  }

  private copyBack(address: number, length: number): void {
    this.region.write(address, this.mirror.subarray(address, address + length));
  }
}
