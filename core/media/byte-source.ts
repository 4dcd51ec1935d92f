import { plainBytes } from './bytes';

/** A file that is read piece by piece, so that a large one need not be held in memory. */
export interface ByteSource {
  /** Its length in bytes, or null if that is not known, as with a pipe. */
  readonly size: number | null;
  /** Puts bytes from `position` on at the start of `into`, and says how many: 0 only at the end. */
  read(into: Uint8Array, position: number): number;
}

const WINDOW_BYTES = 256 * 1024;

/** Reads forward through a source. What it has handed out is not overwritten unless `transient`. */
export class ByteCursor {
  private window: Uint8Array;
  /** Fresh memory costs a page fault for every 4 KB, so a transient cursor keeps one buffer. */
  private reusable: Uint8Array | null = null;
  private at = 0;
  private windowOffset = 0;

  /** `head` is the start of the bytes, and `rest` the source of any more. */
  constructor(
    head: Uint8Array,
    private rest: ByteSource | null,
    private readonly transient = false,
  ) {
    this.window = plainBytes(head);
  }

  get offset(): number {
    return this.windowOffset + this.at;
  }

  /** How many of the next `length` bytes there are. Ask before any call that reads them. */
  available(length: number): number {
    if (this.at + length > this.window.length && this.rest) this.refill(this.rest, length);
    return Math.min(length, this.window.length - this.at);
  }

  /** The number of two or four bytes that starts `ahead` bytes on. */
  peekNumber(ahead: number, bytes: 2 | 4, bigEndian = false): number {
    const { window } = this;
    const at = this.at + ahead;
    if (bigEndian) return this.peekBytes(ahead, bytes).reduce((sum, byte) => sum * 256 + byte, 0);
    const low = window[at]! | (window[at + 1]! << 8);
    return bytes === 2 ? low : low + (window[at + 2]! | (window[at + 3]! << 8)) * 0x10000;
  }

  peekBytes(ahead: number, length: number): Uint8Array {
    return this.window.subarray(this.at + ahead, this.at + ahead + length);
  }

  skip(length: number): void {
    this.at += length;
  }

  private refill(source: ByteSource, length: number): void {
    const next =
      this.reusable && this.reusable.length >= length
        ? this.reusable
        : plainBytes(Buffer.allocUnsafeSlow(length + WINDOW_BYTES));
    if (this.transient) this.reusable = next;
    next.set(this.window.subarray(this.at));
    let filled = this.window.length - this.at;
    while (filled < length && this.rest) {
      const count = source.read(next.subarray(filled), this.offset + filled);
      if (count === 0) this.rest = null;
      filled += count;
    }
    this.windowOffset = this.offset;
    this.window = next.subarray(0, filled);
    this.at = 0;
  }
}
