import {
  CHARACTER_CELLS,
  characterEm,
  MARK,
  MARK_DASHES,
  MARK_WORDS,
  TUBE_HEIGHT,
  TUBE_WIDTH,
} from '../../core/protocol';
import { isHeavy, rasterise } from './raster';
import type { Picture } from './useFace';

/** The margin around the addressable area, in grid units, so that a line along the edge is not clipped. */
export const RIM = 40;
export const GLASS = { width: TUBE_WIDTH + 2 * RIM, height: TUBE_HEIGHT + 2 * RIM };
export const TUBE_FONT = '"IBM Plex Mono"';

export interface Phosphor {
  ground: string;
  ink: string;
  /** The haze round a line, or null for none. */
  glow: string | null;
}

/** Paths are kept short, because the time to stroke one grows faster than its length. */
const SEGMENTS_PER_STROKE = 64;
/** A picture of more marks than this is drawn in hairlines, which are many times quicker. */
const MAX_GLOWING_MARKS = 8000;
const BEAM_WIDTH = 5;
const GLOW_WIDTH = 22;

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

function strokeAll(context: Context, marks: Int16Array, pixel: number, skipsSolid = false): void {
  let [style, segments, atX, atY] = [-1, 0, -1, -1];
  for (let at = 0; at < marks.length; at += MARK_WORDS) {
    const kind = marks[at]!;
    if (kind === MARK.character || (skipsSolid && kind === MARK.solid)) continue;
    if (kind !== style || segments === SEGMENTS_PER_STROKE) {
      if (segments > 0) context.stroke();
      if (kind !== style) context.setLineDash([...(MARK_DASHES[kind] ?? [])]);
      context.beginPath();
      [style, segments, atX] = [kind, 0, -1];
    }
    const [x, y] = [marks[at + 1]!, marks[at + 2]!];
    if (x !== atX || y !== atY) context.moveTo(x, TUBE_HEIGHT - y);
    atX = kind === MARK.point ? x : marks[at + 3]!;
    atY = kind === MARK.point ? y : marks[at + 4]!;
    // A vector of no length still leaves a spot.
    context.lineTo(atX === x && atY === y ? x + pixel : atX, TUBE_HEIGHT - atY);
    segments++;
  }
  if (segments > 0) context.stroke();
}

function writeAll(context: Context, marks: Int16Array): void {
  let size = -1;
  for (let at = 0; at < marks.length; at += MARK_WORDS) {
    if (marks[at] !== MARK.character) continue;
    if (marks[at + 4] !== size) {
      size = marks[at + 4]!;
      context.font = `${characterEm(size)}px ${TUBE_FONT}`;
    }
    const [x, y] = [marks[at + 1]!, TUBE_HEIGHT - marks[at + 2]!];
    context.fillText(String.fromCharCode(marks[at + 3]!), x, y, CHARACTER_CELLS[size]!.width);
  }
}

/** Adds marks to a canvas that stands for the whole glass. `total` is how many the picture has. */
export function paint(
  context: Context,
  marks: Int16Array,
  phosphor: Phosphor,
  total: number,
): void {
  const scale = context.canvas.width / GLASS.width;
  const pixel = 1 / scale;
  const isRastered = isHeavy(marks, scale);
  const isSparse = !isRastered && total <= MAX_GLOWING_MARKS;
  if (isRastered) {
    context.resetTransform();
    context.drawImage(
      rasterise(marks, context.canvas, { scale, rim: RIM, ink: phosphor.ink }),
      0,
      0,
    );
  }
  context.setTransform(scale, 0, 0, scale, RIM * scale, RIM * scale);
  context.lineJoin = 'round';
  context.lineCap = isSparse ? 'round' : 'butt';
  if (isSparse && phosphor.glow) {
    context.strokeStyle = phosphor.glow;
    context.lineWidth = GLOW_WIDTH;
    strokeAll(context, marks, pixel);
  }
  context.strokeStyle = context.fillStyle = phosphor.ink;
  context.lineWidth = isSparse ? Math.max(BEAM_WIDTH, pixel) : 0.99 * pixel;
  strokeAll(context, marks, pixel, isRastered);
  writeAll(context, marks);
}

export function wipe(context: Context): void {
  context.resetTransform();
  context.clearRect(0, 0, context.canvas.width, context.canvas.height);
}

/** At two pixels to a point of the screen. */
export async function toPng(pictures: Picture[], phosphor: Phosphor): Promise<Uint8Array> {
  const canvas = new OffscreenCanvas(GLASS.width / 2, GLASS.height / 2);
  const context = canvas.getContext('2d')!;
  context.fillStyle = phosphor.ground;
  context.fillRect(0, 0, canvas.width, canvas.height);
  for (const { lots, count } of pictures) {
    for (const lot of lots) paint(context, lot, phosphor, count);
  }
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

export const STORED: Phosphor = { ground: '#08200f', ink: '#8dffa8', glow: '#3dff7030' };
export const REFRESHED: Phosphor = { ground: '#040a08', ink: '#b4ffdc', glow: '#50ffc024' };
/** A storage tube is far brighter where the beam is writing. */
export const WRITING: Phosphor = { ground: 'transparent', ink: '#f2fff0', glow: '#b0ffb055' };
