import { expect, test } from 'vitest';
import { PARTS } from './pages';
import { search } from './search';

test('the manual has three parts, and every page in them has a text', () => {
  expect(PARTS.map(({ title }) => title)).toEqual([
    'For operators',
    'For programmers',
    'For contributors',
  ]);
  expect(PARTS.flatMap(({ pages }) => pages).filter(({ text }) => text === '')).toEqual([]);
});

test('a section that is named for the words comes first', () => {
  expect(search(['jobs', 'INTERRUPTED'])[0]!.heading).toBe('Interrupted jobs');
});

test('a term leads to the glossary, and is not found in the middle of another word', () => {
  const hits = search(['write', 'ring']);
  expect(hits[0]!.page.title).toBe('Glossary');
  expect(hits[0]!.excerpt).toContain('Write ring A plastic ring');
  expect(search(['uring'])).toEqual([]);
});

test('signs are sought as they are typed, and the excerpt shows them', () => {
  const hits = search(['(J-P)LIST-VBS']);
  expect(hits).not.toEqual([]);
  for (const { excerpt } of hits) expect(excerpt).toContain('(J-P)LIST-VBS');
});

test("a link's address is not searched", () => {
  expect(search(['#interrupted-jobs'])).toEqual([]);
});
