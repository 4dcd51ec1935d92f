/** The starting states. Each is made a plane at a time, since the whole never fits in core. */

import type { TrinityStart } from '../contract';
import { type Mesh, POINT_WORDS } from './mesh';

/** Fills `plane` with plane `k`. */
export type PlaneSource = (k: number, plane: Float32Array) => void;

/** With these, a wave keeps its shape, and the vortex's current sheets stay a few points thick. */
export const USUAL_DIFFUSIVITY: Record<TrinityStart, number> = { wave: 0, vortex: 0.1 };

const TURN = 2 * Math.PI;
const WAVE_AMPLITUDE = 0.1;
/** At this temperature sound travels at speed 1, as the Alfven wave does. */
const TEMPERATURE = 0.6;
const VORTEX_SPEED = 0.4;
const VORTEX_FIELD = 0.3;
/** How far the vortex's pattern wanders, in radians, as one goes up through the planes. */
const VORTEX_TWIST = 0.5;

/** A circularly polarised Alfven wave, one wavelength along z. Odd points start `dt` later. */
function wave([ni, nj, nk]: Mesh, dt: number): PlaneSource {
  return (k, plane) => {
    const points = [0, dt].map((time) => {
      const angle = (TURN * (k - time)) / nk;
      const [bx, by] = [WAVE_AMPLITUDE * Math.cos(angle), WAVE_AMPLITUDE * Math.sin(angle)];
      return Float32Array.of(1, -bx, -by, 0, bx, by, 1, TEMPERATURE);
    });
    for (let j = 0; j < nj; j++)
      for (let i = 0; i < ni; i++) plane.set(points[(i + j + k) % 2]!, (j * ni + i) * POINT_WORDS);
  };
}

/**
 * Orszag and Tang's vortex, twisted along z. No component of B varies along its own axis, so
 * div B is zero on the mesh as well as in the calculus.
 */
function vortex([ni, nj, nk]: Mesh): PlaneSource {
  return (k, plane) => {
    const z = (TURN * k) / nk;
    const xs = Array.from({ length: ni }, (_, i) => (TURN * i) / ni + VORTEX_TWIST * Math.sin(z));
    const vy = xs.map((x) => VORTEX_SPEED * Math.sin(x));
    const by = xs.map((x) => VORTEX_FIELD * Math.sin(2 * x));
    const bz = xs.map((_, i) => (VORTEX_FIELD / 4) * Math.cos((TURN * i) / ni));
    for (let j = 0, at = 0; j < nj; j++) {
      const y = (TURN * j) / nj + VORTEX_TWIST * Math.cos(z);
      const [sinY, cosY] = [Math.sin(y), Math.cos(y)];
      for (let i = 0; i < ni; i++) {
        plane[at++] = 1;
        plane[at++] = -VORTEX_SPEED * sinY;
        plane[at++] = vy[i]!;
        plane[at++] = (vy[i]! * cosY) / 4;
        plane[at++] = -VORTEX_FIELD * sinY;
        plane[at++] = by[i]!;
        plane[at++] = bz[i]!;
        plane[at++] = TEMPERATURE;
      }
    }
  };
}

export function startingState(start: TrinityStart, mesh: Mesh, dt: number): PlaneSource {
  return start === 'wave' ? wave(mesh, dt) : vortex(mesh);
}
