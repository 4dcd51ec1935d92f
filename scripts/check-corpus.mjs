// `node scripts/check-corpus.mjs DIR`: checks each tape image in DIR/tapes against the
// NAME.expected.json beside it, through the `nightshift` command, as it is and in each other format;
// and each Tektronix stream in DIR/tek, as it is and with its parity bits set.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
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

/**
 * @param {string} image
 * @param {Expected} expected
 * @param {string} scratch
 */
function checkTape(image, expected, scratch) {
  checkMap(image, expected);
  checkContent(image, expected);
  for (const format of ['aws', 'het', 'tap']) {
    const copy = join(scratch, `copy.${format}`);
    tape('convert', image, copy);
    checkMap(copy, expected);
  }
}

/**
 * @param {string} stream
 * @param {Fields} expected
 * @param {string} scratch
 */
function checkTek(stream, expected, scratch) {
  const withParity = join(scratch, 'parity.tek');
  writeFileSync(
    withParity,
    readFileSync(stream).map((byte) => byte | 0x80),
  );
  for (const file of [stream, withParity]) {
    const vectors = run(nightshift('tek', file, '--vectors'));
    check('vectors', vectors.toString().split('\n').length - 1, expected.vectors);
    check('their SHA-256', sha256(vectors), expected.vectors1024Sha256);
  }
  const svg = run(nightshift('tek', stream, '--svg', '-')).toString();
  check('text', svg.includes('<text'), expected.hasText);
}

/**
 * @template Wanted
 * @param {string} folder
 * @param {(file: string, expected: Wanted, scratch: string) => void} checkFile
 */
function checkFolder(folder, checkFile) {
  const names = readdirSync(folder).filter((name) => name.endsWith(SUFFIX));
  if (names.length === 0) throw new Error(`${folder} has no file named *${SUFFIX}`);
  const scratch = scratchFolder();
  for (const name of names.map((file) => file.slice(0, -SUFFIX.length))) {
    const file = join(folder, name);
    try {
      checkFile(file, JSON.parse(readFileSync(file + SUFFIX, 'utf8')), scratch);
      console.log(`ok    ${name}`);
    } catch (error) {
      console.log(`FAIL  ${name}: ${/** @type {Error} */ (error).message.trim()}`);
      process.exitCode = 1;
    }
  }
}

try {
  const [corpus = ''] = process.argv.slice(2);
  const [tapes, tek] = [join(corpus, 'tapes'), join(corpus, 'tek')];
  if (!corpus || !(existsSync(tapes) || existsSync(tek))) {
    throw new Error('give the folder that holds tapes/, tek/ or both');
  }
  if (existsSync(tapes)) checkFolder(tapes, checkTape);
  if (existsSync(tek)) checkFolder(tek, checkTek);
} catch (error) {
  console.error(`check-corpus: ${/** @type {Error} */ (error).message}`);
  process.exitCode = 2;
}
