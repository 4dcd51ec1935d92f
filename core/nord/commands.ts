/** What a person does to the NORD's tape unit, keys and files, other than by typing a line. */

import { z } from 'zod';
import { bytes } from '../protocol/bytes';
import { type CommandTable, fields, fileName, shortName, withFile } from '../subsystem/commands';
import { NORD_TAPE_UNIT, type NordCommands } from './contract';
import { NordError } from './error';
import type { Nord } from './nord';
import { importFile } from './operator/host-files';
import type { Sintran } from './sintran/sintran';

export const nordFileName = z.string().min(1).max(64);

export const NORD_COMMANDS: CommandTable<{ nord: Nord; sintran: Sintran }, keyof NordCommands> = {
  'nord-load': {
    schema: fields('nord-load', { volser: shortName, ring: z.boolean() }),
    verb: {
      usage: 'nord load VOLSER [ring]',
      summary: "Thread a reel on the NORD's tape unit",
      forms: [
        [
          /^load\s+(\S{1,16})(\s+ring)?$/i,
          (volser, ring) => ({ type: 'nord-load', volser, ring: Boolean(ring) }),
        ],
      ],
    },
    line: ({ volser, ring }) => `nord load ${volser}${ring ? ' ring' : ''}`,
    run({ nord: { os, tape } }, { volser, ring }) {
      const outcome = os.drives.mount(volser.toUpperCase(), NORD_TAPE_UNIT, ring);
      if (!outcome.ok) return outcome;
      os.drives.vary(tape.drive, false);
      return { ok: true, message: `${outcome.message} Now press ONLINE.` };
    },
  },

  'nord-online': {
    schema: fields('nord-online', { on: z.boolean() }),
    verb: {
      usage: 'nord online|offline',
      summary: "Press the tape unit's ONLINE button",
      forms: [
        [/^(on|off)line$/i, (state) => ({ type: 'nord-online', on: state.toLowerCase() === 'on' })],
      ],
    },
    line: ({ on }) => (on ? 'nord online' : 'nord offline'),
    run({ nord: { os, tape } }, { on }) {
      if (!tape.drive.reel) return { ok: !on, message: 'No reel is on M-T-1, so it is offline.' };
      os.drives.vary(tape.drive, on);
      return { ok: true, message: `M-T-1 is ${on ? 'online' : 'offline'}, with ${tape.name}.` };
    },
  },

  'nord-break': {
    schema: fields('nord-break', {}),
    verb: {
      usage: 'nord break',
      summary: "Press the terminal's BREAK key",
      forms: [[/^break$/i, () => ({ type: 'nord-break' })]],
    },
    line: () => 'nord break',
    run: ({ sintran }) => sintran.pressBreak(),
  },

  'nord-tear': {
    schema: fields('nord-tear', {}),
    verb: {
      usage: 'nord tear',
      summary: "Tear the paper off the NORD's printer",
      forms: [[/^tear$/i, () => ({ type: 'nord-tear' })]],
    },
    line: () => 'nord tear',
    run({ nord }) {
      nord.printer.tearOff();
      return { ok: true, message: 'The paper is torn off L-P.' };
    },
  },

  'nord-import': {
    schema: fields('nord-import', {
      file: fileName,
      name: nordFileName,
      bytes,
      text: z.boolean().optional(),
    }),
    verb: {
      usage: 'nord import FILE as "NAME"',
      summary: 'Give the NORD a file',
      forms: [
        [
          /^import\s+(.*\S)\s+as\s+(\S{1,64})$/i,
          (path, name) =>
            withFile(path, (file, bytes) => ({ type: 'nord-import', file, name, bytes })),
        ],
      ],
    },
    line: ({ file, name }) => `nord import ${file} as ${name}`,
    run({ nord }, command) {
      try {
        return { ok: true, message: importFile(nord.disk, command) };
      } catch (error) {
        if (error instanceof NordError) return { ok: false, message: error.plain };
        throw error;
      }
    },
  },
};
