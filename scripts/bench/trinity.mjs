// A step of TRINITY at 60x80x48: in core against the C reference, and through the drums against in core.
import { join } from 'node:path';
import { haveTool, nightshift, reportRatio, run, scratchFolder } from './support/measure.mjs';
import { argumentsFor, buildReference, findReference } from './support/trinity-reference.mjs';

const ROUNDS = 5;
const IN_CORE = 'a TRINITY step in core, against cc -O3 -march=native';

const folder = scratchFolder();
const start = join(folder, 'start');
const physics = { mesh: [60, 80, 48], dt: 0.25, nu: 0.1, eta: 0.1, kappa: 0.1 };
run(nightshift(...argumentsFor({ ...physics, steps: 0, in: 'vortex', out: start }).ours));
const { ours, reference } = argumentsFor({
  ...physics,
  steps: 200,
  in: start,
  out: join(folder, 'end'),
});

const source = findReference();
if (!source) console.log(`skip  ${IN_CORE}: NIGHTSHIFT_TRINITY_REFERENCE names no trinity.c`);
const program = source && haveTool('cc', IN_CORE) && buildReference(source, '-O3', '-march=native');

/**
 * Each program times its own steps, so that loading and saving the state are left out.
 * @param {string[]} options
 * @returns {number}
 */
const oursMs = (...options) =>
  JSON.parse(String(run(nightshift(...ours, '--json', ...options)))).hostMsPerStep;

const best = { inCore: Infinity, drums: Infinity, reference: Infinity };
for (let round = 0; round < ROUNDS; round++) {
  best.inCore = Math.min(best.inCore, oursMs('--in-core'));
  best.drums = Math.min(best.drums, oursMs());
  if (program)
    best.reference = Math.min(best.reference, parseFloat(String(run([program, ...reference]))));
}

if (program)
  reportRatio(IN_CORE, { ours: best.inCore, theirs: best.reference, unit: 'ms', atMost: 1 });
reportRatio('a TRINITY step through the drums, against in core', {
  ours: best.drums,
  theirs: best.inCore,
  unit: 'ms',
  atMost: 2,
});
