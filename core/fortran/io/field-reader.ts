import { BLANK, printableText } from '../../media/ebcdic';
import { integerOf, setInteger, setReal } from './items';
import { scanHex, scanInteger, scanReal } from './number-input';
import type { Conduit } from './transfer';

/** As much of a record as a printed line has room for. */
const SHOWN_COLUMNS = 120;

/** Converts fields of the current input record, and reports a bad one with the record marked. */
export class FieldReader {
  record: Uint8Array = new Uint8Array(0);

  constructor(private readonly conduit: Conduit) {}

  integer(text: string, column: number, item: Uint8Array): void {
    const value = scanInteger(text, (index) => this.illegalDecimal(column + index));
    if (setInteger(item, value)) return;
    this.report(206, `CONVERT - INTEGER VALUE OUT OF RANGE ${text.trim()}`, column);
  }

  real(text: string, column: number, item: Uint8Array, decimals = 0, scale = 0): void {
    const value = scanReal(text, decimals, scale, (index) => this.illegalDecimal(column + index));
    if (setReal(item, value) === 'ok') return;
    this.report(226, `CONVERT - REAL VALUE OUT OF RANGE ${text.trim()}`, column);
  }

  hex(text: string, column: number, item: Uint8Array): void {
    scanHex(text, item, (index) => this.illegal(225, 'HEXADECIMAL', column + index));
  }

  illegalDecimal(column: number): void {
    this.illegal(215, 'DECIMAL', column);
  }

  /** `column` counts from 0. */
  report(number: number, text: string, column: number): void {
    const from = column - (column % SHOWN_COLUMNS);
    const details = [
      `AT COLUMN ${column + 1} OF THIS RECORD FROM UNIT ${this.conduit.unit}:`,
      printableText(this.record.subarray(from, from + SHOWN_COLUMNS)).trimEnd(),
      '$'.padStart(column - from + 1),
    ];
    const markedAsA1 = integerOf(Uint8Array.of(this.record[column] ?? BLANK, BLANK, BLANK, BLANK));
    this.conduit.errors.report(number, text, details, markedAsA1);
  }

  private illegal(number: number, base: string, column: number): void {
    const character = printableText(this.record.subarray(column, column + 1));
    this.report(number, `CONVERT - ILLEGAL ${base} CHARACTER ${character}`, column);
  }
}
