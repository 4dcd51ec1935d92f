import { Random } from '../../sim/random';
import type { Mesh } from '../trinity/mesh';
import { runTrinity, type TrinityRequest, type TrinityResult } from '../trinity/standalone';

export const PHYSICS = { dt: 0.2, nu: 0.03, eta: 0.05, kappa: 0.07 };

/** Every variable differs at every point, so that no term and no neighbour can go unnoticed. */
export function roughState([ni, nj, nk]: Mesh): Float32Array {
  const random = new Random(1);
  const middles = [1, 0.1, -0.1, 0.05, 0.3, -0.2, 0.4, 0.7];
  return new Float32Array(8 * ni * nj * nk).map(
    (_, at) => middles[at % 8]! + 0.2 * (random.fraction() - 0.5),
  );
}

export const sourceOf = (state: Float32Array) => (k: number, plane: Float32Array) =>
  plane.set(state.subarray(k * plane.length, (k + 1) * plane.length));

export function calculate(request: Partial<TrinityRequest> & { mesh: Mesh }): TrinityResult {
  return runTrinity({
    ...PHYSICS,
    steps: 3,
    inCore: false,
    chained: true,
    speed: 1,
    now: () => 0,
    ...request,
    source: request.source ?? sourceOf(roughState(request.mesh)),
  });
}

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let largest = 0;
  for (let at = 0; at < a.length; at++) largest = Math.max(largest, Math.abs(a[at]! - b[at]!));
  return largest;
}

export const sameBits = (a: Float32Array, b: Float32Array): boolean =>
  Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(
    Buffer.from(b.buffer, b.byteOffset, b.byteLength),
  );
