// The tape window and the browser on a reel of 160 MB: the longest that a frame or an answer of the
// main process is late while it is imported, exported, replaced from a gzip file and browsed.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { REEL_CARDS, writeReel } from '../support/card-reel.mjs';
import { scratchFolder } from '../support/measure.mjs';
import { ask, start } from './app.mjs';
import { appSavingAs, reportStalls, stallsDuring } from './stalls.mjs';

const TIMEOUT_MS = 300_000;

const files = scratchFolder();
const [plain, packed] = [join(files, 'reel.aws'), join(files, 'other.aws.gz')];
writeReel(plain, 32_000);
writeFileSync(packed, gzipSync(readFileSync(plain), { level: 1 }));
writeReel(plain, 3200);

/**
 * Drops the file on the window by its path, so that its bytes do not pass through Playwright.
 * @param {import('@playwright/test').Page} page
 * @param {string} file
 */
async function drop(page, file) {
  const chromium = await page.context().newCDPSession(page);
  const data = { items: [], files: [file], dragOperationsMask: 1 };
  for (const type of /** @type {const} */ (['dragEnter', 'dragOver', 'drop']))
    await chromium.send('Input.dispatchDragEvent', { type, x: 500, y: 200, data });
  await chromium.detach();
}

await reportStalls('a reel of 160 MB', async () => {
  const folder = scratchFolder();
  const copy = join(folder, 'copy.aws');
  const app = await start(join(folder, 'data'), appSavingAs(join(folder, 'app'), copy));
  const room = await app.window('room');
  await ask(room, 'request', 'setPace', { pace: 'paused' });
  /** @param {string} kind */
  async function open(kind) {
    await ask(room, 'request', 'openWindow', { kind });
    const page = await app.window(kind);
    page.setDefaultTimeout(TIMEOUT_MS);
    return page;
  }
  const tapes = await open('tapes');
  await tapes.getByRole('heading', { name: 'Tape library' }).waitFor();
  const press = (/** @type {string} */ name) =>
    tapes.getByRole('button', { name, exact: true }).click();

  const inTapes = await stallsDuring(tapes, {
    async imported() {
      await drop(tapes, plain);
      await press('Import');
      await tapes.getByText('blocks from reel.aws').waitFor();
    },
    async exported() {
      await press('Export…');
      await tapes.getByText('Exported reel').waitFor();
    },
    async 'replaced from a gzip file'() {
      await drop(tapes, packed);
      await tapes.getByRole('textbox', { name: 'Volume serial' }).fill('BENCH1');
      await press('Replace…');
      await press('Replace it');
      await tapes.getByText('blocks from other.aws.gz').waitFor();
    },
  });

  const browser = await open('browser');
  const inBrowser = await stallsDuring(browser, {
    async 'browsed to its last record'() {
      await ask(room, 'request', 'openWindow', { kind: 'browser', target: 'BENCH1' });
      await browser.getByRole('heading', { name: 'CARDS' }).waitFor();
      await browser.getByRole('spinbutton', { name: 'Go to record' }).fill(`${REEL_CARDS}`);
      await browser.keyboard.press('Enter');
      await browser.getByText(`0${REEL_CARDS}`).waitFor();
    },
  });
  await app.quit();
  if (!readFileSync(copy).equals(readFileSync(plain))) throw new Error('the export differs');
  rmSync(folder, { recursive: true });
  return { ...inTapes, ...inBrowser };
});
