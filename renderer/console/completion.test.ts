import { expect, test } from 'vitest';
import { completions } from './completion';

const COMMANDS = ['S MON2, S MON4', 'S CTCSEND,n', '$D Jn', 'VFILE unit[,indent]'].map(
  (syntax) => ({ syntax, example: '', summary: '' }),
);

test.each([
  ['s m', ['S MON2', 'S MON4']],
  ['S C', ['S CTCSEND,']],
  ['$d', ['$D J7', '$D J']],
  ['v', ['VFILE ']],
  ['S MON2', []],
  [' ', []],
])('"%s" completes to %j', (begun, expected) => {
  expect(completions(begun, ['$D J7'], COMMANDS)).toEqual(expected);
});
