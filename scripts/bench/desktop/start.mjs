// From starting the process to the machine room on the screen, beside a bare Electron window of the
// same size. The page's own paint times are read afterwards, so that nothing disturbs the start.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { reportRatio, scratchFolder } from '../support/measure.mjs';
import { largeInstallation, start } from './app.mjs';

/** A shared machine's speed wanders by half. A mean evens that out; a best time is a matter of luck. */
const ROUNDS = 20;
const UNDISTURBED_MS = 2000;

const BARE_APP = {
  'package.json': '{ "name": "bare", "version": "1.0.0", "main": "main.js" }',
  'page.html': '<!doctype html><div id="root"><button>Ready</button></div>',
  'main.js': `
    const { app, BrowserWindow } = require('electron');
    app.setPath('userData', process.env.NIGHTSHIFT_DATA);
    app.whenReady().then(() =>
      new BrowserWindow(JSON.parse(process.env.BARE_SIZE)).loadFile('page.html', { search: 'kind=room' }));`,
};

/** The room draws nothing until it has the installation's state, and then all of itself at once. */
const PAINTED = `new Promise((resolve) =>
  new PerformanceObserver((list) => resolve({
    atMs: performance.timeOrigin + list.getEntries().at(-1).startTime,
    size: { width: outerWidth, height: outerHeight },
  })).observe({ type: 'largest-contentful-paint', buffered: true }))`;

/**
 * @param {string} data
 * @param {string} [app]
 */
async function startMs(data, app) {
  const { window, quit, startedAtMs } = await start(data, app);
  await sleep(UNDISTURBED_MS);
  /** @type {{ atMs: number, size: object }} */
  const { atMs, size } = await (await window('room')).evaluate(PAINTED);
  await quit();
  process.env.BARE_SIZE ??= JSON.stringify(size);
  return atMs - startedAtMs;
}

/** @param {number[]} times */
const mean = (times) => times.reduce((sum, ms) => sum + ms) / times.length;

const pair = (ours = NaN, theirs = NaN) => `${Math.round(ours)} / ${Math.round(theirs)} ms`;

const bare = scratchFolder();
for (const [name, text] of Object.entries(BARE_APP)) writeFileSync(join(bare, name), text);

/**
 * @param {string} title
 * @param {() => [ours: string, theirs: string]} folders
 */
async function measure(title, folders) {
  /** @type {{ ours: number[], theirs: number[] }} */
  const times = { ours: [], theirs: [] };
  for (let round = 0; round <= ROUNDS; round++) {
    const [ours, theirs] = folders();
    times.ours.push(await startMs(ours));
    times.theirs.push(await startMs(theirs, bare));
  }
  // The first round is not counted, since it fills the caches of both programs.
  const [first, theirFirst] = [times.ours.shift(), times.theirs.shift()];
  const result = { ours: mean(times.ours), theirs: mean(times.theirs), unit: 'ms', atMost: 2 };
  reportRatio(`${title}, against a bare window`, result);
  console.log(
    `      the first round ${pair(first, theirFirst)}; ` +
      `the best ${pair(Math.min(...times.ours), Math.min(...times.theirs))}`,
  );
}

const [firstTimes, bareProfile] = [scratchFolder(), scratchFolder()];
let made = 0;
await measure('a start on a new installation', () => [
  join(firstTimes, `${made++}`),
  join(firstTimes, `${made++}`),
]);
await measure('a start on a large installation', () => [largeInstallation(), bareProfile]);
