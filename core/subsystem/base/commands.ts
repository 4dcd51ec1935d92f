/** What a person does to the machines that every subsystem shares. */

import { z } from 'zod';
import { typeAtConsole } from '../../os/operator/consoles';
import { failDevice, repairDevice } from '../../os/operator/devices';
import type { Os } from '../../os/os';
import { importReel, scratchReel } from '../../os/tape/import-reel';
import type { IncomingReel } from '../../os/tape/incoming-reel';
import { type BaseCommands, CODE_PAGES, isOneOf, MAX_CONSOLE_LINE } from '../../protocol';
import { bytes } from '../../protocol/bytes';
import { type CommandTable, fields, fileName, shortName, withFile } from '../commands';
import { type Fittings, keyboardNamed } from '../subsystem';
import type { Relief } from './relief';

export interface BaseParts {
  os: Os;
  fittings: readonly Fittings[];
  relief: Relief;
  /** The tape image that a host is reading ahead of its `import` command. */
  incoming: IncomingReel | null;
}

const ONE_WORD = /^(\S+)$/;

export const BASE_COMMANDS: CommandTable<BaseParts, keyof BaseCommands> = {
  type: {
    schema: fields('type', { console: shortName, text: z.string().max(MAX_CONSOLE_LINE) }),
    verb: null,
    line: ({ console, text }) => `${console}> ${text}`,
    journal: 'only-if-by-another',
    run({ os, fittings }, { console, text }) {
      const name = console.toUpperCase();
      return keyboardNamed(fittings, name)?.type(text) ?? typeAtConsole(os, name, text);
    },
  },

  submit: {
    schema: fields('submit', { file: fileName, deck: z.union([z.string(), bytes]) }),
    verb: {
      usage: 'submit FILE',
      summary: 'Put a deck in the card reader',
      forms: [
        [/^(.+)$/, (path) => withFile(path, (file, deck) => ({ type: 'submit', file, deck }))],
      ],
    },
    line: ({ file }) => `submit ${file}`,
    run: ({ os }, { file, deck }) => os.reader.submit(file, deck),
  },

  fail: {
    schema: fields('fail', { device: shortName, mode: shortName.optional() }),
    verb: {
      usage: 'fail DEVICE [MODE]',
      summary: 'Break a system, a drive, a pack, or ctc',
      forms: [
        [
          /^(\S+)(?:\s+(\S+))?$/,
          (device, mode) => ({ type: 'fail', device, ...(mode && { mode }) }),
        ],
      ],
    },
    line: ({ device, mode }) => `fail ${device}${mode ? ` ${mode}` : ''}`,
    run: ({ os }, { device, mode }) => failDevice(os, device, mode),
  },

  repair: {
    schema: fields('repair', { device: shortName }),
    verb: {
      usage: 'repair DEVICE',
      summary: 'Mend it',
      forms: [[ONE_WORD, (device) => ({ type: 'repair', device })]],
    },
    line: ({ device }) => `repair ${device}`,
    run: ({ os }, { device }) => repairDevice(os, device),
  },

  import: {
    schema: fields('import', { file: fileName, volser: shortName, image: bytes }),
    verb: {
      usage: 'import FILE as VOLSER',
      summary: 'Bring a tape image into the library',
      forms: [
        [
          /^(.*\S)\s+as\s+(\S+)$/i,
          (path, volser) =>
            withFile(path, (file, image) => ({ type: 'import', file, volser, image })),
        ],
      ],
    },
    line: ({ file, volser }) => `import ${file} as ${volser}`,
    run: ({ os, incoming }, command) =>
      importReel(os, { ...command, volser: command.volser.toUpperCase() }, incoming),
  },

  mount: {
    schema: fields('mount', { volser: shortName, unit: shortName, ring: z.boolean() }),
    verb: {
      usage: 'mount VOLSER on UNIT [ring]',
      summary: 'Mount a reel, with its write ring or without',
      forms: [
        [
          /^(\S+)\s+on\s+(\S+)(\s+ring)?$/i,
          (volser, unit, ring) => ({ type: 'mount', volser, unit, ring: Boolean(ring) }),
        ],
      ],
    },
    line: ({ volser, unit, ring }) => `mount ${volser} on ${unit}${ring ? ' ring' : ''}`,
    run: ({ os }, { volser, unit, ring }) =>
      os.drives.mount(volser.toUpperCase(), unit.toUpperCase(), ring),
  },

  unload: {
    schema: fields('unload', { unit: shortName }),
    verb: {
      usage: 'unload UNIT',
      summary: 'Take a reel off its drive',
      forms: [[ONE_WORD, (unit) => ({ type: 'unload', unit })]],
    },
    line: ({ unit }) => `unload ${unit}`,
    run: ({ os }, { unit }) => os.drives.unload(unit.toUpperCase()),
  },

  scratch: {
    schema: fields('scratch', { volser: shortName }),
    verb: {
      usage: 'scratch VOLSER',
      summary: 'Return a reel to the scratch pool',
      forms: [[ONE_WORD, (volser) => ({ type: 'scratch', volser })]],
    },
    line: ({ volser }) => `scratch ${volser}`,
    run: ({ os }, { volser }) => scratchReel(os, volser.toUpperCase()),
  },

  auto: {
    schema: fields('auto', { on: z.boolean() }),
    verb: {
      usage: 'auto on|off',
      summary: 'Have the relief operator handle the reels',
      forms: [[/^(on|off)$/i, (state) => ({ type: 'auto', on: state.toLowerCase() === 'on' })]],
    },
    line: ({ on }) => (on ? 'auto on' : 'auto off'),
    run: ({ relief }, { on }) => relief.turn(on),
  },

  codepage: {
    schema: fields('codepage', { codePage: z.enum(CODE_PAGES) }),
    verb: {
      usage: `codepage ${CODE_PAGES.join('|')}`,
      summary: 'Choose the EBCDIC code page',
      forms: [
        [
          /^(\d+)$/,
          (codePage) => (isOneOf(CODE_PAGES, codePage) ? { type: 'codepage', codePage } : null),
        ],
      ],
    },
    line: ({ codePage }) => `codepage ${codePage}`,
    run({ os }, { codePage }) {
      os.codePage.value = codePage;
      return { ok: true, message: `Text is now punched and shown in code page ${codePage}.` };
    },
  },
};
