import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeText } from '../../media/ebcdic';
import { checkFormat } from './format-parser';

test.each([
  '()',
  "(1H1,'IT''S',T20,2(I5,3(1X,F 1 0.3))//-2PE12.4,1PD20.10,G12.5,G5,L1,20A4,Z8)",
  '(5H(,)/ I3)',
  '( i5, f8.2 ) and whatever follows',
  '(1X5HHELLO1P3E12.4)',
])('%s is a format', (text) => {
  expect(checkFormat(encodeText(text))).toBeNull();
});

test.each([
  ['I5)', 0, 'left parenthesis'],
  ['(I5,Q3)', 4, 'Q is not a format code'],
  ['(F10)', 4, 'decimal places'],
  ['(I5.2)', 3, 'only a width'],
  ['(A)', 2, 'needs a width'],
  ['(I0)', 2, 'needs a width'],
  ['(0I5)', 1, 'cannot be zero'],
  ["(1X,'ABC)", 4, 'closing apostrophe'],
  ['(9HABC)', 2, 'H field'],
  ['(2(I5)', 5, 'closing parenthesis'],
  ['(-3X)', 1, 'sign'],
  ['(P)', 1, 'scale factor'],
  ['(3,I5)', 1, 'no format code'],
  ['("A")', 1, 'apostrophes'],
  ['(I99999)', 6, '32767'],
])('%s is faulted at %i', (text, offset, words) => {
  expect(checkFormat(encodeText(text))).toEqual({
    offset,
    message: expect.stringContaining(words),
  });
});

test('any fault lies within the text', () => {
  const unit = fc.constantFrom(..."(()),/'-.0129 IFEGAHXTP");
  let faults = 0;
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const problem = checkFormat(encodeText(`(${text}`));
      if (!problem) return;
      faults++;
      expect(problem.offset).toBeGreaterThanOrEqual(0);
      expect(problem.offset).toBeLessThanOrEqual(text.length + 1);
    }),
    { seed: 66, numRuns: 1000 },
  );
  expect(faults).toBeGreaterThan(500);
});
