import { describe, expect, it } from 'vitest';
import { paginate } from './pages';

const rowsOf = (...lines: string[]) => paginate([{ title: 'SYSPRINT', lines }]).map((p) => p.rows);
const filler = (count: number) => Array.from({ length: count }, () => ' FILL');

describe('ASA carriage control', () => {
  it('spaces one, two or three lines before printing', () => {
    expect(rowsOf(' A', '0B', '-C', '', 'XD')).toEqual([
      [['A'], [], ['B'], [], [], ['C'], [''], ['D']],
    ]);
  });

  it('strikes the same line again for a plus', () => {
    expect(rowsOf('+TOTAL', '+_____', '+TOTAL', ' NEXT')).toEqual([
      [['TOTAL', '_____', 'TOTAL'], ['NEXT']],
    ]);
  });

  it('ejects for a 1, but wastes no form at the start', () => {
    expect(rowsOf('1A', '1B')).toEqual([[['A']], [['B']]]);
  });

  it('goes to the next form after 60 lines, unless the line is an overprint', () => {
    const [first, second] = rowsOf(...filler(60), '+____', ' NEXT');
    expect(first).toHaveLength(60);
    expect(first!.at(-1)).toEqual(['FILL', '____']);
    expect(second).toEqual([['NEXT']]);
  });

  it('does not carry skipped lines over the fold', () => {
    expect(rowsOf(...filler(58), '-NEXT')[1]).toEqual([['NEXT']]);
  });

  it('runs on past column 132, and not for trailing blanks', () => {
    const full = 'X'.repeat(132);
    expect(rowsOf(` ${full}   `, ` ${full}YZ`)).toEqual([[[full], [full], ['YZ']]]);
  });
});

it('starts each section on a form of its own, even an empty one', () => {
  const sections = [[' A'], [], [' B']].map((lines) => ({ title: '', lines }));
  expect(paginate(sections).map(({ section }) => section)).toEqual([0, 1, 2]);
});
