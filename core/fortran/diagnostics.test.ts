import { describe, expect, test } from 'vitest';
import { compile } from '.';
import { layOut } from './testing/lay-out';
import { cardsOf } from './testing/programs';

/** A | begins a new card in column 7, and a ^ stands ahead of each character that should be marked. */
function deckOf(marked: string) {
  const lines = layOut(...marked.split('|'), 'END').split('\n');
  const places = lines.flatMap((line, index) =>
    [...line.matchAll(/\^/g)].map((mark, earlier) => `${index + 1}:${mark.index + 1 - earlier}`),
  );
  return { source: lines.join('\n').replaceAll('^', ''), places };
}

const found = (source: string) => compile(cardsOf(source)).diagnostics;
const placesIn = (source: string) => found(source).map(({ line, column }) => `${line}:${column}`);

describe('an error is marked at its card and column', () => {
  test.each([
    ['X = (1 + 2^', 'IEY013I', 'Expected ")"'],
    ['X = 1 +  ^* 2', 'IEY013I', 'found "*"'],
    ["CALL A(^'OPEN)", 'IEY013I', 'closing apostrophe'],
    ['GO TO ^20', 'IEY022I', 'numbered 20'],
    ['DO ^10 I = 1, 2', 'IEY021I', 'end this DO'],
    ['DO 10 I=1,2|DO ^20 J=1,2|10 CONTINUE|20 CONTINUE', 'IEY021I', 'no later'],
    ['DO 10 ^X = 1, 2|10 CONTINUE', 'IEY001I', 'INTEGER'],
    ['I = 1|^A(I) = 2', 'IEY011I', 'no dimensions'],
    ['DIMENSION A(2,2)|X = ^A(1)', 'IEY012I', '2 subscripts'],
    ['DIMENSION A(^N)', 'IEY025I', 'constants'],
    ['INTEGER X|REAL ^X', 'IEY007I', 'another type'],
    ['COMMON A, ^A', 'IEY007I', 'already in COMMON'],
    ['DIMENSION A(2)|EQUIVALENCE (A(1),B), (A(2),^B)', 'IEY023I', 'two places'],
    ['INTEGER*^3 I', 'IEY010I', '2 or 4'],
    ['I = ^2147483648', 'IEY010I', 'at most'],
    ['X = ^1.E76', 'IEY014I', '7.2E75'],
    ['IF (^I) STOP', 'IEY001I', 'LOGICAL'],
    ['X = ^SQRT(2)', 'IEY001I', 'takes REAL'],
    ['X = ^SIN(1.,2.)', 'IEY018I', '1 argument'],
    ['I = ^LAND(1.D0,1)', 'IEY001I', 'a word at most'],
    ['WRITE (6,^10)|10 CONTINUE', 'IEY005I', 'not a FORMAT'],
    ['10 FORMAT (I5,^Q2)', 'IEY013I', 'Q'],
    ['BLOCK DATA|^X = 1', 'IEY026I', 'no executable'],
    ['IF (I.EQ.1) ^THEN', 'IEY013I', 'no block IF'],
    ['^DOUBLE COMPLEX Z', 'IEY013I', 'COMPLEX*16'],
    ['^CHARACTER*4 C', 'IEY013I', 'no CHARACTER'],
    ['^DEBUG SUBCHK', 'IEY013I', 'debug facility'],
    ['IMPLICIT ^NONE', 'IEY013I', 'Leave it out'],
    ['SUBROUTINE S(A)|REAL A(^*)', 'IEY013I', 'Write 1'],
    ['REAL A(0^:9)', 'IEY013I', 'starts at 1'],
    ["WRITE (6,^'(I5)') I", 'IEY013I', 'FORMAT statement of its own'],
  ])('%s', (marked, id, words) => {
    const { source, places } = deckOf(marked);
    expect(placesIn(source)).toEqual(places);
    const [first] = found(source);
    expect(first).toMatchObject({ severity: 'error', conditionCode: 8 });
    expect(first!.iey).toContain(id);
    expect(first!.message).toContain(words);
  });

  test('on a continuation card, past comments', () => {
    expect(placesIn('      X = 1 +\nC\n     1    2 + )\n      END')).toEqual(['3:15']);
  });

  test('in the label field', () => {
    expect(placesIn('X = 1\n   10 STOP\n   10 END')).toEqual(['1:1', '3:4']);
  });
});

test('compilation goes on to later statements and units, and spares the sound ones', () => {
  const { source, places } = deckOf(
    'X = ^)|GO TO ^5|END|SUBROUTINE GOOD|END|SUBROUTINE BAD|I = ^.TRUE.',
  );
  const { units, conditionCode } = compile(cardsOf(source));
  expect(placesIn(source)).toEqual(places);
  expect(units.map(({ hasErrors }) => hasErrors)).toEqual([true, false, true]);
  expect(conditionCode).toBe(8);
});

test.each([
  ['a missing END', '      STOP', 4],
  ['too many constants', '      DATA I/1,2/\n      END', 4],
  ['a long name', '      LONGNAME = 1\n      END', 0],
])('%s is noted, and the unit can still be linked', (_, source, code) => {
  const { diagnostics, conditionCode, units } = compile(cardsOf(source));
  expect(diagnostics.map(({ severity }) => severity)).toEqual(['note']);
  expect([conditionCode, units[0]!.hasErrors]).toEqual([code, false]);
});
