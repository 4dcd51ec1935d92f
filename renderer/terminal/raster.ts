/** Draws lines without antialiasing, for a batch of marks so large that the canvas would be too slow. */

import { MARK, MARK_WORDS, TUBE_HEIGHT } from '../../core/protocol';

/** The canvas smooths about this many pixels of line in a frame, with no graphics processor. */
const MAX_SMOOTHED_PIXELS = 500_000;
/** Positions along a line are kept to this many binary places. */
const FRACTION = 16;

/** `scale` is in pixels to a unit of the grid. */
export function isHeavy(marks: Int16Array, scale: number): boolean {
  let length = 0;
  for (let at = 0; at < marks.length; at += MARK_WORDS) {
    if (marks[at] !== MARK.solid) continue;
    length += Math.max(
      Math.abs(marks[at + 3]! - marks[at + 1]!),
      Math.abs(marks[at + 4]! - marks[at + 2]!),
    );
  }
  return length * scale > MAX_SMOOTHED_PIXELS;
}

/** The solid vectors, on a clear sheet. `rim` is the margin in units of the grid. */
export function rasterise(
  marks: Int16Array,
  { width, height }: { width: number; height: number },
  { scale, rim, ink }: { scale: number; rim: number; ink: string },
): OffscreenCanvas {
  const image = new ImageData(width, height);
  const pixels = new Int32Array(image.data.buffer);
  const fixed = (grid: number): number => ((grid + rim) * scale * 2 ** FRACTION) | 0;
  for (let at = 0; at < marks.length; at += MARK_WORDS) {
    if (marks[at] !== MARK.solid) continue;
    let x = fixed(marks[at + 1]!);
    let y = fixed(TUBE_HEIGHT - marks[at + 2]!);
    const across = fixed(marks[at + 3]!) - x;
    const down = fixed(TUBE_HEIGHT - marks[at + 4]!) - y;
    const steps = (Math.max(Math.abs(across), Math.abs(down)) >> FRACTION) + 1;
    const stepX = (across / steps) | 0;
    const stepY = (down / steps) | 0;
    for (let step = 0; step <= steps; step++, x += stepX, y += stepY) {
      // The grid goes on above the top of the glass.
      if (y >= 0) pixels[(y >> FRACTION) * width + (x >> FRACTION)] = -1;
    }
  }
  const sheet = new OffscreenCanvas(width, height);
  const context = sheet.getContext('2d')!;
  context.putImageData(image, 0, 0);
  context.globalCompositeOperation = 'source-in';
  context.fillStyle = ink;
  context.fillRect(0, 0, width, height);
  return sheet;
}
