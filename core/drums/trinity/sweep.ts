/** The calculation as it streams through the drums (section 2 and Figure 2). */

import type { Task } from '../../sim/task';
import type { TrinityBufferView, TrinityTiming } from '../contract';
import { FlatCore } from '../hardware/core';
import type { Physics } from '../kernel/equations';
import { Kernel } from '../kernel/kernel';
import type { Arrays } from '../routines/dimensions';
import { Rw, Setdrm, Stasto } from '../routines/setdrm';
import { Choice, Transf } from '../routines/transf';
import { Caller, type DrumSurroundings, type Totals } from '../supervisor/caller';
import { BUFFER_PLANES, type Layout, layoutOf, type Mesh, planeBytes } from './mesh';
import type { Survey } from './survey';

/** Calibrated: Table V's 13.6 s a step, over the points that a step of 60x80x48 changes. */
export const POINT_US = 13_600_000 / ((60 * 80 * 48) / 2);
/** Calibrated: Table V's 1.0 s a step, over the points on the borders of its planes. */
const BORDER_POINT_US = 1_000_000 / (2 * (60 + 80) * 48);

/** TABLE, the two tables of absolute addresses, and ample room for the control blocks. */
const TABLE_BYTES_PER_RECORD = 4 + 2 * 8;
const CONTROL_BYTES = 4096;
const DOUBLEWORD = 8;

/** Hands plane `k` in or out. `plane` is part of the buffer. */
export type PlaneHandler = (k: number, plane: Float32Array) => Task;

export class Sweep {
  readonly caller: Caller;
  readonly layout: Layout;
  readonly buffer: TrinityBufferView = { own: 0, plane: 0, stage: 1 };
  private readonly kernel: Kernel;
  private readonly arrays: Arrays;
  private readonly quarters: Float32Array[];
  private transf!: Transf;
  /** The buffer holds planes, two of which are newer than the drums' copies, and a read is running. */
  private streaming = false;

  /** Throws a MeshError if the mesh does not fit. */
  constructor(
    around: DrumSurroundings,
    private readonly mesh: Mesh,
    physics: Physics,
  ) {
    const [ni, nj, nk] = mesh;
    this.layout = layoutOf(mesh);
    const bufferBytes = BUFFER_PLANES * planeBytes(mesh);
    const totalRecords = nk * this.layout.records;
    const otherBytes = CONTROL_BYTES + TABLE_BYTES_PER_RECORD * totalRecords;
    this.kernel = new Kernel(ni, nj, physics, bufferBytes + otherBytes);
    let free = this.kernel.firstFree;
    const getmain = (bytes: number): number => {
      const address = free;
      free += Math.ceil(bytes / DOUBLEWORD) * DOUBLEWORD;
      return address;
    };
    this.caller = new Caller(around, new FlatCore(this.kernel.memory), getmain);
    const variables = getmain(bufferBytes);
    this.arrays = { variables, dim: getmain(16), table: getmain(4 * totalRecords) };
    const words = planeBytes(mesh) / 4;
    this.quarters = Array.from(
      { length: BUFFER_PLANES },
      (_, quarter) => new Float32Array(this.kernel.memory, variables + 4 * words * quarter, words),
    );
  }

  /** Writes every plane on the drums with SETDRM, a buffer at a time. */
  *load(fill: PlaneHandler): Task {
    const { caller, arrays, layout } = this;
    const [, , nk] = this.mesh;
    const kcore = nk % BUFFER_PLANES === 0 ? BUFFER_PLANES : 2;
    [kcore, layout.records, layout.recordBytes, nk * layout.records].forEach((value, index) =>
      caller.core.setInteger(arrays.dim + 4 * index, value),
    );
    const setdrm = new Setdrm(caller);
    for (let k = 0; k < nk; k += kcore) {
      for (let quarter = 0; quarter < kcore; quarter++)
        yield* fill(k + quarter, this.quarters[quarter]!);
      const later = k + kcore === nk ? Stasto.last : Stasto.between;
      yield* setdrm.call(Rw.write, k === 0 ? Stasto.first : later, arrays);
    }
    this.transf = new Transf(caller, arrays);
  }

  /**
   * Makes step `n`, counted from 0, and gives its timing. The planes go round without a break from
   * one step to the next, so the last and the first are each other's guard planes in the buffer.
   */
  *step(n: number, survey: Survey | null = null): Task<TrinityTiming> {
    const { caller, buffer } = this;
    const [ni, nj, nk] = this.mesh;
    const halfPointsUs = (POINT_US * ni * nj) / 4;
    const halfBorderUs = BORDER_POINT_US * (ni + nj);
    if (!this.streaming) yield* this.fillBuffer();
    const before = { ...caller.totals };
    for (let k = 0; k < nk; k++) {
      buffer.plane = k;
      buffer.stage = 1;
      yield* this.move(this.streaming ? Choice.awaitReadThenWrite : Choice.write, 2, k - 2);
      this.streaming = true;
      this.advance(k + n, 0, nj / 2);
      yield* caller.compute(halfPointsUs, halfBorderUs);

      buffer.stage = 2;
      yield* this.move(Choice.awaitWriteThenRead, 2, k + 2);
      this.advance(k + n, nj / 2, nj);
      survey?.add(this.plane(-1), this.plane(0), this.plane(1), k + n);
      yield* caller.compute(halfPointsUs, halfBorderUs);
      buffer.own = this.quarter(1);
    }
    return timingBetween(before, caller.totals);
  }

  /** Empties the buffer on to the drums, and then reads back every plane in order. */
  *unload(take: PlaneHandler): Task {
    if (this.streaming) {
      yield* this.move(Choice.awaitReadThenWrite, 2, -2);
      yield* this.move(Choice.awaitWriteThenWrite, -1, -1);
      yield* this.move(Choice.awaitWrite, 0, 0);
      this.streaming = false;
    }
    const [, , nk] = this.mesh;
    yield* this.move(Choice.read, 0, 0);
    for (let k = 0; k < nk; k++) {
      yield* this.move(k + 1 < nk ? Choice.awaitReadThenRead : Choice.awaitRead, k + 1, k + 1);
      yield* take(k, this.plane(k));
    }
  }

  private *fillBuffer(): Task {
    yield* this.move(Choice.read, -2, -2);
    for (const k of [-1, 0, 1]) yield* this.move(Choice.awaitReadThenRead, k, k);
    yield* this.move(Choice.awaitRead, 0, 0);
  }

  /**
   * Which quarter of the buffer holds a plane. The report's O (own) is 0, S (south) is -1, N
   * (north) is 1, and M, which is moving to or from the drums, is 2.
   */
  private quarter(fromOwn: number): number {
    return (this.buffer.own + fromOwn + BUFFER_PLANES) % BUFFER_PLANES;
  }

  private plane(fromOwn: number): Float32Array {
    return this.quarters[this.quarter(fromOwn)]!;
  }

  private move(choice: number, fromOwn: number, k: number): Task {
    const [, , nk] = this.mesh;
    const meshcr = this.quarter(fromOwn) * this.quarters[0]!.length;
    return this.transf.call(choice, meshcr, ((k + nk) % nk) * this.layout.records + 1);
  }

  private advance(parity: number, fromRow: number, toRow: number): void {
    const [south, own, north] = [this.plane(-1), this.plane(0), this.plane(1)];
    this.kernel.advance(south.byteOffset, own.byteOffset, north.byteOffset, parity, fromRow, toRow);
  }
}

function timingBetween(before: Totals, after: Totals): TrinityTiming {
  const gain = (name: keyof Totals): number => after[name] - before[name];
  return {
    pointsUs: gain('pointsUs'),
    peripheralUs: gain('peripheralUs'),
    excpUs: gain('excpUs'),
    waitUs: gain('waitUs'),
    readUs: gain('readUs') / gain('reads'),
    writeUs: gain('writeUs') / gain('writes'),
  };
}

export const cpuUsOf = (timing: TrinityTiming): number =>
  timing.pointsUs + timing.peripheralUs + timing.excpUs;

/** The mean of several steps' timings. */
export class MeanTiming {
  steps = 0;
  readonly value: TrinityTiming = {
    pointsUs: 0,
    peripheralUs: 0,
    excpUs: 0,
    waitUs: 0,
    readUs: 0,
    writeUs: 0,
  };

  add(timing: TrinityTiming): void {
    this.steps++;
    for (const name of Object.keys(this.value) as (keyof TrinityTiming)[])
      this.value[name] += (timing[name] - this.value[name]) / this.steps;
  }
}
