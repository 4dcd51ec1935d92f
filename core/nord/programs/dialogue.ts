/** The questions that both tape programs ask. */

import type { Task } from '../../sim/task';
import { NORD_PRINTER, NORD_TAPE_UNIT } from '../contract';
import { NordError } from '../error';
import type { Nord } from '../nord';
import { type DiskFile, fullName, type Target } from '../sintran/disk';
import {
  findFile,
  findInput,
  findOutput,
  type Peripheral,
  TAPE,
  unsuitable,
  type UsualType,
} from '../sintran/lookup';

const SUGGESTED_FILES = 4;

export interface Wording {
  /** The note spells IBM-DATA's two questions with hyphens, and IBM-CHAR's without. */
  input: string;
  output: string;
  usual: UsualType;
}

export interface Ends {
  input: DiskFile | typeof TAPE;
  output: Target | Peripheral;
}

function suggestions({ disk }: Nord, { usual }: Wording): string[] {
  return disk
    .all()
    .filter(({ format }) => (format === 'text') === (usual === 'SYMB'))
    .sort((a, b) => b.writtenAtUs - a.writtenAtUs)
    .slice(0, SUGGESTED_FILES)
    .map(fullName);
}

export function* askEnds(nord: Nord, wording: Wording): Task<Ends> {
  const { disk, tty } = nord;
  const from = yield* tty.ask(wording.input, 'M-T-1 to read the tape, or a file to copy out.', [
    NORD_TAPE_UNIT,
    ...suggestions(nord, wording),
  ]);
  const input = findInput(disk, from, wording.usual);
  if (typeof input === 'string' && input !== TAPE) throw unsuitable(input);
  const to = yield* input === TAPE
    ? tty.ask(
        wording.output,
        'A new name in quotes; a file to write over, without them; or L-P for the printer.',
        [`"${tapeFileName(nord)}"`, NORD_PRINTER],
      )
    : tty.ask(wording.output, 'M-T-1 to write the tape, or L-P for the printer.', [
        NORD_TAPE_UNIT,
        NORD_PRINTER,
      ]);
  const output = findOutput(disk, to, wording.usual);
  if (input === TAPE && output === TAPE) {
    throw new NordError('FILE ALREADY OPEN', 'There is one tape unit. Copy to a file, then back.');
  }
  return { input, output };
}

function tapeFileName({ tape }: Nord): string {
  return tape.drive.reel?.volser.replace(/[^A-Z0-9]/g, '') || 'FROM-IBM';
}

export function sayCopied({ tty }: Nord, records: number, output: Target | Peripheral): void {
  const where = typeof output === 'string' ? output : fullName(output);
  tty.say('END OF FILE');
  tty.say(`NUMBER OF RECORDS WRITTEN ${records}`, `They have gone to ${where}.`);
}

/** Writes one file after another on the open tape. `copy` gives the number of its records. */
export function* copyFiles(
  nord: Nord,
  wording: Wording,
  first: DiskFile,
  copy: (file: DiskFile) => Task<number>,
): Task {
  const { disk, tape, tty } = nord;
  for (let file = first; ;) {
    if (file.bytes === 0) {
      throw new NordError('FILE IS EMPTY', `${fullName(file)} has nothing to put on the tape.`);
    }
    const records = yield* copy(disk.find(file)!);
    tty.say(`NUMBER OF RECORDS WRITTEN ${records}`, `${fullName(file)} is on ${tape.name}.`);
    const another = yield* tty.askYes(
      'END OF FILE. COPY ANOTHER FILE:',
      'YES adds a file, with no EOF before it. RETURN ends the tape.',
    );
    if (!another) return;
    const typed = yield* tty.ask(wording.input, 'The next file.', suggestions(nord, wording));
    file = findFile(disk, typed, wording.usual);
  }
}
