// The command line's entry. It runs in plain Node, so nothing that it reaches may import electron.
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { dataOption } from './options';
import { causeOf } from '../files/cause';
import { CliError, errorLine, EXIT_FAILED, EXIT_USAGE } from './errors';
import { OutputClosed, writeOutput } from './output';

type Subcommand = () => Promise<{ register(program: Command): void }>;

/** In the order of the help. Only the one that is called is loaded, so each starts quickly. */
const SUBCOMMANDS: Record<string, Subcommand> = {
  console: () => import('./console'),
  script: () => import('./script'),
  run: () => import('./run'),
  status: () => import('./status'),
  fortran: () => import('./fortran'),
  tape: () => import('./tape'),
  tek: () => import('./tek'),
  trinity: () => import('./trinity'),
  shift: () => import('./shift'),
  snapshot: () => import('./snapshot'),
};

async function main(args: string[]): Promise<void> {
  const program = new Command('nightshift')
    .description(`${description}.\nWith no command, opens the app.`)
    .version(version)
    .addOption(dataOption("open the installation in this folder instead of the user's own"))
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: writeOutput,
      outputError: (message, write) => write(errorLine(message.replace(/^error: /, ''))),
    });
  const [name = ''] = args;
  const wanted = Object.hasOwn(SUBCOMMANDS, name)
    ? [SUBCOMMANDS[name]!]
    : Object.values(SUBCOMMANDS);
  for (const load of wanted) (await load()).register(program);
  await program.parseAsync(args, { from: 'user' });
}

function report(error: unknown): void {
  if (error instanceof OutputClosed) return;
  if (error instanceof CommanderError) {
    // Commander has already said what is wrong.
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  } else if (error instanceof CliError) {
    process.stderr.write(errorLine(error.message));
    process.exitCode = error.exitCode;
  } else {
    process.stderr.write(
      errorLine(`internal error: ${causeOf(error)} (NIGHTSHIFT_DEBUG=1 shows where)`),
    );
    if (process.env.NIGHTSHIFT_DEBUG) console.error(error);
    process.exitCode = EXIT_FAILED;
  }
}

main(process.argv.slice(2)).catch(report);
