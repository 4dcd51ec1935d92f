// What the text console says on its own account.
import { formatCommand } from '../../../core/installation';
import {
  PACES,
  SYSTEMS,
  type CommandHelp,
  type Need,
  type SampleDeckView,
} from '../../../core/protocol';
import { SCRIPT_VERBS } from '../../../core/script';
import { alignColumns } from '../table';

/** A longer first column gets a line to itself, so that the help fits 80 columns. */
const USAGE_COLUMNS = 28;

function entries(rows: [usage: string, summary: string][]): string[] {
  return rows.flatMap(([usage, summary]) =>
    usage.length > USAGE_COLUMNS
      ? [`  ${usage}`, `  ${''.padEnd(USAGE_COLUMNS)}  ${summary}`]
      : [`  ${usage.padEnd(USAGE_COLUMNS)}  ${summary}`],
  );
}

export function welcome(directory: string): string[] {
  return [
    '',
    `This is Nightshift's text console. The installation is kept in ${directory}`,
    'Type demo to watch a product go upstairs, help for the commands, or quit.',
    '',
  ];
}

export function generalHelp(): string[] {
  return [
    `At a system's console (${SYSTEMS.join(', ')})`,
    ...entries([
      ['TEXT', 'Type at the console that the prompt names'],
      ['NAME> TEXT, or NAME', 'Move to another console, and type there'],
      ['help NAME', "List that console's commands"],
    ]),
    'In the machine room',
    ...entries(SCRIPT_VERBS.map(({ usage, summary }) => [usage, summary])),
    'Looking round',
    ...entries([
      ['needs', 'What is waiting for you, and what to type'],
      ['status', 'Jobs, data sets and transmissions'],
      ['decks', 'The sample decks, which submit finds by name'],
      [`pace ${PACES.join('|')}`, 'Set the speed of the clock'],
      ['quit', 'Leave; so does Ctrl-D. Ctrl-C ends a wait'],
    ]),
  ];
}

export function consoleHelp(commands: CommandHelp[]): string[] {
  return entries(commands.map(({ syntax, summary }) => [syntax, summary]));
}

export function describeNeed({ level, title, detail, remedies }: Need): string[] {
  return [
    `${level === 'urgent' ? 'Needs you' : 'Advice'}: ${title}`,
    `  ${detail}`,
    ...remedies.flatMap(({ label, commands }) => [
      `  ${label}:`,
      ...commands.map((command) => `    ${formatCommand(command)}`),
    ]),
  ];
}

export function describeDecks(decks: SampleDeckView[]): string[] {
  return alignColumns(decks.map(({ file, title }) => [`  submit ${file}`, title]));
}
