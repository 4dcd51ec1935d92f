import { expect, test } from 'vitest';
import { encodeText } from '../../media/ebcdic';
import { readBlock, rowsOf } from './screen';

const block = (data: string, count = data.length + 5) =>
  `WX01 ${String(count).padStart(4, '0')}${data}`;
const read = (text: string) => readBlock(encodeText(text));
const rows = (data: string) => rowsOf(read(block(data))[0]!.data, '037');

test('= ends a row, $ is four blanks, and * blanks the rest of 32 rows of 84', () => {
  const expected = ['A', '', '    B    C', ...Array<string>(29).fill('')];
  expect(rows('A==$B$C*')).toEqual(expected.map((row) => row.padEnd(84)));
});

test('a row that is full runs on into the next', () => {
  expect(rows(`${'X'.repeat(83)}$Y*`).slice(0, 2)).toEqual([
    `${'X'.repeat(83)} `,
    '   Y'.padEnd(84),
  ]);
});

test('the last cell can be reached, and 1004 characters sent in a block of 1104', () => {
  expect(rows(`${'='.repeat(31)}${'$'.repeat(20)}   Z*`)[31]).toBe('Z'.padStart(84));
  expect(read(block(`${'X'.repeat(1003)}*`).padEnd(1104, '?'))[0]!.data).toHaveLength(1004);
});

test('blocked cards give a screen each', () => {
  expect(
    read(block('A*').padEnd(80) + block('B*').replace('WX01', 'WX02').padEnd(80)).map(
      ({ bin }) => bin,
    ),
  ).toEqual(['WX01', 'WX02']);
});

test.each([
  ['WX01 0006', 'too few'],
  ['     0007A*', 'not a bin name'],
  ['WX01-0007A*', 'byte 5'],
  ['WX01    7A*', 'not four digits'],
  [block('AB*', 7), 'the asterisk in byte 12 makes it 0008'],
  [block('AB*', 9), 'makes it 0008'],
  [block('*', 0), 'makes it 0006'],
  [block('AB'), 'does not end with an asterisk'],
  [block(`${'X'.repeat(1004)}*`), '1005 data characters'],
  [block(`${'='.repeat(32)}X*`), 'row 33'],
  [block('A*').padEnd(1105), '1105 bytes'],
])('malformed block %#', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});
