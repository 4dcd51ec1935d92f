/** Checks what a client sends before anything acts on it. */

import { z } from 'zod';
import type { Query } from '../../core/protocol';

const MAX_CAUSE_CHARACTERS = 200;

export const shortText = z.string().min(1).max(64);
/** It only names a file in messages. */
export const fileName = z.string().min(1).max(1024);
export const path = z.string().min(1);

/** A request's schema and its handler. `takes` has the schema of each argument. */
interface RequestSpec<Arguments, Answer, Sender> {
  takes: { [Name in keyof Arguments]-?: z.ZodType<Arguments[Name]> };
  run(args: Arguments, sender: Sender): Answer | Promise<Answer>;
}

export type RequestTable<Requests, Sender> = {
  [N in keyof Requests]: Requests[N] extends Query<infer Arguments, infer Answer>
    ? RequestSpec<Arguments, Answer, Sender>
    : never;
};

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

/** The entry of a table that a message names. */
export function named<Entry>(what: string, table: Record<string, Entry>, name: unknown): Entry {
  if (typeof name === 'string' && Object.hasOwn(table, name)) return table[name]!;
  throw new Error(`Refused a malformed ${what} name: there is no such ${what}`);
}

export function answerRequest<Sender>(
  table: Record<string, { takes: z.ZodRawShape; run(args: object, sender: Sender): unknown }>,
  { name, args }: { name: unknown; args: unknown },
  sender: Sender,
): unknown {
  const { takes, run } = named('request', table, name);
  return run(checked(`${name} request`, z.strictObject(takes), args), sender);
}
