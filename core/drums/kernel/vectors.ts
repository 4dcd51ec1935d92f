/** Arithmetic on four float32 lanes, written as expressions and turned into WebAssembly SIMD. */

import { type Code, i32, local, unsigned } from '../../fortran/wasm/encoding';

export const LANES = 4;
export const VECTOR_BYTES = 16;
export const V128 = 0x7b;

const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];
const LOAD = simd(0x00);
const STORE = simd(0x0b);
const SHUFFLE = simd(0x0d);
/** As a power of two. Rows are read one point off, so only a word's alignment is promised. */
const ALIGNMENT = 2;

/** An expression. One that is used twice is still worked out only once. */
export interface Vector {
  readonly operands: readonly Vector[];
  readonly code: Code;
  readonly settled?: boolean;
}

const binary =
  (opcode: number) =>
  (a: Vector, b: Vector): Vector => ({ operands: [a, b], code: simd(opcode) });

const add = binary(0xe4);
export const minus = binary(0xe5);
export const times = binary(0xe6);
export const over = binary(0xe7);
export const sum = (...terms: Vector[]): Vector => terms.reduce((a, b) => add(a, b));

/**
 * Has a value worked out before anything that is written after it. V8 otherwise makes all of a
 * block's loads first, and runs out of registers. Only a store holds it to an order.
 */
export const settled = (vector: Vector): Vector => ({ ...vector, settled: true });

export function load(address: Code, offset: number): Vector {
  return { operands: [], code: [address, LOAD, ALIGNMENT, unsigned(offset)] };
}

const store = (address: Code, offset: number, value: Code): Code => [
  address,
  value,
  STORE,
  ALIGNMENT,
  unsigned(offset),
];

/** Lanes 0 to 3 are those of `a`, and 4 to 7 those of `b`. */
function shuffle(a: Vector, b: Vector, lanes: number[]): Vector {
  const bytes = lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte));
  return { operands: [a, b], code: [SHUFFLE, bytes] };
}

/** Turns four variables of each of four points into four points of each variable, and back. */
export function transpose([a, b, c, d]: Vector[]): Vector[] {
  return [
    [0, 4, 1, 5],
    [2, 6, 3, 7],
  ].flatMap((lanes) => {
    const first = shuffle(a!, b!, lanes);
    const second = shuffle(c!, d!, lanes);
    return [shuffle(first, second, [0, 1, 4, 5]), shuffle(first, second, [2, 3, 6, 7])];
  });
}

export interface VectorStore {
  readonly address: Code;
  readonly offset: number;
  readonly value: Vector;
}

/** Gives out the vector locals of one function, and writes its straight runs of code. */
export class VectorCode {
  localCount = 0;

  /** `sink` is the address of a vector that is never read. */
  constructor(
    private readonly firstLocal: number,
    private readonly sink: number,
  ) {}

  /** Each value is worked out just before the first store that needs it. */
  block(stores: readonly VectorStore[]): Code {
    const known = new Map<Vector, Code>();
    const emit = (vector: Vector): Code => {
      const held = known.get(vector);
      if (held) return held;
      const operands = vector.operands.map(emit);
      const place = local(this.firstLocal + this.localCount++);
      known.set(vector, place.get);
      const code = place.tee([operands, vector.code]);
      return vector.settled ? [store(i32.const(0), this.sink, code), place.get] : code;
    };
    return stores.map(({ address, offset, value }) => store(address, offset, emit(value)));
  }
}
