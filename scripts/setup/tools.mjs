// What every set-up step needs. Only Node's own modules are imported, here and in the other files
// that must work before `npm ci` has been run.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

export const ROOT = dirname(dirname(dirname(fileURLToPath(import.meta.url))));

/** A failure that the user can mend. Its message is shown without a stack. */
export class SetupError extends Error {}

/**
 * Set-up speaks on standard error, because standard output belongs to the command.
 * @param {string} line
 */
export function say(line) {
  process.stderr.write(`nightshift: ${line}\n`);
}

/**
 * Runs an entry script's work and makes its result the exit code.
 * @param {() => Promise<number | undefined>} work
 */
export async function runMain(work) {
  try {
    const exitCode = await work();
    if (exitCode !== undefined) process.exitCode = exitCode;
  } catch (error) {
    // An error of the operating system names its file and its cause; a stack would add nothing.
    if (!(error instanceof SetupError || (error instanceof Error && 'syscall' in error)))
      throw error;
    say(error.message);
    process.exitCode = 2;
  }
}

/**
 * The folders in which Node looks for the packages that `from` imports.
 * @param {string} from
 */
export function packageFolders(from) {
  return createRequire(join(from, 'package.json')).resolve.paths('any-package') ?? [];
}

/**
 * The folder of an installed package, wherever npm has hoisted it, or null.
 * @param {string} name
 */
export function findPackage(name, from = ROOT) {
  return (
    packageFolders(from)
      .map((at) => join(at, name))
      .find((at) => existsSync(join(at, 'package.json'))) ?? null
  );
}

/** @param {string} name */
export function packageDirectory(name, from = ROOT) {
  const directory = findPackage(name, from);
  if (directory === null) throw new SetupError(`${name} is not installed: run "npm ci" in ${ROOT}`);
  return directory;
}

/** @param {string} path */
export function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

/**
 * The options on this script's command line.
 * @template {NonNullable<import('node:util').ParseArgsConfig['options']>} Options
 * @param {Options} options
 */
export function readOptions(options) {
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    const known = Object.keys(options).map((name) => `--${name}`);
    throw new SetupError(
      `${/** @type {Error} */ (error).message} (the options are ${known.join(', ')})`,
    );
  }
}
