// `npm run soak [-- COUNT | FIRST-LAST]`: simulates 10,000 seeds, or those given, on every core.
// Each kind of failure is cut down to a short operator script, which is printed and saved.
import { fork } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { removePath } from './setup/files.mjs';
import { providePackages } from './setup/packages.mjs';
import { sqliteEnvironment } from './setup/sqlite.mjs';
import { ROOT } from './setup/tools.mjs';

/** @typedef {import('../core/testing/simulator/simulate').Failure} Failure */
/** @typedef {{ failure: Failure | null, events: number }} Result */

const FOLDER = join(ROOT, '.cache', 'soak');
const BUNDLE = join(FOLDER, 'simulate.mjs');
const DEFAULT_SEEDS = 10_000;
const MAX_REPLAYS = 5;
/** A seed takes a fraction of a second. One that takes this long has hung inside an event. */
const PATIENCE_MS = 300_000;

/** @returns {Promise<typeof import('../core/testing/simulator/simulate')>} */
const loadSimulation = () => import(pathToFileURL(BUNDLE).href);

async function bundle() {
  providePackages();
  const { build } = await import('vite');
  await build({
    root: ROOT,
    configFile: false,
    logLevel: 'warn',
    build: {
      ssr: 'core/testing/simulator/simulate.ts',
      outDir: FOLDER,
      emptyOutDir: false,
      rolldownOptions: { output: { entryFileNames: 'simulate.mjs' } },
    },
  });
}

function serve() {
  const loading = loadSimulation();
  process.on('message', async (seed) => {
    const { simulate } = await loading;
    const { failure, events } = simulate(Number(seed), process.env.NIGHTSHIFT_SQLITE_BINDING);
    process.send?.({ failure, events });
  });
}

/**
 * Gives seeds to one process until there are none left.
 * @param {number[]} seeds
 * @param {(seed: number, result: Result) => void} report
 */
async function work(seeds, report) {
  // A simulation's objects are short-lived, so a large young heap saves garbage collections.
  const execArgv = ['--max-semi-space-size=64'];
  const child = fork(import.meta.filename, ['--worker'], { execArgv });
  for (let seed; (seed = seeds.shift()) !== undefined;) {
    const watchdog = setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS);
    /** @type {Result | null} */
    const result = await new Promise((resolve) => {
      child.removeAllListeners().once('message', resolve);
      child.once('exit', () => resolve(null)).send(seed);
    });
    clearTimeout(watchdog);
    if (!result) throw new Error(`seed ${seed} hung, or ended its process`);
    report(seed, result);
  }
  child.disconnect();
}

/** @param {number} seed */
async function printReplay(seed) {
  const { simulate, shrink } = await loadSimulation();
  const binding = process.env.NIGHTSHIFT_SQLITE_BINDING;
  const { failure, script, workload } = shrink(simulate(seed, binding), binding);
  const folder = join(FOLDER, `seed-${seed}`);
  removePath(folder);
  mkdirSync(folder);
  for (const [name, text] of workload.files) {
    if (script.some((line) => line.includes(name))) writeFileSync(join(folder, name), text);
  }
  const heading = `Seed ${seed} breaks the rule "${failure?.rule}": ${failure?.what}`;
  const text = [heading.replace(/^/gm, '# '), ...script, ''].join('\n');
  const file = join(folder, 'replay.ops');
  writeFileSync(file, text);
  console.log(`\n${text}# To see it happen: npx nightshift script ${relative('.', file)}`);
}

/** @param {string} range */
async function soak(range) {
  const [, first = '1', last] = /^(?:(\d{1,9})-)?(\d{1,9})$/.exec(range) ?? [];
  const count = Number(last) - Number(first) + 1;
  if (!(count >= 1 && count <= 1e7)) throw new Error('give a number of seeds, or a range like 7-7');
  await bundle();
  Object.assign(process.env, await sqliteEnvironment());

  const seeds = Array.from({ length: count }, (_, index) => Number(first) + index);
  /** The first seed of each kind of failure. @type {Map<string, number>} */
  const kinds = new Map();
  const total = { seeds: 0, events: 0, failures: 0 };
  /** @type {Parameters<typeof work>[1]} */
  const report = (seed, { failure, events }) => {
    total.events += events;
    if (++total.seeds % 500 === 0) console.log(`${total.seeds} of ${count} seeds`);
    if (!failure) return;
    total.failures++;
    const line = `${failure.rule}: ${failure.what.split('\n')[0]}`;
    console.log(`FAIL seed ${seed}, ${line}`);
    const kind = line.replace(/\S*\d\S*/g, '');
    if (!kinds.has(kind)) kinds.set(kind, seed);
  };
  const cores = Math.min(count, availableParallelism());
  await Promise.all(Array.from({ length: cores }, () => work(seeds, report)));
  for (const seed of [...kinds.values()].slice(0, MAX_REPLAYS)) await printReplay(seed);
  console.log(`${total.seeds} seeds, ${total.events} events, ${total.failures} failures`);
  process.exitCode = total.failures > 0 ? 1 : 0;
}

const [argument = String(DEFAULT_SEEDS)] = process.argv.slice(2);
try {
  await (argument === '--worker' ? serve() : soak(argument));
} catch (error) {
  console.error(`soak: ${/** @type {Error} */ (error).message}`);
  process.exit(2);
}
