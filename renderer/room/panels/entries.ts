import { ROOM, type LogLine } from '../../../core/protocol';

/** A command as a script would give it, and the installation's answer. */
export interface Entry {
  id: number;
  atUs: number;
  command: string;
  answer: string;
  refused: boolean;
}

/** Pairs each command in the log with the line that its console gave straight back. */
export function journalEntries(lines: readonly LogLine[]): Entry[] {
  return lines.flatMap(({ id, atUs, console, kind, text, plain }, index) => {
    // A line that is typed on the operator's behalf is logged twice: in the room's journal and at
    // its console.
    if (kind !== 'command' || (console === ROOM && /^\w+> /.test(text))) return [];
    const next = lines.slice(index + 1).find((line) => line.console === console);
    const answer = next?.atUs === atUs && next.kind !== 'command' ? next : undefined;
    return {
      id,
      atUs,
      command: console === ROOM ? text : `${console}> ${text}`,
      // A command's own explanation says who gave it, if the user did not.
      answer: [plain, answer && (answer.plain || answer.text)].filter(Boolean).join(' '),
      refused: answer?.kind === 'error',
    };
  });
}
