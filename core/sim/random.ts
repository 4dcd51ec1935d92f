/** Seeded randomness (the mulberry32 generator). */
export class Random {
  private state: number;

  /** The same seeds give the same sequence. A caller adds a seed of its own to get a separate one. */
  constructor(...seeds: number[]) {
    this.state = 0;
    for (const seed of seeds) this.state = (this.nextWord() ^ (seed % 2 ** 32)) >>> 0;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return this.nextWord() / 2 ** 32;
  }

  /** From 0 to `count - 1`. */
  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  private nextWord(): number {
    this.state = (this.state + 0x6d2b79f5) >>> 0;
    let word = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    word ^= word + Math.imul(word ^ (word >>> 7), word | 61);
    return (word ^ (word >>> 14)) >>> 0;
  }
}
