/** Writes the stream that ./tek reads. */

import { CHARACTER_CELLS, MARK } from '../protocol/screen-marks';
import { TEK } from './tek';
import { eachMark, isVector } from './tek-marks';

/** Leaves out the bytes of an address that the terminal holds already. */
export class AddressWriter {
  private highY = -1;
  private lowY = -1;
  private highX = -1;
  private extra = 0;

  /** The next address is sent whole, as something else may have used the terminal. */
  forget(): void {
    this.highY = this.lowY = this.highX = -1;
  }

  /** On the grid of 4096. The extra byte comes only once a position has needed it. */
  append(bytes: number[], x: number, y: number): void {
    const [highY, lowY, highX] = [y >> 7, (y >> 2) & 0x1f, x >> 7];
    const extra = ((y & 3) << 2) | (x & 3);
    const sendsExtra = extra !== 0 || this.extra !== 0;
    if (highY !== this.highY) bytes.push(0x20 | highY);
    if (sendsExtra) bytes.push(0x60 | extra);
    if (sendsExtra || lowY !== this.lowY || highX !== this.highX) bytes.push(0x60 | lowY);
    if (highX !== this.highX) bytes.push(0x20 | highX);
    bytes.push(0x40 | ((x >> 2) & 0x1f));
    this.highY = highY;
    this.lowY = lowY;
    this.highX = highX;
    this.extra = extra;
  }
}

/** One page for a 4014 or xterm. */
export function marksToTek(marks: Int16Array): Uint8Array {
  const bytes: number[] = [TEK.ESC, TEK.FF];
  const addresses = new AddressWriter();
  let [last, atX, atY, style, size] = [-1, -1, -1, 0, 0];
  const moveTo = (x: number, y: number): void => {
    bytes.push(TEK.GS);
    addresses.forget();
    addresses.append(bytes, x, y);
  };
  eachMark(marks, (kind, x, y, third, fourth) => {
    const followsOn = kind === last && x === atX && y === atY;
    if (isVector(kind)) {
      if (kind !== style) bytes.push(TEK.ESC, 0x60 + (style = kind));
      if (!followsOn) moveTo(x, y);
      addresses.append(bytes, (atX = third), (atY = fourth));
    } else if (kind === MARK.point) {
      if (kind !== last) bytes.push(TEK.FS);
      addresses.append(bytes, x, y);
    } else {
      if (fourth !== size) bytes.push(TEK.ESC, 0x38 + (size = fourth));
      if (!followsOn) {
        moveTo(x, y);
        bytes.push(TEK.US);
      }
      bytes.push(third);
      [atX, atY] = [x + CHARACTER_CELLS[size]!.width, y];
    }
    last = kind;
  });
  bytes.push(TEK.US);
  return Uint8Array.from(bytes);
}
