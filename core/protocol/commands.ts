import type { CodePage } from './systems';

export const MAX_CONSOLE_LINE = 256;

export type NoFields = Record<never, never>;

/** The fields of the commands that belong to no subsystem. A `file` only names one in messages. */
export interface BaseCommands {
  type: { console: string; text: string };
  /** `deck` is its text, or its bytes as they were saved. */
  submit: { file: string; deck: string | Uint8Array };
  fail: { device: string; mode?: string };
  repair: { device: string };
  import: { file: string; volser: string; image: Uint8Array };
  mount: { volser: string; unit: string; ring: boolean };
  unload: { unit: string };
  scratch: { volser: string };
  auto: { on: boolean };
  codepage: { codePage: CodePage };
}

/** Everything that a person can do to the installation. Each subsystem's contract adds its own. */
export interface Commands extends BaseCommands {}

export type CommandType = keyof Commands;
export type CommandOf<T extends CommandType> = { [K in T]: { type: K } & Commands[K] }[T];
/** Buttons and script lines both become one. */
export type Command = CommandOf<CommandType>;

/**
 * What came of a command. `message` is in plain words. A refused command has changed nothing,
 * except that the readable part of a damaged tape image is kept.
 */
export interface Outcome {
  ok: boolean;
  message: string;
  /** The HASP numbers of the jobs that a deck put in the queue. */
  jobs?: number[];
  /** The command was refused because it names no real thing, or its file is not what it should be. */
  invalid?: boolean;
}

/** The command for typing `text` at a console. */
export function typed(console: string, text: string): Command {
  return { type: 'type', console, text };
}
