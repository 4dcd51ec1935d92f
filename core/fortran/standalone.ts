/**
 * The entry point for `nightshift fortran`. It opens no installation, so the command starts
 * quickly.
 */

import {
  runStandalone,
  type FortranOutcome,
  type FortranRequest,
  type FortranStreams,
} from './steps/standalone';

export type { FortranOutcome, FortranRequest, FortranStreams };

/** The installation's own routines need a job, so only the standard library is linked. */
export function runFortran(request: FortranRequest, streams: FortranStreams): FortranOutcome {
  return runStandalone(request, streams, { routines: [] });
}
