/** (J-P)MAKE-DATA stands for a physicist's own program: it turns typed numbers into binary records. */

import { concatBytes } from '../../media/bytes';
import { real48, REAL48_BYTES } from '../codes/real48';
import { fixedRecords, ywvbs } from '../codes/vbs';
import { NordError } from '../error';
import type { NordProgram } from '../nord';
import { fullName } from '../sintran/disk';
import { checkApart, findFile, findTarget } from '../sintran/lookup';
import { askBlockSize, askFormat, askRecordLength } from './ibm-data';

const MAX_BYTES = 4 * 1024 * 1024;
const INTEGER = /^([+-]?\d+)(H?)$/;
const REAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(E[+-]?\d+)?$/;

interface Item {
  text: string;
  isReal: boolean;
}

/** Null for what is not a number, or does not fit. */
function encode(text: string): Uint8Array | null {
  const [, digits, half] = INTEGER.exec(text) ?? [];
  if (digits === undefined) {
    return REAL.test(text) && Number.isFinite(Number(text)) ? real48(Number(text)) : null;
  }
  const [value, bytes] = [Number(digits), Buffer.alloc(half ? 2 : 4)];
  const limit = 2 ** (8 * bytes.length - 1);
  if (value < -limit || value >= limit) return null;
  bytes.writeIntBE(value, 0, bytes.length);
  return bytes;
}

/** `7` takes 32 bits, `7H` 16 and `7.0` 48. `3*7` repeats, `/` ends a record and `%` a line. */
function parseRecords(lines: string[], source: string): { records: Uint8Array[]; items: Item[][] } {
  const records: Uint8Array[][] = [[]];
  const items: Item[][] = lines.map(() => []);
  let total = 0;
  for (const [index, line] of lines.entries()) {
    const wrong = (cause: string) =>
      new NordError(`ERROR IN LINE ${index + 1}`, `Line ${index + 1} of ${source}: ${cause}.`);
    for (const item of line
      .toUpperCase()
      .split('%')[0]!
      .match(/\/|[^\s,/]+/g) ?? []) {
      if (item === '/') {
        records.push([]);
        continue;
      }
      const [, times = '1', text] = /^(?:(\d+)\*)?(.*)$/.exec(item)!;
      const bytes = encode(text!);
      if (!bytes) {
        throw wrong(`${item.slice(0, 24)} is not a number that fits: write 7, 7H, 7.5 or 3*7`);
      }
      items[index]!.push({ text: text!, isReal: bytes.length === REAL48_BYTES });
      const size = Number(times) * bytes.length;
      if ((total += size) > MAX_BYTES) throw wrong(`the data passes ${MAX_BYTES} bytes`);
      records.at(-1)!.push(Buffer.alloc(size, bytes));
    }
  }
  return { records: records.map(concatBytes).filter((record) => record.length > 0), items };
}

/**
 * An integer is shorter than a real, so a forgotten decimal point moves every number after it. The
 * sign of one is an integer among reals, where the line above or below has as many items, all real.
 */
function forgottenPoint(lines: Item[][]): { line: number; text: string } | null {
  for (const [index, items] of lines.entries()) {
    const integer = items.find(({ isReal }) => !isReal);
    if (!integer || !items.some(({ isReal }) => isReal)) continue;
    const allReal = (other?: Item[]) =>
      other?.length === items.length && other.every(({ isReal }) => isReal);
    if (allReal(lines[index - 1]) || allReal(lines[index + 1]))
      return { line: index + 1, text: integer.text };
  }
  return null;
}

export const makeData: NordProgram = {
  name: 'MAKE-DATA',
  parameters: '',
  summary: 'Turn a text file of numbers into binary F or VBS records, with 48-bit reals.',
  *run({ disk, tty }) {
    const hint = 'A text file of numbers: 7 takes 32 bits, 7H 16 and 7.5 48. / ends a record.';
    const input = findFile(disk, yield* tty.ask('INPUT FILE:', hint), 'SYMB');
    const { records, items } = parseRecords(disk.lines(input), fullName(input));
    if (records.length === 0) {
      throw new NordError('FILE IS EMPTY', `${fullName(input)} has no numbers.`);
    }
    const typed = yield* tty.ask('OUTPUT FILE:', 'A new name in quotes, or a file to write over.');
    const target = findTarget(disk, typed, 'DATA');
    checkApart(input, target);
    const format = yield* askFormat(tty, 'DISK', 'F fills each record with zeros to one length.');
    const length = yield* format === 'F' ? askRecordLength(tty) : askBlockSize(tty);
    const long = format === 'F' ? records.findIndex((record) => record.length > length) : -1;
    if (long >= 0) {
      throw new NordError(
        'WRONG RECORD LENGTH',
        `Record ${long + 1} of ${fullName(input)} has ${records[long]!.length} bytes, which is more than ${length}.`,
      );
    }
    if (format === 'F') disk.roomFor(target)(records.length * length);
    const blocks =
      format === 'F'
        ? records.flatMap((record) => [...fixedRecords(record, length)])
        : [...ywvbs(records, length)];
    disk.write(target, { format, records: records.length, data: concatBytes(blocks) });
    tty.say(`NUMBER OF RECORDS WRITTEN ${records.length}`, `They are in ${fullName(target)}.`);
    const doubt = forgottenPoint(items);
    if (doubt) {
      tty.warn(
        `WARNING: INTEGER AMONG REALS IN LINE ${doubt.line}`,
        `In line ${doubt.line} of ${fullName(input)}, ${doubt.text} has no decimal point, so it is written as an integer. If a real is meant, add the point and run MAKE-DATA again: otherwise every number from there on is misread.`,
      );
    }
  },
};
