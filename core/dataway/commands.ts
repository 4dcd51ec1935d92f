/** The Dataway's script commands. Most are kept out of the journal, which keys and pen strokes would flood. */

import { z } from 'zod';
import { type CommandOf, isOneOf, SCREEN_POINTS } from '../protocol';
import { bytes } from '../protocol/bytes';
import { type CommandTable, fields, fileName, withFile } from '../subsystem/commands';
import { count } from '../subsystem/queries';
import {
  CONSOLE_SWITCHES,
  type DatawayCommands,
  LINE_SPEEDS,
  LISTEN_PORTS,
  MAX_TYPE_AHEAD,
  PEN_TOUCHES,
  switchesUp,
  TERMINALS,
} from './contract';
import type { Dataway } from './dataway';
import * as hands from './operator/hands';

export const terminal = z.enum(TERMINALS);

const KEYS = fields('dw-keys', { terminal, keys: z.string().max(MAX_TYPE_AHEAD) });
const PEN = fields('dw-pen', {
  terminal,
  x: count.lt(SCREEN_POINTS.x),
  y: count.lt(SCREEN_POINTS.y),
  touch: z.enum(PEN_TOUCHES).optional(),
});
const REDRAW = fields('dw-redraw', { terminal });
const PAGE = fields('dw-page', { terminal });
const BAUD = fields('dw-baud', { terminal, speed: z.enum(LINE_SPEEDS) });
const PREVIEW = fields('dw-preview', { terminal, plot: count });
const LISTEN = fields('dw-listen', {
  terminal,
  port: count.min(LISTEN_PORTS.least).max(LISTEN_PORTS.most).nullable(),
  cause: z.string().max(200).optional(),
});

/** The command's own schema says whether a script line's operands are in range. */
function read<C>(
  schema: z.ZodType<C> & { shape: { type: z.ZodLiteral } },
  name: string,
  rest = {},
): C | null {
  const type = schema.shape.type.value;
  return schema.safeParse({ type, terminal: name.toUpperCase(), ...rest }).data ?? null;
}

function readKeys(name: string, quoted: string): CommandOf<'dw-keys'> | null {
  try {
    return read(KEYS, name, { keys: JSON.parse(quoted) });
  } catch {
    return null;
  }
}

function readSwitches(list: string): CommandOf<'dw-switches'> | null {
  const up = (list.match(/\d+/g) ?? []).map(Number);
  if (up.some((bit) => bit >= CONSOLE_SWITCHES)) return null;
  return { type: 'dw-switches', register: up.reduce((all, bit) => all | (1 << bit), 0) };
}

export const DATAWAY_COMMANDS: CommandTable<{ dataway: Dataway }, keyof DatawayCommands> = {
  'dw-keys': {
    schema: KEYS,
    verb: {
      usage: 'keys TERMINAL "TEXT"',
      summary: 'Press keys at a Dataway terminal at once; \\r is Return',
      forms: [[/^(\w+)\s+(".*")$/, readKeys]],
    },
    line: ({ terminal, keys }) => `keys ${terminal} ${JSON.stringify(keys)}`,
    journal: 'nothing',
    run: ({ dataway }, { terminal, keys }) =>
      hands.press(dataway, dataway.terminal(terminal), keys),
  },

  'dw-pen': {
    schema: PEN,
    verb: {
      usage: 'pen T4002|GT40 X Y [down|drag]',
      summary: 'Move the crosshair or the light pen: X to 1023, Y to 767; down begins a stroke',
      forms: [
        [
          /^(\w+)\s+(\d+)[\s,]+(\d+)(?:\s+(\w+))?$/,
          (name, x, y, touch) =>
            read(PEN, name, {
              x: Number(x),
              y: Number(y),
              ...(touch && { touch: touch.toLowerCase() }),
            }),
        ],
      ],
    },
    line: ({ terminal, x, y, touch = '' }) => `pen ${terminal} ${x} ${y} ${touch}`.trimEnd(),
    journal: 'only-with-a-message',
    run: ({ dataway }, command) => hands.movePen(dataway, command),
  },

  'dw-redraw': {
    schema: REDRAW,
    verb: {
      usage: 'redraw GT40',
      summary: 'Bring back the last drawing that was made with the light pen',
      forms: [[/^(\w+)$/, (name) => read(REDRAW, name)]],
    },
    line: ({ terminal }) => `redraw ${terminal}`,
    journal: 'only-with-a-message',
    run: ({ dataway }, { terminal }) => hands.redraw(dataway.terminal(terminal)),
  },

  'dw-switches': {
    schema: fields('dw-switches', { register: count.lt(2 ** CONSOLE_SWITCHES) }),
    verb: {
      usage: 'switches N..., or switches off',
      summary: "Put these of the GT40's switches, 0 to 15, up and the rest down",
      forms: [[/^(?:GT40\s+)?(off|\d[\d\s,]*)$/i, readSwitches]],
    },
    line: ({ register }) => `switches ${switchesUp(register).join(' ') || 'off'}`,
    journal: 'nothing',
    run: ({ dataway }, { register }) => hands.setSwitches(dataway, register),
  },

  'dw-page': {
    schema: PAGE,
    verb: {
      usage: 'page TERMINAL',
      summary: 'Erase a screen, or tear the paper off a teletype',
      forms: [[/^(\w+)$/, (name) => read(PAGE, name)]],
    },
    line: ({ terminal }) => `page ${terminal}`,
    journal: 'nothing',
    run: ({ dataway }, { terminal }) => hands.page(dataway, dataway.terminal(terminal)),
  },

  'dw-baud': {
    schema: BAUD,
    verb: {
      usage: `baud TERMINAL ${LINE_SPEEDS.join('|')}`,
      summary: "Set the speed of a terminal's line",
      forms: [
        [/^(\w+)\s+(\w+)$/, (name, speed) => read(BAUD, name, { speed: speed.toLowerCase() })],
      ],
    },
    line: ({ terminal, speed }) => `baud ${terminal} ${speed}`,
    journal: 'nothing',
    run({ dataway }, { terminal, speed }) {
      dataway.terminal(terminal).speed.value = speed;
      return { ok: true, message: '' };
    },
  },

  'dw-play': {
    schema: fields('dw-play', { terminal, file: fileName, bytes }),
    verb: {
      usage: 'play FILE on T4002|GT40',
      summary: 'Draw a Tektronix file on a screen',
      forms: [
        [
          /^(.*\S)\s+on\s+(\w+)$/i,
          (path, name) => {
            const terminal = name.toUpperCase();
            if (!isOneOf(TERMINALS, terminal)) return null;
            return withFile(path, (file, bytes) => ({ type: 'dw-play', terminal, file, bytes }));
          },
        ],
      ],
    },
    line: ({ terminal, file }) => `play ${file} on ${terminal}`,
    journal: 'only-with-a-message',
    run: ({ dataway }, { terminal, file, bytes }) =>
      hands.play(dataway, dataway.terminal(terminal), file, bytes),
  },

  'dw-preview': {
    schema: PREVIEW,
    verb: {
      usage: 'preview PLOT on T4002|GT40',
      summary: 'Draw a batch plot, given by its number, on a screen',
      forms: [
        [/^(\d+)\s+on\s+(\w+)$/i, (plot, name) => read(PREVIEW, name, { plot: Number(plot) })],
      ],
    },
    line: ({ terminal, plot }) => `preview ${plot} on ${terminal}`,
    journal: 'only-with-a-message',
    run({ dataway }, { terminal, plot }) {
      const stream = dataway.plotter.stream(plot);
      if (!stream) return { ok: false, message: `There is no plot ${plot}.` };
      return hands.play(dataway, dataway.terminal(terminal), `plot ${plot}`, stream);
    },
  },

  'dw-listen': {
    schema: LISTEN,
    verb: {
      usage: 'listen TERMINAL PORT, or listen TERMINAL off',
      summary: `Let telnet be a terminal, on a loopback port from ${LISTEN_PORTS.least}`,
      forms: [
        [/^(\w+)\s+off$/i, (name) => read(LISTEN, name, { port: null })],
        [/^(\w+)\s+(\d+)$/, (name, port) => read(LISTEN, name, { port: Number(port) })],
      ],
    },
    line: ({ terminal, port }) => `listen ${terminal} ${port ?? 'off'}`,
    journal: 'only-with-a-message',
    run: ({ dataway }, command) =>
      hands.listen(dataway, dataway.terminal(command.terminal), command),
  },
};
