// `node scripts/check-fcvs.mjs DIR`: runs the FORTRAN 66 programs of NIST's FORTRAN Compiler
// Validation System, which DIR holds as FM001.FOR and so on, through the `nightshift` command.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { nightshift, run } from './bench/support/measure.mjs';

const PROGRAMS = '1-14 16-26 28 30-45 50 56 60-62 80 97-99 109'.split(' ').flatMap((range) => {
  const [first = 0, last = first] = range.split('-').map(Number);
  return Array.from({ length: last - first + 1 }, (_, i) => `FM${`${first + i}`.padStart(3, '0')}`);
});
const EXPECTED_PASSES = 1148;
/** FM001 fails one test on purpose, to show that a failure would be seen. */
const DELIBERATE_FAILURE = 'FM001';
/** These print formats for a person to inspect, and count nothing. */
const FOR_INSPECTION = ['FM005', 'FM109'];

/**
 * @param {string} report
 * @returns {{ passed: number, failed: number }} NaN where the program printed no such total.
 */
function totals(report) {
  const total = (/** @type {string} */ words) =>
    Number(new RegExp(`(\\d+) ${words}`).exec(report)?.[1]);
  return { passed: total('TESTS PASSED'), failed: total('ERRORS ENCOUNTERED') };
}

/** @param {string} folder */
function checkFolder(folder) {
  const missing = PROGRAMS.find((name) => !existsSync(join(folder, `${name}.FOR`)));
  if (missing) throw new Error(`${folder} has no ${missing}.FOR`);
  let passes = 0;
  for (const name of PROGRAMS) {
    try {
      const path = join(folder, `${name}.FOR`);
      const report = String(run(nightshift('fortran', path), { input: '' }));
      if (!report.includes(`END OF PROGRAM ${name}`)) throw new Error('it did not reach its end');
      if (FOR_INSPECTION.includes(name)) {
        console.log(`ok    ${name}: ran to its end; read its output to check it`);
        continue;
      }
      const { passed, failed } = totals(report);
      const summary = `${passed} passed, ${failed} failed`;
      passes += passed;
      if (failed !== (name === DELIBERATE_FAILURE ? 1 : 0)) throw new Error(summary);
      console.log(`ok    ${name}: ${summary}`);
    } catch (error) {
      console.log(`FAIL  ${name}: ${/** @type {Error} */ (error).message.trim()}`);
      process.exitCode = 1;
    }
  }
  console.log(`${passes} of ${EXPECTED_PASSES} tests passed in ${PROGRAMS.length} programs`);
  if (passes !== EXPECTED_PASSES) process.exitCode = 1;
}

try {
  const [folder] = process.argv.slice(2);
  if (!folder) throw new Error('give the folder that holds FM001.FOR and the rest');
  checkFolder(folder);
} catch (error) {
  console.error(`check-fcvs: ${/** @type {Error} */ (error).message}`);
  process.exitCode = 2;
}
