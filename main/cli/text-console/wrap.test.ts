import { expect, test } from 'vitest';
import { wrap } from './wrap';

test('a log line is broken between words, under its message', () => {
  expect(wrap('00:00:04 SY1  JOB 1 ON PRINTER1 -- 45 LINES', 31)).toEqual([
    '00:00:04 SY1  JOB 1 ON PRINTER1',
    '              -- 45 LINES',
  ]);
});

test('a word that fits no row is left whole', () => {
  expect(wrap('  see /a/very/long/path', 10)).toEqual(['  see', '  /a/very/long/path']);
});
