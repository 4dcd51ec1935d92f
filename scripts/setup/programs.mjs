// Running other programs, with no shell on any platform.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT, SetupError, packageDirectory, readJson } from './tools.mjs';

const MAX_TOOL_OUTPUT_BYTES = 64 * 1024 * 1024;
const FAILURE_LINES_SHOWN = 25;
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];
/** Shells report a death by signal N as this plus N. */
const SIGNALLED = 128;

/** A script inherits the options of the npm command that runs it, such as `install -g`. */
export const IN_THIS_FOLDER = ['--global=false', '--location=project', '--dry-run=false'];

/** @typedef {[program: string, ...args: string[]]} CommandLine */

/**
 * A package's executable as a command line.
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
 * Runs a program on this process's own terminal, and returns its exit code. A signal that would end
 * this process goes to the program instead, so that it is never left running alone.
 * @param {CommandLine} commandLine
 * @param {{ cwd?: string, env?: NodeJS.ProcessEnv }} options
 * @returns {Promise<number>}
 */
export function runInView([program, ...args], { cwd = ROOT, env = {} } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, stdio: 'inherit' });
  const forward = (/** @type {NodeJS.Signals} */ signal) => child.kill(signal);
  for (const signal of ENDING_SIGNALS) process.on(signal, forward);
  return new Promise((resolve, reject) => {
    child.once('error', reject).once('exit', (exitCode, signal) => {
      for (const each of ENDING_SIGNALS) process.off(each, forward);
      resolve(signal ? SIGNALLED + constants.signals[signal] : Number(exitCode));
    });
  });
}
