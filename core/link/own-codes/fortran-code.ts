/** A user's own user code: `SUBROUTINE name (IN, BUFFER, LENGTH, IOUT)`, run on the 40. */

import { type Executable, type Instance, load } from '../../fortran';
import { PRINTER_UNIT } from '../../fortran/io/api';
import { createFortranIo } from '../../fortran/io/fortran-io';
import { BLANK, printableText } from '../../media/ebcdic';
import { Abend, explainAbend } from '../../os/abend';
import type { Os } from '../../os/os';
import { done, sleep, type Task } from '../../sim/task';
import { CodeFault, type CodeFile, type UserCode } from '../upstairs/user-code';
import { BUFFER_BYTES } from '../upstairs/user-code-area';

/** How many times longer than a 360/195 a 360/40 takes. */
const SLOWNESS = 150;
const CALL_US = 2000;
const MAX_LINES_PER_FILE = 200;
const LINE_BYTES = 133;
const WORD = 4;

export class FortranCode implements UserCode {
  readonly name: string;
  private readonly instance: Instance;
  /** Where the arguments lie in storage: the words IN, LENGTH and IOUT, and then the buffer. */
  private readonly address: number;
  private file: CodeFile | null = null;
  private printed = 0;

  constructor(
    private readonly os: Os,
    private readonly executable: Executable,
    readonly sizeBytes: number,
  ) {
    this.name = executable.entry.slice(0, 4);
    const printer = {
      recordBytes: LINE_BYTES,
      read: () => done(null),
      write: (record: Uint8Array) => done(this.print(printableText(record).slice(1))),
    };
    this.instance = load(executable, {
      step: null,
      createIo: (program) => createFortranIo(program, null),
      compute: (model195Us) => sleep(model195Us * SLOWNESS),
      tell: (text) => this.print(text),
      // Nobody answers a PAUSE here, so it goes straight on.
      ask: (text) => {
        this.print(text);
        return done('');
      },
    });
    this.instance.io.attach(PRINTER_UNIT, printer);
    this.address = this.instance.allocate(4 * WORD + BUFFER_BYTES);
  }

  *call(status: number, buffer: Uint8Array, file: CodeFile): Task<number> {
    const { storage, io } = this.instance;
    const [input, length, output, data] = [0, 1, 2, 4].map(
      (word) => this.address + word * WORD,
    ) as [number, number, number, number];
    if (file !== this.file) [this.file, this.printed] = [file, 0];
    storage.write(data, new Uint8Array(BUFFER_BYTES).fill(BLANK));
    storage.write(data, buffer);
    storage.setInteger(input, status);
    storage.setInteger(length, buffer.length);
    storage.setInteger(output, 0);
    yield* sleep(CALL_US);
    try {
      const { kind } = yield* this.instance.call(this.executable.entry, [
        input,
        data,
        length,
        output,
      ]);
      if (kind === 'stopped')
        throw new CodeFault(
          io.errors.fatal?.message ?? 'it stopped, and a user code must always return',
        );
      yield* io.flush();
    } catch (error) {
      throw error instanceof Abend ? new CodeFault(explainAbend(error), { cause: error }) : error;
    }
    const claimed = Math.min(storage.integer(length), BUFFER_BYTES);
    if (file.facts.direction === 'down' && buffer.length > 0 && claimed > buffer.length) {
      const excess = storage.read(data + buffer.length, claimed - buffer.length);
      if (excess.some((byte) => byte !== BLANK))
        throw new CodeFault(
          `it gave a record of ${claimed} bytes, and its table entry allows ${buffer.length}`,
        );
    }
    buffer.set(storage.read(data, buffer.length));
    return storage.integer(output);
  }

  /** A line shows on the console if the file gets through. If it does not, the last line says why. */
  private print(line: string): void {
    const file = this.file!;
    const text = line.trimEnd();
    if (++this.printed > MAX_LINES_PER_FILE)
      throw new CodeFault(`it has printed ${MAX_LINES_PER_FILE} lines for one file`);
    if (text) file.reason = `User code ${this.name} says: ${text.trim()}`;
    file.stage(() => {
      this.os.log.write(file.facts.system, 'message', `${this.name} ${text}`);
      return '';
    });
  }
}
