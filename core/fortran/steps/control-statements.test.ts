import { expect, test } from 'vitest';
import { encodeText } from '../../media/ebcdic';
import { inputItems } from './control-statements';

function parsed(...lines: string[]): string[] {
  return [...inputItems(lines.map((line) => encodeText(line.padEnd(80))))].map((item) => {
    if (item.kind !== 'statement') return `${item.kind} at ${item.line}`;
    return [item.operation, ...item.operands.map(({ name, list }) => `${name}<${list}>`)].join(' ');
  });
}

test("E425's cards are read as it prints them", () => {
  expect(parsed(' INCLUDE SYSLIB (DWSETU, DWERMS, DWRDSCAN)', ' NAME DWERMS (R)')).toEqual([
    'INCLUDE SYSLIB<DWSETU,DWERMS,DWRDSCAN>',
    'NAME DWERMS<R>',
  ]);
});

test('a statement may have a comment, a continuation and sequence numbers', () => {
  expect(
    parsed(
      `${' INCLUDE OLD(A,B),DECK,'.padEnd(71)}X00000010`,
      '               NEW(C)   THE LATEST',
      '* A REMARK',
      '',
      'entry main',
      ' LIBRARY (SKIP),MORE(D)',
    ),
  ).toEqual(['INCLUDE OLD<A,B> DECK<> NEW<C>', 'ENTRY MAIN<>', 'LIBRARY <SKIP> MORE<D>']);
});

test.each([
  ' INCLUDE',
  ' INCLUDE (A)',
  ' INCLUDE LIB(A',
  ' NAME TOOLONGNAME',
  ' NAME A,B',
  ' NAME A(X)',
  ` ENTRY ${'A'.repeat(60)}?`,
  '      X = 1',
])('%j is invalid', (line) => {
  expect(parsed(' OVERLAY ALPHA', line)).toEqual(['', 'invalid at 2']);
});
