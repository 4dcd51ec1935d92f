import {
  type CommandHelp,
  DOWNSTAIRS,
  isOneOf,
  type Outcome,
  type SystemName,
  SYSTEMS,
} from '../../protocol';
import type { Os } from '../os';
import type { ConsoleCommand } from './registrations';

const HELP: CommandHelp = {
  syntax: 'HELP',
  example: 'HELP',
  summary: "List this console's commands.",
};

function commandsAt(os: Os, system: SystemName): ConsoleCommand[] {
  return os.consoleCommands.filter(({ at }) => at.includes(system));
}

export function consoleHelp(os: Os, console: string): CommandHelp[] {
  if (!isOneOf(SYSTEMS, console)) return [];
  return [...commandsAt(os, console).flatMap(({ help }) => help ?? []), HELP];
}

function refuseUnknown(os: Os, system: SystemName, line: string): Outcome {
  const other = SYSTEMS.filter((name) =>
    commandsAt(os, name).some(({ pattern }) => pattern.test(line)),
  );
  const verb = (/^\$ ?[A-Z]/.exec(line)?.[0].replace(' ', '') ?? line.split(/[ ,]/)[0]!).slice(
    0,
    8,
  );
  const forms = consoleHelp(os, system)
    .flatMap(({ syntax }) => syntax.split(', '))
    .filter((form) => form.startsWith(`${verb} `));
  let plain = `${system} does not know that command. HELP lists those that it does.`;
  if (other.length > 0) plain = `That command is for ${other.join(', ')}, not for ${system}.`;
  else if (os.doneByHand.has(line.split(' ')[0]!))
    plain = `That is done by hand, not by ${system}. Type it in the machine room's journal.`;
  else if (forms.length > 0) plain += ` ${verb} is written: ${forms.join('; ')}.`;
  if (!isOneOf(DOWNSTAIRS, system))
    return os.log.refuse(system, 'NSH003I INVALID STATEMENT', plain);
  return os.log.refuse(
    system,
    line.startsWith('$') ? `${verb} INVALID COMMAND` : `IEE305I ${verb} COMMAND INVALID`,
    plain,
  );
}

/** Takes a line that is typed at a system's console. */
export function typeAtConsole(os: Os, system: string, text: string): Outcome {
  if (!isOneOf(SYSTEMS, system)) {
    return {
      ok: false,
      invalid: true,
      message: `There is no console ${system}. The consoles are ${SYSTEMS.join(', ')}.`,
    };
  }
  const asTyped = text.replace(/\p{Cc}/gu, ' ').trim();
  const line = asTyped.toUpperCase().replace(/ +/g, ' ');
  if (!line) return { ok: true, message: '' };
  os.log.write(system, 'command', asTyped);
  if (!os.faults.isUp(system)) {
    return os.log.refuse(system, '(NO RESPONSE)', `${system} is down. Repair it to bring it back.`);
  }
  if (line === 'HELP' || line === '?') {
    for (const { syntax, summary } of consoleHelp(os, system))
      os.log.write(system, 'message', syntax, summary);
    return { ok: true, message: `These are the commands of ${system}.` };
  }
  for (const { pattern, run } of commandsAt(os, system)) {
    const match = pattern.exec(line);
    if (match)
      return run(
        match.slice(1).map((field) => field ?? ''),
        system,
        asTyped,
      );
  }
  return refuseUnknown(os, system, line);
}
