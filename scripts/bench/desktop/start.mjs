// From starting the process to the machine room on the screen, beside a bare Electron window of the
// same size. The page's own paint times are read afterwards, so that nothing disturbs the start.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { reportRatio, scratchFolder } from '../support/measure.mjs';
import { largeInstallation, start } from './app.mjs';

const ROUNDS = 5;
const UNDISTURBED_MS = 2500;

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

const bare = scratchFolder();
for (const [name, text] of Object.entries(BARE_APP)) writeFileSync(join(bare, name), text);

/**
 * @param {string} title
 * @param {() => [ours: string, theirs: string]} folders
 */
async function measure(title, folders) {
  const best = { ours: Infinity, theirs: Infinity };
  for (let round = 0; round < ROUNDS; round++) {
    const [ours, theirs] = folders();
    best.ours = Math.min(best.ours, await startMs(ours));
    best.theirs = Math.min(best.theirs, await startMs(theirs, bare));
  }
  reportRatio(`${title}, against a bare window`, { ...best, unit: 'ms', atMost: 1.5 });
}

const [firstTimes, bareProfile] = [scratchFolder(), scratchFolder()];
let made = 0;
await measure('a start on a new installation', () => [
  join(firstTimes, `${made++}`),
  join(firstTimes, `${made++}`),
]);
await measure('a start on a large installation', () => [largeInstallation(), bareProfile]);
