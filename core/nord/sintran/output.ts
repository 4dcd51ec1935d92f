/** Where a program's lines go. */

import type { Task } from '../../sim/task';
import { octalDump, recordList } from '../codes/listings';
import { fixedRecords, vbsBlocks, yrvbs } from '../codes/vbs';
import { NORD_PAGE_BYTES } from '../contract';
import type { Nord } from '../nord';
import { type Disk, type DiskFile, fullName, type Target, textContent } from './disk';
import {
  checkApart,
  findOutput,
  type Peripheral,
  PRINTER,
  TAPE,
  TERMINAL,
  unsuitable,
} from './lookup';

export interface LineOutput {
  write(line: string): Task;
  /** If the lines go to a file, nothing is written on the disk until this is called. */
  close(): void;
}

export function openLines({ disk, printer, tty }: Nord, output: Target | Peripheral): LineOutput {
  if (output === TAPE) throw unsuitable(output);
  if (typeof output === 'string') {
    const device = output === PRINTER ? printer : tty;
    return { write: (line) => device.print(line), close() {} };
  }
  const checkRoom = disk.roomFor(output);
  const lines: string[] = [];
  let bytes = 0;
  return {
    // eslint-disable-next-line require-yield
    *write(line) {
      checkRoom((bytes += line.length + 2));
      lines.push(line);
    },
    close: () => disk.write(output, textContent(lines)),
  };
}

export function* writeLines(nord: Nord, to: Target | Peripheral, lines: Iterable<string>): Task {
  const output = openLines(nord, to);
  for (const line of lines) yield* output.write(line);
  output.close();
}

/** The output file of a listing, which is the terminal unless a parameter names another. */
export function listingOutput({ disk, tty }: Nord, input?: DiskFile): Target | Peripheral {
  const typed = tty.parameters.shift();
  const output = typed ? findOutput(disk, typed, 'SYMB') : TERMINAL;
  if (input) checkApart(input, output);
  return output;
}

/** The record length with which an F file was written. */
export function recordLengthOf({ format, records, bytes }: DiskFile): number | null {
  return format === 'F' && records ? bytes / records : null;
}

/** Any file as lines: text as it is, VBS record by record, and the rest in octal. */
export function* readable(disk: Disk, file: DiskFile): Generator<string> {
  if (file.format === 'text') return yield* disk.lines(file);
  const data = disk.read(file);
  if (file.format === 'VBS') return yield* recordList(yrvbs(vbsBlocks(data), fullName(file)));
  const length = recordLengthOf(file) ?? NORD_PAGE_BYTES;
  let number = 0;
  for (const record of fixedRecords(data, length)) {
    yield* octalDump(record.subarray(0, data.length - number * length), ++number);
  }
}
