import type { Command } from 'commander';
import { MAX_DECK_BYTES } from '../../core/media/deck';
import { CliError, EXIT_FAILED } from './errors';
import { readInputFile } from './files';
import { printOutputOf, withHeadlessOptions, withSession, type HeadlessOptions } from './headless';

export function register(program: Command): void {
  withHeadlessOptions(program.command('run'))
    .description('bring the link up, run decks under the relief operator, and print their listings')
    .argument('<deck...>', 'files of JCL, as text or as EBCDIC card images')
    .action(async (files: string[], _options, command: Command) => {
      // All are read first, so that a wrong name leaves the installation untouched.
      const decks = files.map((file) => ({ file, bytes: readInputFile(file, MAX_DECK_BYTES) }));
      const failures = await withSession(command.optsWithGlobals<HeadlessOptions>(), (operator) => {
        printOutputOf(operator);
        return operator.request('runDecks', { decks });
      });
      const more = failures.length > 1 ? ` (and ${failures.length - 1} more)` : '';
      if (failures.length > 0) throw new CliError(failures[0] + more, EXIT_FAILED);
    });
}
