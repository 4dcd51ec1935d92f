/** Compiles and runs source text, for tests. */

import { decodeText, encodeText } from '../../media/ebcdic';
import { finish, done, type Task } from '../../sim/task';
import { compile, type Executable, type Host, link, run, type SuppliedLibrary } from '..';
import { type FortranIo, PRINTER_UNIT, type ProgramState, READER_UNIT } from '../io/api';
import { createFortranIo } from '../io/fortran-io';

/** The text's first line is dropped if it is empty, so that a template can start on the next. */
export function cardsOf(source: string): Uint8Array[] {
  const lines = source.replace(/^\n/, '').split(/\r?\n/);
  return lines.map((line) => encodeText(line.padEnd(80)));
}

export function build(source: string, library: SuppliedLibrary = { routines: [] }): Executable {
  const { units, diagnostics } = compile(cardsOf(source));
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    throw new Error(errors.map((each) => `${each.line}:${each.column} ${each.message}`).join('\n'));
  }
  const { executable, unresolved, problems } = link(units, library);
  if (!executable) throw new Error(JSON.stringify({ unresolved, problems }));
  return executable;
}

export class TestHost implements Host {
  readonly step = null;
  /** With their carriage control. */
  readonly printed: string[] = [];
  readonly told: string[] = [];
  readonly chargesUs: number[] = [];

  constructor(private readonly input: string[] = []) {}

  createIo(program: ProgramState): FortranIo {
    const io = createFortranIo(program, null);
    const device = {
      recordBytes: 133,
      read: () => done(this.input.length > 0 ? encodeText(this.input.shift()!.padEnd(80)) : null),
      write: (record: Uint8Array) => done(void this.printed.push(decodeText(record).trimEnd())),
    };
    io.attach(READER_UNIT, device);
    io.attach(PRINTER_UNIT, device);
    return io;
  }

  *compute(model195Us: number): Task {
    this.chargesUs.push(model195Us);
    yield { delayUs: model195Us };
  }

  tell(text: string): void {
    this.told.push(text);
  }

  *ask(text: string): Task<string> {
    this.told.push(text);
    yield {};
    return '';
  }
}

export function execute(source: string, input: string[] = [], library?: SuppliedLibrary) {
  const host = new TestHost([...input]);
  const conditionCode = finish(run(build(source, library), host));
  return { conditionCode, host, printed: host.printed };
}

/** What a program prints, as blank-separated words. */
export function wordsFrom(source: string, input: string[] = [], library?: SuppliedLibrary): string {
  return execute(source, input, library).printed.join(' ').trim().replace(/ +/g, ' ');
}
