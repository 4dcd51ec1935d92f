import { BLANK, encodeText } from '../../media/ebcdic';
import type { Task } from '../../sim/task';
import { codeFor, FormatControl } from './format-control';
import type { Field } from './format-parser';
import { integerOf, logicalOf, realOf, type ItemKind } from './items';
import { editExponential, editFixed, editGeneral, editHex, editInteger } from './number-output';

/** A spanned record may be far longer, but a formatted one has to fit a buffer. */
const MAX_RECORD_BYTES = 32_760;

export class FormattedWrite extends FormatControl {
  private readonly capacity = Math.min(this.conduit.records.capacity, MAX_RECORD_BYTES);
  private readonly buffer = new Uint8Array(this.capacity).fill(BLANK);
  private length = 0;

  override *finish(): Task {
    yield* super.finish();
    yield* this.newRecord();
  }

  protected *newRecord(): Task {
    const length = Math.min(Math.max(this.length, this.column), this.capacity);
    const record = this.buffer.slice(0, length);
    this.buffer.fill(BLANK, 0, length);
    this.length = this.column = 0;
    yield* this.conduit.records.write(record);
  }

  protected fits(width: number): boolean {
    return this.column + width <= this.capacity;
  }

  protected *overrun(width: number): Task {
    const { errors, unit, records } = this.conduit;
    errors.report(212, `IBCOM - FORMATTED I/O, END OF RECORD ON UNIT ${unit}`, [
      `THE FORMAT REACHES COLUMN ${this.column + width}, BUT A RECORD HOLDS ${this.capacity}.`,
    ]);
    if (this.length > 0) yield* this.newRecord();
    this.column = records.printer ? 1 : 0;
  }

  /** A field wider than a whole record loses its end. */
  protected literal(bytes: Uint8Array): void {
    const room = this.capacity - this.column;
    if (room <= 0) return;
    this.buffer.set(bytes.length > room ? bytes.subarray(0, room) : bytes, this.column);
    this.column += Math.min(bytes.length, room);
    this.length = Math.max(this.length, this.column);
  }

  protected convert(field: Field, kind: ItemKind, item: Uint8Array): void {
    const code = codeFor(field, kind);
    if (code !== 'A') return this.literal(encodeText(this.edit(code, field, item)));
    this.column += Math.max(field.width - item.length, 0);
    this.literal(item.subarray(0, field.width));
  }

  private edit(code: Exclude<Field['code'], 'A'>, field: Field, item: Uint8Array): string {
    const { width, decimals } = field;
    switch (code) {
      case 'I':
        return editInteger(integerOf(item), width);
      case 'F':
        return editFixed(realOf(item), width, decimals, this.scale);
      case 'E':
      case 'D':
        return editExponential(realOf(item), width, decimals, this.scale, code);
      case 'G':
        return editGeneral(realOf(item), width, decimals, this.scale, item.length > 4 ? 'D' : 'E');
      case 'L':
        return (logicalOf(item) ? 'T' : 'F').padStart(width);
      case 'Z':
        return editHex(item, width);
    }
  }
}
