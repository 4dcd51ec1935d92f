import { engine } from '../../fortran/runtime/engine';
import { PAGE_BYTES } from '../../fortran/wasm/memory-map';
import { factorsOf, type Physics } from './equations';
import {
  FACTORS,
  generateKernel,
  type KernelExports,
  POINT_BYTES,
  RESERVED_BYTES,
  WORK_ROW_MARGIN_BYTES,
} from './generate';
import { LANES } from './vectors';

const WORD_BYTES = 4;
const CACHE_LINE_BYTES = 64;

/** The generated code, and the memory that it works in. It keeps nothing from one call to the next. */
export class Kernel {
  readonly memory: ArrayBuffer;
  /** Where the caller's part of the memory starts. */
  readonly firstFree: number;
  private readonly code: KernelExports;
  private readonly workRowBytes: number;
  private readonly firstWorkRow = RESERVED_BYTES + WORK_ROW_MARGIN_BYTES;

  constructor(
    private readonly ni: number,
    private readonly nj: number,
    physics: Physics,
    freeBytes: number,
  ) {
    const { bytes, workRowBytes } = generateKernel(ni);
    this.workRowBytes = workRowBytes;
    const ownBytes = this.firstWorkRow + 5 * workRowBytes;
    this.firstFree = Math.ceil(ownBytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const memory = new engine.Memory({
      initial: Math.ceil((this.firstFree + freeBytes) / PAGE_BYTES),
    });
    const instance = new engine.Instance(new engine.Module(bytes), { host: { memory } });
    this.code = instance.exports as KernelExports;
    this.memory = memory.buffer;
    const factors = factorsOf(physics);
    new Float32Array(this.memory).set(
      FACTORS.flatMap((name) => Array<number>(LANES).fill(factors[name])),
    );
  }

  /**
   * Advances rows `from` up to `to` of the plane at `own`, in place. The points that change are
   * those where i + j + `parity` is even.
   */
  advance(south: number, own: number, north: number, parity: number, from: number, to: number) {
    const { code, nj, workRowBytes } = this;
    const rowBytes = this.ni * POINT_BYTES;
    let lower = this.firstWorkRow;
    let middle = lower + workRowBytes;
    let upper = middle + workRowBytes;
    const southRow = upper + workRowBytes;
    const northRow = southRow + workRowBytes;
    const firstSource = (j: number): number =>
      own + ((j + nj) % nj) * rowBytes + ((j + parity + 1) & 1) * POINT_BYTES;
    code.spread(firstSource(from - 1), lower);
    code.spread(firstSource(from), middle);
    for (let j = from; j < to; j++) {
      code.spread(firstSource(j + 1), upper);
      const odd = (j + parity) & 1;
      const at = j * rowBytes + odd * POINT_BYTES;
      const west = odd ? middle : middle - WORD_BYTES;
      code.spreadNext(south + at, southRow);
      code.spreadNext(north + at, northRow);
      code.update(own + at, west, lower, upper, southRow, northRow);
      const spent = lower;
      lower = middle;
      middle = upper;
      upper = spent;
    }
  }
}
