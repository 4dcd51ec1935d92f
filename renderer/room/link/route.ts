export interface Point {
  x: number;
  y: number;
}

const BEND_RADIUS_PX = 7;

/**
 * The SVG path, after its first point, of a cable that leaves `from` vertically, runs level at
 * `levelY`, and meets `to` vertically.
 */
export function run(from: Point, levelY: number, to: Point): string {
  const across = to.x - from.x;
  const first = levelY - from.y;
  const last = to.y - levelY;
  const bend = Math.min(BEND_RADIUS_PX, Math.abs(across) / 2, Math.abs(first), Math.abs(last));
  const bendX = bend * Math.sign(across);
  return [
    `L${from.x} ${levelY - bend * Math.sign(first)}`,
    `Q${from.x} ${levelY} ${from.x + bendX} ${levelY}`,
    `L${to.x - bendX} ${levelY}`,
    `Q${to.x} ${levelY} ${to.x} ${levelY + bend * Math.sign(last)}`,
    `L${to.x} ${to.y}`,
  ].join('');
}
