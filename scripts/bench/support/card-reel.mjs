// A full 6,250 bpi reel of card images, each numbered in its last eight columns.
import { createHash } from 'node:crypto';
import { closeSync, openSync, writeFileSync } from 'node:fs';

const LRECL = 80;
const REEL_BYTES = 160_000_000;
export const REEL_CARDS = REEL_BYTES / LRECL;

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
export function writeReel(path, blksize) {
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
