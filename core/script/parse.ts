import { DISPATCH } from '../installation/subsystems';
import { INVISIBLE, plainTyping } from '../media/host-text';
import {
  type Command,
  DAY,
  HOUR,
  MAX_CONSOLE_LINE,
  MINUTE,
  MS,
  ScriptError,
  SECOND,
} from '../protocol';
import { type Spoken, unquoted, type Verb } from '../subsystem/commands';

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

const UNITS_US: Record<string, number> = {
  ms: MS,
  s: SECOND,
  m: MINUTE,
  min: MINUTE,
  h: HOUR,
  d: DAY,
};
const MAX_WAIT_US = 3650 * DAY;
/** Room for any path, and for a terminal's type-ahead with every key escaped. */
const MAX_LINE_CHARACTERS = 8192;
const DURATION_PART = /(\d+(?:\.\d+)?) *(ms|min|[smhd]) */gi;

function parseDuration(text: string): ScriptLine | null {
  if (text.replace(DURATION_PART, '') !== '') return null;
  const parts = [...text.matchAll(DURATION_PART)].map(
    ([, amount, unit]) => Number(amount) * UNITS_US[unit!.toLowerCase()]!,
  );
  const durationUs = Math.round(parts.reduce((sum, part) => sum + part, 0));
  return durationUs <= MAX_WAIT_US ? { do: 'wait', durationUs } : null;
}

/** The lines that are no command: they are for the script's player to do. */
const OWN_VERBS: Verb<ScriptLine>[] = [
  {
    usage: 'export VOLSER to FILE',
    summary: 'Write a reel as .aws, .het or .tap',
    forms: [
      [/^(\S+)\s+to\s+(.+)$/i, (volser, path) => ({ do: 'export', path: unquoted(path), volser })],
    ],
  },
  {
    usage: 'powercut',
    summary: 'Cut the power, and start again at once',
    forms: [[/^$/, () => ({ do: 'power-cut' })]],
  },
  {
    usage: 'wait 150s, wait 2h, wait idle, or wait for TEXT',
    summary: 'Let time pass, flat out',
    forms: [
      [/^idle$/i, () => ({ do: 'wait-idle' })],
      [/^for\s+(.+)$/i, (text) => ({ do: 'wait-for', text: unquoted(text) })],
      [/^(\d.{0,40})$/, parseDuration],
    ],
  },
  {
    usage: 'show WHAT [NAME]',
    summary: 'Print a listing, a KCRT bin, the teletype and the like',
    forms: [
      [
        /^(\w+)(?:\s+(.+))?$/,
        (what, name = '') => ({ do: 'show', what: what.toLowerCase(), name }),
      ],
    ],
  },
  {
    usage: 'save WHAT [NAME] to FILE',
    summary: 'Write a chart or the like as a file',
    forms: [
      [
        /^(\w+)(?:\s+(\S+))?\s+to\s+(.+)$/i,
        (what, name = '', path) => ({
          do: 'save',
          what: what.toLowerCase(),
          name,
          path: unquoted(path),
        }),
      ],
    ],
  },
];

const wordOf = ({ usage }: Verb<unknown>): string => usage.split(' ', 1)[0]!;

/** The lines that are not typed at a console, for a host's help. */
export const SCRIPT_VERBS = [...DISPATCH.verbs, ...OWN_VERBS].map((one) => ({
  verb: wordOf(one),
  usage: one.usage,
  summary: one.summary,
}));

/** Null for a blank line or a comment. A word processor's quotes, dashes and spaces are undone. */
export function parseLine(source: string, verbs = DISPATCH.verbs): ScriptLine | null {
  const line = source.replace(INVISIBLE, '').trim();
  if (line === '' || line.startsWith('#')) return null;
  if (line.length > MAX_LINE_CHARACTERS)
    throw new ScriptError(`a script line has at most ${MAX_LINE_CHARACTERS} characters`);
  const plainLine = plainTyping(line);
  if (plainLine === line) return parse(line, verbs);
  const [typed, plain] = [line, plainLine].map((one) => parseIfPossible(one, verbs));
  if (!plain) return typed ?? parse(plainLine, verbs);
  // A file may really be named with a dash or a curly apostrophe.
  return 'path' in plain && typed && 'path' in typed ? { ...plain, path: typed.path } : plain;
}

function parseIfPossible(line: string, verbs: Verb<Spoken>[]): ScriptLine | null {
  try {
    return parse(line, verbs);
  } catch (error) {
    if (error instanceof ScriptError) return null;
    throw error;
  }
}

function parse(line: string, verbs: Verb<Spoken>[]): ScriptLine {
  const [, console, text] = /^([\w-]{1,16})\s*>\s?(.*)$/s.exec(line) ?? [];
  if (console !== undefined) {
    if (text!.length > MAX_CONSOLE_LINE)
      throw new ScriptError(`a console takes at most ${MAX_CONSOLE_LINE} characters on a line`);
    return {
      do: 'command',
      command: { type: 'type', console: console.toUpperCase(), text: text! },
    };
  }
  const [, word, operands] = /^(\S+)\s*(.*)$/s.exec(line)!;
  const all = [...verbs, ...OWN_VERBS];
  const known = all.filter((verb) => wordOf(verb) === word!.toLowerCase());
  const shown = line.replace(/\p{Cc}/gu, ' ').slice(0, 60);
  if (known.length === 0) {
    const words = [...new Set(all.map(wordOf))].join(', ');
    throw new ScriptError(
      `"${shown}" is not a script line: start with NAME> or with one of ${words}`,
    );
  }
  for (const { forms } of known) {
    for (const [pattern, read] of forms) {
      const match = pattern.exec(operands!);
      const meaning = match && read(...match.slice(1));
      if (meaning) return asLine(meaning);
    }
  }
  const usages = known.map(({ usage }) => usage).join(', or ');
  throw new ScriptError(`cannot read "${shown}": write ${usages}`);
}

function asLine(meaning: ScriptLine | Spoken): ScriptLine {
  if ('do' in meaning) return meaning;
  if ('type' in meaning) return { do: 'command', command: meaning };
  return { do: 'read', path: meaning.path, command: meaning.withBytes };
}
