/** The rules of the System/360 Principles of Operation, in whole numbers of any size. */
export class Model {
  private readonly bits: bigint;
  private readonly signBit: bigint;

  constructor(digits: 6 | 14) {
    this.bits = BigInt(4 * digits);
    this.signBit = 0x80n << this.bits;
  }

  /** The fraction has the sign. */
  parts(word: bigint) {
    const size = word & ((1n << this.bits) - 1n);
    return {
      power: ((word >> this.bits) & 0x7fn) - 64n,
      fraction: word & this.signBit ? -size : size,
    };
  }

  /** Normalises and truncates `whole` times 2 to the `scale`, with the standard fix-ups. */
  word(whole: bigint, scale: bigint): bigint {
    if (whole === 0n) return 0n;
    const [sign, size] = whole < 0n ? [this.signBit, -whole] : [0n, whole];
    const length = BigInt(4 * size.toString(16).length);
    const characteristic = (length + scale) / 4n + 64n;
    if (characteristic < 0n) return 0n;
    if (characteristic > 127n) return sign | (this.signBit - 1n);
    return sign | (characteristic << this.bits) | ((size << this.bits) >> length);
  }

  /** The operand with the smaller characteristic keeps one guard digit. */
  private aligned(a: bigint, b: bigint): [whole: bigint, scale: bigint] {
    const [x, y] = [this.parts(a), this.parts(b)];
    const power = x.power > y.power ? x.power : y.power;
    const shifted = (part: typeof x) => (part.fraction * 16n) / 16n ** (power - part.power);
    return [shifted(x) + shifted(y), 4n * power - this.bits - 4n];
  }

  magnitude = (a: bigint) => a & (this.signBit - 1n);
  add = (a: bigint, b: bigint) => this.word(...this.aligned(a, b));
  subtract = (a: bigint, b: bigint) => this.add(a, b ^ this.signBit);
  compare = (a: bigint, b: bigint) => Math.sign(Number(this.aligned(a, b ^ this.signBit)[0]));

  multiply(a: bigint, b: bigint): bigint {
    const [x, y] = [this.parts(a), this.parts(b)];
    return this.word(x.fraction * y.fraction, 4n * (x.power + y.power) - 2n * this.bits);
  }

  divide(a: bigint, b: bigint): bigint {
    const [x, y] = [this.parts(a), this.parts(b)];
    if (y.fraction === 0n) return x.fraction === 0n ? 0n : a | (this.signBit - 1n);
    return this.word((x.fraction << 128n) / y.fraction, 4n * (x.power - y.power) - 128n);
  }

  fix(a: bigint): bigint {
    const { power, fraction } = this.parts(a);
    const scale = 4n * power - this.bits;
    return scale < 0n ? fraction / 2n ** -scale : fraction << scale;
  }
}
