import type { Command } from 'commander';
import { dataDirectory } from '../data-directory';
import { withHeadlessOptions, withInstallation, type HeadlessOptions } from './headless';
import { HostTerminal } from './text-console/host-terminal';
import { TextConsole } from './text-console/text-console';

export function register(program: Command): void {
  withHeadlessOptions(program.command('console'), "the app's own")
    .description('operate the installation at this terminal, with its clock running')
    .action(async (_options, command: Command) => {
      const {
        data = dataDirectory(),
        codepage,
        afresh,
      } = command.optsWithGlobals<HeadlessOptions>();
      await withInstallation({ data, codepage, afresh }, async (installation) => {
        const terminal = new HostTerminal(process.stdin, process.stdout);
        try {
          await new TextConsole(installation, terminal).run(data);
        } finally {
          terminal.close();
        }
      });
    });
}
