/** TRINITY with a 360/91 to itself and no operating system: for the command line. */

import { Clock } from '../../sim/clock';
import { Process } from '../../sim/process';
import { done, sleep, type Task } from '../../sim/task';
import type { TrinityTiming } from '../contract';
import { DATA_TRACKS, FIRST_DATA_TRACK } from '../hardware/geometry';
import type { Physics } from '../kernel/equations';
import { Kernel } from '../kernel/kernel';
import type { DrumDataSet, DrumSurroundings } from '../supervisor/caller';
import { Timeline } from '../supervisor/timeline';
import { Unit } from '../supervisor/unit';
import { type Mesh, planeBytes, pointCount, POINT_WORDS } from './mesh';
import type { PlaneSource } from './starts';
import { MeanTiming, POINT_US, Sweep } from './sweep';

export interface TrinityRequest extends Physics {
  readonly mesh: Mesh;
  readonly source: PlaneSource;
  readonly steps: number;
  readonly inCore: boolean;
  readonly chained: boolean;
  readonly speed: number;
  /** The host's clock, in milliseconds. */
  now(): number;
}

export interface TrinityResult {
  readonly state: Float32Array;
  /** The mean of its steps. */
  readonly timing: TrinityTiming;
  /** What each step took. */
  readonly hostMs: Float64Array;
}

/** Two drums and a CPU on a clock of their own, with all of each drum as DSET1 or DSET2. */
export class BareMachine implements DrumSurroundings {
  readonly clock = new Clock(0);
  readonly timeline = new Timeline();
  readonly units = ([1, 2] as const).map(
    (number) => new Unit(this.clock, number, this.timeline, () => {}),
  );
  private readonly dataSets = this.units.map((unit): DrumDataSet => ({
    unit,
    firstTrack: FIRST_DATA_TRACK,
    tracks: DATA_TRACKS,
    records: 0,
  }));
  readonly compute = sleep;

  open(ddname: string): DrumDataSet {
    return this.dataSets[ddname === 'DSET1' ? 0 : 1]!;
  }

  dump(): Task {
    return done();
  }

  run(task: Task): void {
    new Process(this.clock, task);
    this.clock.advance({});
  }
}

function inCore(request: TrinityRequest): TrinityResult {
  const { mesh, source, steps, speed, now } = request;
  const [ni, nj, nk] = mesh;
  const bytes = planeBytes(mesh);
  const kernel = new Kernel(ni, nj, request, nk * bytes);
  const at = (k: number): number => kernel.firstFree + ((k + nk) % nk) * bytes;
  for (let k = 0; k < nk; k++) source(k, new Float32Array(kernel.memory, at(k), bytes / 4));
  const hostMs = new Float64Array(steps).map((_, n) => {
    const startMs = now();
    for (let k = 0; k < nk; k++) kernel.advance(at(k - 1), at(k), at(k + 1), k + n, 0, nj);
    return now() - startMs;
  });
  const pointsUs = steps && (POINT_US * pointCount(mesh)) / 2 / speed;
  const state = new Float32Array(kernel.memory, at(0), (nk * bytes) / 4);
  return { state, timing: { ...new MeanTiming().value, pointsUs }, hostMs };
}

function onDrums(request: TrinityRequest): TrinityResult {
  const { mesh, source, steps, chained, speed, now } = request;
  const machine = new BareMachine();
  const sweep = new Sweep(machine, mesh, request);
  Object.assign(sweep.caller, { chained, speed });
  const mean = new MeanTiming();
  const state = new Float32Array(pointCount(mesh) * POINT_WORDS);
  const hostMs = new Float64Array(steps);
  function* makeSteps(): Task {
    for (let n = 0; n < steps; n++) {
      const startMs = now();
      mean.add(yield* sweep.step(n));
      hostMs[n] = now() - startMs;
    }
  }
  machine.run(sweep.load((k, plane) => done(source(k, plane))));
  machine.run(makeSteps());
  machine.run(sweep.unload((k, plane) => done(state.set(plane, k * plane.length))));
  return { state, timing: mean.value, hostMs };
}

/** Throws a MeshError if the mesh is to go on the drums and does not fit. */
export function runTrinity(request: TrinityRequest): TrinityResult {
  return request.inCore ? inCore(request) : onDrums(request);
}
