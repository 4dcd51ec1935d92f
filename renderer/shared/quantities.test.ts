import { expect, test } from 'vitest';
import { grouped, sized } from './quantities';

test('digits are grouped as the American locale groups them', () => {
  const edges = Array.from({ length: 16 }, (_, power) => [10 ** power - 1, 10 ** power]).flat();
  for (const count of [...edges, -1, -999, -1000, -123_456, 1234.5, 1e21]) {
    expect(grouped(count)).toBe(count.toLocaleString('en-US'));
  }
});

test('a size takes the next unit before it would need four digits', () => {
  expect([999, 1000, 999_949, 999_999].map(sized)).toEqual([
    '999 bytes',
    '1.0 kB',
    '999.9 kB',
    '1.0 MB',
  ]);
});
