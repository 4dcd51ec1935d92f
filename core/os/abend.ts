/** Thrown to end a step abnormally. The message gives the cause in plain words. */
export class Abend extends Error {
  /** `code` is `S806` for the system's, `U0240` for a program's own. */
  constructor(
    readonly code: string,
    cause: string,
  ) {
    super(cause);
  }
}

/** A permanent input or output error. A program may catch it; uncaught, it is an S001. */
export class IoError extends Abend {
  constructor(cause: string) {
    super('S001', cause);
  }
}
