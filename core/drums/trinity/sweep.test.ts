import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MS, SECOND } from '../../protocol';
import type { TrinityTiming } from '../contract';
import { calculate, PHYSICS, sameBits } from '../testing/states';
import { layoutOf, type Mesh, planeBytes } from './mesh';
import { BareMachine, type TrinityRequest } from './standalone';
import { startingState } from './starts';
import { cpuUsOf, Sweep } from './sweep';

const FULL: Mesh = [60, 80, 48];

const full = (request: Partial<TrinityRequest> = {}) =>
  calculate({ mesh: FULL, source: startingState('vortex', FULL, 0.2), steps: 2, ...request });
const transferMs = ({ readUs, writeUs }: TrinityTiming): number => (readUs + writeUs) / MS;

describe('a run through the drums', () => {
  it('equals the run in core, bit for bit, on any mesh and at any pace', () => {
    const side = (least: number, most: number) =>
      fc.integer({ min: least / 2, max: most / 2 }).map((half) => 2 * half);
    const request = fc.record({
      mesh: fc.tuple(side(2, 110), side(2, 90), side(4, 10)),
      steps: fc.integer({ min: 0, max: 3 }),
      chained: fc.boolean(),
      speed: fc.constantFrom(1, 1000),
    });
    fc.assert(
      fc.property(request, (one) =>
        sameBits(calculate(one).state, calculate({ ...one, inCore: true }).state),
      ),
      { seed: 118, numRuns: 16 },
    );
  });

  it("does so on the report's mesh", () => {
    expect(sameBits(full().state, full({ inCore: true }).state)).toBe(true);
  });

  it('has room in core for four planes, and not for five', () => {
    const { core } = new Sweep(new BareMachine(), FULL, PHYSICS).caller;
    expect(core.read(0, 4 * planeBytes(FULL))).toHaveLength(614_400);
    expect(() => core.read(0, 5 * planeBytes(FULL))).toThrow(/outside/);
  });
});

describe('section 7', () => {
  it('takes 17.0 s a step as Table V divides it, and never waits', () => {
    const { timing } = full();
    const { pointsUs, peripheralUs, excpUs, waitUs } = timing;
    expect([pointsUs, peripheralUs, excpUs, waitUs].map((us) => (us / SECOND).toFixed(2))).toEqual([
      '13.60',
      '1.00',
      '2.40',
      '0.00',
    ]);
    // Table IV's eight revolutions, and some of its two rotational delays.
    expect(transferMs(timing)).toBeGreaterThan(8 * 17.5);
    expect(transferMs(timing)).toBeLessThanOrEqual(175);
  });

  it('misses revolutions unchained, and so about halves the rate', () => {
    const ratio = transferMs(full({ chained: false }).timing) / transferMs(full().timing);
    expect(ratio).toBeGreaterThan(1.75);
    expect(ratio).toBeLessThan(2.2);
  });

  it('starts to wait where inequality 3.1 fails', () => {
    // r > 16 m / nT: 2.4 bytes a microsecond, against 128 bytes for each point's 118 microseconds.
    const limit = (2.4 * (13.6e6 / 115_200)) / (16 * 8);
    expect(full({ speed: 0.9 * limit }).timing.waitUs).toBe(0);
    expect(full({ speed: 1.1 * limit }).timing.waitUs).toBeGreaterThan(0.3 * SECOND);
    const { timing } = full({ speed: 100 });
    const stepUs = cpuUsOf(timing) + timing.waitUs;
    expect(stepUs / (48 * transferMs(timing) * MS)).toBeCloseTo(1, 1);
  });
});

describe('the layout', () => {
  it("is section 4's for the report's mesh", () => {
    expect(layoutOf(FULL)).toEqual({ records: 4, recordBytes: 19_200, tracks: 192 });
  });

  it.each<[Mesh, RegExp]>([
    [[64, 64, 64], /64 planes need 256 tracks on each drum, and a drum has 192/],
    [[60, 80, 50], /need 200 tracks/],
    [[128, 128, 4], /half a plane is 262144 bytes/],
    [[8, 8, 2], /at least 4 planes/],
  ])('refuses %j with the reason', (mesh, reason) => {
    expect(() => layoutOf(mesh)).toThrow(reason);
  });
});
