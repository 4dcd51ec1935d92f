// What every set-up step needs. Only Node's own modules are imported, here and in the other files
// that run before `npm ci` has.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = dirname(dirname(dirname(fileURLToPath(import.meta.url))));

const MAX_TOOL_OUTPUT_BYTES = 64 * 1024 * 1024;
const FAILURE_LINES_SHOWN = 25;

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
 * The folder of an installed package, wherever npm has hoisted it, or null.
 * @param {string} name
 */
export function findPackage(name, from = ROOT) {
  const folders = createRequire(join(from, 'package.json')).resolve.paths(name) ?? [];
  return (
    folders.map((at) => join(at, name)).find((at) => existsSync(join(at, 'package.json'))) ?? null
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

/** @typedef {[program: string, ...args: string[]]} CommandLine */

/**
 * A package's executable as a command line that needs no shell on any platform.
 * @param {string} packageName
 * @param {string} bin
 * @returns {CommandLine}
 */
export function packageBin(packageName, bin) {
  const directory = packageDirectory(packageName);
  return [process.execPath, join(directory, readJson(join(directory, 'package.json')).bin[bin])];
}

/**
 * npm as a command line. On Windows `npm` is a batch file, so its script is run directly.
 * @returns {CommandLine}
 */
export function npm() {
  const besideNode = join(dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js');
  const script = [process.env.npm_execpath, besideNode].find(
    (path) => path?.endsWith('npm-cli.js') && existsSync(path),
  );
  return script ? [process.execPath, script] : ['npm'];
}

/**
 * Runs a tool in silence and returns its standard output. If it fails, the end of what it said is
 * shown, and `failure` is thrown.
 * @param {CommandLine} commandLine
 * @param {string} failure
 * @param {{ cwd?: string, env?: NodeJS.ProcessEnv }} options
 */
export function runQuietly([program, ...args], failure, { cwd = ROOT, env = {} } = {}) {
  const result = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: MAX_TOOL_OUTPUT_BYTES,
  });
  if (result.status === 0) return result.stdout;
  const said = result.error?.message ?? result.stdout + result.stderr;
  process.stderr.write(`${said.trimEnd().split('\n').slice(-FAILURE_LINES_SHOWN).join('\n')}\n`);
  throw new SetupError(failure);
}

/**
 * Runs a program on this process's own terminal and returns its exit code.
 * @param {CommandLine} commandLine
 * @param {NodeJS.ProcessEnv} env
 */
export function runInView([program, ...args], env = {}) {
  const result = spawnSync(program, args, {
    cwd: ROOT,
    env: { ...process.env, ...env },
    stdio: 'inherit',
  });
  if (result.error) throw result.error;
  return result.status ?? 1;
}
