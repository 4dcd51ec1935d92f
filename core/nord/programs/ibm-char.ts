/** (J-P)IBM-CHAR: lines of text, in EBCDIC on tape and in ASCII everywhere else. */

import type { Task } from '../../sim/task';
import { vbsRecordsIn } from '../codes/vbs';
import { survives, toAscii, toEbcdic } from '../codes/yaseb';
import { NordError } from '../error';
import type { Nord, NordProgram } from '../nord';
import { type DiskFile, fullName, type Target } from '../sintran/disk';
import { type Peripheral, TAPE } from '../sintran/lookup';
import { openLines, writeLines } from '../sintran/output';
import { askEnds, copyFiles, sayCopied, type Wording } from './dialogue';

const WORDING: Wording = { input: 'INPUT FILE:', output: 'OUTPUT FILE:', usual: 'SYMB' };
const LENGTHS = { least: 10, most: 136, usual: 80 };
const TEXT_COLUMNS = 72;
const CARD_COLUMNS = 80;
/** Anything but the 64 characters that six bits can tell apart. */
const BEYOND_SIX_BITS = /[^ -_]/;

interface Answers {
  listed: number;
  length: number;
  skip: boolean;
}

export const ibmChar: NordProgram = {
  name: 'IBM-CHAR',
  parameters: '',
  summary: 'Copy text from a tape or to one, translating between EBCDIC and ASCII.',
  *run(nord) {
    const { tape, tty } = nord;
    const { input, output } = yield* askEnds(nord, WORDING);
    const listed = yield* tty.askNumber('LIST INPUT:', 'How many lines to show on the terminal.', {
      least: 0,
      most: 32_767,
      usual: 0,
    });
    let length = 0;
    if (input === TAPE || output === TAPE) {
      yield* tape.open(input === TAPE ? 'read' : 'write');
      if (input === TAPE && tape.sixBitImage) throw tape.sevenTracks();
      const hint = "From 10 to 136: the BLKSIZE of the IBM's DD statement.";
      length = yield* tty.askNumber('RECORD LENGTH ON TAPE IN BYTES:', hint, LENGTHS);
    }
    const skip = yield* tty.askYes('SKIP COLUMNS 73-80:', "YES drops NEWLIB's line numbers.");
    const answers = { listed, length, skip };

    if (input === TAPE) return yield* fromTape(nord, output, answers);
    if (output === TAPE) {
      return yield* copyFiles(nord, WORDING, input, (file) => toTape(nord, file, answers));
    }
    const lines = yield* readFile(nord, input, answers);
    yield* writeLines(nord, output, lines);
    sayCopied(nord, lines.length, output);
  },
};

/** Anything beyond column 80 keeps its place. */
function trimmed(line: string, skip: boolean): string {
  const kept = skip
    ? line.slice(0, TEXT_COLUMNS).padEnd(CARD_COLUMNS) + line.slice(CARD_COLUMNS)
    : line;
  return kept.trimEnd();
}

function* readFile({ disk, tty }: Nord, file: DiskFile, { listed, skip }: Answers): Task<string[]> {
  const lines = disk.lines(file);
  for (const line of lines.slice(0, listed)) yield* tty.print(line);
  return lines.map((line) => trimmed(line, skip));
}

function checkBlock({ tape }: Nord, block: Uint8Array, length: number): void {
  const found = `Block ${tape.blocks} of ${tape.name} has ${block.length} bytes`;
  const cure = 'At the IBM, write it with RECFM=F and a BLKSIZE of 136 at most.';
  if (tape.blocks === 1 && vbsRecordsIn([block]) !== null) {
    throw new NordError(
      'WRONG RECORD FORMAT',
      `${found} and starts with descriptor words. (J-P)IBM-DATA reads VBS. If it is text: ${cure}`,
    );
  }
  if (block.length === length) return;
  if (block.length > LENGTHS.most) {
    throw new NordError(`BLOCK TOO LONG: ${block.length} BYTES`, `${found}. ${cure}`);
  }
  const again = tape.blocks === 1 && block.length >= LENGTHS.least;
  throw new NordError(
    `WRONG RECORD LENGTH: ${block.length} BYTES`,
    `${found}, not ${length}. ${again ? `Start again and answer ${block.length}.` : cure}`,
  );
}

function* fromTape(nord: Nord, to: Target | Peripheral, { listed, length, skip }: Answers): Task {
  const { tape, tty } = nord;
  const output = openLines(nord, to);
  let [changed, first] = [0, 0];
  for (let block; (block = yield* tape.read());) {
    checkBlock(nord, block, length);
    if (!block.every(survives) && changed++ === 0) first = tape.blocks;
    const line = toAscii(block);
    if (tape.blocks <= listed) yield* tty.print(line.trimEnd());
    yield* output.write(trimmed(line, skip));
  }
  output.close();
  if (changed > 0) {
    tty.warn(
      `WARNING: ${changed} RECORDS CHANGED BY TRANSLATION`,
      `YASEB uses the lower six bits, so the IBM's lower case arrives as capitals. Record ${first} is the first with a small letter, or another character outside its 64.`,
    );
  }
  sayCopied(nord, tape.blocks, to);
}

function* toTape(nord: Nord, file: DiskFile, answers: Answers): Task<number> {
  const { length } = answers;
  const lines = yield* readFile(nord, file, answers);
  const long = lines.findIndex((line) => line.length > length);
  if (long >= 0) {
    throw new NordError(
      `WRONG RECORD LENGTH: LINE ${long + 1} TOO LONG`,
      `Line ${long + 1} of ${fullName(file)} has ${lines[long]!.length} characters and a record has ${length}, so none of the file is on the tape. Shorten the line or lengthen the record.`,
    );
  }
  const changed = lines.filter((line) => BEYOND_SIX_BITS.test(line));
  if (changed.length > 0) {
    const character = BEYOND_SIX_BITS.exec(changed[0]!)![0];
    nord.tty.warn(
      `WARNING: ${changed.length} RECORDS CHANGED BY TRANSLATION`,
      `YASEB uses the lower six bits, so the NORD's lower case arrives as signs and digits: in line ${lines.indexOf(changed[0]!) + 1}, ${character} becomes ${toAscii(toEbcdic(character))}. The editor's U command makes capitals.`,
    );
  }
  yield* nord.tape.writeFile(lines.map((line) => toEbcdic(line.padEnd(length))));
  return lines.length;
}
