/** The difference equations (I.2) of Appendix I, on a mesh of spacing 1. */

import { minus, over, settled, sum, times, type Vector } from './vectors';

export const GAMMA = 5 / 3;
const AXES = [0, 1, 2];
/** The two axes that follow each in cyclic order. */
const next = (axis: number): number => (axis + 1) % 3;
const last = (axis: number): number => (axis + 2) % 3;

export interface Physics {
  readonly dt: number;
  /** Viscosity, resistivity and thermal conductivity. */
  readonly nu: number;
  readonly eta: number;
  readonly kappa: number;
}

/**
 * The factors of the equations' terms. A centred difference is half of `hi - lo`, and a mean is a
 * sixth of the neighbours' sum: those halves and sixths are taken in here.
 */
export function factorsOf({ dt, nu, eta, kappa }: Physics) {
  // The report's DT, with Du Fort and Frankel's EPS of 1 / (6 dt).
  const leap = (diffusivity: number): number => (2 * dt) / (1 + 6 * dt * diffusivity);
  return {
    half: 1 / 2,
    six: 6,
    massFlux: dt,
    stress: leap(nu) / 2,
    viscosity: leap(nu) * nu,
    induction: leap(eta) / 2,
    resistivity: leap(eta) * eta,
    heatFlux: leap(kappa) / 2,
    conduction: leap(kappa) * kappa,
    compression: (leap(kappa) * (2 - GAMMA)) / 6 / 2,
    ohmicHeating: (leap(kappa) * (GAMMA - 1) * eta * 6) / 4,
    viscousHeating: (leap(kappa) * (GAMMA - 1) * nu) / 4,
  };
}

export type Factor = keyof ReturnType<typeof factorsOf>;
type Factors = (name: Factor) => Vector;

/** The interlaced variables, in their order in storage. */
export const VARIABLES = ['rho', 'v0', 'v1', 'v2', 'b0', 'b1', 'b2', 'tem'];

/** The variables of a point, and with `withFluxes` what it carries to its neighbours, by name. */
export type Point = (name: string) => Vector;

const stressName = (i: number, j: number): string => `stress${Math.min(i, j)}${Math.max(i, j)}`;
const squared = (parts: Vector[]): Vector => sum(...parts.map((part) => times(part, part)));

export function withFluxes(variables: Vector[], factor: Factors): Point {
  const all = new Map(VARIABLES.map((name, index) => [name, variables[index]!]));
  const at: Point = (name) => all.get(name)!;
  const [v, b] = [AXES.map((i) => at(`v${i}`)), AXES.map((i) => at(`b${i}`))];
  const bb = b.map((part) => times(part, part));
  const pressure = sum(times(at('rho'), at('tem')), times(factor('half'), sum(...bb)));
  for (const i of AXES) {
    const momentum = times(at('rho'), v[i]!);
    all.set(`momentum${i}`, momentum);
    all.set(`heat${i}`, times(at('tem'), v[i]!));
    all.set(`vCrossB${i}`, minus(times(v[next(i)]!, b[last(i)]!), times(v[last(i)]!, b[next(i)]!)));
    all.set(stressName(i, i), sum(minus(times(momentum, v[i]!), bb[i]!), pressure));
    const j = next(i);
    all.set(stressName(i, j), minus(times(momentum, v[j]!), times(b[i]!, b[j]!)));
  }
  return at;
}

/** The new variables of point `o`. `hi` and `lo` are its neighbours along each axis. */
export function advance(o: Point, hi: Point[], lo: Point[], factor: Factors): Vector[] {
  const across = (name: string, axis: number): Vector => minus(hi[axis]!(name), lo[axis]!(name));
  const around = (name: string): Vector =>
    settled(sum(...AXES.map((i) => sum(hi[i]!(name), lo[i]!(name)))));
  const div = (nameAlong: (axis: number) => string): Vector =>
    settled(sum(...AXES.map((i) => across(nameAlong(i), i))));
  const curl = (name: string, i: number): Vector =>
    settled(minus(across(`${name}${last(i)}`, next(i)), across(`${name}${next(i)}`, last(i))));
  const term = (name: Factor, value: Vector): Vector => times(value, factor(name));
  const delsq = (name: string, neighbours = around(name)): Vector =>
    minus(neighbours, term('six', o(name)));

  const rho = settled(
    minus(
      o('rho'),
      term(
        'massFlux',
        div((i) => `momentum${i}`),
      ),
    ),
  );

  const v = AXES.map((i) => {
    const viscous = settled(term('viscosity', delsq(`momentum${i}`)));
    const force = minus(
      viscous,
      term(
        'stress',
        div((j) => stressName(i, j)),
      ),
    );
    return settled(over(sum(force, o(`momentum${i}`)), rho));
  });

  const b = AXES.map((i) => {
    const induced = term('induction', curl('vCrossB', i));
    return settled(sum(induced, term('resistivity', delsq(`b${i}`)), o(`b${i}`)));
  });

  const divV = div((i) => `v${i}`);
  const temAround = around('tem');
  const gained = sum(
    term('ohmicHeating', over(squared(AXES.map((i) => curl('b', i))), around('rho'))),
    term('viscousHeating', squared([...AXES.map((i) => curl('v', i)), divV])),
    term('compression', times(temAround, divV)),
    term('conduction', delsq('tem', temAround)),
  );
  const tem = sum(
    minus(
      settled(gained),
      term(
        'heatFlux',
        div((i) => `heat${i}`),
      ),
    ),
    o('tem'),
  );

  return [rho, ...v, ...b, tem];
}
