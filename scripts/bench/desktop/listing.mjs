// The listings window on a job that prints 200,000 lines: the longest that a frame or an answer of
// the main process is late while the listing is printed, opened, scrolled, searched and exported.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readJson, ROOT } from '../../setup/tools.mjs';
import { reportRatio, scratchFolder } from '../support/measure.mjs';
import { ask, start } from './app.mjs';

const LINES = 200_000;
const ROUNDS = 3;
const LONGEST_STALL_MS = 150;

const DECK = `//LONG JOB TIME=60
// EXEC FORTGCLG
//FORT.SYSIN DD *
      DO 10 I=1,${LINES}
   10 WRITE(6,20) I
   20 FORMAT(' ROW',I7,' END',20(' TEXT'))
      STOP
      END
`;

/** Runs in the window, and keeps the longest wait for a frame or an answer in `stallMs`. */
const WATCH = `for (const step of [
  () => new Promise(requestAnimationFrame),
  () => nightshift.request('clock', {}).then(() => new Promise((go) => setTimeout(go, 10))),
]) {
  (async () => {
    for (;;) {
      const fromMs = performance.now();
      await step();
      window.stallMs = Math.max(window.stallMs ?? 0, performance.now() - fromMs);
    }
  })();
}`;

const SCROLL = `(async () => {
  const paper = document.querySelector('.paper');
  for (let frame = 0; frame < 120; frame++) {
    paper.scrollTop = (paper.scrollHeight * frame) / 120;
    await new Promise(requestAnimationFrame);
  }
})()`;

/**
 * The app, with its dialog for saving a file answered by this path.
 * @param {string} folder
 * @param {string} path
 */
function appSavingAs(folder, path) {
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

async function measure() {
  const folder = scratchFolder();
  const path = join(folder, 'listing.txt');
  const app = await start(join(folder, 'data'), appSavingAs(join(folder, 'app'), path));
  const room = await app.window('room');
  await ask(room, 'request', 'setPace', { pace: 'paused' });
  for (const deck of [DECK, '//SHORT JOB\n// EXEC PGM=IEFBR14\n'])
    await ask(room, 'command', { type: 'submit', file: 'bench.jcl', deck });
  await ask(room, 'request', 'openWindow', { kind: 'listings', target: '1' });
  const page = await app.window('listings');
  page.setDefaultTimeout(300_000);
  await page.locator('.sheet').first().waitFor();
  await page.evaluate(WATCH);
  const button = (/** @type {string} */ name) => page.getByRole('button', { name, exact: true });

  /** @type {Record<string, () => Promise<unknown>>} */
  const stages = {
    async 'followed as it prints'() {
      await ask(room, 'request', 'setPace', { pace: 'flat-out' });
      await page.getByRole('option', { name: /LONG ended, code 0/ }).waitFor();
      await ask(room, 'request', 'setPace', { pace: 'paused' });
    },
    async 'opened and searched'() {
      for (const name of ['SHORT', 'LONG']) await page.getByRole('option', { name }).click();
      await page.getByRole('searchbox').fill(`${LINES} END`);
      await page.getByText('1 of 1', { exact: true }).waitFor();
      await page.locator('.sheet', { hasText: `${LINES} END` }).waitFor();
    },
    scrolled: () => page.evaluate(SCROLL),
    async 'exported as text'() {
      await button('Export text').click();
      await page.getByText('Exported the listing').waitFor();
      if (!readFileSync(path, 'utf8').includes(`${LINES} END`))
        throw new Error('the export is short');
    },
  };
  /** @type {Record<string, number>} */
  const stallsMs = {};
  for (const [name, stage] of Object.entries(stages)) {
    await page.evaluate('window.stallMs = 0');
    await stage();
    stallsMs[name] = await page.evaluate('window.stallMs');
  }
  await app.quit();
  return stallsMs;
}

/** @type {Record<string, number>[]} */
const rounds = [];
while (rounds.length < ROUNDS) rounds.push(await measure());
for (const stage of Object.keys(rounds[0] ?? {})) {
  reportRatio(`a listing of ${LINES} lines, ${stage}: longest stall against the limit`, {
    ours: Math.min(...rounds.map((round) => round[stage] ?? NaN)),
    theirs: LONGEST_STALL_MS,
    unit: 'ms',
    atMost: 1,
  });
}
