import { createHash, type Hash } from 'node:crypto';

export type Sha256 = Hash;

export const sha256 = (): Sha256 => createHash('sha256');
