/** The map of the United States on which charts are drawn: a plain grid of latitude and longitude. */

import type { Box } from './contour';
import type { Sheet } from './sheet';

export const WEST = -130;
export const EAST = -62;
export const SOUTH = 20;
export const NORTH = 55;

/** Each outline is latitude, then degrees west, and so on. They are sketched to within a degree. */
const OUTLINES = [
  '55 130 52 128 50 125 48.4 124.7 46 124 43 124.4 40.4 124.4 37.8 122.5 34.5 120.6 34 118.4 32.5 117.1 29 114.6 27.7 115 24.6 112.1 22.9 109.9 24.2 110.3 28 112.8 31.7 114.8 31 113.1 27.9 110.7 25.6 109.2 23.2 106.4 20 105.5',
  '20 96.6 22.3 97.8 26 97.2 27.8 97.2 29.7 94 29.2 90.5 29.1 89.1 30.3 89.2 30.4 86.5 29.7 85 30 83.9 28.9 82.7 27.3 82.6 25.2 81 25.5 80.2 27 80.1 30.7 81.4 32.7 79.9 35.2 75.6 37 76 39 74.9 40.5 74 41.3 72 41.7 70 42.4 71 43.7 70.1 45 66.8 45.6 64.8 43.6 65.8 45 62',
  '46 62 46.3 64.4 48.8 64.3 49.2 66 47 70.8 49.3 67.5 50.2 66 50.2 62',
  '49 123 49 95.2 48 89.6 48.8 87.5 46.6 84.6 46.5 87 46.7 92.1 48 89.6',
  '45.9 84.8 45.7 87 43 87.9 41.6 87.3 43 86.2 45.9 84.8 46 81.5 44.6 80 43 82.4 45 83.4 45.9 84.8',
  '43 82.4 41.6 83.3 41.5 81.7 42.9 78.9 42.6 81 41.6 83.3',
  '43.3 79.8 43.3 76.6 44.2 76.3 43.3 79.8',
  '44.2 76.3 45 74.7 45 71.5 47.4 69.2 47 67.8 45 66.8',
  '32.5 117.1 32.7 114.7 31.3 111 31.3 108.2 31.8 108.2 31.8 106.5 29 103.2 29.8 101.5 26.4 99 26 97.2',
  '21.9 84.9 23.1 82.4 22.3 78.5 20.2 74.2 20 77.6 21.6 79.3 22.6 82 21.9 84.9',
  '20 90.5 21.1 90.2 21.5 87 20 87.5',
].map((outline) => outline.split(' ').map(Number));

export function project(box: Box, latitude: number, longitude: number): [x: number, y: number] {
  return [
    box.left + ((longitude - WEST) / (EAST - WEST)) * (box.right - box.left),
    box.bottom + ((latitude - SOUTH) / (NORTH - SOUTH)) * (box.top - box.bottom),
  ];
}

/** The coasts, lakes and borders in a frame, with a cross every ten degrees. */
export function drawBaseMap(sheet: Sheet, box: Box): void {
  const { pen } = sheet;
  const { left, bottom, right, top } = box;
  sheet.pen = { weight: 2, dash: 2 };
  for (const outline of OUTLINES) {
    const point = (at: number): [number, number] => project(box, outline[at]!, -outline[at + 1]!);
    for (let at = 2; at < outline.length; at += 2) sheet.line(...point(at - 2), ...point(at));
  }
  sheet.pen = { weight: 1, dash: 0 };
  for (let latitude = SOUTH + 10; latitude < NORTH; latitude += 10) {
    for (let longitude = WEST + 10; longitude < EAST; longitude += 10) {
      const [x, y] = project(box, latitude, longitude);
      sheet.line(x - 5, y, x + 5, y);
      sheet.line(x, y - 5, x, y + 5);
    }
  }
  sheet.pen = { weight: 3, dash: 0 };
  for (const y of [bottom, top]) sheet.line(left, y, right, y);
  for (const x of [left, right]) sheet.line(x, bottom, x, top);
  sheet.pen = pen;
}
