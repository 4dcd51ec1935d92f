// What the subcommands that open an installation have in common.
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  openInstallation,
  ScriptError,
  StoreError,
  type Installation,
  type ScriptIo,
} from '../../core/installation';
import { MAX_TAPE_BYTES } from '../../core/media/tape-entry';
import { CODE_PAGES, type CodePage } from '../../core/protocol';
import { writeTapeFile } from '../tape-files';
import { causeOf, CliError } from './errors';
import { readInputFile } from './files';
import { printLine } from './output';

export interface HeadlessOptions {
  data?: string;
  codepage?: CodePage;
}

export function dataOption(description: string): Option {
  return new Option('--data <dir>', description).argParser((directory) => {
    // An unset shell variable must not turn into a throw-away installation, or one in this folder.
    if (directory === '') throw new InvalidArgumentError('It must name a folder.');
    return directory;
  });
}

/** Adds the options of HeadlessOptions to a subcommand. */
export function withHeadlessOptions(command: Command): Command {
  return command
    .addOption(dataOption('keep the installation in this folder (default: a throw-away one)'))
    .addOption(
      new Option('--codepage <page>', 'the EBCDIC code page for text').choices(CODE_PAGES),
    );
}

/** Opens an installation for the length of `work`, and turns its failures into one-line errors. */
export async function withInstallation<T>(
  { data, codepage, readOnly = false }: HeadlessOptions & { readOnly?: boolean },
  work: (installation: Installation) => T | Promise<T>,
): Promise<T> {
  if (data !== undefined && !readOnly) makeFolder(data);
  let installation: Installation | undefined;
  try {
    const nativeBinding = process.env.NIGHTSHIFT_SQLITE_BINDING;
    installation = openInstallation({ directory: data ?? null, nativeBinding, readOnly });
    if (codepage) {
      const outcome = installation.execute({ type: 'codepage', codePage: codepage });
      if (!outcome.ok) throw new CliError(outcome.message);
    }
    return await work(installation);
  } catch (error) {
    if (error instanceof ScriptError) throw new CliError(error.message, error.exitCode);
    throw error instanceof StoreError ? new CliError(error.message) : error;
  } finally {
    installation?.close();
  }
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    const isFile = (error as NodeJS.ErrnoException).code === 'EEXIST';
    throw new CliError(`${path}: ${isFile ? 'is a file, not a folder' : causeOf(error)}`);
  }
}

/** The host's side of a script whose paths are relative to `folder`. */
export function scriptIo(folder: string): ScriptIo {
  return {
    // The largest thing that a script reads is a tape image.
    readFile: (path) => readInputFile(resolve(folder, path), MAX_TAPE_BYTES),
    writeTape(path, entries) {
      const target = resolve(folder, path);
      try {
        writeTapeFile(target, entries);
      } catch (error) {
        throw new CliError(`${target}: ${causeOf(error)}`);
      }
    },
    print: printLine,
    now: () => performance.now(),
  };
}
