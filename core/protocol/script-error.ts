/** Why a script cannot go on, with the exit code that the command line gives for it. */

export const FAILED = 1;
export const WRONG_CALL = 2;

export class ScriptError extends Error {
  constructor(
    message: string,
    readonly exitCode: typeof FAILED | typeof WRONG_CALL = WRONG_CALL,
  ) {
    super(message);
  }
}
