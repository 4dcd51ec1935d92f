export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

export const isInside = ({ x, y }: Point, box: Box): boolean =>
  x >= box.left && x <= box.right && y >= box.bottom && y <= box.top;

/** The part of a line that is inside a box, or null. An end that is inside is given back as it is. */
export function clip(from: Point, to: Point, box: Box): [Point, Point] | null {
  if (isInside(from, box) && isInside(to, box)) return [from, to];
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  let [enters, leaves] = [0, 1];
  for (const [outwards, room] of [
    [-dx, from.x - box.left],
    [dx, box.right - from.x],
    [-dy, from.y - box.bottom],
    [dy, box.top - from.y],
  ] as const) {
    if (outwards < 0) enters = Math.max(enters, room / outwards);
    else if (outwards > 0) leaves = Math.min(leaves, room / outwards);
    else if (room < 0) return null;
  }
  if (enters > leaves) return null;
  // With an end that is very far away, rounding could leave the point outside.
  const along = (share: number): Point => ({
    x: Math.max(box.left, Math.min(box.right, from.x + share * dx)),
    y: Math.max(box.bottom, Math.min(box.top, from.y + share * dy)),
  });
  return [isInside(from, box) ? from : along(enters), isInside(to, box) ? to : along(leaves)];
}
