/** What ends a runaway program, in a job and under `nightshift fortran` alike. */

import { MINUTE } from '../protocol/time';

/** The limit of a step when neither its EXEC card nor the JOB card gives TIME. */
export const DEFAULT_CPU_LIMIT_US = 10 * MINUTE;
/** A job that writes to the operator in a loop would bury everyone else's messages. */
export const MAX_CONSOLE_LINES = 1000;
