/** Appendix I's Symbolic Algol as it stands, in double precision: fields are functions of a place. */

import type { Physics } from '../kernel/equations';
import type { Mesh } from '../trinity/mesh';

type Place = readonly number[];
type Scalar = (at: Place) => number;
type Vector = (component: number) => Scalar;

const GAMMA = 5 / 3;
const total = (term: (axis: number) => number): number => term(0) + term(1) + term(2);
const moved = (at: Place, axis: number, by: number): Place => at.with(axis, at[axis]! + by);

const d = (f: Scalar, axis: number, at: Place): number =>
  (f(moved(at, axis, 1)) - f(moved(at, axis, -1))) / 2;
const sav = (f: Scalar, at: Place): number =>
  total((axis) => f(moved(at, axis, 1)) + f(moved(at, axis, -1))) / 6;
const delsq = (f: Scalar, at: Place): number => 6 * (sav(f, at) - f(at));
const div = (f: Vector, at: Place): number => total((axis) => d(f(axis), axis, at));
const curl = (f: Vector, c: number, at: Place): number =>
  d(f((c + 2) % 3), (c + 1) % 3, at) - d(f((c + 1) % 3), (c + 2) % 3, at);
const scaled =
  (s: Scalar, f: Vector): Vector =>
  (c) =>
  (at) =>
    s(at) * f(c)(at);
const cross =
  (f: Vector, g: Vector): Vector =>
  (c) =>
  (at) =>
    f((c + 1) % 3)(at) * g((c + 2) % 3)(at) - f((c + 2) % 3)(at) * g((c + 1) % 3)(at);

export function fieldsOf(state: ArrayLike<number>, [ni, nj, nk]: Mesh) {
  const q = ([i, j, k]: Place): number =>
    8 * (((i! + ni) % ni) + ni * (((j! + nj) % nj) + nj * ((k! + nk) % nk)));
  const variable =
    (offset: number): Scalar =>
    (at) =>
      state[q(at) + offset]!;
  const v: Vector = (c) => variable(1 + c);
  const b: Vector = (c) => variable(4 + c);
  const places = Array.from({ length: ni * nj * nk }, (_, n): Place => [
    n % ni,
    Math.floor(n / ni) % nj,
    Math.floor(n / ni / nj),
  ]);
  return { q, places, rho: variable(0), v, b, tem: variable(7), divB: (at: Place) => div(b, at) };
}

export function advanceSymbolically(
  start: Float32Array,
  mesh: Mesh,
  physics: Physics,
  steps: number,
): Float64Array {
  const { dt, nu, eta, kappa } = physics;
  const eps = 1 / (6 * dt);
  const state = Float64Array.from(start);
  const { q, places, rho, v, b, tem } = fieldsOf(state, mesh);
  const p =
    (c1: number): Vector =>
    (c2) =>
    (at) =>
      rho(at) * v(c1)(at) * v(c2)(at) -
      b(c1)(at) * b(c2)(at) +
      (c1 === c2 ? rho(at) * tem(at) + 0.5 * total((c) => b(c)(at) ** 2) : 0);
  const momentum = scaled(rho, v);

  for (let step = 0; step < steps; step++) {
    for (const at of places.filter(([i, j, k]) => (i! + j! + k! + step) % 2 === 0)) {
      const newRho = rho(at) - 2 * dt * div(momentum, at);
      const newV = [0, 1, 2].map(
        (c) =>
          (momentum(c)(at) +
            ((2 * dt) / (1 + nu / eps)) * (-div(p(c), at) + nu * delsq(momentum(c), at))) /
          newRho,
      );
      const newB = [0, 1, 2].map(
        (c) =>
          b(c)(at) +
          ((2 * dt) / (1 + eta / eps)) * (curl(cross(v, b), c, at) + eta * delsq(b(c), at)),
      );
      const heating =
        (eta * total((c) => curl(b, c, at) ** 2)) / sav(rho, at) +
        nu * (total((c) => curl(v, c, at) ** 2) + div(v, at) ** 2);
      const rate =
        -div(scaled(tem, v), at) +
        kappa * delsq(tem, at) +
        (2 - GAMMA) * sav(tem, at) * div(v, at) +
        (GAMMA - 1) * heating;
      state.set([newRho, ...newV, ...newB, tem(at) + ((2 * dt) / (1 + kappa / eps)) * rate], q(at));
    }
  }
  return state;
}
