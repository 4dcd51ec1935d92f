import { getSystemErrorMap } from 'node:util';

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

/** Why something failed, in words: "no such file or directory" rather than ENOENT and a call. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || error.message;
}

/** Messages quote users' files, whose control characters must not reach a terminal. */
export function errorLine(message: string): string {
  return `nightshift: ${message
    .trim()
    .replace(/\s*\n\s*/g, ' ')
    .replace(/\p{Cc}/gu, '?')}\n`;
}
