// What the subcommands that open an installation have in common.
import { mkdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import {
  DATABASE_FILE,
  openInstallation,
  StoreError,
  type Installation,
} from '../../core/installation';
import { MAX_TAPE_BYTES } from '../../core/media/tape-entry';
import { ScriptError, CODE_PAGES, type CodePage } from '../../core/protocol';
import type { ScriptIo } from '../../core/script';
import { causeOf } from '../files/cause';
import { writeTapeFile } from '../files/tape-files';
import { setAside } from '../set-aside';
import { CliError, errorLine, onFile } from './errors';
import { readInputFile, writeOutputFile } from './files';
import { choice, dataOption } from './options';
import { OutputClosed, printLine } from './output';

const WAY_TO_START_AFRESH =
  'To set it aside and start a new one, give --afresh to console, script or run';

export interface HeadlessOptions {
  data?: string;
  codepage?: CodePage;
  afresh?: boolean;
}

/** Adds the options of HeadlessOptions to a subcommand. */
export function withHeadlessOptions(command: Command, byDefault = 'a throw-away one'): Command {
  return command
    .addOption(dataOption(`keep the installation in this folder (default: ${byDefault})`))
    .addOption(choice('--codepage <page>', 'the EBCDIC code page for text', CODE_PAGES))
    .option('--afresh', 'if the database is damaged or too new, set it aside and start a new one');
}

/** Opens an installation for the length of `work`, and turns its failures into one-line errors. */
export async function withInstallation<T>(
  { data, codepage, afresh = false, readOnly = false }: HeadlessOptions & { readOnly?: boolean },
  work: (installation: Installation) => T | Promise<T>,
): Promise<T> {
  if (data !== undefined) (readOnly ? requireInstallation : makeFolder)(data);
  let installation: Installation | undefined;
  try {
    installation = open(data ?? null, readOnly, afresh);
    if (codepage) {
      const outcome = installation.execute({ type: 'codepage', codePage: codepage });
      if (!outcome.ok) throw new CliError(outcome.message);
    }
    return await work(installation);
  } catch (error) {
    if (error instanceof ScriptError) throw new CliError(error.message, error.exitCode);
    if (!(error instanceof StoreError)) throw error;
    const way = error.trouble === 'contents' ? `. ${WAY_TO_START_AFRESH}` : '';
    throw new CliError(error.message + way);
  } finally {
    installation?.close();
  }
}

function open(directory: string | null, readOnly: boolean, afresh: boolean): Installation {
  const options = { directory, readOnly, nativeBinding: process.env.NIGHTSHIFT_SQLITE_BINDING };
  try {
    return openInstallation(options);
  } catch (error) {
    const unusable = error instanceof StoreError && error.trouble === 'contents';
    if (!afresh || !unusable || directory === null) throw error;
    process.stderr.write(errorLine(`${error.message}. It is now in ${setAside(directory)}`));
    return openInstallation(options);
  }
}

function requireInstallation(path: string): void {
  try {
    statSync(join(path, DATABASE_FILE));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const isAbsent = code === 'ENOENT' || code === 'ENOTDIR';
    const cause = isAbsent
      ? `is not a folder with an installation (${DATABASE_FILE}) in it`
      : causeOf(error);
    throw new CliError(`${path}: ${cause}`);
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
  let outputClosed = false;
  return {
    // The largest thing that a script reads is a tape image.
    readFile: (path) => readInputFile(resolve(folder, path), MAX_TAPE_BYTES),
    writeFile: (path, bytes) => writeOutputFile(resolve(folder, path), bytes),
    writeTape(path, entries) {
      const target = resolve(folder, path);
      onFile(target, () => writeTapeFile(target, entries));
    },
    print(line) {
      try {
        if (!outputClosed) printLine(line);
      } catch (error) {
        if (!(error instanceof OutputClosed)) throw error;
        // `| head` must not leave a script half played, or hide a job that fails later.
        outputClosed = true;
      }
    },
    now: () => performance.now(),
  };
}
