import type { Command } from 'commander';
import { formatDate, formatTime, type Outcome, UNDO_SNAPSHOT } from '../../core/protocol';
import { dataDirectory } from '../data-directory';
import { Home, snapshotsIn } from '../shifts/home';
import { unwatched } from '../work';
import { dataOption } from './options';
import { causeOf } from '../files/cause';
import { CliError } from './errors';
import { withInstallation } from './headless';
import { printLine } from './output';
import { alignColumns } from './table';

const folderOf = (command: Command): string =>
  command.optsWithGlobals<{ data?: string }>().data ?? dataDirectory();

async function atHome(command: Command, work: (home: Home) => Outcome | Promise<Outcome>) {
  const data = folderOf(command);
  // A mistyped folder must not become a new installation.
  await withInstallation({ data, readOnly: true }, () => undefined);
  let home: Home | undefined;
  let outcome: Outcome;
  try {
    home = new Home(data);
    outcome = await work(home);
  } catch (error) {
    throw new CliError(
      `snapshot ${[command.name(), ...command.args].join(' ')}: ${causeOf(error)}`,
    );
  } finally {
    home?.installation.close();
  }
  if (!outcome.ok) throw new CliError(outcome.message);
  printLine(outcome.message);
}

export function register(program: Command): void {
  const snapshot = program
    .command('snapshot')
    .description('take, restore and delete snapshots of an installation, or reset it');
  const subcommand = (name: string, description: string): Command =>
    snapshot
      .command(name)
      .description(description)
      .addOption(dataOption("the installation's folder (default: the user's own)"));

  subcommand('list', 'list the snapshots, the newest first').action(
    (_options, command: Command) => {
      const rows = snapshotsIn(folderOf(command)).map(({ name, atUs, bytes }) => [
        `${formatDate(atUs)} ${formatTime(atUs)}`,
        `${Math.ceil(bytes / 1024)}`,
        name,
      ]);
      for (const line of alignColumns([['CLOCK', 'KB', 'NAME'], ...rows])) printLine(line);
    },
  );
  subcommand('take <name>', 'keep a copy of the installation as it is').action(
    (name: string, _options, command: Command) =>
      atHome(command, (home) => home.takeSnapshot(name, unwatched)),
  );
  subcommand('restore <name>', `go back to a snapshot; "${UNDO_SNAPSHOT}" undoes it`).action(
    (name: string, _options, command: Command) =>
      atHome(command, (home) => home.restore(name, unwatched)),
  );
  subcommand('delete <name>', 'delete a snapshot').action(
    (name: string, _options, command: Command) =>
      atHome(command, (home) => home.deleteSnapshot(name)),
  );
  subcommand('reset', `make the installation as new; "${UNDO_SNAPSHOT}" undoes it`).action(
    (_options, command: Command) => atHome(command, (home) => home.reset(unwatched)),
  );
}
