// `node scripts/check-trinity.mjs [trinity.c]`: checks `nightshift trinity` against the C reference,
// built in double precision, after 100 steps. It does nothing where the reference is not at hand.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { removePath } from './setup/files.mjs';
import { haveTool, nightshift, run, scratchFolder } from './bench/support/measure.mjs';
import { argumentsFor, buildReference, findReference } from './bench/support/trinity-reference.mjs';

const TITLE = 'TRINITY against its reference';
const TOLERANCE = 1e-4;
const MIDDLES = [1, 0.05, -0.1, 0.1, 0.3, -0.2, 0.5, 0.6];

/** @param {string} path */
const floatsIn = (path) => new Float32Array(new Uint8Array(readFileSync(path)).buffer);

/**
 * Each variable is a different slanting wave, so that every term of the equations is at work.
 * @param {number[]} mesh
 */
function slantingWaves([ni = 0, nj = 0, nk = 0]) {
  return new Float32Array(8 * ni * nj * nk).map((_, at) => {
    const [variable, point] = [at % 8, at >> 3];
    const [x, y, z] = [
      (point % ni) / ni,
      (Math.floor(point / ni) % nj) / nj,
      Math.floor(point / ni / nj) / nk,
    ];
    const turns = (1 + (variable % 2)) * x + (1 - (variable & 2)) * y + (1 + (variable >> 2)) * z;
    return (MIDDLES[variable] ?? 0) + 0.1 * Math.sin(2 * Math.PI * turns + variable);
  });
}

/**
 * @param {string} oracle
 * @param {number[]} mesh
 * @param {'wave' | 'slanting waves'} start
 */
function check(oracle, mesh, start) {
  const folder = scratchFolder();
  const input = start === 'wave' ? start : join(folder, 'start');
  if (start !== 'wave') writeFileSync(input, slantingWaves(mesh));
  const out = join(folder, 'end');
  const { ours, reference } = argumentsFor({
    mesh,
    steps: 100,
    dt: 0.2,
    nu: 0.02,
    eta: 0.03,
    kappa: 0.05,
    in: input,
    out,
  });
  /** @param {import('./setup/programs.mjs').CommandLine} commandLine */
  const resultOf = (commandLine) => {
    // A run that wrote nothing would otherwise be credited with the result of the one before.
    removePath(out);
    run(commandLine);
    return floatsIn(out);
  };
  const expected = resultOf([oracle, ...reference]);
  const drums = resultOf(nightshift(...ours));
  const inCore = resultOf(nightshift(...ours, '--in-core'));
  const error = expected.reduce(
    (most, value, at) => Math.max(most, Math.abs(value - (drums[at] ?? NaN))),
    0,
  );
  const same = Buffer.from(drums.buffer).equals(Buffer.from(inCore.buffer));
  const passed = error <= TOLERANCE && same;
  const bits = `the drum run ${same ? 'equals' : 'differs from'} the run in core`;
  console.log(
    `${passed ? 'ok  ' : 'FAIL'}  ${start}, ${mesh.join('x')}: within ${error.toExponential(1)}; ${bits}`,
  );
  if (!passed) process.exitCode = 1;
}

const source = process.argv[2] ?? findReference();
if (!source) console.log(`skip  ${TITLE}: no trinity.c is at hand`);
else if (haveTool('cc', TITLE)) {
  const oracle = buildReference(source, '-O2', '-DREAL=double');
  check(oracle, [60, 80, 48], 'slanting waves');
  check(oracle, [22, 14, 18], 'slanting waves');
  check(oracle, [8, 6, 24], 'wave');
}
