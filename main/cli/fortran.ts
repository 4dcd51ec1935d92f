import { readSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { runFortran } from '../../core/fortran/standalone';
import { MAX_DECK_BYTES } from '../../core/media/deck';
import { CODE_PAGES, type CodePage } from '../../core/protocol/systems';
import { causeOf } from '../files/cause';
import { CliError, EXIT_FAILED, EXIT_USAGE } from './errors';
import { readInputFile } from './files';
import { choice } from './options';
import { writeOutput } from './output';

const STDIN = 0;
const CHUNK_BYTES = 64 * 1024;
const EMPTY_PIPE_PAUSE_MS = 5;
const EXIT_CODES = { ran: 0, failed: EXIT_FAILED, unreadable: EXIT_USAGE };

/** Waits for whatever standard input has next. Null at its end, or if there is none. */
function readStandardInput(): Uint8Array | null {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (;;) {
    try {
      const count = readSync(STDIN, buffer);
      return count > 0 ? buffer.subarray(0, count) : null;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF' || code === 'EBADF') return null;
      if (code !== 'EAGAIN') throw new CliError(`standard input: ${causeOf(error)}`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, EMPTY_PIPE_PAUSE_MS);
    }
  }
}

interface Options {
  raw?: boolean;
  bcd?: boolean;
  limits: boolean;
  codepage: CodePage;
}

function compileAndRun(file: string, { raw = false, bcd, limits, codepage }: Options): void {
  // Node 20 spends more on optimising the compiler, which runs once, than that saves: a fifth of a long
  // deck's time. Later releases do not have this flag.
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=500000');
  const bytes = readInputFile(file, MAX_DECK_BYTES);
  const outcome = runFortran(
    { file, bytes, codePage: codepage, raw, bcd, limits },
    {
      read: readStandardInput,
      write: writeOutput,
      // Messages quote the source, whose control characters must not reach a terminal.
      complain: (line) => process.stderr.write(`${line.replace(/\p{Cc}/gu, '?')}\n`),
    },
  );
  process.exitCode = EXIT_CODES[outcome];
}

export function register(program: Command): void {
  program
    .command('fortran')
    .description('compile and run a FORTRAN IV program: unit 5 is standard input, 6 is output')
    .argument('<file>', 'the source, in fixed form')
    .option('--raw', 'leave carriage control in column 1')
    .option('--bcd', 'the source is from a 026 keypunch, as with PARM=BCD')
    .option('--no-limits', "lift a job's limits on CPU time and on messages")
    .addOption(
      choice('--codepage <page>', 'the EBCDIC code page of text in storage', CODE_PAGES).default(
        '037',
      ),
    )
    .action(compileAndRun);
}
