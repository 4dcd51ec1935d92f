import { expect, test } from 'vitest';
import { findTerms } from './glossary';

const terms = (text: string): string[] =>
  findTerms(text).flatMap((piece) => (piece.meaning ? [piece.text] : []));

test('the words that stop a newcomer are found, in the plural and at the start of a sentence', () => {
  expect(terms('Initiators wait. At 00Z the JCL abends; fit a write ring for the KCRT.')).toEqual([
    'Initiators',
    '00Z',
    'JCL',
    'abends',
    'write ring',
    'KCRT',
  ]);
});

test('SY2 and SYS2 are told apart', () => {
  const [, downstairs, , upstairs] = findTerms('From SY2 to SYS2');
  expect(downstairs!.meaning).toContain('360/195s downstairs');
  expect(upstairs!.meaning).toContain('computers upstairs');
});

test('a part of a longer name is no term', () => {
  expect(terms('WW1KCRT1 posted NMC.KCRT.TEMPS and KCRT.OLD; S CTCDOWN; a package')).toEqual([]);
});

test('a meaning is given once, and no text is lost', () => {
  const text = 'The adapter (CTC) is dead, so the adapter waits for its deck';
  expect(terms(text)).toEqual(['adapter', 'deck']);
  expect(
    findTerms(text)
      .map((piece) => piece.text)
      .join(''),
  ).toBe(text);
});
