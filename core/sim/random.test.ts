import { expect, test } from 'vitest';
import { Random } from './random';

const draw = (random: Random, count: number): number[] =>
  Array.from({ length: count }, () => random.below(10));

test('the seeds, in their order, decide the sequence', () => {
  const sequences = [[1, 2], [1, 2], [2, 1], [1], [1, 3]].map((seeds) =>
    draw(new Random(...seeds), 20).join(''),
  );
  expect(sequences[0]).toBe(sequences[1]);
  expect(new Set(sequences).size).toBe(4);
});

test.each([
  ['one sequence', draw(new Random(7), 10_000)],
  ['neighbouring seeds', Array.from({ length: 10_000 }, (_, seed) => new Random(seed).below(10))],
])('the digits of %s pass a chi-squared test', (_, digits) => {
  const counts = [...'0123456789'].map((digit) => digits.filter((one) => one === +digit).length);
  expect(counts.reduce((sum, count) => sum + count)).toBe(10_000);
  // The table's value for nine degrees of freedom, at 0.1%.
  expect(counts.reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0)).toBeLessThan(27.88);
});
