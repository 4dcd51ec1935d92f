import { describe, expect, it } from 'vitest';
import { calculate, largestDifference, PHYSICS, roughState, sourceOf } from '../testing/states';
import { advanceSymbolically, fieldsOf } from '../testing/symbolic';
import type { Mesh } from '../trinity/mesh';
import { startingState } from '../trinity/starts';
import { surveyStart } from '../trinity/survey';

describe('the kernel', () => {
  // Rows of 1 to 9 targets leave every remainder of four lanes, with and without a full group.
  it.each<Mesh>([
    [2, 2, 2],
    [4, 6, 2],
    [6, 2, 4],
    [8, 4, 4],
    [10, 4, 6],
    [12, 6, 4],
    [14, 4, 4],
    [18, 4, 4],
  ])('solves equations I.2 on %ix%ix%i', (...mesh) => {
    const start = roughState(mesh);
    const { state } = calculate({ mesh, steps: 5, inCore: true });
    expect(largestDifference(state, start)).toBeGreaterThan(0.02);
    expect(largestDifference(state, advanceSymbolically(start, mesh, PHYSICS, 5))).toBeLessThan(
      2e-6,
    );
  });

  it.each([
    [24, '6.7e-3'],
    [48, '1.7e-3'],
    [96, '4.2e-4'],
  ])('carries a wave round %i planes with an error of %s', (planes, error) => {
    const mesh: Mesh = [4, 4, planes];
    const wave = { mesh, source: startingState('wave', mesh, 0.25), inCore: true };
    const ideal = { dt: 0.25, nu: 0, eta: 0, kappa: 0 };
    const [before, after] = [0, 4 * planes].map(
      (steps) => calculate({ ...wave, ...ideal, steps }).state,
    );
    expect(largestDifference(before!, after!).toExponential(1)).toBe(error);
  });

  it('holds mass and div B to rounding while the vortex winds up', () => {
    const mesh: Mesh = [16, 20, 12];
    const source = startingState('vortex', mesh, PHYSICS.dt);
    const { state } = calculate({ mesh, source, steps: 100, inCore: true });
    const { places, rho, divB } = fieldsOf(state, mesh);
    expect(Math.max(...places.map(rho))).toBeGreaterThan(1.1);
    expect(places.reduce((sum, at) => sum + rho(at), 0) / places.length).toBeCloseTo(1, 6);
    expect(Math.max(...places.map((at) => Math.abs(divB(at))))).toBeLessThan(1e-6);
  });
});

function surveyed(...args: Parameters<typeof surveyStart>) {
  const task = surveyStart(...args);
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}

describe('the survey', () => {
  it("gives the wave's sums", () => {
    const mesh: Mesh = [4, 6, 8];
    const entry = surveyed(mesh, startingState('wave', mesh, 0.25));
    const each = [entry.mass, entry.kinetic, entry.magnetic, entry.thermal].map((sum) => sum / 192);
    [1, 0.1 ** 2 / 2, (1 + 0.1 ** 2) / 2, 0.6 * 1.5].forEach((expected, index) =>
      expect(each[index]).toBeCloseTo(expected, 6),
    );
  });

  it('finds the largest div B of a state that has some', () => {
    const mesh: Mesh = [6, 4, 4];
    const state = roughState(mesh);
    const { places, divB } = fieldsOf(state, mesh);
    const even = places.filter(([i, j, k]) => (i! + j! + k!) % 2 === 0);
    const largest = Math.max(...even.map((at) => Math.abs(divB(at))));
    expect(surveyed(mesh, sourceOf(state)).divB).toBeCloseTo(largest, 12);
  });
});
