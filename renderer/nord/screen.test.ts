import { expect, test } from 'vitest';
import type { LogLine } from '../../core/protocol';
import { earlierCommands, screenLines } from './screen';

const log = (...lines: [LogLine['kind'], string][]): LogLine[] =>
  lines.map(([kind, text], id) => ({ id, atUs: 0, console: 'NORD', kind, text, plain: '' }));

const DIALOGUE = log(
  ['command', '@HELP'],
  ['command', '@IBM-CHAR'],
  ['action', 'INPUT FILE:'],
  ['command', 'M-T-1'],
  ['action', 'OUTPUT FILE:'],
);

test('an answer joins its question, and the open question is left to the cursor', () => {
  const shown = (asking: boolean) => screenLines(DIALOGUE, asking).map((l) => l.printed + l.typed);
  expect(shown(true)).toEqual(['@HELP', '@IBM-CHAR', 'INPUT FILE: M-T-1']);
  expect(shown(false).at(-1)).toBe('OUTPUT FILE:');
});

test('the history has commands and no answers', () => {
  expect(earlierCommands(DIALOGUE)).toEqual(['IBM-CHAR', 'HELP']);
});
