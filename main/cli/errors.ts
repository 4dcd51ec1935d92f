import { causeOf } from '../files/cause';

/** A job or a check failed. */
export const EXIT_FAILED = 1;
/** A wrong call, or a file that cannot be read. */
export const EXIT_USAGE = 2;

/** Thrown from a subcommand, it ends the command with one line on standard error. */
export class CliError extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT_USAGE,
  ) {
    super(message);
  }
}

/** Does some work on a file, and turns a failure into a CliError that names the file and the cause. */
export function onFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof CliError ? error : new CliError(`${path}: ${causeOf(error)}`);
  }
}

/** Messages quote users' files, whose control characters must not reach a terminal. */
export function errorLine(message: string): string {
  return `nightshift: ${message
    .trim()
    .replace(/\s*\n\s*/g, ' ')
    .replace(/\p{Cc}/gu, '?')}\n`;
}
