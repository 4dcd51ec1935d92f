// What the subcommands that open an installation have in common.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { DATABASE_FILE, StoreError } from '../../core/installation';
import { CODE_PAGES, type CodePage, ScriptError } from '../../core/protocol';
import { causeOf } from '../files/cause';
import { makeFolder } from '../files/write';
import { Connection, Session, type SessionOptions } from '../session';
import { setAside } from '../set-aside';
import { CliError, errorLine } from './errors';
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

/** Opens a session for the length of `work`, and turns its failures into one-line errors. */
export async function withSession<T>(
  { data, codepage, afresh = false }: HeadlessOptions,
  work: (operator: Connection) => Promise<T>,
  options: Pick<SessionOptions, 'readOnly' | 'ports'> = {},
): Promise<T> {
  if (data !== undefined) (options.readOnly ? requireInstallation : requireFolder)(data);
  let session: Session | undefined;
  try {
    session = open({ ...options, directory: data ?? null }, afresh);
    const operator = new Connection(session, 'operator');
    if (codepage) {
      const outcome = await operator.command({ type: 'codepage', codePage: codepage });
      if (!outcome.ok) throw new CliError(outcome.message);
    }
    return await work(operator);
  } catch (error) {
    if (error instanceof ScriptError) throw new CliError(error.message, error.exitCode);
    if (!(error instanceof StoreError)) throw error;
    const way = error.trouble === 'contents' ? `. ${WAY_TO_START_AFRESH}` : '';
    throw new CliError(error.message + way);
  } finally {
    session?.close();
  }
}

function open(options: SessionOptions, afresh: boolean): Session {
  const { directory } = options;
  try {
    return new Session(options);
  } catch (error) {
    const unusable = error instanceof StoreError && error.trouble === 'contents';
    if (!afresh || !unusable || directory === null) throw error;
    process.stderr.write(errorLine(`${error.message}. It is now in ${setAside(directory)}`));
    return new Session(options);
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

function requireFolder(path: string): void {
  try {
    makeFolder(path);
  } catch (error) {
    throw new CliError(causeOf(error));
  }
}

/** Sends whatever the session prints to standard output. */
export function printOutputOf(operator: Connection): void {
  const stop = operator.subscribe((event) => {
    try {
      if (event.type === 'printed') printLine(event.text);
    } catch (error) {
      if (!(error instanceof OutputClosed)) throw error;
      // `| head` must not leave a script half played, or hide a job that fails later.
      stop();
    }
  });
}
