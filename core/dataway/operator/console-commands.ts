/** The operator's commands for the Dataway. */

import type { ConsoleCommand } from '../../os/operator/registrations';
import { DOWNSTAIRS } from '../../protocol';
import { type TerminalName, TERMINALS, type TerminalView } from '../contract';
import type { Dataway } from '../dataway';
import { terminalView } from './views';

const NAME = `(${TERMINALS.join('|')})`;
const MAX_WAITING_MESSAGES = 10;

function statusLine({ address, name, phase, user, job }: TerminalView): string {
  const doing = job ? `JOB ${job.number} ${job.name}` : phase === 'playing' ? 'LOCAL' : phase;
  const fault = job && phase === 'failed' ? ' FAILED' : '';
  return `${address} ${name.padEnd(5)} ${(user ?? '').padEnd(8)} ${doing.toUpperCase()}${fault}`;
}

export function datawayCommands(dataway: Dataway): ConsoleCommand[] {
  const { log } = dataway.os;
  return [
    {
      at: DOWNSTAIRS,
      pattern: /^\$ ?D ?DW$/,
      help: {
        syntax: '$D DW',
        example: '$D DW',
        summary: 'Display the Dataway terminals and their users.',
      },
      run: (_, console) =>
        log.display(
          console,
          dataway.terminals.map((terminal) => statusLine(terminalView(dataway, terminal))),
          "Each terminal's address and name, who is signed on, and what has it.",
        ),
    },
    {
      at: DOWNSTAIRS,
      pattern: new RegExp(`^\\$ ?DM ?${NAME} ?, ?'?(.+?)'?$`),
      help: {
        syntax: "$DM terminal,'text'",
        example: "$DM TTY1,'TRY AGAIN NOW'",
        summary: 'Send a message to the user of a Dataway terminal.',
      },
      run([name, text], console) {
        const dialogue = dataway.dialogues.get(dataway.terminal(name as TerminalName));
        if (!dialogue) return log.refuse(console, `${name} NOT SIGNED ON`, `Nobody is at ${name}.`);
        const message = `OPERATOR: ${text!.replace(/[^ -~]/g, ' ')}`;
        dialogue.messages.push({ text: message, plain: 'A message from the operator.' });
        dialogue.messages.splice(0, dialogue.messages.length - MAX_WAITING_MESSAGES);
        dataway.changed.raise();
        return log.accept(console, 'OK', `${name} prints it when it is next at the = prompt.`);
      },
    },
    {
      at: DOWNSTAIRS,
      pattern: new RegExp(`^\\$ ?E ?${NAME}$`),
      help: {
        syntax: '$E terminal',
        example: '$E TTY1',
        summary: "Restart a terminal's line: sign its user off, and take it from any job.",
      },
      run([name], console) {
        const outcome = log.accept(console, `${name} RESTARTED`, `${name} is free again.`);
        dataway.dropLine(dataway.terminal(name as TerminalName), 'the operator restarted the line');
        return outcome;
      },
    },
  ];
}
