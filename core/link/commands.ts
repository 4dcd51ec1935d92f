/** The link's script commands: the switch box and the demonstration. Console commands are in `operator/`. */

import { z } from 'zod';
import { type CommandOf, isOneOf, MODEL_195S } from '../protocol';
import { type CommandTable, fields } from '../subsystem/commands';
import { ADAPTER_40S, type LinkCommands } from './contract';
import type { Link } from './link';
import type { Demonstration } from './operator/demonstration';
import { linkSummary } from './operator/views';

export interface LinkParts {
  link: Link;
  demonstration: Demonstration;
}

function readSwitch(first: string, second: string): CommandOf<'switch'> | null {
  let [line, system] = [first.toUpperCase(), second.toUpperCase()];
  // People name the two ends in either order.
  if (isOneOf(MODEL_195S, line)) [line, system] = [system, line];
  return isOneOf(ADAPTER_40S, line) && isOneOf(MODEL_195S, system)
    ? { type: 'switch', to: { line, system } }
    : null;
}

export const LINK_COMMANDS: CommandTable<LinkParts, keyof LinkCommands> = {
  switch: {
    schema: fields('switch', {
      to: z.strictObject({ line: z.enum(ADAPTER_40S), system: z.enum(MODEL_195S) }).nullable(),
    }),
    verb: {
      usage: 'switch SYS2|SYS4 SY1|SY2|SY3, or switch off',
      summary: 'Turn the switch box',
      forms: [
        [/^off$/i, () => ({ type: 'switch', to: null })],
        [/^(\w+)\s+(?:to\s+)?(\w+)$/i, readSwitch],
      ],
    },
    line: ({ to }) => (to ? `switch ${to.line} ${to.system}` : 'switch off'),
    run({ link }, { to }) {
      link.switchBox.turn(to);
      link.line.reconcile();
      const message = to
        ? `The line from ${to.line} is switched to ${to.system}. ${linkSummary(link)}`
        : 'The switch box is off.';
      return { ok: true, message };
    },
  },

  demo: {
    schema: fields('demo', {}),
    verb: {
      usage: 'demo',
      summary: 'Open the link and send a map over it',
      forms: [[/^$/, () => ({ type: 'demo' })]],
    },
    line: () => 'demo',
    run: ({ demonstration }) => demonstration.begin(),
  },
};
