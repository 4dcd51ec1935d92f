import { z } from 'zod';

/** A file's contents, in a command or a request. */
export const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'expected bytes');
