// The production schedule, headless on a database on disk: one day against real time, and ten against one.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { nightshift, reportRatio, run, scratchFolder } from './support/measure.mjs';

const DAY_S = 86_400;
const PRODUCTS_A_DAY = 600;

const folder = scratchFolder();
const peakFile = join(folder, 'peak');
const probe = join(folder, 'probe.mjs');
writeFileSync(
  probe,
  `import { writeFileSync } from 'node:fs';
   process.on('exit', () => writeFileSync(${JSON.stringify(peakFile)}, String(process.resourceUsage().maxRSS)));`,
);

let runs = 0;

/** @param {number} days */
function operate(days) {
  const data = join(folder, `data-${runs++}`);
  const script = join(folder, 'days.ops');
  writeFileSync(
    script,
    `switch SYS2 SY1\nSY1> S MON2\nSYS2> START CTC\nSY1> S PROD\nwait ${days}d\n`,
  );
  const [node, ...args] = nightshift('script', script, '--data', data);
  const startMs = performance.now();
  const log = run([node, '--import', pathToFileURL(probe).href, ...args]).toString();
  const seconds = (performance.now() - startMs) / 1000;
  const delivered = log.match(/ SYS2 .* RECEIVED/g)?.length ?? 0;
  if (delivered !== days * PRODUCTS_A_DAY)
    throw new Error(`${days} days delivered ${delivered} products`);
  return { seconds, peakMb: Number(readFileSync(peakFile, 'utf8')) / 1024 };
}

const one = [1, 1, 1].map(operate).sort((a, b) => a.seconds - b.seconds)[1];
const ten = operate(10);
if (!one) throw new Error('no day was run');
reportRatio('a day of 600 products, against real time', {
  ours: DAY_S,
  theirs: one.seconds,
  unit: 's',
  atLeast: 5000,
});
reportRatio('ten days against one', {
  ours: ten.seconds,
  theirs: one.seconds,
  unit: 's',
  atMost: 11,
});
// Node's heap takes three days or so to reach its working size, so one day says nothing of a leak.
reportRatio('peak memory of ten days against five', {
  ours: ten.peakMb,
  theirs: operate(5).peakMb,
  unit: 'MB',
  atMost: 1.1,
});
