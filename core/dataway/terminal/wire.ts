import { TEK } from '../../media/tek';
import { asciiBytes } from '../codes';

/** A client that falls more bytes behind than this loses the oldest of them. */
const KEPT_BYTES = 1 << 20;

/**
 * What a Tektronix 4014 is sent in place of the T4002's erase and HOME, which it lacks. HOME
 * becomes a move to y = 748, which is the top line in xterm.
 */
const FOR_A_4014 = new Map<number, Uint8Array>([
  [TEK.CAN, Uint8Array.of(TEK.ESC, TEK.FF)],
  [TEK.SOH, asciiBytes('\x1d7l @\x1f')],
]);

/** A copy of what a terminal is sent, for a host to pass to a real one. */
export class Wire {
  private readonly ring = new Uint8Array(KEPT_BYTES);
  private nextByte = 0;

  constructor(
    readonly port: number,
    private readonly graphic: boolean,
  ) {}

  add(bytes: Uint8Array): void {
    for (const byte of bytes) {
      const code = byte & 0x7f;
      const other = FOR_A_4014.get(code);
      if (!other) this.ring[this.nextByte++ % KEPT_BYTES] = code;
      else if (this.graphic) this.add(other);
    }
  }

  since(fromByte: number): { bytes: Uint8Array; nextByte: number } {
    const { ring, nextByte } = this;
    const length = Math.max(0, Math.min(nextByte - fromByte, KEPT_BYTES));
    const bytes = Uint8Array.from(
      { length },
      (_, at) => ring[(nextByte - length + at) % KEPT_BYTES]!,
    );
    return { bytes, nextByte };
  }
}
