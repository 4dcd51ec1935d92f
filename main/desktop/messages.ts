/** Checks what a window sends before anything acts on it. */

import { z } from 'zod';

/** Returns the message as its schema reads it, or throws one line that names what is wrong. */
export function checked<T>(what: string, schema: z.ZodType<T>, message: unknown): T {
  const result = schema.safeParse(message);
  if (result.success) return result.data;
  const { path, message: cause } = result.error.issues[0]!;
  const place = path.length > 0 ? `${path.join('.')}: ` : '';
  throw new Error(`Refused a malformed ${what}: ${place}${cause}`);
}

/** Checks a message that names its schema in a table. */
export function checkedByName<Name extends string>(
  what: string,
  schemas: Record<Name, z.ZodType>,
  name: unknown,
  args: unknown,
): [Name, unknown] {
  const known = checked(`${what} name`, z.enum(Object.keys(schemas) as Name[]), name) as Name;
  return [known, checked(`${known} ${what}`, schemas[known], args)];
}
