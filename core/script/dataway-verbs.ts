import {
  commandSchema,
  CONSOLE_SWITCHES,
  type DatawayCommand,
  isOneOf,
  LINE_SPEEDS,
  LISTEN_PORTS,
  TERMINALS,
} from '../protocol';
import { command, type ScriptLine, type Verb, withFile } from './line';

/** The command's own schema says whether the operands are in range. */
function checked(type: DatawayCommand['type'], terminal: string, rest = {}): ScriptLine | null {
  const { data } = commandSchema.safeParse({ type, terminal: terminal.toUpperCase(), ...rest });
  return data ? command(data) : null;
}

function parseKeys(terminal: string, quoted: string): ScriptLine | null {
  try {
    return checked('dw-keys', terminal, { keys: JSON.parse(quoted) as unknown });
  } catch {
    return null;
  }
}

function parseSwitches(list: string): ScriptLine | null {
  const up = (list.match(/\d+/g) ?? []).map(Number);
  if (up.some((bit) => bit >= CONSOLE_SWITCHES)) return null;
  return command({ type: 'dw-switches', register: up.reduce((all, bit) => all | (1 << bit), 0) });
}

function parsePlay(path: string, name: string): ScriptLine | null {
  const terminal = name.toUpperCase();
  if (!isOneOf(TERMINALS, terminal)) return null;
  return withFile(path, (file, bytes) => ({ type: 'dw-play', terminal, file, bytes }));
}

export const DATAWAY_VERBS: Record<string, Verb> = {
  keys: [
    'keys TERMINAL "TEXT"',
    'Press keys at a Dataway terminal at once; \\r is Return',
    [/^(\w+)\s+(".*")$/, parseKeys],
  ],
  pen: [
    'pen T4002|GT40 X Y [down|drag]',
    'Move the crosshair or the light pen: X to 1023, Y to 767; down begins a stroke',
    [
      /^(\w+)\s+(\d+)[\s,]+(\d+)$/,
      (terminal, x, y) => checked('dw-pen', terminal, { x: Number(x), y: Number(y) }),
    ],
    [
      /^(\w+)\s+(\d+)[\s,]+(\d+)\s+(\w+)$/,
      (terminal, x, y, touch) =>
        checked('dw-pen', terminal, { x: Number(x), y: Number(y), touch: touch.toLowerCase() }),
    ],
  ],
  redraw: [
    'redraw GT40',
    'Bring back the last drawing that was made with the light pen',
    [/^(\w+)$/, (terminal) => checked('dw-redraw', terminal)],
  ],
  switches: [
    'switches N..., or switches off',
    "Put these of the GT40's switches, 0 to 15, up and the rest down",
    [/^(?:GT40\s+)?(off|\d[\d\s,]*)$/i, parseSwitches],
  ],
  page: [
    'page TERMINAL',
    'Erase a screen, or tear the paper off a teletype',
    [/^(\w+)$/, (terminal) => checked('dw-page', terminal)],
  ],
  baud: [
    `baud TERMINAL ${LINE_SPEEDS.join('|')}`,
    "Set the speed of a terminal's line",
    [/^(\w+)\s+(\w+)$/, (name, speed) => checked('dw-baud', name, { speed: speed.toLowerCase() })],
  ],
  play: [
    'play FILE on T4002|GT40',
    'Draw a Tektronix file on a screen',
    [/^(.*\S)\s+on\s+(\w+)$/i, parsePlay],
  ],
  preview: [
    'preview PLOT on T4002|GT40',
    'Draw a batch plot, given by its number, on a screen',
    [
      /^(\d+)\s+on\s+(\w+)$/i,
      (plot, terminal) => checked('dw-preview', terminal, { plot: Number(plot) }),
    ],
  ],
  listen: [
    'listen TERMINAL PORT, or listen TERMINAL off',
    `Let telnet be a terminal, on a loopback port from ${LISTEN_PORTS.least}`,
    [/^(\w+)\s+off$/i, (terminal) => checked('dw-listen', terminal, { port: null })],
    [/^(\w+)\s+(\d+)$/, (terminal, port) => checked('dw-listen', terminal, { port: Number(port) })],
  ],
};
