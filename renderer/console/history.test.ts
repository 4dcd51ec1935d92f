import { expect, test } from 'vitest';
import type { LogLine } from '../../core/protocol';
import { commandHistory } from './history';

const LINES = ['D A', 'D T', 'D A'].map((text, index): LogLine => ({
  id: index + 1,
  atUs: 0,
  console: 'SY1',
  kind: 'command',
  text,
  plain: '',
}));

test.each([
  [0, ['D A', 'D T', '$T J']],
  [2, ['D A', '$T J', 'D T']],
  [3, ['$T J', 'D A', 'D T']],
])('a line that was put aside after line %i is recalled in its turn', (afterId, history) => {
  expect(commandHistory(LINES, { text: '$T J', afterId })).toEqual(history);
});
