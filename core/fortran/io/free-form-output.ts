/** The values of list-directed and NAMELIST output, each wide enough to lose no digit. */

import { encodeText } from '../../media/ebcdic';
import type { Task } from '../../sim/task';
import type { ItemType } from './api';
import { COST_US } from './cpu-meter';
import { integerOf, logicalOf, realOf } from './items';
import { editGeneral, editInteger } from './number-output';
import type { Conduit } from './transfer';

/** So that a data set with long records can still be printed. */
const MAX_LINE_COLUMNS = 133;

function editReal(item: Uint8Array): string {
  return item.length === 4
    ? editGeneral(realOf(item), 14, 7, 0, 'E')
    : editGeneral(realOf(item), 23, 16, 0, 'D');
}

export function editValue(type: ItemType, item: Uint8Array): string {
  switch (type) {
    case 'I2':
      return editInteger(integerOf(item), 6);
    case 'I4':
      return editInteger(integerOf(item), 11);
    case 'R4':
    case 'R8':
      return editReal(item);
    case 'C8':
    case 'C16': {
      const half = item.length / 2;
      return `(${editReal(item.subarray(0, half)).trim()},${editReal(item.subarray(half)).trim()})`;
    }
    case 'L1':
    case 'L4':
      return logicalOf(item) ? 'T' : 'F';
  }
}

/** Fills records with pieces of text. Each record starts with a blank for the carriage. */
export class FreeFormOutput {
  private line = '';
  private readonly room: number;

  constructor(private readonly conduit: Conduit) {
    this.room = Math.max(Math.min(conduit.records.capacity, MAX_LINE_COLUMNS) - 1, 1);
  }

  /** Only a piece that is longer than a whole record is split. */
  *put(piece: string, separator = ''): Task {
    if (this.line !== '') {
      if (this.line.length + separator.length + piece.length > this.room) yield* this.endRecord();
      else this.line += separator;
    }
    for (; piece.length > this.room; piece = piece.slice(this.room)) {
      this.line = piece.slice(0, this.room);
      yield* this.endRecord();
    }
    this.line += piece;
    if (this.conduit.meter.add(COST_US.conversion)) yield* this.conduit.meter.settle();
  }

  *endRecord(): Task {
    const record = encodeText(` ${this.line}`).subarray(0, this.conduit.records.capacity);
    this.line = '';
    yield* this.conduit.records.write(record);
  }
}
