/** Everything that the `@` prompt takes. */

import { formatDate, formatTime } from '../../protocol';
import { NordError } from '../error';
import type { NordProgram } from '../nord';
import { ibmChar } from '../programs/ibm-char';
import { ibmData } from '../programs/ibm-data';
import { listVbs } from '../programs/list-vbs';
import { makeData } from '../programs/make-data';
import { qed } from '../programs/qed';
import { FILE_COMMANDS } from './file-commands';
import { abbreviates, matching, PROGRAM_USER } from './names';
import { done } from '../../sim/task';

const JADE_PROGRAMS = [ibmChar, ibmData, listVbs, makeData];

const help: NordProgram = {
  name: 'HELP',
  parameters: '[COMMAND]',
  summary: 'List the commands.',
  run({ tty }) {
    const wanted = tty.parameters.shift()?.replace(/^\(.*\)/, '') ?? '';
    const found = ALL.filter(({ name }) => abbreviates(wanted, name));
    if (found.length === 0) throw noSuchCommand(wanted);
    for (const program of found) {
      const user = JADE_PROGRAMS.includes(program) ? '(J-P)' : '';
      tty.say(`${user}${program.name} ${program.parameters}`.trimEnd(), program.summary);
    }
    return done();
  },
};

const datcl: NordProgram = {
  name: 'DATCL',
  parameters: '',
  summary: 'Print the time and the date.',
  run: ({ tty, os: { clock } }) =>
    done(tty.say(`${formatTime(clock.nowUs)} ${formatDate(clock.nowUs)}`.toUpperCase())),
};

const editFile: NordProgram = { ...qed, name: 'EDIT-FILE', summary: 'The same as QED.' };

const COMMANDS = [...FILE_COMMANDS, qed, editFile, datcl, help];
const ALL = [...JADE_PROGRAMS, ...COMMANDS];

function noSuchCommand(word: string): NordError {
  return new NordError(
    'NO SUCH FILE NAME',
    `${word.slice(0, 40)} is neither a command nor a program. HELP lists them.`,
  );
}

/** As in SINTRAN, a word that is no command is looked for among the programs. */
function findProgram(user: string | undefined, word: string): NordProgram {
  if (user !== undefined && !abbreviates(user, PROGRAM_USER)) {
    throw new NordError('NO SUCH USER NAME', `The programs are those of (J-P), ${PROGRAM_USER}.`);
  }
  const among = (programs: NordProgram[]) => matching(word, programs, ({ name }) => name);
  const commands = user === undefined ? among(COMMANDS) : [];
  const found = commands.length > 0 ? commands : among(JADE_PROGRAMS);
  if (found.length === 1) return found[0]!;
  if (found.length === 0) throw noSuchCommand(word);
  const names = found.map(({ name }) => name).join(', ');
  throw new NordError('AMBIGUOUS COMMAND', `${word} fits ${names}. Type more of it.`);
}

/** Blanks or commas part the parameters, and two commas leave one empty. Null for a blank line. */
export function parseCommand(line: string): { program: NordProgram; parameters: string[] } | null {
  const text = line.toUpperCase().replace(/^\s*@/, '').trim();
  if (!text) return null;
  const [, user, rest] = /^(?:\(([^)]*)\)\s*)?(.*)$/s.exec(text)!;
  const [word, ...parameters] = rest!.split(/\s*,\s*|\s+/);
  return { program: findProgram(user, word!.replace(/:PROG$/, '')), parameters };
}
