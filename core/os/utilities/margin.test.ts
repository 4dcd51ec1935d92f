/** Statements that run past column 71, in JCL and in the utilities. */

import { describe, expect, test } from 'vitest';
import { convert } from '../jcl/testing/decks';
import { copy, fresh, PARTITIONED, Shop } from './testing/shop';

/** A card whose `operands` end in column 71, with `beyond` after them. */
const toMargin = (head: string, operands: string, beyond: string): string =>
  head.padEnd(71 - operands.length) + operands + beyond;

describe('in JCL', () => {
  const messagesOf = (...cards: string[]) =>
    convert(['//J JOB', '//S EXEC PGM=A', ...cards].join('\n')).messages;

  test.each([
    ['a parameter after a comma in column 71', '//D DD', 'DSN=A,', 'DISP=SHR', '// UNIT=3330'],
    ['a parameter that begins in column 72', '//D DD', '', 'DUMMY', '//E DD DUMMY'],
    ['the rest of a string', '//T EXEC', "PGM=A,PARM='AB", 'CDEF', "//             GH'"],
    ['the end of a HASP card', '/*JOBPARM', 'SYSAFF=SY', '1,L=5', '//E DD DUMMY'],
  ])('%s is noted', (_, head, operands, beyond, next) => {
    const cut = messagesOf(toMargin(head, operands, beyond), next).filter(({ text }) =>
      text.includes('CUT AT COLUMN 72'),
    );
    expect(cut).toMatchObject([{ severity: 'note', line: 3, column: 72 }]);
    expect(cut[0]!.plain).toContain(`"${beyond}" is not read`);
  });

  test.each(['X', '*', 'X00010000', 'CABCD0010', ' 00010000'])(
    '"%s" from column 72 is a mark or a sequence number',
    (beyond) => {
      expect(messagesOf(toMargin('//D DD', 'DSN=A,', beyond), '// UNIT=3330')).toEqual([]);
    },
  );

  test('a comment may run as far as it likes', () => {
    expect(messagesOf('//D DD DUMMY '.padEnd(80, 'WORDS '))).toEqual([]);
  });

  test('each of two cards that are cut alike is noted', () => {
    const dd = (name: string) => [toMargin(`//${name} DD`, 'DSN=A,', 'DISP=SHR'), '// UNIT=3330'];
    expect(messagesOf(...dd('D'), ...dd('E')).map(({ line }) => line)).toEqual([3, 5]);
  });
});

describe('in a utility', () => {
  const step = (program: string, ...sysin: string[]) =>
    [`//S EXEC PGM=${program}`, '//SYSPRINT DD SYSOUT=A', '//SYSIN DD *', ...sysin].join('\n');

  test.each([
    ['IEBGENER', ' RECORD', 'FIELD=(1,1,,1),', 'FIELD=(9)', ' FIELD=(2,2,,2)'],
    ['IEBCOPY', ' SELECT', 'MEMBER=(ONE,', 'TWO,', ' THREE)'],
    ['IEBUPDTE', './ ADD', 'NAME=A,', 'LIST=ALL,', './ LEVEL=00'],
    ['IEHLIST', ' LISTVTOC', 'FORMAT,', 'DSNAME=A,', ' VOL=3330=NWS201'],
    ['IEHPROGM', ' UNCATLG', 'DSNAME=A.B', ',', ' CVOL=3330=NWS201'],
  ])(
    '%s warns in its listing and in the check of the deck',
    (program, head, operands, beyond, next) => {
      const shop = new Shop();
      const steps = step(program, toMargin(head, operands, beyond), next);
      const words = `The statement runs past column 71, and "${beyond}" is not read.`;
      expect(shop.run(steps).text).toContain(
        `NSH202I WARNING - STATEMENT CUT AT COLUMN 72\n        Card 1 of SYSIN: ${words}`,
      );
      expect(shop.check(steps)).toMatchObject([
        {
          line: 5,
          column: 72,
          severity: 'note',
          message: expect.stringContaining(words) as string,
        },
      ]);
    },
  );

  test('a name that loses its last letter is refused, and nothing is scratched', () => {
    const shop = new Shop();
    shop.succeed(copy('MAKE', ['A'], fresh('MY.DATA')));
    const steps = step('IEHPROGM', toMargin(' SCRATCH', 'VOL=3330=NWS201,DSNAME=MY.DATA', '2'));
    expect(shop.check(steps)).toMatchObject([{ line: 5, severity: 'error' }]);
    expect(shop.run(steps).text).toContain('breaks off at column 71');
    expect(shop.fate('MY.DATA')).toBe('catalogued');
  });

  test('an operand that a blank has made a comment is named', () => {
    const shop = new Shop();
    shop.succeed(copy('MAKE', ['A'], fresh('MY.LIB(A)', PARTITIONED)));
    const steps = step('IEHLIST', ' LISTVTOC VOL=3330=NWS201 DSNAME=MY.LIB');
    expect(shop.check(steps)).toMatchObject([{ line: 5, column: 27, severity: 'note' }]);
    expect(shop.succeed(steps).text).toContain('DSNAME=MY.LIB follows a blank');
  });

  test('a statement that is properly continued draws no remark', () => {
    const shop = new Shop();
    const steps = step('IEHLIST', toMargin(' LISTVTOC', 'VOL=3330=NWS', 'X00000010'), ' 201');
    expect(shop.check(steps)).toEqual([]);
    expect(shop.succeed(steps).text).not.toContain('WARNING');
  });
});
