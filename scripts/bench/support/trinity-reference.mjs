// The C program that TRINITY is checked and timed against. It is not ours to ship.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../setup/tools.mjs';
import { run, scratchFolder } from './measure.mjs';

/** Where its source is, if it is at hand. */
export function findReference() {
  const places = ['..', '../..'].map((up) => join(ROOT, up, 'shared', 'reference', 'trinity.c'));
  return process.env.NIGHTSHIFT_TRINITY_REFERENCE ?? places.find((path) => existsSync(path));
}

/**
 * Compiles it, and returns the program's path.
 * @param {string} source
 * @param {string[]} flags
 */
export function buildReference(source, ...flags) {
  const program = join(scratchFolder(), 'trinity');
  run(['cc', ...flags, '-o', program, source, '-lm']);
  return program;
}

/**
 * The same run, as arguments for the reference and as options for `nightshift trinity`.
 * @param {{ mesh: number[], steps: number, dt: number, nu: number, eta: number, kappa: number, in: string, out: string }} request
 */
export function argumentsFor({ mesh, steps, dt, nu, eta, kappa, in: input, out }) {
  const options = Object.entries({ steps, dt, nu, eta, kappa, in: input, out });
  return {
    reference: [...mesh, ...options.map(([, value]) => value)].map(String),
    ours: [
      'trinity',
      '--mesh',
      mesh.join('x'),
      ...options.flatMap(([name, value]) => [`--${name}`, String(value)]),
    ],
  };
}
