/** How a subsystem declares a command: its schema, its script form and its handler together. */

import { z } from 'zod';
import type { Command, CommandOf, CommandType, Outcome } from '../protocol';

export interface CommandSpec<Parts, T extends CommandType> {
  /** Checks a command that comes from a window or a file. */
  schema: z.ZodType<CommandOf<T>> & z.core.$ZodTypeDiscriminable;
  /** How a script says it. Only typing has no verb: it is written `NAME> text`. */
  verb: Verb<Spoken<CommandOf<T>>> | null;
  /** The script line that gives this command. */
  line: (command: CommandOf<T>) => string;
  run: (parts: Parts, command: CommandOf<T>) => Outcome;
  /** What the room's journal is told. Without it, the command and its outcome are both written. */
  journal?: 'only-with-a-message' | 'only-if-by-another' | 'nothing';
}

export type CommandTable<Parts, Types extends CommandType = CommandType> = {
  [T in Types]: CommandSpec<Parts, T>;
};

/** One way to write a script line. Several may start with the same word. */
export interface Verb<Meaning> {
  /** How it is written, starting with its word. */
  usage: string;
  summary: string;
  /** Each reads the rest of the line from its pattern's groups. Null means that it does not fit. */
  forms: [operands: RegExp, read: (...fields: string[]) => Meaning | null][];
}

/** A command that carries the bytes of a file on the host, which only the host can read. */
export interface NeedsFile<C> {
  path: string;
  withBytes(bytes: Uint8Array): C;
}

export type Spoken<C = Command> = C | NeedsFile<C>;

/** Straight quotes, and those that a word processor makes of them in English, German or French. */
const QUOTED = /^(?:["“”„](.*)["“”]|['‘’‚](.*)['‘’]|[«»]\s?(.*?)\s?[«»])$/;

export const unquoted = (text: string): string => text.replace(QUOTED, '$1$2$3');

export function withFile<C>(
  quoted: string,
  make: (path: string, bytes: Uint8Array) => C,
): NeedsFile<C> {
  const path = unquoted(quoted);
  return { path, withBytes: (bytes) => make(path, bytes) };
}

/** The schema of a command with these fields. */
export const fields = <T extends CommandType, Shape extends z.ZodRawShape>(type: T, shape: Shape) =>
  z.strictObject({ type: z.literal(type), ...shape });

/** The name of a console, a device, a drive or a reel. */
export const shortName = z.string().min(1).max(16);
/** It only names a file in messages. */
export const fileName = z.string().min(1).max(1024);
