/**
 * Generates the kernel for one length of row, as the report's authors generated their assembler.
 *
 * A step changes every second point of a row (the targets), and reads only the others (the
 * sources). `spread` copies the sources of one row into a work row, each quantity in an array of
 * its own, so that their fluxes are worked out once for the four neighbours in their plane. `update`
 * advances four targets at a time from five work rows: three of its plane, and one from either side.
 */

import {
  assemble,
  brIf,
  type Code,
  END,
  I32,
  i32,
  type Local,
  local,
  LOOP,
  sized,
  unsigned,
  vector,
} from '../../fortran/wasm/encoding';
import { advance, type Factor, factorsOf, type Point, withFluxes } from './equations';
import {
  LANES,
  load,
  type VectorStore,
  transpose,
  V128,
  type Vector,
  VECTOR_BYTES,
  VectorCode,
} from './vectors';

export const POINT_BYTES = 32;
const WORD_BYTES = 4;
/** From one target to the next: Appendix II's DX of 16 words. */
const STRIDE_BYTES = 2 * POINT_BYTES;

/** The kernel's memory starts with one vector for each of these factors, in this order. */
export const FACTORS = Object.keys(factorsOf({ dt: 0, nu: 0, eta: 0, kappa: 0 })) as Factor[];

const SINK = FACTORS.length * VECTOR_BYTES;
export const RESERVED_BYTES = SINK + VECTOR_BYTES;

export interface KernelExports {
  /** `first` is the address of the row's first source. */
  spread(first: number, work: number): void;
  /** The same for a row of the plane to the south or north. */
  spreadNext(first: number, work: number): void;
  /** `own` is the address of the first target, and the rest are its neighbours' in work rows. */
  update(
    own: number,
    west: number,
    lower: number,
    upper: number,
    south: number,
    north: number,
  ): void;
}

const factor = (name: Factor): Vector => load(i32.const(0), VECTOR_BYTES * FACTORS.indexOf(name));

/** Four points' variables. Where a row has fewer left, its last point fills the spare lanes. */
function gather(first: Local, points: number): Point {
  const variables = [0, VECTOR_BYTES].flatMap((half) =>
    transpose(
      Array.from({ length: LANES }, (_, lane) =>
        load(first.get, Math.min(lane, points - 1) * STRIDE_BYTES + half),
      ),
    ),
  );
  return withFluxes(variables, factor);
}

function scatter(first: Local, points: number, variables: Vector[]): VectorStore[] {
  return [0, 1].flatMap((half) =>
    transpose(variables.slice(LANES * half, LANES * (half + 1)))
      .slice(0, points)
      .map((value, lane) => {
        const offset = lane * STRIDE_BYTES + half * VECTOR_BYTES;
        return { address: first.get, offset, value };
      }),
  );
}

/** A function that passes along a row. Its parameters are addresses, each with its own stride. */
function alongRow(
  targets: number,
  strides: number[],
  group: (points: number) => VectorStore[],
  after: Code = [],
): Code {
  const left = local(strides.length);
  const vectors = new VectorCode(strides.length + 1, SINK);
  const [groups, rest] = [Math.floor(targets / LANES), targets % LANES];
  const moveOn = strides.map((stride, index) =>
    local(index).set(i32.add(local(index).get, i32.const(LANES * stride))),
  );
  const again = [left.tee(i32.sub(left.get, i32.const(1))), brIf(0)];
  const code = [
    groups > 0
      ? [left.set(i32.const(groups)), LOOP, vectors.block(group(LANES)), moveOn, again, END]
      : [],
    rest > 0 ? vectors.block(group(rest)) : [],
  ];
  const locals = vector([
    [1, I32],
    [unsigned(vectors.localCount), V128],
  ]);
  return sized([locals, code, after, END]);
}

function wasmModule(functions: [name: keyof KernelExports, parameters: number, body: Code][]) {
  const text = (name: string): Code => sized(Buffer.from(name));
  const section = (id: number, items: Code[]): Code => [id, sized(vector(items))];
  const [types, imports, declarations, exports, bodies] = [1, 2, 3, 7, 10];
  return assemble(
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(
      types,
      functions.map(([, count]) => [0x60, vector(Array<Code>(count).fill(I32)), 0]),
    ),
    section(imports, [[text('host'), text('memory'), 0x02, 0x00, 0]]),
    section(declarations, [...functions.keys()]),
    section(
      exports,
      functions.map(([name], index) => [text(name), 0x00, index]),
    ),
    section(
      bodies,
      functions.map(([, , body]) => body),
    ),
  );
}

/** A work row's address is that of its first source. A guard point lies on either side. */
export const WORK_ROW_MARGIN_BYTES = VECTOR_BYTES;

/** The layout of one kind of work row. It has an array for each quantity that is read from it. */
class WorkRow {
  private readonly names: string[] = [];
  private readonly arrayBytes: number;

  constructor(private readonly points: number) {
    this.arrayBytes = (Math.ceil(points / LANES) + 1) * VECTOR_BYTES;
  }

  get bytes(): number {
    return this.names.length * this.arrayBytes;
  }

  at(row: Local, shiftBytes = 0): Point {
    return (name) => {
      if (!this.names.includes(name)) this.names.push(name);
      return load(row.get, this.names.indexOf(name) * this.arrayBytes + shiftBytes);
    };
  }

  /** The function that fills such a row. */
  spread({ guarded }: { guarded: boolean }): Code {
    const { names, arrayBytes, points } = this;
    const [first, work] = [local(0), local(1)];
    const group = (count: number): VectorStore[] => {
      const source = gather(first, count);
      return names.map((name, index) => ({
        address: work.get,
        offset: index * arrayBytes,
        value: source(name),
      }));
    };
    // The loop leaves `work` at the last group. This takes it to the guard point before the row.
    const passedBytes = Math.floor(points / LANES) * VECTOR_BYTES + WORD_BYTES;
    const copy = (from: number, to: number): Code =>
      i32.store(WORD_BYTES * to, i32.load(WORD_BYTES * from, work.get), work.get);
    const setGuardPoints = [
      work.set(i32.sub(work.get, i32.const(passedBytes))),
      names.map((_, index) => {
        const guard = (index * arrayBytes) / WORD_BYTES;
        return [copy(guard + points, guard), copy(guard + 1, guard + points + 1)];
      }),
    ];
    return alongRow(points, [STRIDE_BYTES, WORD_BYTES], group, guarded ? setGuardPoints : []);
  }
}

export function generateKernel(pointsInRow: number): { bytes: Uint8Array; workRowBytes: number } {
  const targets = pointsInRow / 2;
  const [inPlane, nextPlane] = [new WorkRow(targets), new WorkRow(targets)];
  const [own, west, lower, upper] = [local(0), local(1), local(2), local(3)];
  const [south, north] = [local(4), local(5)];
  const strides = [STRIDE_BYTES, ...Array<number>(5).fill(WORD_BYTES)];
  // This comes first, since it shows which quantities the work rows must hold.
  const update = alongRow(targets, strides, (points) => {
    const hi = [inPlane.at(west, WORD_BYTES), inPlane.at(upper), nextPlane.at(north)];
    const lo = [inPlane.at(west), inPlane.at(lower), nextPlane.at(south)];
    return scatter(own, points, advance(gather(own, points), hi, lo, factor));
  });
  const bytes = wasmModule([
    ['spread', 2, inPlane.spread({ guarded: true })],
    ['spreadNext', 2, nextPlane.spread({ guarded: false })],
    ['update', strides.length, update],
  ]);
  return { bytes, workRowBytes: Math.max(inPlane.bytes, nextPlane.bytes) };
}
