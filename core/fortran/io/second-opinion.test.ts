import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { writeHexFloat } from '../../media/hex-float';
import { hasGfortran } from '../testing/second-opinion';
import { format, Rig } from './testing/rig';

/** Reads a fraction, a power of two and a format, and writes the value with ties rounded away. */
const WRITER = `
      CHARACTER*40 FORM
   10 READ (5,*,END=20) N, K, FORM
      WRITE (6,FORM,ROUND='COMPATIBLE') N * 2.0D0**K
      GO TO 10
   20 END
`;

/** Values that both machines hold exactly, under codes that the standard gives a meaning. */
const cases = fc
  .record({
    fraction: fc.integer({ min: -(2 ** 20), max: 2 ** 20 }).filter((value) => value !== 0),
    power: fc.oneof(fc.integer({ min: -30, max: 5 }), fc.integer({ min: -200, max: 200 })),
    code: fc.constantFrom('F', 'E', 'D', 'G'),
    width: fc.integer({ min: 5, max: 20 }),
    decimals: fc.integer({ min: 0, max: 9 }),
    scale: fc.constantFrom(0, 0, 1, 2, -1),
  })
  .filter(({ code, decimals, scale }) => code === 'F' || (-decimals < scale && scale <= decimals));

test.skipIf(!hasGfortran)('real numbers are written as gfortran writes them', () => {
  const folder = mkdtempSync(join(tmpdir(), 'nightshift-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'writer.f'), WRITER);
  execFileSync('gfortran', ['-std=legacy', 'writer.f', '-o', 'writer'], { cwd: folder });

  const rig = new Rig();
  const input = fc.sample(cases, { seed: 1966, numRuns: 5000 }).map((each) => {
    const text = `(${each.scale}P${each.code}${each.width}.${each.decimals})`;
    const bytes = new Uint8Array(4);
    writeHexFloat(bytes, 0, 4, each.fraction * 2 ** each.power);
    rig.write(6, format(text), { type: 'R4', bytes });
    return `${each.fraction} ${each.power} '${text}'`;
  });
  const theirs = execFileSync(join(folder, 'writer'), {
    input: input.join('\n'),
    encoding: 'utf8',
  }).split('\n');
  const differences = input
    .map((line, index) => ({ line, ours: rig.printed[index], theirs: theirs[index] }))
    .filter((result) => result.ours !== result.theirs);
  expect(differences.slice(0, 10)).toEqual([]);
});
