// `node scripts/check-nord.mjs DIR`: reads DIR/tapes/made-spanned-vbs.aws at the NORD, writes it on
// another reel, and checks both against the records that its .expected.json describes.
import { deepStrictEqual } from 'node:assert';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { haveTool, nightshift, run, scratchFolder } from './bench/support/measure.mjs';

const image = join(process.argv[2] ?? '', 'tapes', 'made-spanned-vbs.aws');
if (!existsSync(image)) {
  console.error('check-nord: give the folder that holds tapes/made-spanned-vbs.aws');
  process.exit(2);
}
const [expected] = JSON.parse(readFileSync(`${image}.expected.json`, 'utf8')).labels.dataSets;

/** @param {Uint8Array} bytes */
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

const folder = scratchFolder();
const script = join(folder, 'check.ops');
const copy = join(folder, 'copy.aws');
copyFileSync(image, join(folder, 'given.aws'));
writeFileSync(
  script,
  `import given.aws as GIVEN
mount GIVEN on M-T-1
NORD> (J-P)IBM-DATA M-T-1 "EVENTS" VBS VBS
wait idle
show nord EVENTS
mount COPY on M-T-1 ring
NORD> (J-P)IBM-DATA EVENTS M-T-1 VBS VBS NO
wait idle
export COPY to copy.aws
`,
);

const printed = run(nightshift('script', script)).toString();
const lengths = [...printed.matchAll(/^ +\d+ +(\d+)/gm)].map(([, length]) => Number(length));
deepStrictEqual(lengths, expected.recordLengths);
console.log(`ok   the NORD lists the ${lengths.length} records of made-spanned-vbs.aws`);

const records = run(nightshift('tape', 'get', copy, '1', '--recfm', 'VBS'));
deepStrictEqual(sha256(records), expected.recordsSha256);
console.log("ok   the NORD's copy holds the same bytes");

if (haveTool('hetget', "read the NORD's copy")) {
  const output = join(folder, 'records');
  run(['hetget', '-n', '-u', copy, output, '1', 'V', '32756', String(expected.blksize)]);
  deepStrictEqual(sha256(readFileSync(output)), expected.recordsSha256);
  console.log('ok   hetget reads the same bytes from it');
}
