import { isStoreFailure } from '../store/store-error';

/** SQLite has refused one statement, and the database and its transaction are sound. */
const REFUSAL = /^SQLITE_(CONSTRAINT|TOOBIG|MISMATCH|RANGE)/;

/**
 * Words for a fault of Nightshift's own, which must cost no more than the deck that met it. Throws
 * again if it is the database that has failed, because then nothing can go on.
 */
export function describeInternalError(error: unknown): string {
  if (isStoreFailure(error) && !REFUSAL.test((error as { code?: string }).code ?? '')) throw error;
  return `Nightshift itself failed here (${String(error)})`;
}
