// Three windows are watched while jobs run and add data sets: on an installation with 100,000 log
// lines and 10,000 data sets, beside one with a hundredth of that. The console and the browser are
// scrolled meanwhile; the room's desk does not scroll.
import { setTimeout as sleep } from 'node:timers/promises';
import { reportRatio } from '../support/measure.mjs';
import { PACK, ask, installationOf, largeInstallation, start, submitJob } from './app.mjs';

const ROUNDS = 3;
const WATCH_MS = 3000;
const JOB_PERIOD_MS = 500;
/** An answer within this time feels immediate. */
const IMMEDIATE_MS = 100;

const WINDOWS = [
  { kind: 'room', target: undefined, list: '.desk' },
  { kind: 'console', target: 'SY1', list: '.log-scroller' },
  { kind: 'browser', target: PACK, list: '[aria-label="Data sets"]' },
];

/**
 * Runs in the window. A frame may be late because the page is busy, and an answer because the main
 * process is, which holds up every window.
 * @param {string} list
 */
const watching = (list) => `(async () => {
  const list = document.querySelector(${JSON.stringify(list)});
  const endMs = performance.now() + ${WATCH_MS};
  const timed = async (step) => {
    const timesMs = [];
    for (let atMs = performance.now(); atMs < endMs; atMs += timesMs.at(-1)) {
      await step(timesMs.length);
      timesMs.push(performance.now() - atMs);
    }
    return timesMs;
  };
  const [framesMs, answersMs] = await Promise.all([
    timed((frame) => {
      list.scrollTop += frame % 60 < 30 ? -60 : 60;
      return new Promise(requestAnimationFrame);
    }),
    timed(() => nightshift.request('clock', {}).then(() => new Promise((go) => setTimeout(go, 10)))),
  ]);
  return { frameMs: ${WATCH_MS} / framesMs.length, stallMs: Math.max(...framesMs, ...answersMs) };
})()`;

let jobs = 0;

/** @param {string} data */
async function measure(data) {
  const app = await start(data);
  const room = await app.window('room');
  await ask(room, 'request', 'setPace', { pace: '10x' });
  const results = [];
  for (const { kind, target, list } of WINDOWS) {
    await ask(room, 'request', 'openWindow', { kind, target });
    const page = await app.window(kind);
    await page.locator(list).waitFor();
    await sleep(JOB_PERIOD_MS);
    /** @type {Promise<unknown>[]} */
    const submitted = [];
    const feeding = setInterval(
      () => submitted.push(submitJob(room, `MORE${jobs++}`)),
      JOB_PERIOD_MS,
    );
    /** @type {{ frameMs: number, stallMs: number }} */
    const result = await page.evaluate(watching(list));
    clearInterval(feeding);
    await Promise.all(submitted);
    results.push(result);
  }
  await app.quit();
  return results;
}

const [large, small] = [largeInstallation(), installationOf({ logLines: 1000, dataSets: 100 })];
/** @type {Record<'ours' | 'theirs', Awaited<ReturnType<typeof measure>>>[]} */
const rounds = [];
while (rounds.length < ROUNDS)
  rounds.push({ ours: await measure(large), theirs: await measure(small) });

WINDOWS.forEach(({ kind }, index) => {
  /** @type {(side: 'ours' | 'theirs', figure: 'frameMs' | 'stallMs') => number} */
  const best = (side, figure) =>
    Math.min(...rounds.map((round) => round[side][index]?.[figure] ?? NaN));
  reportRatio(`${kind}, mean frame, large against small`, {
    ours: best('ours', 'frameMs'),
    theirs: best('theirs', 'frameMs'),
    unit: 'ms',
    atMost: 1.5,
  });
  reportRatio(`${kind}, longest stall, large against small or ${IMMEDIATE_MS} ms`, {
    ours: best('ours', 'stallMs'),
    theirs: Math.max(IMMEDIATE_MS, best('theirs', 'stallMs')),
    unit: 'ms',
    atMost: 1.5,
  });
});
