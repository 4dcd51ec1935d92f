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

/** A DD statement cannot be satisfied. The job ends with a JCL error. */
export class AllocationFailure extends Error {
  /** `text` is the period's message; `cause` says it plainly. */
  constructor(
    readonly line: number,
    readonly text: string,
    cause: string,
  ) {
    super(cause);
  }
}

const MEANINGS: Record<string, string> = {
  S001: 'an input or output error',
  S013: 'a data set that cannot be opened as described',
  S0C1: 'an invalid instruction',
  S0C4: 'an address outside the program',
  S106: 'a load module that cannot be loaded',
  S213: 'a data set that is not on its pack',
  S222: 'a cancel by the operator',
  S237: 'a tape whose block count is wrong',
  S322: 'running out of CPU time',
  S337: 'reading past the end of a data set',
  S400: 'a data set that is not open',
  S413: 'a tape that cannot be opened',
  S522: 'a wait that would never end',
  S613: 'a tape whose labels are not as described',
  S722: 'too much printed output',
  S806: 'a program that cannot be found',
  S813: 'the wrong data set on a tape',
  S837: 'a full reel',
  SA13: 'a file that is not on its reel',
  SB14: 'a full directory',
  SB37: 'running out of disk space',
  SD37: 'running out of disk space',
  SE37: 'a full library',
};

/** Gives a sentence such as `S806, a program that cannot be found: no library has FOO.` */
export function explainAbend({ code, message }: Abend): string {
  const meaning = MEANINGS[code];
  return `${code}${meaning ? `, ${meaning}` : ''}: ${message.replace(/\.$/, '')}.`;
}
