// `node scripts/store-release.mjs`: stores a database of this release, stopped in the middle of its
// work, for core/store/releases.test.ts to open in every later one.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { nightshift, run, scratchFolder } from './bench/support/measure.mjs';
import { readJson, ROOT } from './setup/tools.mjs';

const folder = join(ROOT, 'core', 'store', 'releases');
const data = scratchFolder();
const target = join(folder, `${readJson(join(ROOT, 'package.json')).version}.db.br`);

run(nightshift('script', join(folder, 'mid-shift.ops'), '--data', data));
writeFileSync(target, brotliCompressSync(readFileSync(join(data, 'nightshift.db'))));
console.log(target);
