import { expect, test } from 'vitest';
import { jclLanguage } from './jclLanguage';

/** The pieces of a deck that get this style. */
function styled(deck: string, style: string): string[] {
  const pieces: string[] = [];
  jclLanguage.parser.parse(deck).iterate({
    enter(node) {
      if (node.name === style) pieces.push(deck.slice(node.from, node.to));
    },
  });
  return pieces;
}

test('a continuation card has no operation, and a quoted blank starts no comment', () => {
  const deck = "//S1 EXEC PGM=X,  WHY\n//  PARM='A B' REMARK\n//  DD DUMMY";
  expect(styled(deck, 'keyword')).toEqual(['EXEC', 'DD']);
  expect(styled(deck, 'string')).toEqual(["'A B'"]);
  expect(styled(deck, 'comment')).toEqual(['WHY', 'REMARK']);
});

test('cards after DD DATA are data until the delimiter', () => {
  const deck = '//IN DD DATA\n//NOT JOB\n/*\n//OUT DD DSN=DATA\n//S EXEC P';
  expect(styled(deck, 'labelName')).toEqual(['//IN', '//OUT', '//S']);
});

test('a sequence number is not an operand', () => {
  expect(styled('//A DD DUMMY'.padEnd(72) + '00000100', 'comment')).toEqual(['00000100']);
});
