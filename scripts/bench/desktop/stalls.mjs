// The longest that a frame, or an answer of the main process, is late during some long work.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readJson, ROOT } from '../../setup/tools.mjs';
import { reportRatio } from '../support/measure.mjs';

const ROUNDS = 3;
const LONGEST_STALL_MS = 150;

/** Runs in the window, and keeps the longest wait for a frame or an answer in `stallMs`. */
const WATCH = `for (const step of [
  () => new Promise(requestAnimationFrame),
  () => nightshift.request('clock', {}).then(() => new Promise((go) => setTimeout(go, 10))),
]) {
  void (async () => {
    for (;;) {
      const fromMs = performance.now();
      await step();
      window.stallMs = Math.max(window.stallMs ?? 0, performance.now() - fromMs);
    }
  })();
}`;

/**
 * The app, with its dialog for saving a file answered by this path.
 * @param {string} folder
 * @param {string} path
 */
export function appSavingAs(folder, path) {
  const { name, version, main } = readJson(join(ROOT, 'package.json'));
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, version, main: 'main.mjs' }));
  writeFileSync(
    join(folder, 'main.mjs'),
    `import { dialog } from 'electron';
     dialog.showSaveDialog = async () => ({ canceled: false, filePath: ${JSON.stringify(path)} });
     await import(${JSON.stringify(pathToFileURL(join(ROOT, main)).href)});`,
  );
  return folder;
}

/**
 * Does each stage in turn, and returns the longest stall that the window saw during each.
 * @param {import('@playwright/test').Page} page
 * @param {Record<string, () => Promise<unknown>>} stages
 */
export async function stallsDuring(page, stages) {
  await page.evaluate(WATCH);
  /** @type {Record<string, number>} */
  const stallsMs = {};
  for (const [name, stage] of Object.entries(stages)) {
    await page.evaluate('window.stallMs = 0');
    await stage();
    stallsMs[name] = await page.evaluate('window.stallMs');
  }
  return stallsMs;
}

/**
 * Reports each stage's best round, since other programs can only make a stall longer.
 * @param {string} subject
 * @param {() => Promise<Record<string, number>>} measure
 */
export async function reportStalls(subject, measure) {
  /** @type {Record<string, number>[]} */
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await measure());
  for (const stage of Object.keys(rounds[0] ?? {})) {
    reportRatio(`${subject}, ${stage}: longest stall against the limit`, {
      ours: Math.min(...rounds.map((round) => round[stage] ?? NaN)),
      theirs: LONGEST_STALL_MS,
      unit: 'ms',
      atMost: 1,
    });
  }
}
