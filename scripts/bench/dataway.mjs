// The terminal windows in real Electron: 100,000 vectors to the screen, and the echo of a key while
// a batch job runs flat out. Each is measured in the window, up to the frame that shows it.
import { _electron } from '@playwright/test';
import { provideDisplay } from '../setup/display.mjs';
import { provideElectron } from '../setup/electron.mjs';
import { ask } from './desktop/app.mjs';
import { reportRatio, scratchFolder } from './support/measure.mjs';

/** @typedef {import('@playwright/test').Page} Page */

const VECTORS = 100_000;
const DRAWING_BUDGET_MS = 1000;
const ECHO_BUDGET_MS = 50;
const ROUNDS = 5;
const KEYS = 60;

/** @type {(name: string, jobClass: string, statements: string[]) => string} */
const deck = (name, jobClass, statements) =>
  `//${name} JOB CLASS=${jobClass},TIME=1439\n// EXEC FORTGCLG\n//FORT.SYSIN DD *\n${statements
    .map((line) => line.replace(/^\d* ?/, (label) => label.padEnd(6)))
    .join('\n')}\n/*\n`;

/** Each line that is typed draws the same rosette again. */
const PLOTTING = deck('ROSETTE', 'I', [
  'LOGICAL*1 LINE(80)',
  'CALL DWSTRT',
  '1 CALL DWCAN',
  '2 CALL DWREAD (LINE, L)',
  'IF (L .GT. 0) GO TO 1',
  'CALL GPSEND (1)',
  `DO 3 I = 1, ${VECTORS}`,
  'R = 5. * SIN (I * 0.0731)',
  '3 CALL GPLOT (7. + R * COS (I * 0.01), 5.5 + R * SIN (I * 0.01), 4)',
  'CALL GPSEND (2)',
  'GO TO 2',
  'END',
]);

const GRINDING = deck('GRIND', 'A', ['X = 0.', '1 X = SIN (X + 1.)', 'GO TO 1', 'END']);

/** Vectors from anywhere to anywhere, each with its whole address: the hardest kind to send and draw. */
function scribble() {
  const bytes = [0x1d];
  for (let point = 0, seed = 1; point <= VECTORS; point++) {
    seed = (seed * 48_271) % 2_147_483_647;
    const [x, y] = [seed % 1024, (seed >> 10) % 768];
    bytes.push(0x20 | (y >> 5), 0x60 | (y & 31), 0x20 | (x >> 5), 0x40 | (x & 31));
  }
  return Buffer.from(bytes).toString('latin1');
}

/**
 * Milliseconds from an action in the window to the end of the frame after `isShown` comes true.
 * @type {(page: Page, action: string, isShown: string) => Promise<number>}
 */
const timeMs = (page, action, isShown) =>
  page.evaluate(`new Promise((resolve) => {
    const watcher = new MutationObserver(() => {
      if (!(${isShown})) return;
      watcher.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - startMs)));
    });
    watcher.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
    const startMs = performance.now();
    ${action};
  })`);

/** @type {(page: Page, erase: object, action: string) => Promise<number>} */
async function drawingMs(page, erase, action) {
  const layer = "document.querySelector('.tube-layer')";
  // Reading a pixel makes the canvas finish the drawing that it has only recorded.
  const isDrawn = `${layer}.dataset.marks >= ${VECTORS} && ${layer}.getContext('2d').getImageData(0, 0, 1, 1)`;
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    await ask(page, 'command', erase);
    await page.locator('.tube-layer[data-marks="0"]').waitFor();
    await page.getByText('Your turn').waitFor();
    times.push(await timeMs(page, action, isDrawn));
  }
  return Math.min(...times);
}

/**
 * The time within which nine keys in ten are echoed.
 * @param {Page} page
 */
async function echoMs(page) {
  const keys = "document.querySelector('.terminal-keys')";
  const times = [];
  for (let count = 1; count <= KEYS; count++) {
    const press = `${keys}.value = 'x'; ${keys}.dispatchEvent(new InputEvent('input', { bubbles: true }))`;
    times.push(
      await timeMs(
        page,
        press,
        `document.querySelector('.roll').textContent.includes('x'.repeat(${count}))`,
      ),
    );
    await page.waitForTimeout(30);
  }
  return times.sort((a, b) => a - b)[Math.floor(0.9 * KEYS)] ?? NaN;
}

const stopDisplay = await provideDisplay();
const { executable, args, env } = await provideElectron();
const app = await _electron.launch({
  executablePath: executable,
  args,
  env: /** @type {Record<string, string>} */ ({
    ...process.env,
    ...env,
    NIGHTSHIFT_DATA: scratchFolder(),
  }),
});
try {
  const room = await app.firstWindow();
  await room.locator('#root > *').first().waitFor();
  /** @param {string} target */
  const open = async (target) => {
    const opened = app.waitForEvent('window');
    await ask(room, 'request', 'openWindow', { kind: 'terminal', target });
    const page = await opened;
    await page.getByText('Your turn').waitFor();
    return page;
  };
  /** @param {string} text */
  const typed = (text) => ({ type: 'type', console: 'T4002', text });
  const budget = { theirs: DRAWING_BUDGET_MS, unit: 'ms', atMost: 1 };

  const tube = await open('T4002');
  await ask(tube, 'command', { type: 'dw-baud', terminal: 'T4002', speed: 'full' });
  await tube.evaluate(
    `void (globalThis.bytes = Uint8Array.from(${JSON.stringify(scribble())}, (c) => c.charCodeAt(0)))`,
  );
  const play =
    "nightshift.command({ type: 'dw-play', terminal: 'T4002', file: 'scribble.tek', bytes })";
  reportRatio('100,000 vectors from a file, in real time, against a second', {
    ours: await drawingMs(tube, { type: 'dw-page', terminal: 'T4002' }, play),
    ...budget,
  });

  await ask(room, 'request', 'setPace', { pace: 'flat-out' });
  await ask(room, 'command', { type: 'submit', file: 'rosette.jcl', deck: PLOTTING });
  for (const text of ['$#CONSOLE', 'ME', '$RUN ROSETTE', '$RUN', ''])
    await ask(room, 'command', typed(text));
  await tube.getByText('ROSETTE waits for you').waitFor();
  reportRatio('100,000 calls of GPLOT, flat out, against a second', {
    ours: await drawingMs(tube, typed('ERASE'), `nightshift.command(${JSON.stringify(typed(''))})`),
    ...budget,
  });
  await tube.close();

  const teletype = await open('TTY1');
  const isGrinding = async () =>
    JSON.stringify(await ask(room, 'query', 'jobs', { limit: 1 })).includes('Running step GO');
  await ask(room, 'command', { type: 'submit', file: 'grind.jcl', deck: GRINDING });
  while (!(await isGrinding())) await room.waitForTimeout(50);
  const ours = await echoMs(teletype);
  if (!(await isGrinding())) throw new Error('The batch job ended before the last key.');
  reportRatio('echo of a key under a batch job, against 50 ms', {
    ours,
    theirs: ECHO_BUDGET_MS,
    unit: 'ms',
    atMost: 1,
  });
} finally {
  await app.close();
  stopDisplay();
}
