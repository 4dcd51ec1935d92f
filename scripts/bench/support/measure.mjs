// For the benchmarks and the checks: running programs, timing them, and reporting a ratio.
import { spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removePath } from '../../setup/files.mjs';
import { ROOT } from '../../setup/tools.mjs';

/** @typedef {import('../../setup/programs.mjs').CommandLine} CommandLine */

const DEFAULT_ROUNDS = 5;
const MAX_OUTPUT_BYTES = 1024 * 1024 * 1024;

/**
 * The `nightshift` command as a user runs it.
 * @param {string[]} args
 * @returns {CommandLine}
 */
export function nightshift(...args) {
  return [process.execPath, join(ROOT, 'scripts', 'nightshift.mjs'), ...args];
}

/**
 * Runs a program to its end and returns its standard output. Throws if it fails.
 * @param {CommandLine} commandLine
 * @param {import('node:child_process').SpawnSyncOptionsWithBufferEncoding} options
 */
export function run([program, ...args], options = {}) {
  const result = spawnSync(program, args, { maxBuffer: MAX_OUTPUT_BYTES, ...options });
  if (result.status === 0) return result.stdout;
  throw new Error(`${program} ${args.join(' ')} failed: ${result.error?.message ?? result.stderr}`);
}

/**
 * The best time of each task, in milliseconds. The tasks take turns, so that a change in the
 * machine's load falls on all of them.
 * @template {string} Name
 * @param {Record<Name, () => unknown>} tasks
 * @returns {Promise<Record<Name, number>>}
 */
export async function bestTimesMs(tasks, rounds = DEFAULT_ROUNDS) {
  const best = /** @type {Record<Name, number>} */ ({});
  for (let round = 0; round < rounds; round++) {
    for (const name of /** @type {Name[]} */ (Object.keys(tasks))) {
      const startMs = performance.now();
      await tasks[name]();
      best[name] = Math.min(best[name] ?? Infinity, performance.now() - startMs);
    }
  }
  return best;
}

/**
 * Prints `ours / theirs` against its target. A miss makes the benchmark exit with 1.
 * @param {string} title
 * @param {{ ours: number, theirs: number, unit: string } & ({ atMost: number } | { atLeast: number })} result
 */
export function reportRatio(title, result) {
  const { ours, theirs, unit } = result;
  const ratio = ours / theirs;
  const [met, target] =
    'atMost' in result
      ? [ratio <= result.atMost, `at most ${result.atMost}`]
      : [ratio >= result.atLeast, `at least ${result.atLeast}`];
  const figures = `${round(ours)} / ${round(theirs)} ${unit} = ${round(ratio)}`;
  console.log(`${met ? 'ok  ' : 'MISS'}  ${title}: ${figures} (target: ${target})`);
  if (!met) process.exitCode = 1;
}

/**
 * Whether a comparison tool is installed. If it is not, says that `title` is skipped.
 * @param {string} tool
 * @param {string} title
 */
export function haveTool(tool, title) {
  const absent = spawnSync(tool, ['--help'], { stdio: 'ignore' }).error !== undefined;
  if (absent) console.log(`skip  ${title}: ${tool} is not installed`);
  return !absent;
}

/** A folder that is deleted when this process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'nightshift-bench-'));
  process.once('exit', () => removePath(folder));
  return folder;
}

/** @param {number} value */
function round(value) {
  return Number(value.toPrecision(3));
}
