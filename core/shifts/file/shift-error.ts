/** A mistake in a shift file or a record. The message is one line for the user. */
export class ShiftError extends Error {}

/** A mistake at a line, before the file's name is known. */
export class Mistake extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }

  in(file: string): ShiftError {
    return new ShiftError(`${file}: line ${this.line}: ${this.message}`);
  }
}

/** A user's text, fit to stand in a message. */
export const quoted = (text: string): string => `"${text.replace(/\p{Cc}/gu, ' ').slice(0, 60)}"`;
