import type * as Crypto from 'node:crypto';
import { createRequire } from 'node:module';

export type Sha256 = Crypto.Hash;

/** Node's library is loaded at the first use, since it is slow to load and no start needs it. */
export function sha256(): Sha256 {
  return (createRequire(import.meta.url)('node:crypto') as typeof Crypto).createHash('sha256');
}
