import { expect, test } from 'vitest';
import { chartBits } from '../../media/fax';
import { contour } from './contour';
import { Sheet } from './sheet';

const sheetOf = (width: number, lines: number) => new Sheet({ subset: 1, width, lines, title: '' });

/** From the bottom left. */
function blackDots(sheet: Sheet): [x: number, y: number][] {
  const { width, lines } = sheet.header;
  const bits = chartBits(sheet.encode(), 0);
  return Array.from({ length: width * lines }, (_, dot) => dot)
    .filter((dot) => bits[dot >> 3]! & (0x80 >> (dot & 7)))
    .map((dot) => [dot % width, lines - 1 - Math.floor(dot / width)]);
}

test('a line is cut at the edges, however far it goes', () => {
  const sheet = sheetOf(8, 4);
  sheet.line(-1e12, 2, 1e12, 2);
  sheet.line(1e70, 1e70, -1e70, 3e70);
  expect(blackDots(sheet)).toEqual([0, 1, 2, 3, 4, 5, 6, 7].map((x) => [x, 2]));
});

test('an L is an upright and a foot', () => {
  const sheet = sheetOf(8, 8);
  sheet.text(1, 0, 1, 'L');
  expect(blackDots(sheet)).toEqual([
    ...[6, 5, 4, 3, 2, 1].map((y) => [1, y]),
    ...[1, 2, 3, 4, 5].map((x) => [x, 0]),
  ]);
});

test("a cone's contours are closed circles at the right radii", () => {
  const sheet = sheetOf(80, 80);
  const values = Array.from(
    { length: 41 * 41 },
    (_, point) => 1 + Math.min(35, 2 * Math.hypot((point % 41) - 20, Math.floor(point / 41) - 20)),
  );
  contour(sheet, { columns: 41, rows: 41, values }, 16, { left: 0, bottom: 0, right: 80, top: 80 });
  const dots = blackDots(sheet).map(([x, y]) => ({
    radius: Math.hypot(x - 40, y - 40),
    angle: Math.atan2(y - 40, x - 40),
  }));
  const near = (radius: number) => dots.filter((dot) => Math.abs(dot.radius - radius) < 1);
  expect(near(15).length + near(31).length).toBe(dots.length);
  for (const radius of [15, 31]) {
    expect(
      new Set(
        near(radius).map(({ angle }) => Math.floor(((angle + 2 * Math.PI) * 18) / Math.PI) % 36),
      ).size,
    ).toBe(36);
  }
});
