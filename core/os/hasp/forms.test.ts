import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SECTION_START } from '../../protocol';
import { layOut, searchFor } from './forms';

const numbered = (lines: string[]) => lines.map((text, index) => ({ id: index + 1, text }));
const rowsOf = (...lines: string[]) =>
  [...layOut(numbered(lines), SECTION_START)].map(({ rows }) => rows);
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

  it('moves the paper on after sixteen strikes, so that a form is never endless', () => {
    const [rows] = rowsOf(...Array<string>(20).fill('+X'));
    expect(rows!.map((strikes) => strikes.length)).toEqual([16, 4]);
  });
});

it('gives the same forms from the start of any one as from the start of all', () => {
  const line = fc
    .tuple(fc.constantFrom(...'    0000---+++', '1'), fc.constantFrom(0, 5, 132, 300, 1500))
    .map(([control, length]) => control + Array.from({ length }, (_, n) => n % 7).join(''));
  const property = fc.property(fc.array(line, { minLength: 80, maxLength: 80 }), (texts) => {
    const lines = numbered(texts);
    const all = [...layOut(lines, SECTION_START)];
    all.forEach(({ start }, index) => {
      const rest = lines.filter(({ id }) => id >= start.line);
      expect([...layOut(rest, start)]).toEqual(all.slice(index));
    });
  });
  fc.assert(property, { seed: 14, numRuns: 30 });
});

describe('a search', () => {
  const find = (wanted: string, ...lines: string[]) => rowsOf(...lines).map(searchFor(wanted));

  it('finds text in any case, in reading order', () => {
    expect(find('dd', ' //A DD DDNAME=B', '1', '0Add')).toEqual([
      [
        [0, 4],
        [0, 7],
      ],
      [[2, 1]],
    ]);
  });

  it('takes the characters of a pattern as plain text', () => {
    expect(find('(*.$[\\', ' A=(*.$[\\')).toEqual([[[0, 2]]]);
    expect(find('.', ' AB')).toEqual([[]]);
  });

  it('counts a line struck twice once, and finds what only the second strike has', () => {
    expect(find('SUM', '     SUM', '+SUM SUM')).toEqual([
      [
        [0, 0],
        [0, 4],
      ],
    ]);
  });

  it('finds nothing for blanks', () => {
    expect(find(' ', ' A A')).toEqual([[]]);
  });
});
