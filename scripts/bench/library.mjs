// How long the library takes to open an installation, once its module is loaded.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { reportRatio, scratchFolder } from './support/measure.mjs';

const ALLOWED_MS = 100;
const MANY = 100;

/** @type {typeof import('../../main/library')} */
const { openInstallation } = createRequire(import.meta.url)('nightshift');
/** @type {import('../../main/library').Installation[]} */
const open = [];

/** @param {{ data?: string }} options */
async function openingMs(options = {}) {
  const startMs = performance.now();
  open.push(await openInstallation(options));
  return performance.now() - startMs;
}

/**
 * @param {string} title
 * @param {number[]} timesMs
 */
function reportMedian(title, timesMs) {
  const ours = /** @type {number} */ (timesMs.sort((a, b) => a - b)[timesMs.length >> 1]);
  reportRatio(`${title}, against the time allowed`, {
    ours,
    theirs: ALLOWED_MS,
    unit: 'ms',
    atMost: 1,
  });
}

const inMemoryMs = [];
for (let count = 0; count < MANY; count++) inMemoryMs.push(await openingMs());
reportMedian('opening the first installation of a process', inMemoryMs.slice(0, 1));
reportMedian('opening one of the next ten', inMemoryMs.slice(1, 11));
reportMedian(`opening one of the last ten, with ${MANY} open at once`, inMemoryMs.slice(-10));

const folder = scratchFolder();
const onDiskMs = [];
for (let count = 0; count < 9; count++)
  onDiskMs.push(await openingMs({ data: join(folder, `${count}`) }));
reportMedian('opening one in a new data folder', onDiskMs);
for (const installation of open) await installation.close();
