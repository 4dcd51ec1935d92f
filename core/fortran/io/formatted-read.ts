import { BLANK, decodeText } from '../../media/ebcdic';
import type { Task } from '../../sim/task';
import { padRecord } from './data-sets';
import { FieldReader } from './field-reader';
import { codeFor, FormatControl } from './format-control';
import type { Field } from './format-parser';
import { setLogical, type ItemKind } from './items';
import { scanLogical } from './number-input';
import { nextRecord, StatementOver } from './transfer';

export class FormattedRead extends FormatControl {
  private readonly fields = new FieldReader(this.conduit);

  start(): Task {
    return this.newRecord();
  }

  protected *newRecord(): Task {
    this.fields.record = yield* nextRecord(this.conduit);
    this.column = 0;
  }

  protected fits(width: number): boolean {
    return this.conduit.records.typed || this.column + width <= this.fields.record.length;
  }

  protected overrun(width: number): never {
    const { errors, unit } = this.conduit;
    const { length } = this.fields.record;
    errors.report(212, `IBCOM - FORMATTED I/O, END OF RECORD ON UNIT ${unit}`, [
      `THE FORMAT REACHES COLUMN ${this.column + width}, BUT THE RECORD ENDS AT ${length}.`,
    ]);
    throw new StatementOver('skip');
  }

  protected literal(bytes: Uint8Array): void {
    bytes.set(this.take(bytes.length));
  }

  protected convert(field: Field, kind: ItemKind, item: Uint8Array): void {
    const { column, fields } = this;
    const bytes = this.take(field.width);
    switch (codeFor(field, kind)) {
      case 'A':
        return item.fill(BLANK).set(bytes.subarray(Math.max(bytes.length - item.length, 0)));
      case 'I':
        return fields.integer(decodeText(bytes), column, item);
      case 'L':
        return setLogical(item, scanLogical(decodeText(bytes)));
      case 'Z':
        return fields.hex(decodeText(bytes), column, item);
      default:
        return fields.real(decodeText(bytes), column, item, field.decimals, this.scale);
    }
  }

  private take(width: number): Uint8Array {
    return padRecord(this.fields.record.subarray(this.column, (this.column += width)), width);
  }
}
