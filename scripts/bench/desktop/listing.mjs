// The listings window on a job that prints 200,000 lines: the longest that a frame or an answer of
// the main process is late while the listing is printed, opened, scrolled, searched, exported
// and purged.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/measure.mjs';
import { ask, start } from './app.mjs';
import { appSavingAs, reportStalls, stallsDuring } from './stalls.mjs';

const LINES = 200_000;

const DECK = `//LONG JOB TIME=60
// EXEC FORTGCLG
//FORT.SYSIN DD *
      DO 10 I=1,${LINES}
   10 WRITE(6,20) I
   20 FORMAT(' ROW',I7,' END',20(' TEXT'))
      STOP
      END
`;

const SCROLL = `(async () => {
  const paper = document.querySelector('.paper');
  for (let frame = 0; frame < 120; frame++) {
    paper.scrollTop = (paper.scrollHeight * frame) / 120;
    await new Promise(requestAnimationFrame);
  }
})()`;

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
  page.setDefaultTimeout(90_000);
  await page.locator('.sheet').first().waitFor();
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
    async purged() {
      await button('Purge').click();
      await button('Purge it').click();
      await page.getByRole('option', { name: 'LONG' }).waitFor({ state: 'detached' });
    },
    async 'deleted as another prints'() {
      await ask(room, 'command', { type: 'submit', file: 'bench.jcl', deck: DECK });
      await ask(room, 'request', 'setPace', { pace: 'flat-out' });
      await page.getByRole('option', { name: /LONG ended, code 0/ }).waitFor();
    },
  };
  const stallsMs = await stallsDuring(page, stages);
  await app.quit();
  return stallsMs;
}

await reportStalls(`a listing of ${LINES} lines`, measure);
