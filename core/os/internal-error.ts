import { isStoreFailure } from '../store/store-error';

/** SQLite has refused one statement, and the database and its transaction are sound. */
const REFUSAL = /^SQLITE_(CONSTRAINT|TOOBIG|MISMATCH|RANGE)/;

/**
 * Describes a fault of Nightshift's own, so that only the job that met it need fail. If it is the
 * database that has failed, the error is thrown again, because then nothing can go on.
 */
export function describeInternalError(error: unknown): string {
  if (isStoreFailure(error) && !REFUSAL.test((error as { code?: string }).code ?? '')) throw error;
  return `Nightshift itself failed here (${String(error)})`;
}
