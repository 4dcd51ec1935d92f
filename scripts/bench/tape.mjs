// `tape get --text` of a full 6,250 bpi reel of card images, beside Hercules' `hetget -a`.
import { createHash } from 'node:crypto';
import { closeSync, createReadStream, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  bestTimesMs,
  haveTool,
  nightshift,
  reportRatio,
  run,
  scratchFolder,
} from './support/measure.mjs';

const LRECL = 80;
const REEL_BYTES = 160_000_000;
const MAX_MEMORY_MB = 200;

/** Runs of characters that are consecutive in EBCDIC, by the code of the first. */
const EBCDIC_RUNS = {
  ' ': 0x40,
  ABCDEFGHI: 0xc1,
  JKLMNOPQR: 0xd1,
  STUVWXYZ: 0xe2,
  '0123456789': 0xf0,
};
const EBCDIC = new Uint8Array(128);
for (const [characters, first] of Object.entries(EBCDIC_RUNS)) {
  [...characters].forEach((char, i) => (EBCDIC[char.charCodeAt(0)] = first + i));
}

/** @param {string} text */
const ebcdic = (text) => Buffer.from(text, 'latin1').map((code) => EBCDIC[code] ?? 0);

/**
 * Writes a labelled FB reel without the product's help, and returns the SHA-256 of its text.
 * @param {string} path
 * @param {number} blksize
 */
function writeReel(path, blksize) {
  const file = openSync(path, 'w');
  let previous = 0;
  /** @param {Uint8Array} data of no bytes for a tape mark */
  const put = (data) => {
    const { length } = data;
    const flags = length > 0 ? 0xa0 : 0x40;
    const header = Uint8Array.of(length, length >> 8, previous, previous >> 8, flags, 0);
    writeFileSync(file, Buffer.concat([header, data]));
    previous = length;
  };
  /** @param {string[]} labels */
  const putLabels = (...labels) => {
    for (const label of labels) put(ebcdic(label.padEnd(80)));
    put(new Uint8Array());
  };
  const blocks = REEL_BYTES / blksize;
  const first = `1${'CARDS'.padEnd(17)}BENCH100010001       76001 000000`;
  const second = `2F${String(blksize).padStart(5, '0')}0008040${' '.repeat(21)}B`;
  putLabels('VOL1BENCH10', `HDR${first}000000`, `HDR${second}`);
  const hash = createHash('sha256');
  for (let block = 0, card = 0; block < blocks; block++) {
    const cards = Array.from({ length: blksize / LRECL }, () => {
      const word = (Math.imul(++card, 0x9e3779b1) >>> 0).toString(36).toUpperCase();
      return `      ${word} `.repeat(1 + (card % 5)).padEnd(72) + String(card).padStart(8, '0');
    });
    put(ebcdic(cards.join('')));
    hash.update(`${cards.join('\n')}\n`);
  }
  put(new Uint8Array());
  putLabels(`EOF${first}${String(blocks).padStart(6, '0')}`, `EOF${second}`);
  put(new Uint8Array());
  closeSync(file);
  return hash.digest('hex');
}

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
