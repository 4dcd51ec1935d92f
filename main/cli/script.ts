import { dirname } from 'node:path';
import type { Command } from 'commander';
import { unpackText } from '../../core/media/deck';
import { decodeHostText } from '../../core/media/host-text';
import { scriptFailure } from '../../core/script';
import { onFile } from './errors';
import { readInputFile } from './files';
import { printOutputOf, withHeadlessOptions, withSession, type HeadlessOptions } from './headless';

const MAX_SCRIPT_BYTES = 16 * 1024 * 1024;

export function register(program: Command): void {
  withHeadlessOptions(program.command('script'))
    .description("play an operator script flat out, and print every console's log")
    .argument('<file>', 'the script; the paths in it are relative to it')
    .action(async (file: string, _options, command: Command) => {
      const bytes = readInputFile(file, MAX_SCRIPT_BYTES);
      const text = decodeHostText(
        onFile(file, () => unpackText(bytes, 'a script', MAX_SCRIPT_BYTES)),
      );
      await withSession(command.optsWithGlobals<HeadlessOptions>(), async (operator) => {
        printOutputOf(operator);
        const { problems } = await operator.request('play', {
          text,
          folder: dirname(file),
          stream: true,
        });
        const failure = scriptFailure(file, problems);
        if (failure) throw failure;
      });
    });
}
