/** What a script line can be, and how a verb is described. */

import type { Command } from '../protocol';

export type ScriptLine =
  | { do: 'command'; command: Command }
  | { do: 'read'; path: string; command(bytes: Uint8Array): Command }
  | { do: 'save'; path: string; what: string; name: string }
  | { do: 'export'; path: string; volser: string }
  | { do: 'power-cut' }
  | { do: 'wait'; durationUs: number }
  | { do: 'wait-idle' }
  | { do: 'wait-for'; text: string }
  | { do: 'show'; what: string; name: string };

type Form = [operands: RegExp, make: (...fields: string[]) => ScriptLine | null];

/** How it is written, what it does, and the forms of its operands. */
export type Verb = [usage: string, summary: string, ...forms: Form[]];

export const command = (value: Command): ScriptLine => ({ do: 'command', command: value });

/** Straight quotes, and those that a word processor makes of them in English, German or French. */
const QUOTED = /^(?:["“”„](.*)["“”]|['‘’‚](.*)['‘’]|[«»]\s?(.*?)\s?[«»])$/;

export const unquoted = (text: string): string => text.replace(QUOTED, '$1$2$3');

/** A command that carries the bytes of a file on the host. */
export function withFile(
  quoted: string,
  make: (path: string, bytes: Uint8Array) => Command,
): ScriptLine {
  const path = unquoted(quoted);
  return { do: 'read', path, command: (bytes) => make(path, bytes) };
}
