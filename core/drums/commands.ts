/** The drums' script command, which punches a TRINITY job. Console commands are in `operator/`. */

import { z } from 'zod';
import { type CommandTable, fields } from '../subsystem/commands';
import type { DrumsCommands } from './contract';
import type { Drums } from './drums';
import { punchJob } from './operator/console-commands';

export const DRUMS_COMMANDS: CommandTable<{ drums: Drums }, keyof DrumsCommands> = {
  trinity: {
    schema: fields('trinity', { parameters: z.string().max(400) }),
    verb: {
      usage: 'trinity [MESH=60X80X48,STEPS=200,...]',
      summary: 'Punch and submit a TRINITY job',
      forms: [[/^(.{0,400})$/, (parameters) => ({ type: 'trinity', parameters })]],
    },
    line: ({ parameters }) => `trinity ${parameters}`.trimEnd(),
    run: ({ drums }, { parameters }) => punchJob(drums, parameters),
  },
};
