import type { Terminal } from './terminal/terminal';

/** A job of this class is held on entry, until its user releases it from a terminal. */
export const INTERACTIVE_CLASS = 'I';

/** A job's request for a terminal, from DWSTRT until DWEND. */
export interface Interaction {
  readonly jobNumber: number;
  readonly jobName: string;
  /** Null until a user takes it. */
  terminal: Terminal | null;
  /** The job has greeted its user. */
  begun: boolean;
  /** Asynchronous attention has been signalled, and DWQTST has not seen it. */
  attention: boolean;
  /** Why the terminal has been taken from it. Its next command fails. */
  lost: string | null;
}

/** Who gave `$RUN` for a job and where, and whether the job has reached a terminal since. */
export interface Claim {
  id: string;
  terminal: Terminal;
  interacted: boolean;
}
