import type { Sheet } from './sheet';

export const MAX_CONTOUR_LEVELS = 200;
/** Labels keep this many dots from each other and from the edge. */
const LABEL_SPACING = 130;
const LABEL_MARGIN = 40;

/** Values on a grid, the first index running left to right and the second bottom to top. */
export interface Field {
  columns: number;
  rows: number;
  values: ArrayLike<number>;
}

export interface Box {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

type Point = readonly [x: number, y: number];

/** Where a level crosses the sides of one cell, in grid units, in pairs that are to be joined. */
function crossings(
  { columns, values }: Field,
  column: number,
  row: number,
  level: number,
): Point[] {
  const corners: Point[] = [
    [column, row],
    [column + 1, row],
    [column + 1, row + 1],
    [column, row + 1],
  ];
  const heights = corners.map(([x, y]) => values[y * columns + x]! - level);
  const points = corners.flatMap(([x, y], side): Point[] => {
    const [here, there] = [heights[side]!, heights[(side + 1) % 4]!];
    if (here >= 0 === there >= 0) return [];
    const [nextX, nextY] = corners[(side + 1) % 4]!;
    const along = here / (here - there);
    return [[x + (nextX - x) * along, y + (nextY - y) * along]];
  });
  // At a saddle, the cell's mean says which pair of corners is joined.
  const cutsOffFirstCorner = heights.reduce((a, b) => a + b) >= 0 !== heights[0]! >= 0;
  return points.length === 4 && cutsOffFirstCorner ? [points[3]!, ...points.slice(0, 3)] : points;
}

/** How many levels a field has at this interval. */
export function levelCount({ values }: Field, interval: number): number {
  const all = Array.from(values);
  return (all.reduce((a, b) => Math.max(a, b)) - all.reduce((a, b) => Math.min(a, b))) / interval;
}

/** Draws the lines on which a field is a multiple of `interval`, and labels them, by marching squares. */
export function contour(sheet: Sheet, field: Field, interval: number, box: Box): void {
  const { columns, rows, values } = field;
  const onSheet = ([x, y]: Point): Point => [
    box.left + (x * (box.right - box.left)) / (columns - 1),
    box.bottom + (y * (box.top - box.bottom)) / (rows - 1),
  ];
  const labels: { at: Point; level: number }[] = [];
  const hasRoom = ([x, y]: Point, level: number): boolean =>
    Math.min(x - box.left, box.right - x, y - box.bottom, box.top - y) > LABEL_MARGIN &&
    labels.every(
      ({ at, level: other }) =>
        Math.hypot(at[0] - x, at[1] - y) > LABEL_SPACING * (other === level ? 3 : 0.6),
    );

  for (let row = 0; row < rows - 1; row++) {
    for (let column = 0; column < columns - 1; column++) {
      const at = row * columns + column;
      const [a, b, c, d] = [
        values[at]!,
        values[at + 1]!,
        values[at + columns]!,
        values[at + columns + 1]!,
      ];
      const lowest = Math.ceil(Math.min(a, b, c, d) / interval);
      const count = Math.min(
        MAX_CONTOUR_LEVELS,
        Math.floor(Math.max(a, b, c, d) / interval) - lowest + 1,
      );
      for (let step = 0; step < count; step++) {
        const level = (lowest + step) * interval;
        const points = crossings(field, column, row, level).map(onSheet);
        for (let pair = 0; pair < points.length; pair += 2)
          sheet.line(...points[pair]!, ...points[pair + 1]!);
        if (points[0] && hasRoom(points[0], level)) labels.push({ at: points[0], level });
      }
    }
  }
  for (const { at, level } of labels)
    sheet.centredText(...at, 2, String(Number(level.toPrecision(5))));
}
