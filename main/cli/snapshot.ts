import type { Command } from 'commander';
import { formatDate, formatTime, type SnapshotOutcome, UNDO_SNAPSHOT } from '../../core/protocol';
import { dataDirectory } from '../data-directory';
import type { Connection } from '../session';
import { snapshotsIn } from '../session/home';
import { dataOption } from './options';
import { CliError } from './errors';
import { withSession } from './headless';
import { printLine } from './output';
import { alignColumns } from './table';

const folderOf = (command: Command): string =>
  command.optsWithGlobals<{ data?: string }>().data ?? dataDirectory();

async function change(command: Command, work: (operator: Connection) => Promise<SnapshotOutcome>) {
  const data = folderOf(command);
  // A mistyped folder must not become a new installation.
  await withSession({ data }, async () => undefined, { readOnly: true });
  const { ok, message, cause } = await withSession({ data }, work);
  const call = ['snapshot', command.name(), ...command.args].join(' ');
  if (!ok) throw new CliError(cause === undefined ? message : `${call}: ${cause}`);
  printLine(message);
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
      change(command, (operator) => operator.request('takeSnapshot', { name })),
  );
  subcommand('restore <name>', `go back to a snapshot; "${UNDO_SNAPSHOT}" undoes it`).action(
    (name: string, _options, command: Command) =>
      change(command, (operator) => operator.request('restoreSnapshot', { name })),
  );
  subcommand('delete <name>', 'delete a snapshot').action(
    (name: string, _options, command: Command) =>
      change(command, (operator) => operator.request('deleteSnapshot', { name })),
  );
  subcommand('reset', `make the installation as new; "${UNDO_SNAPSHOT}" undoes it`).action(
    (_options, command: Command) =>
      change(command, (operator) => operator.request('resetInstallation', {})),
  );
}
