/** What follows from a table of commands: their one schema, their script lines and carrying them out. */

import { z } from 'zod';
import type { Log } from '../os/operator/log';
import { type Command, type CommandOf, type CommandType, type Outcome, ROOM } from '../protocol';
import type { CommandTable, Spoken, Verb } from './commands';

export class Dispatch<Parts> {
  readonly schema: z.ZodType<Command>;
  readonly verbs: Verb<Spoken>[];

  constructor(private readonly table: CommandTable<Parts>) {
    const specs = Object.values(table);
    const [first, ...others] = specs.map(({ schema }) => schema);
    this.schema = z.discriminatedUnion('type', [first!, ...others]);
    this.verbs = specs.flatMap(({ verb }): Verb<Spoken>[] => (verb ? [verb] : []));
  }

  /** The script line that a command stands for. */
  lineOf<T extends CommandType>(command: CommandOf<T>): string {
    return this.table[command.type].line(command);
  }

  /** `by` says in the journal who gave a command that the user did not. */
  perform<T extends CommandType>(
    parts: Parts,
    log: Log,
    command: CommandOf<T>,
    by: string,
  ): Outcome {
    const { run, journal } = this.table[command.type];
    const writeCommand = (): void => log.write(ROOM, 'command', this.lineOf(command), by);
    // The command comes before whatever it sets off, unless only its outcome can tell if it is news.
    if (!journal || (journal === 'only-if-by-another' && by)) writeCommand();
    const outcome = run(parts, command);
    const isNews = journal === 'only-with-a-message' && outcome.message !== '';
    if (isNews) writeCommand();
    if (!journal || isNews) log.write(ROOM, outcome.ok ? 'message' : 'error', outcome.message);
    return outcome;
  }
}
