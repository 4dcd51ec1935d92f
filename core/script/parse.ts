import { INVISIBLE, plainTyping } from '../media/host-text';
import {
  ADAPTER_40S,
  CODE_PAGES,
  HOUR,
  isOneOf,
  MAX_CONSOLE_LINE,
  MINUTE,
  MODEL_195S,
  MS,
  SECOND,
  DAY,
} from '../protocol';
import { DATAWAY_VERBS } from './dataway-verbs';
import { DRUMS_VERBS } from './drums-verbs';
import { command, type ScriptLine, unquoted, type Verb, withFile } from './line';
import { NORD_VERBS } from './nord-verbs';
import { ScriptError } from './script-io';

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

function parseSwitch(line: string, system: string): ScriptLine | null {
  // People name the two ends in either order.
  if (isOneOf(MODEL_195S, line)) [line, system] = [system, line];
  return isOneOf(ADAPTER_40S, line) && isOneOf(MODEL_195S, system)
    ? command({ type: 'switch', to: { line, system } })
    : null;
}

function parseDuration(text: string): ScriptLine | null {
  if (text.replace(DURATION_PART, '') !== '') return null;
  const parts = [...text.matchAll(DURATION_PART)].map(
    ([, amount, unit]) => Number(amount) * UNITS_US[unit!.toLowerCase()]!,
  );
  const durationUs = Math.round(parts.reduce((sum, part) => sum + part, 0));
  return durationUs <= MAX_WAIT_US ? { do: 'wait', durationUs } : null;
}

const VERBS = new Map<string, Verb>(
  Object.entries({
    submit: [
      'submit FILE',
      'Put a deck in the card reader',
      [/^(.+)$/, (path) => withFile(path, (file, deck) => ({ type: 'submit', file, deck }))],
    ],
    switch: [
      'switch SYS2|SYS4 SY1|SY2|SY3, or switch off',
      'Turn the switch box',
      [/^off$/i, () => command({ type: 'switch', to: null })],
      [
        /^(\w+)\s+(?:to\s+)?(\w+)$/i,
        (line, system) => parseSwitch(line.toUpperCase(), system.toUpperCase()),
      ],
    ],
    fail: [
      'fail DEVICE [MODE]',
      'Break a system, a drive, a pack, or ctc',
      [
        /^(\S+)(?:\s+(\S+))?$/,
        (device, mode) => command({ type: 'fail', device, ...(mode && { mode }) }),
      ],
    ],
    repair: [
      'repair DEVICE',
      'Mend it',
      [/^(\S+)$/, (device) => command({ type: 'repair', device })],
    ],
    import: [
      'import FILE as VOLSER',
      'Bring a tape image into the library',
      [
        /^(.*\S)\s+as\s+(\S+)$/i,
        (path, volser) =>
          withFile(path, (file, image) => ({ type: 'import', file, volser, image })),
      ],
    ],
    export: [
      'export VOLSER to FILE',
      'Write a reel as .aws, .het or .tap',
      [/^(\S+)\s+to\s+(.+)$/i, (volser, path) => ({ do: 'export', path: unquoted(path), volser })],
    ],
    mount: [
      'mount VOLSER on UNIT [ring]',
      'Mount a reel, with its write ring or without',
      [
        /^(\S+)\s+on\s+(\S+)(\s+ring)?$/i,
        (volser, unit, ring) => command({ type: 'mount', volser, unit, ring: Boolean(ring) }),
      ],
    ],
    unload: [
      'unload UNIT',
      'Take a reel off its drive',
      [/^(\S+)$/, (unit) => command({ type: 'unload', unit })],
    ],
    scratch: [
      'scratch VOLSER',
      'Return a reel to the scratch pool',
      [/^(\S+)$/, (volser) => command({ type: 'scratch', volser })],
    ],
    auto: [
      'auto on|off',
      'Have the relief operator handle the reels',
      [/^(on|off)$/i, (state) => command({ type: 'auto', on: state.toLowerCase() === 'on' })],
    ],
    codepage: [
      `codepage ${CODE_PAGES.join('|')}`,
      'Choose the EBCDIC code page',
      [
        /^(\d+)$/,
        (codePage) =>
          isOneOf(CODE_PAGES, codePage) ? command({ type: 'codepage', codePage }) : null,
      ],
    ],
    demo: ['demo', 'Open the link and send a map over it', [/^$/, () => command({ type: 'demo' })]],
    powercut: [
      'powercut',
      'Cut the power, and start again at once',
      [/^$/, () => ({ do: 'power-cut' })],
    ],
    wait: [
      'wait 150s, wait 2h, wait idle, or wait for TEXT',
      'Let time pass, flat out',
      [/^idle$/i, () => ({ do: 'wait-idle' })],
      [/^for\s+(.+)$/i, (text) => ({ do: 'wait-for', text: unquoted(text) })],
      [/^(\d.{0,40})$/, parseDuration],
    ],
    show: [
      'show WHAT [NAME]',
      'Print a listing, a KCRT bin, the teletype and the like',
      [
        /^(\w+)(?:\s+(.+))?$/,
        (what, name = '') => ({ do: 'show', what: what.toLowerCase(), name }),
      ],
    ],
    save: [
      'save WHAT [NAME] to FILE',
      'Write a chart or the like as a file',
      [
        /^(\w+)(?:\s+(\S+))?\s+to\s+(.+)$/i,
        (what, name, path) => ({
          do: 'save',
          what: what.toLowerCase(),
          name: name ?? '',
          path: unquoted(path),
        }),
      ],
    ],
    ...DATAWAY_VERBS,
    ...NORD_VERBS,
    ...DRUMS_VERBS,
  } satisfies Record<string, Verb>),
);

/** The lines that are not typed at a console, for a host's help. */
export const SCRIPT_VERBS = [...VERBS].map(([verb, [usage, summary]]) => ({
  verb,
  usage,
  summary,
}));

/** Null for a blank line or a comment. A word processor's quotes, dashes and spaces are undone. */
export function parseLine(source: string): ScriptLine | null {
  const line = source.replace(INVISIBLE, '').trim();
  if (line === '' || line.startsWith('#')) return null;
  if (line.length > MAX_LINE_CHARACTERS)
    throw new ScriptError(`a script line has at most ${MAX_LINE_CHARACTERS} characters`);
  const plainLine = plainTyping(line);
  if (plainLine === line) return parse(line);
  const [typed, plain] = [line, plainLine].map(parseIfPossible);
  if (!plain) return typed ?? parse(plainLine);
  // A file may really be named with a dash or a curly apostrophe.
  return 'path' in plain && typed && 'path' in typed ? { ...plain, path: typed.path } : plain;
}

function parseIfPossible(line: string): ScriptLine | null {
  try {
    return parse(line);
  } catch (error) {
    if (error instanceof ScriptError) return null;
    throw error;
  }
}

function parse(line: string): ScriptLine {
  const [, console, text] = /^([\w-]{1,16})\s*>\s?(.*)$/s.exec(line) ?? [];
  if (console !== undefined) {
    if (text!.length > MAX_CONSOLE_LINE)
      throw new ScriptError(`a console takes at most ${MAX_CONSOLE_LINE} characters on a line`);
    return command({ type: 'type', console: console.toUpperCase(), text: text! });
  }
  const [, verb, operands] = /^(\S+)\s*(.*)$/s.exec(line)!;
  const known = VERBS.get(verb!.toLowerCase());
  const shown = line.replace(/\p{Cc}/gu, ' ').slice(0, 60);
  if (!known) {
    throw new ScriptError(
      `"${shown}" is not a script line: start with NAME> or with one of ${[...VERBS.keys()].join(', ')}`,
    );
  }
  const [usage, , ...forms] = known;
  for (const [pattern, make] of forms) {
    const match = pattern.exec(operands!);
    const parsed = match && make(...match.slice(1));
    if (parsed) return parsed;
  }
  throw new ScriptError(`cannot read "${shown}": write ${usage}`);
}
