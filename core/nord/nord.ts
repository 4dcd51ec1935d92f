import type { Os } from '../os/os';
import type { Task } from '../sim/task';
import { LinePrinter } from './devices/line-printer';
import { TapeUnit } from './devices/tape-unit';
import { Teletype } from './devices/teletype';
import { Disk } from './sintran/disk';
import { UnsavedText } from './sintran/unsaved-text';

/** The minicomputer's equipment. */
export class Nord {
  readonly tty: Teletype;
  readonly disk: Disk;
  readonly tape: TapeUnit;
  readonly printer: LinePrinter;
  readonly unsaved: UnsavedText;

  constructor(readonly os: Os) {
    this.tty = new Teletype(os.log);
    this.disk = new Disk(os.store, os.clock);
    this.tape = new TapeUnit(os, this.tty);
    this.printer = new LinePrinter(os, this.tty);
    this.unsaved = new UnsavedText(os.store, this.disk, this.tty);
  }
}

/** Something that can be typed at the `@` prompt. */
export interface NordProgram {
  name: string;
  /** Its parameters, for HELP. Those in brackets are not asked for. */
  parameters: string;
  summary: string;
  run(nord: Nord): Task;
}
