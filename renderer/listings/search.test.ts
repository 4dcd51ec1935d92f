import { expect, it } from 'vitest';
import { paginate } from './pages';
import { findMatches, MAX_MATCHES } from './search';

const find = (wanted: string, lines: string[]) =>
  findMatches(paginate([{ title: '', lines }]), wanted).map(({ page, row, column }) => [
    page,
    row,
    column,
  ]);

it('finds text in any case, in reading order', () => {
  expect(find('dd', [' //A DD DDNAME=B', '1', '0Add'])).toEqual([
    [0, 0, 4],
    [0, 0, 7],
    [1, 2, 1],
  ]);
});

it('takes the characters of a pattern as plain text', () => {
  expect(find('(*.$[\\', [' A=(*.$[\\'])).toEqual([[0, 0, 2]]);
  expect(find('.', [' AB'])).toEqual([]);
});

it('counts a line struck twice once, and finds what only the second strike has', () => {
  expect(find('SUM', ['     SUM', '+SUM SUM'])).toEqual([
    [0, 0, 0],
    [0, 0, 4],
  ]);
});

it('finds nothing for blanks, and stops at its limit', () => {
  const lines = Array.from({ length: 200 }, () => ` ${'A '.repeat(60)}`);
  expect(find(' ', lines)).toEqual([]);
  expect(find('a', lines)).toHaveLength(MAX_MATCHES);
});
