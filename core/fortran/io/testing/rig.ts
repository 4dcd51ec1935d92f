/** Drives the input and output routines by hand, as compiled code would. */

import { decodeText, encodeText } from '../../../media/ebcdic';
import { parseDecimal, writeDecimal } from '../../../media/hex-float';
import { ITEM_BYTES, type Editing, type IoOutcome, type IoStatement, type ItemType } from '../api';
import { createFortranIo } from '../fortran-io';
import { setInteger } from '../items';
import { finish, done } from '../../../sim/task';

export interface Item {
  type: ItemType | 'text';
  bytes: Uint8Array;
}

export function integers(...values: number[]): Item {
  const bytes = new Uint8Array(4 * values.length);
  values.forEach((value, index) => setInteger(bytes.subarray(4 * index, 4 * index + 4), value));
  return { type: 'I4', bytes };
}

export function reals(type: 'R4' | 'R8' | 'C8', ...values: (number | string)[]): Item {
  const size = type === 'R8' ? 8 : 4;
  const bytes = new Uint8Array(size * values.length);
  values.forEach((value, at) => writeDecimal(bytes, at * size, size, parseDecimal(`${value}`)!));
  return { type, bytes };
}

export const raw = (type: ItemType, hex: string): Item => ({
  type,
  bytes: new Uint8Array(Buffer.from(hex, 'hex')),
});
export const chars = (type: Item['type'], text: string): Item => ({
  type,
  bytes: encodeText(text),
});
export const format = (text: string): Editing => ({ kind: 'format', text: encodeText(text) });

const ITEM_ADDRESS = 4096;

/** Unit 5 reads `cards`, and unit 6 adds to `printed`. */
export class Rig {
  readonly storage = new Uint8Array(16_384);
  readonly printed: string[] = [];
  readonly io = createFortranIo(
    { storage: this.storage, traceback: () => [{ routine: 'MAIN', line: 7, text: '  X = Y' }] },
    null,
  );

  constructor(readonly cards: string[] = []) {
    const device = {
      recordBytes: 133,
      read: () => done(cards.length > 0 ? encodeText(cards.shift()!.padEnd(80)) : null),
      write: (record: Uint8Array) => done(void this.printed.push(decodeText(record))),
    };
    this.io.attach(5, device);
    this.io.attach(6, device);
  }

  /** A READ leaves its values in the items. */
  statement(statement: IoStatement, ...items: Item[]): IoOutcome {
    let outcome = finish(this.io.begin(statement));
    for (const { type, bytes } of items) {
      if (outcome !== 'ok') break;
      this.storage.set(bytes, ITEM_ADDRESS);
      const count = bytes.length / (type === 'text' ? 1 : ITEM_BYTES[type]);
      outcome = finish(this.io.transfer(type, ITEM_ADDRESS, count));
      bytes.set(this.storage.subarray(ITEM_ADDRESS, ITEM_ADDRESS + bytes.length));
    }
    return outcome === 'ok' ? finish(this.io.end()) : outcome;
  }

  read(unit: number, editing: Editing, ...items: Item[]): IoOutcome {
    return this.statement({ direction: 'read', unit, editing, hasEnd: true }, ...items);
  }

  write(unit: number, editing: Editing, ...items: Item[]): IoOutcome {
    return this.statement({ direction: 'write', unit, editing }, ...items);
  }

  /** The errors so far, as ERRSET numbers them. */
  errors(): number[] {
    finish(this.io.flush());
    const ids = this.printed.map((line) => /^0IHC(\d+)I/.exec(line.replace(/^0NSH5/, '0IHC2')));
    return ids.flatMap((id) => (id ? [Number(id[1])] : []));
  }
}
