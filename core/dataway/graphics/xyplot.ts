/** The XYPLOT package: a graph in the user's own units, drawn through the low-level routines. */

import type { Call } from '../../fortran/api';
import type { Task } from '../../sim/task';
import { type Package, perProgram, type Routine } from '../package/package';
import { integerArgument } from '../package/text-routines';
import { type Box, clip, isInside, type Point } from './geometry';
import { plotOf } from './plot';
import { readCursor, realArgument } from './routines';
import { LABEL_CHARACTER_INCHES, POINTS_PER_INCH, type Surface } from './surfaces';

/** The bottom left corner of the box, with room for the numbers beside and below it. */
const CORNER: Point = { x: 2, y: 1 };
const TICK_INCHES = 0.12;
const LEAST_TICK_SPACING_INCHES = 1.1;
const POINT_US = 2;

interface Axis {
  inches: number;
  first: number;
  last: number;
  /** Whether its ticks are drawn as lines across the whole graph. */
  ruled: boolean;
}

const graphOf = perProgram(() => ({ axes: null as { x: Axis; y: Axis } | null }));

const along = ({ inches, first, last }: Axis, value: number): number =>
  ((value - first) / (last - first)) * inches;

const valueAt = ({ inches, first, last }: Axis, offset: number): number =>
  first + (offset / inches) * (last - first);

const boxOf = ({ x, y }: { x: Axis; y: Axis }): Box => ({
  left: CORNER.x,
  bottom: CORNER.y,
  right: CORNER.x + x.inches,
  top: CORNER.y + y.inches,
});

/** Round values, one, two or five times a power of ten apart. */
export function ticks({ inches, first, last }: Omit<Axis, 'ruled'>): number[] {
  const [low, high] = [Math.min(first, last), Math.max(first, last)];
  const rough = (high - low) / Math.max(1, Math.min(inches, 120) / LEAST_TICK_SPACING_INCHES);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].find((times) => times * power >= rough)! * power;
  // An end that is a round number may have lost its last bit in hexadecimal.
  const from = Math.ceil(low / step - 1e-4);
  const count = Math.floor(high / step + 1e-4) - from + 1;
  return Array.from({ length: count }, (_, index) => (from + index) * step);
}

function numeral(value: number): string {
  const plain = String(Number(value.toPrecision(6)));
  return plain.length <= 7 ? plain : Number(plain).toExponential().toUpperCase();
}

function drawPaper(surface: Surface, axes: { x: Axis; y: Axis }): void {
  const { left, bottom, right, top } = boxOf(axes);
  const corners = [CORNER, { x: right, y: bottom }, { x: right, y: top }, { x: left, y: top }];
  corners.forEach((corner, index) => surface.line(corner, corners[(index + 1) % corners.length]!));
  for (const value of ticks(axes.x)) {
    const x = left + along(axes.x, value);
    const text = numeral(value);
    surface.line({ x, y: bottom }, { x, y: axes.x.ruled ? top : bottom + TICK_INCHES });
    surface.label({ x: x - (text.length * LABEL_CHARACTER_INCHES) / 2, y: bottom - 0.45 }, text);
  }
  for (const value of ticks(axes.y)) {
    const y = bottom + along(axes.y, value);
    const text = numeral(value);
    surface.line({ x: left, y }, { x: axes.y.ruled ? right : left + TICK_INCHES, y });
    const x = Math.max(0, left - (text.length + 1) * LABEL_CHARACTER_INCHES);
    surface.label({ x, y: y - 0.1 }, text);
  }
}

/** XYPAPE (WIDTH, HEIGHT, XMIN, XMAX, YMIN, YMAX). A positive length rules its axis's lines. */
function* paper(dw: Package, call: Call): Task {
  const [x, y] = [0, 1].map((index): Axis => {
    const length = realArgument(call, index);
    const [first, last] = [realArgument(call, 2 + 2 * index), realArgument(call, 3 + 2 * index)];
    return { inches: Math.abs(length), ruled: length > 0, first, last };
  }) as [Axis, Axis];
  if ([x, y].some(({ inches, first, last }) => inches === 0 || first === last)) {
    return yield* dw.complain(call, 'XYPAPE needs a length for each axis, and two different ends');
  }
  const plot = plotOf(dw);
  yield* plot.begin(call);
  drawPaper(plot.ready!, (graphOf(dw).axes = { x, y }));
  yield* plot.send(call);
}

function* curve(dw: Package, call: Call): Task {
  const { axes } = graphOf(dw);
  const plot = plotOf(dw);
  if (!axes) return yield* dw.complain(call, 'XYLINE needs a graph from XYPAPE');
  if (!plot.ready) return yield* plot.refuse(call, 'XYLINE');
  const { storage } = dw.instance;
  const element = (argument: number, index: number): number => {
    const { address, type } = call.arg(argument);
    return type === 'R8' ? storage.double(address + 8 * index) : storage.real(address + 4 * index);
  };
  const box = boxOf(axes);
  const count = integerArgument(call, 2);
  for (let index = 0; index < count; index++) {
    const to = {
      x: box.left + along(axes.x, element(0, index)),
      y: box.bottom + along(axes.y, element(1, index)),
    };
    const seen = (index > 0 || count === 1) && clip(index > 0 ? plot.pen : to, to, box);
    if (seen) plot.surface!.line(...seen);
    plot.pen = to;
    if (plot.hasFullBuffer) yield* plot.send(call);
    if (index % 1000 === 999) yield* dw.step.compute(1000 * POINT_US);
  }
}

function* cursor(dw: Package, call: Call): Task<number | undefined> {
  const [x, y] = [call.arg(0), call.arg(1)];
  const { axes } = graphOf(dw);
  if (!axes) return yield* dw.complain(call, 'XYCURS needs a graph from XYPAPE');
  const point = yield* readCursor(dw, call);
  if (!point) return;
  const at = { x: point.x / POINTS_PER_INCH, y: point.y / POINTS_PER_INCH };
  x.real = valueAt(axes.x, at.x - CORNER.x);
  y.real = valueAt(axes.y, at.y - CORNER.y);
  return Number(!isInside(at, boxOf(axes)));
}

export const XYPLOT_ROUTINES: Record<string, Routine> = {
  XYPAPE: paper,
  XYLINE: curve,
  XYSUSP: (dw, call) => plotOf(dw).suspend(call),
  XYREST: (dw) => plotOf(dw).restore(),
  XYEND: (dw, call) => plotOf(dw).end(call),
  XYCURS: cursor,
};
