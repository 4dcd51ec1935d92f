import { expect, test } from 'vitest';
import { axisEnd } from './axis';

test.each([
  [0, 9000, 10],
  [10, 9000, 10],
  [15, 9000, 20],
  [21, 9000, 50],
  [55, 9000, 100],
  [5001, 9000, 9000],
  [160, 160, 160],
  [0, 4, 4],
])('after %i steps of %i the axis ends at %i', (done, steps, end) => {
  expect(axisEnd(done, steps)).toBe(end);
});
