import type { Command } from 'commander';
import { dataDirectory } from '../data-directory';
import type { Connection } from '../session';
import { withHeadlessOptions, withSession, type HeadlessOptions } from './headless';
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
      const operate = async (operator: Connection): Promise<void> => {
        const terminal = new HostTerminal(process.stdin, process.stdout);
        try {
          await new TextConsole(operator, terminal).run(data);
        } finally {
          terminal.close();
        }
      };
      await withSession({ data, codepage, afresh }, operate, { ports: true });
    });
}
