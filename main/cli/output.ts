import { writeSync } from 'node:fs';
import { causeOf } from '../files/cause';
import { CliError } from './errors';

const STDOUT = 1;
const FULL_PIPE_PAUSE_MS = 1;

/** Standard output's reader has gone, as in `nightshift ... | head`. The command ends quietly. */
export class OutputClosed extends Error {}

/**
 * Writes to standard output and waits until it is taken. Commands run without yielding, so
 * process.stdout would heap up their output in memory, and never notice a closed pipe.
 */
export function writeOutput(data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(STDOUT, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') throw new OutputClosed();
      if (code !== 'EAGAIN') throw new CliError(`standard output: ${causeOf(error)}`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_PAUSE_MS);
    }
  }
}

export function printLine(line: string): void {
  writeOutput(`${line}\n`);
}
