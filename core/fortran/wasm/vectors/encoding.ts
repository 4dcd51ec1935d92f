/** WebAssembly's instructions on 128 bits, named by the lanes that they see. */

import { type Code, i32, instructions, unsigned } from '../encoding';

export const LANES = 4;

const prefixed = (opcode: number): Code => [0xfd, unsigned(opcode)];
const access = (opcode: number, offset: number): Code => [prefixed(opcode), 0, unsigned(offset)];

function vectorInstructions<Name extends string>(opcodes: Record<Name, number>) {
  const entries = Object.entries<number>(opcodes).map(([name, opcode]) => [name, prefixed(opcode)]);
  return instructions(Object.fromEntries(entries) as Record<Name, Code>);
}

export const v128 = {
  const: (words: readonly number[]): Code => [
    prefixed(12),
    new Uint8Array(Int32Array.from(words).buffer),
  ],
  load: (offset: number, address: Code): Code => [address, access(0, offset)],
  store: (offset: number, value: Code, address: Code): Code => [address, value, access(11, offset)],
  ...vectorInstructions({ and: 78, andNot: 79, or: 80, anyTrue: 83 }),
};

export const i8x16 = vectorInstructions({ swizzle: 14, sub: 113, subSaturatingU: 115, maxU: 121 });

// prettier-ignore
export const i32x4 = {
  loadSplat: (offset: number, address: Code): Code => [address, access(9, offset)],
  loadLane: (offset: number, lane: number, into: Code, address: Code): Code =>
    [address, into, access(86, offset), lane],
  lane: (value: Code, lane: number): Code => [value, prefixed(27), lane],
  /** Lanes 4 to 7 are the second operand's. */
  shuffle: (first: Code, second: Code, lanes: readonly number[]): Code =>
    [first, second, prefixed(13), lanes.map((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte))],
  shr: (value: Code, bits: number): Code => [value, i32.const(bits), prefixed(172)],
  shrU: (value: Code, bits: number): Code => [value, i32.const(bits), prefixed(173)],
  ...vectorInstructions({ splat: 17, eq: 55, gt: 59, add: 174, sub: 177, max: 184, truncate: 248 }),
};

// prettier-ignore
export const f32x4 = vectorInstructions({
  eq: 65, gt: 68, demote: 94, trunc: 105, abs: 224, neg: 225, add: 228, sub: 229, mul: 230,
  fromI32: 250,
});

export const f64x2 = vectorInstructions({ promote: 95, mul: 242, div: 243 });
