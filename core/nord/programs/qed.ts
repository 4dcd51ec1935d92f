/** The line editor. A command is `FIRST,LAST` and a letter; nothing reaches the file until W. */

import type { Task } from '../../sim/task';
import { lineProblem, plainLine } from '../codes/text';
import { NORD, NORD_DISK_PAGES, NORD_PAGE_BYTES, type NordQuestion } from '../contract';
import { NordError } from '../error';
import type { Nord, NordProgram } from '../nord';
import { type DiskFile, fullName, type Target, textContent } from '../sintran/disk';
import { findFile, findTarget } from '../sintran/lookup';
import { parseFileName } from '../sintran/names';

const COMMANDS = [
  ['1,$L', 'List lines. $ is the last line; with no numbers, all are listed.'],
  ['A', 'Append lines at the end, or with 5A after line 5. A full stop alone ends them.'],
  ['5I', 'Insert lines before line 5.'],
  ['5,6C', 'Change lines 5 to 6 for those that you type.'],
  ['5,6D', 'Delete lines.'],
  ['S/OLD/NEW/', 'Substitute, in the lines given or in all. Any sign can stand for the slash.'],
  ['U', 'Make capitals of the lines given, or of all.'],
  ['R FILE', 'Read a file, and append its lines.'],
  ['W FILE', 'Write the text. With no name, it goes to the file that is being edited.'],
  ['EX', 'Leave the editor. F does the same.'],
] as const;

const COMMAND: NordQuestion = {
  prompt: '*',
  hint: 'The editor: L lists, A appends, S/OLD/NEW/ substitutes, W writes and EX leaves.',
  choices: ['L', 'A', 'W', 'EX', 'HELP'],
};
const TEXT: NordQuestion = {
  prompt: '',
  hint: 'Type lines of text. A full stop alone on a line ends them.',
  choices: ['.'],
};
const SYNTAX = /^\*?\s*(?:(\d+|\$)\s*(?:,\s*(\d+|\$))?)?\s*([A-Z]*)\s*(.*)$/is;
const WORDS = [
  'LIST',
  'APPEND',
  'INSERT',
  'CHANGE',
  'DELETE',
  'SUBSTITUTE',
  'UPPER',
  'READ',
  'WRITE',
  'EXIT',
  'FINISH',
  'HELP',
];

/** From the first line's index up to, but not including, `end`. */
type Range = { start: number; end: number };

class Editor {
  private lines: string[] = [];
  private target: Target | null = null;
  /** What the target held when the editor last read it, wrote it, or warned that it had changed. */
  private seen: Uint8Array | null = null;
  private state: 'saved' | 'changed' | 'warned' = 'saved';

  constructor(private readonly nord: Nord) {}

  *run(): Task {
    const { disk, tty } = this.nord;
    const typed = tty.parameters.shift();
    if (typed && parseFileName(typed).quoted) this.target = findTarget(disk, typed, 'SYMB');
    else if (typed) this.open(findFile(disk, typed, 'SYMB'));
    tty.say(`QED ${this.lines.length} LINES`, 'HELP lists the commands of the editor.');
    for (;;) {
      try {
        if (yield* this.obey((yield* tty.readLine(COMMAND)).trim())) break;
      } catch (error) {
        if (!(error instanceof NordError) || !this.nord.os.faults.isUp(NORD)) throw error;
        tty.warn(error.message, error.plain);
      }
    }
    this.nord.unsaved.keep(null);
  }

  private open(file: DiskFile): void {
    const { disk } = this.nord;
    this.lines = disk.lines(file);
    this.agreeWith({ name: file.name, type: file.type, isNew: false });
  }

  /** Notes that the editor's text is now the same as this file's. */
  private agreeWith(target: Target): void {
    this.target = { ...target, isNew: false };
    this.seen = this.nord.disk.read(target);
    this.state = 'saved';
    this.nord.unsaved.keep(null);
  }

  /** Carries out one command, and gives true if the editor is to end. */
  private *obey(line: string): Task<boolean> {
    const { tty } = this.nord;
    if (!line) return false;
    const [, first, last = first, word, rest] = SYNTAX.exec(line)!;
    const given = first === undefined ? null : this.range(first, last!);
    const all = given ?? { start: 0, end: this.lines.length };
    const needed = (): Range => {
      if (given) return given;
      throw new NordError('LINE NUMBER MISSING', `Say which lines, as in 5${word} or 5,8${word}.`);
    };
    const command = WORDS.find((one) => one.startsWith(word!.toUpperCase()));
    const takesText = ['SUBSTITUTE', 'READ', 'WRITE'].includes(command ?? '');
    switch (rest && !takesText ? undefined : command) {
      case 'LIST':
        for (let at = all.start; at < all.end; at++) {
          yield* tty.print(`${String(at + 1).padStart(4)}  ${this.lines[at]}`);
        }
        break;
      case 'APPEND':
        yield* this.typeOver({ start: all.end, end: all.end });
        break;
      case 'INSERT':
        yield* this.typeOver({ start: needed().start, end: needed().start });
        break;
      case 'CHANGE':
        yield* this.typeOver(needed());
        break;
      case 'DELETE':
        this.replace(needed(), []);
        break;
      case 'SUBSTITUTE':
        this.substitute(all, rest!);
        break;
      case 'UPPER':
        this.alter(all, (text) => text.toUpperCase());
        break;
      case 'READ':
        this.read(rest!);
        break;
      case 'WRITE':
        this.write(rest!);
        break;
      case 'EXIT':
      case 'FINISH':
        if (this.state !== 'changed') return true;
        this.state = 'warned';
        throw new NordError('TEXT NOT WRITTEN', 'W keeps your changes. EX again throws them away.');
      case 'HELP':
        for (const [form, summary] of COMMANDS) tty.say(form, summary);
        break;
      default:
        throw new NordError('ILLEGAL COMMAND', 'This is the editor. HELP lists its commands.');
    }
    return false;
  }

  private range(first: string, last: string): Range {
    const count = this.lines.length;
    const [from, to] = [first, last].map((text) => (text === '$' ? count : Number(text)));
    if (from! >= 1 && from! <= to! && to! <= count) return { start: from! - 1, end: to! };
    throw new NordError(
      'NO SUCH LINE',
      `The text has ${count} lines. Give the lower number first.`,
    );
  }

  private *typeOver(range: Range): Task {
    const { tty, unsaved } = this.nord;
    const lines: string[] = [];
    for (let line; (line = plainLine(yield* tty.readLine(TEXT))) !== '.';) {
      const problem = lineProblem(line);
      if (problem) {
        tty.warn('ILLEGAL CHARACTER', `That line is left out: ${problem}.`);
        continue;
      }
      lines.push(line);
      unsaved.keep(this.lines, { ...range, lines: [...lines] });
    }
    this.replace(range, lines);
  }

  private replace({ start, end }: Range, lines: string[]): void {
    this.lines = this.lines.slice(0, start).concat(lines, this.lines.slice(end));
    this.state = 'changed';
    this.nord.unsaved.keep(this.lines);
  }

  private alter(range: Range, change: (line: string) => string): void {
    const before = this.lines.slice(range.start, range.end);
    const after = before.map((line, index) => {
      const changed = plainLine(change(line));
      const problem = lineProblem(changed);
      if (!problem) return changed;
      throw new NordError('ILLEGAL LINE', `Line ${range.start + index + 1}: ${problem}.`);
    });
    const count = after.filter((line, index) => line !== before[index]).length;
    if (count > 0) this.replace(range, after);
    this.nord.tty.say(`${count} LINES CHANGED`);
  }

  private substitute(range: Range, operands: string): void {
    const [, old, text, ...more] = operands.split(operands[0] ?? '/');
    if (!old || text === undefined || more.join('')) {
      throw new NordError('ILLEGAL PARAMETER', 'Write S/OLD/NEW/, or S#OLD#NEW# around a slash.');
    }
    this.alter(range, (line) => line.split(old).join(text));
  }

  private read(typed: string): void {
    const { disk, tty } = this.nord;
    const file = findFile(disk, typed, 'SYMB');
    const lines = disk.lines(file);
    const count = this.lines.length;
    const size = this.lines.reduce((sum, line) => sum + line.length + 2, file.bytes);
    if (size > NORD_DISK_PAGES * NORD_PAGE_BYTES) {
      throw new NordError('BUFFER FULL', 'The text would be larger than the disk.');
    }
    if (count === 0 && !this.target) this.open(file);
    else this.replace({ start: count, end: count }, lines);
    tty.say(`${lines.length} LINES READ`);
  }

  private write(typed: string): void {
    const { disk, tty } = this.nord;
    const target = typed || !this.target ? findTarget(disk, typed, 'SYMB') : this.target;
    if (this.target && fullName(target) === fullName(this.target)) this.checkUnchanged(target);
    disk.write(target, textContent(this.lines));
    this.agreeWith(target);
    tty.say(`${this.lines.length} LINES WRITTEN`, `They are in ${fullName(target)}.`);
  }

  /**
   * Warns, once, if the window's editor or an import has written the file since this editor read
   * it.
   */
  private checkUnchanged(target: Target): void {
    const { disk } = this.nord;
    if (target.isNew || !disk.find(target) || (this.seen && disk.holds(target, this.seen))) return;
    this.seen = disk.read(target);
    throw new NordError(
      'FILE CHANGED MEANWHILE',
      `${fullName(target)} has been saved since the editor read it, so nothing is written. W and a new name in quotes keeps both texts. W again writes over the other.`,
    );
  }
}

export const qed: NordProgram = {
  name: 'QED',
  parameters: '[FILE]',
  summary: 'Edit a text file. A name in quotes starts a new one.',
  run: (nord) => new Editor(nord).run(),
};
