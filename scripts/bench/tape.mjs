// `tape get --text` of a full 6,250 bpi reel of card images, beside Hercules' `hetget -a`.
import { createHash } from 'node:crypto';
import { closeSync, createReadStream, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeReel } from './support/card-reel.mjs';
import {
  bestTimesMs,
  haveTool,
  nightshift,
  reportRatio,
  run,
  scratchFolder,
} from './support/measure.mjs';

const MAX_MEMORY_MB = 200;

/**
 * @param {string} path
 * @param {string} expected
 */
async function checkText(path, expected) {
  const hash = createHash('sha256');
  for await (const piece of createReadStream(path)) hash.update(piece);
  if (hash.digest('hex') !== expected) throw new Error(`${path} is not the text of the reel`);
}

/** Makes Node print its peak memory, in kilobytes, on descriptor 3 as it ends. */
const PEAK_MEMORY_HOOK = `data:text/javascript,import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

const folder = scratchFolder();
const textFile = join(folder, 'text');

/**
 * Returns the peak memory in MB.
 * @param {string} reel
 */
function getText(reel) {
  const [node, ...args] = nightshift('tape', 'get', reel, '1', '--text');
  const memoryFile = join(folder, 'memory');
  const [text, memory] = [openSync(textFile, 'w'), openSync(memoryFile, 'w')];
  run([node, '--import', PEAK_MEMORY_HOOK, ...args], { stdio: ['ignore', text, 'pipe', memory] });
  closeSync(text);
  closeSync(memory);
  return (Number(readFileSync(memoryFile, 'utf8')) * 1024) / 1e6;
}

/**
 * @param {string} title
 * @param {string} reel
 * @param {string} textSha256
 */
async function measure(title, reel, textSha256) {
  const ours = getText(reel);
  await checkText(textFile, textSha256);
  reportRatio(`${title}, memory`, { ours, theirs: MAX_MEMORY_MB, unit: 'MB', atMost: 1 });
  if (!haveTool('hetget', `${title}, time`)) return;
  const times = await bestTimesMs({
    ours: () => getText(reel),
    theirs: () => run(['hetget', '-a', reel, textFile, '1']),
  });
  await checkText(textFile, textSha256);
  reportRatio(`${title}, time against hetget -a`, { ...times, unit: 'ms', atMost: 1 });
}

for (const blksize of [3200, 32_000]) {
  const [aws, het] = [join(folder, 'reel.aws'), join(folder, 'reel.het')];
  const textSha256 = writeReel(aws, blksize);
  await measure(`160 MB AWS, BLKSIZE=${blksize}`, aws, textSha256);
  run(nightshift('tape', 'convert', aws, het));
  await measure(`160 MB HET, BLKSIZE=${blksize}`, het, textSha256);
}
