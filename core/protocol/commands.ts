import { z } from 'zod';
import { bytes } from './bytes';
import { datawayCommandSchemas, formatDatawayCommand } from '../dataway/contract';
import { drumsCommandSchemas, formatDrumsCommand } from '../drums/contract';
import { formatNordCommand, nordCommandSchemas } from '../nord/contract';
import { ADAPTER_40S, CODE_PAGES, MODEL_195S } from './systems';

const name = z.string().min(1).max(16);
const fileName = z.string().min(1).max(1024);

export const MAX_CONSOLE_LINE = 256;

/** Everything that a person can do to the installation. Buttons and script lines both become one. */
export const commandSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('type'),
    console: name,
    text: z.string().max(MAX_CONSOLE_LINE),
  }),
  /** `file` only names the deck in messages; `deck` is its text, or its bytes as they were saved. */
  z.strictObject({ type: z.literal('submit'), file: fileName, deck: z.union([z.string(), bytes]) }),
  z.strictObject({
    type: z.literal('switch'),
    to: z.strictObject({ line: z.enum(ADAPTER_40S), system: z.enum(MODEL_195S) }).nullable(),
  }),
  z.strictObject({ type: z.literal('fail'), device: name, mode: name.optional() }),
  z.strictObject({ type: z.literal('repair'), device: name }),
  z.strictObject({ type: z.literal('import'), file: fileName, volser: name, image: bytes }),
  z.strictObject({ type: z.literal('mount'), volser: name, unit: name, ring: z.boolean() }),
  z.strictObject({ type: z.literal('unload'), unit: name }),
  z.strictObject({ type: z.literal('scratch'), volser: name }),
  z.strictObject({ type: z.literal('auto'), on: z.boolean() }),
  z.strictObject({ type: z.literal('codepage'), codePage: z.enum(CODE_PAGES) }),
  /** Brings the link up step by step and sends a sample product over it. */
  z.strictObject({ type: z.literal('demo') }),
  ...datawayCommandSchemas,
  ...nordCommandSchemas,
  ...drumsCommandSchemas,
]);

export type Command = z.infer<typeof commandSchema>;
export type CommandOf<T extends Command['type']> = Extract<Command, { type: T }>;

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

function startsWith<Prefix extends string>(
  command: Command,
  prefix: Prefix,
): command is Extract<Command, { type: `${Prefix}${string}` }> {
  return command.type.startsWith(prefix);
}

/** The script line that a command stands for. */
export function formatCommand(command: Command): string {
  if (startsWith(command, 'dw-')) return formatDatawayCommand(command);
  if (startsWith(command, 'nord-')) return formatNordCommand(command);
  if (startsWith(command, 'trinity')) return formatDrumsCommand(command);
  switch (command.type) {
    case 'type':
      return `${command.console}> ${command.text}`;
    case 'submit':
      return `submit ${command.file}`;
    case 'switch':
      return command.to ? `switch ${command.to.line} ${command.to.system}` : 'switch off';
    case 'fail':
      return `fail ${command.device}${command.mode ? ` ${command.mode}` : ''}`;
    case 'repair':
      return `repair ${command.device}`;
    case 'import':
      return `import ${command.file} as ${command.volser}`;
    case 'mount':
      return `mount ${command.volser} on ${command.unit}${command.ring ? ' ring' : ''}`;
    case 'unload':
      return `unload ${command.unit}`;
    case 'scratch':
      return `scratch ${command.volser}`;
    case 'auto':
      return command.on ? 'auto on' : 'auto off';
    case 'codepage':
      return `codepage ${command.codePage}`;
    case 'demo':
      return 'demo';
  }
}
