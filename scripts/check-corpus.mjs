// `node scripts/check-corpus.mjs DIR`: checks each tape image in DIR/tapes against the
// NAME.expected.json beside it, through the `nightshift` command, as it is and in each other format.
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { nightshift, run, scratchFolder } from './bench/support/measure.mjs';

/**
 * @typedef {Record<string, unknown>} Fields
 * @typedef {{ tapeFiles?: Fields[], labels: { volser: string, dataSets: Fields[] } | null }} Expected
 */

const SUFFIX = '.expected.json';
const TAPE_FILE_FIELDS = ['blocks', 'minBlock', 'maxBlock', 'bytes', 'sha256'];
const DATA_SET_FIELDS = ['name', 'recfm', 'lrecl', 'blksize'];

/** @param {Uint8Array} bytes */
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** @param {string[]} args */
const tape = (...args) => run(nightshift('tape', ...args));

/**
 * @param {Fields[]} rows
 * @param {string[]} fields
 */
const pick = (rows, fields) => rows.map((row) => fields.map((field) => row[field]));

/**
 * @param {string} what
 * @param {unknown} found
 * @param {unknown} expected
 */
function check(what, found, expected) {
  if (isDeepStrictEqual(found, expected)) return;
  throw new Error(`${what}: found ${JSON.stringify(found)}, expected ${JSON.stringify(expected)}`);
}

/**
 * @param {string} image
 * @param {Expected} expected
 */
function checkMap(image, { tapeFiles, labels }) {
  const map = JSON.parse(tape('map', image, '--json').toString());
  check('format', map.format, image.split('.').at(-1));
  check('volser', map.volser, labels?.volser ?? null);
  const dataSets = labels?.dataSets ?? [];
  check('data sets', pick(map.dataSets, DATA_SET_FIELDS), pick(dataSets, DATA_SET_FIELDS));
  if (!tapeFiles) return;
  check('tape files', pick(map.tapeFiles, TAPE_FILE_FIELDS), pick(tapeFiles, TAPE_FILE_FIELDS));
}

/**
 * @param {string} image
 * @param {Expected} expected
 */
function checkContent(image, { tapeFiles, labels }) {
  labels?.dataSets.forEach(({ recordsSha256 }, index) => {
    const records = tape('get', image, `${index + 1}`);
    if (recordsSha256) check(`data set ${index + 1}`, sha256(records), recordsSha256);
  });
  tapeFiles?.forEach((file, index) => {
    const blocks = tape('get', image, `${index + 1}`, ...(labels ? ['--tape-file'] : []));
    check(`tape file ${index + 1}`, sha256(blocks), file.sha256);
  });
}

/** @param {string} folder */
function checkFolder(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(SUFFIX));
  if (names.length === 0) throw new Error(`${folder} has no file named *${SUFFIX}`);
  const scratch = scratchFolder();
  for (const name of names.map((file) => file.slice(0, -SUFFIX.length))) {
    const image = join(folder, name);
    try {
      const expected = JSON.parse(readFileSync(image + SUFFIX, 'utf8'));
      checkMap(image, expected);
      checkContent(image, expected);
      for (const format of ['aws', 'het', 'tap']) {
        const copy = join(scratch, `copy.${format}`);
        tape('convert', image, copy);
        checkMap(copy, expected);
      }
      console.log(`ok    ${name}`);
    } catch (error) {
      console.log(`FAIL  ${name}: ${/** @type {Error} */ (error).message.trim()}`);
      process.exitCode = 1;
    }
  }
}

try {
  const [corpus] = process.argv.slice(2);
  if (!corpus) throw new Error('give the folder that holds tapes/');
  checkFolder(join(corpus, 'tapes'));
} catch (error) {
  console.error(`check-corpus: ${/** @type {Error} */ (error).message}`);
  process.exitCode = 2;
}
