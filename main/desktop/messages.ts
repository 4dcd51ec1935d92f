/** Checks what a window sends before anything acts on it. */

import type { z } from 'zod';

const MAX_CAUSE_CHARACTERS = 200;

/** Returns the message as its schema reads it, or throws one line that names what is wrong. */
export function checked<T>(what: string, schema: z.ZodType<T>, message: unknown): T {
  const result = schema.safeParse(message);
  if (result.success) return result.data;
  const { path, message: cause } = result.error.issues[0]!;
  const place = path.length > 0 ? `${path.join('.')}: ` : '';
  // The cause may quote the message, which can be of any size.
  const shown = `${place}${cause}`.slice(0, MAX_CAUSE_CHARACTERS).replace(/[\p{Cc}\s]/gu, ' ');
  throw new Error(`Refused a malformed ${what}: ${shown}`);
}

/** Checks a message that names its schema in a table. */
export function checkedByName<Name extends string>(
  what: string,
  schemas: Record<Name, z.ZodType>,
  name: unknown,
  args: unknown,
): [Name, unknown] {
  if (typeof name !== 'string' || !Object.hasOwn(schemas, name))
    throw new Error(`Refused a malformed ${what} name: there is no such ${what}`);
  const known = name as Name;
  return [known, checked(`${known} ${what}`, schemas[known], args)];
}
