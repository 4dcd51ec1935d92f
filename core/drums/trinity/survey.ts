/** The sums that go into a run's history, gathered as the planes pass through core. */

import { sleep, type Task } from '../../sim/task';
import type { TrinityHistoryEntry } from '../contract';
import { GAMMA } from '../kernel/equations';
import { type Mesh, planeBytes, POINT_WORDS } from './mesh';
import type { PlaneSource } from './starts';

const [RHO, VX, VY, VZ, BX, BY, BZ, TEM] = [0, 1, 2, 3, 4, 5, 6, 7];

export class Survey {
  private readonly sums = { mass: 0, kinetic: 0, magnetic: 0, thermal: 0, divB: 0 };

  constructor(private readonly mesh: Mesh) {}

  /**
   * Takes in one plane. Div B is taken where i + j + `parity` is even: those points' neighbours are
   * all of one time level, whether or not the plane to the north has been advanced yet.
   */
  add(south: Float32Array, own: Float32Array, north: Float32Array, parity: number): void {
    const [ni, nj] = this.mesh;
    let { mass, kinetic, magnetic, thermal, divB } = this.sums;
    for (let at = 0; at < own.length; at += POINT_WORDS) {
      const rho = own[at + RHO]!;
      const vx = own[at + VX]!,
        vy = own[at + VY]!,
        vz = own[at + VZ]!;
      const bx = own[at + BX]!,
        by = own[at + BY]!,
        bz = own[at + BZ]!;
      mass += rho;
      kinetic += (rho * (vx * vx + vy * vy + vz * vz)) / 2;
      magnetic += (bx * bx + by * by + bz * bz) / 2;
      thermal += rho * own[at + TEM]!;
    }
    const rowWords = ni * POINT_WORDS;
    for (let j = 0; j < nj; j++) {
      const row = j * rowWords;
      const upper = ((j + 1) % nj) * rowWords;
      const lower = ((j + nj - 1) % nj) * rowWords;
      for (let at = ((j + parity) & 1) * POINT_WORDS; at < rowWords; at += 2 * POINT_WORDS) {
        const east = at + POINT_WORDS === rowWords ? 0 : at + POINT_WORDS;
        const west = (at || rowWords) - POINT_WORDS;
        const alongX = own[row + east + BX]! - own[row + west + BX]!;
        const alongY = own[upper + at + BY]! - own[lower + at + BY]!;
        const alongZ = north[row + at + BZ]! - south[row + at + BZ]!;
        const size = Math.abs(alongX + alongY + alongZ) / 2;
        if (size > divB) divB = size;
      }
    }
    Object.assign(this.sums, { mass, kinetic, magnetic, thermal, divB });
  }

  entry(step: number, dt: number): TrinityHistoryEntry {
    return { step, time: step * dt, ...this.sums, thermal: this.sums.thermal / (GAMMA - 1) };
  }
}

/** The history's entry for step 0. It gives way after each plane, so that windows stay live. */
export function* surveyStart(mesh: Mesh, source: PlaneSource): Task<TrinityHistoryEntry> {
  const [, , nk] = mesh;
  const make = (k: number): Float32Array => {
    const plane = new Float32Array(planeBytes(mesh) / 4);
    source((k + nk) % nk, plane);
    return plane;
  };
  const survey = new Survey(mesh);
  let [south, own] = [make(-1), make(0)];
  for (let k = 0; k < nk; k++) {
    const north = make(k + 1);
    survey.add(south, own, north, k);
    [south, own] = [own, north];
    yield* sleep(0);
  }
  return survey.entry(0, 0);
}

/** Whether the sums are still finite. Those of an unstable calculation soon become infinite or NaN. */
export const isSound = ({ mass, kinetic, magnetic, thermal }: TrinityHistoryEntry): boolean =>
  Number.isFinite(mass + kinetic + magnetic + thermal);
