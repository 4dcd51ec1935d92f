import { expect, test } from 'vitest';
import { ebcdicOf } from '../../core/protocol/code-pages';
import { columnsOf, punchesOf } from './hollerith';

const holes = (character: string): string => punchesOf(ebcdicOf(character, '037')!).join('-');

test.each([
  ['0123456789', '0 1 2 3 4 5 6 7 8 9'],
  ['&ABCDEFGHI', '12 12-1 12-2 12-3 12-4 12-5 12-6 12-7 12-8 12-9'],
  ['-JKLMNOPQR', '11 11-1 11-2 11-3 11-4 11-5 11-6 11-7 11-8 11-9'],
  ['/STUVWXYZ', '0-1 0-2 0-3 0-4 0-5 0-6 0-7 0-8 0-9'],
  [':#@\'="', '2-8 3-8 4-8 5-8 6-8 7-8'],
  ['¢.<(+|', '12-2-8 12-3-8 12-4-8 12-5-8 12-6-8 12-7-8'],
  ['!$*);¬', '11-2-8 11-3-8 11-4-8 11-5-8 11-6-8 11-7-8'],
  ['\\,%_>?', '0-2-8 0-3-8 0-4-8 0-5-8 0-6-8 0-7-8'],
  ['ajs{}`~', '12-0-1 12-11-1 11-0-2 12-0 11-0 1-8 11-0-1'],
  [' ', ''],
])('punches %s as the System/360 card code has it', (characters, expected) => {
  expect([...characters].map(holes).join(' ')).toBe(expected);
});

test('no two bytes have the same holes', () => {
  const patterns = Array.from({ length: 0xc0 }, (_, at) => punchesOf(0x40 + at).join());
  expect(new Set(patterns).size).toBe(0xc0);
});

test('a tab reaches the next stop, and the card ends at column 80', () => {
  expect(columnsOf('AB\tC').join('')).toBe('AB      C');
  expect(columnsOf('X'.repeat(100))).toHaveLength(80);
});
