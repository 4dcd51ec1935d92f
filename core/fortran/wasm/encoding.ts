/** WebAssembly's binary format, and functions that let instructions be written as expressions. */

export type Code = number | Uint8Array | readonly Code[];

export const I32 = 0x7f;
export const I64 = 0x7e;
export const F64 = 0x7c;
export const V128 = 0x7b;
export type ValueType = typeof I32 | typeof I64 | typeof F64 | typeof V128;

const NO_RESULT = 0x40;

export class Writer {
  private bytes = new Uint8Array(256);
  length = 0;

  put(code: Code): this {
    if (typeof code === 'number') {
      this.reserve(1);
      this.bytes[this.length++] = code;
    } else if (code instanceof Uint8Array) {
      this.reserve(code.length);
      this.bytes.set(code, this.length);
      this.length += code.length;
    } else {
      for (const part of code) this.put(part);
    }
    return this;
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.bytes.slice(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

export const assemble = (...code: Code[]) => new Writer().put(code).finish();

export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

function signedLong(value: bigint): Code {
  if (value >= -64n && value < 64n) return Number(value & 0x7fn);
  return [Number(value & 0x7fn) | 0x80, signedLong(value >> 7n)];
}

export const vector = (items: readonly Code[]): Code => [unsigned(items.length), items];

export function sized(code: Code): Code {
  const bytes = code instanceof Uint8Array ? code : assemble(code);
  return [unsigned(bytes.length), bytes];
}

/** With no operands, an instruction takes them from the stack. */
type Instruction = (...operands: Code[]) => Code;

export function instructions<Name extends string>(opcodes: Record<Name, Code>) {
  const entries = Object.entries<Code>(opcodes).map(([name, opcode]) => [
    name,
    (...operands: Code[]) => [operands, opcode],
  ]);
  return Object.fromEntries(entries) as Record<Name, Instruction>;
}

const load =
  (opcode: number) =>
  (offset: number, address: Code = i32.const(0)): Code => [address, opcode, 0, unsigned(offset)];
const store =
  (opcode: number) =>
  (offset: number, value: Code, address: Code = i32.const(0)): Code => [
    address,
    value,
    opcode,
    0,
    unsigned(offset),
  ];

// prettier-ignore
export const i32 = {
  const: (value: number): Code => [0x41, signed(value | 0)],
  load: load(0x28), load8: load(0x2d), load16: load(0x2e),
  store: store(0x36), store8: store(0x3a), store16: store(0x3b),
  ...instructions({
    eqz: 0x45, eq: 0x46, ne: 0x47, lt: 0x48, gt: 0x4a, gtU: 0x4b, le: 0x4c, leU: 0x4d, ge: 0x4e,
    geU: 0x4f, add: 0x6a, sub: 0x6b, mul: 0x6c, div: 0x6d, rem: 0x6f, and: 0x71, or: 0x72,
    xor: 0x73, shl: 0x74, shr: 0x75, shrU: 0x76, clz: 0x67, wrap: 0xa7, extend16: 0xc1, divU: 0x6e,
  }),
};

// prettier-ignore
export const i64 = {
  const: (value: bigint | number): Code => [0x42, signedLong(BigInt.asIntN(64, BigInt(value)))],
  load: load(0x29), store: store(0x37),
  ...instructions({
    eqz: 0x50, lt: 0x53, gt: 0x55, gtU: 0x56, ge: 0x59, clz: 0x79, add: 0x7c, sub: 0x7d, mul: 0x7e,
    and: 0x83, or: 0x84, xor: 0x85, shl: 0x86, shr: 0x87, shrU: 0x88, extendU: 0xad,
    extend: 0xac, divU: 0x80, leU: 0x58, truncate: [0xfc, 0x06], bitsOf: 0xbd,
  }),
};

// prettier-ignore
export const f64 = {
  const: (value: number): Code => [0x44, new Uint8Array(Float64Array.of(value).buffer)],
  load: load(0x2b),
  ...instructions({
    eq: 0x61, ne: 0x62, lt: 0x63, gt: 0x64, le: 0x65, ge: 0x66, mul: 0xa2, div: 0xa3,
    fromI32: 0xb7, fromI64: 0xb9,
  }),
};

export interface Local {
  readonly get: Code;
  set(value?: Code): Code;
  tee(value?: Code): Code;
}

export function local(index: number): Local {
  const name = unsigned(index);
  return {
    get: [0x20, name],
    set: (value = []) => [value, 0x21, name],
    tee: (value = []) => [value, 0x22, name],
  };
}

export const END = 0x0b;
export const DROP = 0x1a;
export const RETURN = 0x0f;
export const UNREACHABLE = 0x00;
export const MEMORY_PAGES: Code = [0x3f, 0];
export const BLOCK: Code = [0x02, NO_RESULT];
export const LOOP: Code = [0x03, NO_RESULT];
export const IF: Code = [0x04, NO_RESULT];

export const br = (depth: number): Code => [0x0c, unsigned(depth)];
export const brIf = (depth: number): Code => [0x0d, unsigned(depth)];
export const brTable = (depths: readonly number[], otherwise: number): Code => [
  0x0e,
  vector(depths.map(unsigned)),
  unsigned(otherwise),
];
export const call = (index: number, ...args: Code[]): Code => [args, 0x10, unsigned(index)];
export const callIndirect = (type: number): Code => [0x11, unsigned(type), 0];

/** Evaluates both values. */
export const select = (condition: Code, yes: Code, no: Code): Code => [yes, no, condition, 0x1b];

export const when = (condition: Code, ...then: Code[]): Code => [condition, IF, then, END];

/** Evaluates only the value that is chosen. A null type is for branches that leave no value. */
export function choose(type: ValueType | null, condition: Code, yes: Code, no: Code): Code {
  return [condition, 0x04, type ?? NO_RESULT, yes, 0x05, no, END];
}

/** A value, and conditions that must all hold for it to be right, each tested after the one before. */
export type Shortcut = readonly [conditions: readonly Code[], value: Code];

export const leaveUnless = (conditions: readonly Code[]) =>
  conditions.map((condition) => [i32.eqz(condition), brIf(0)]);

/** No shortcut is tried unless the conditions in `provided` hold. */
export function firstOf(
  type: ValueType,
  provided: readonly Code[],
  shortcuts: readonly Shortcut[],
  otherwise: Code,
): Code {
  const attempts = shortcuts.map(([conditions, value]) => [
    [BLOCK, leaveUnless(conditions)],
    [value, br(2), END],
  ]);
  return [0x02, type, [BLOCK, leaveUnless(provided), attempts, END], otherwise, END];
}
