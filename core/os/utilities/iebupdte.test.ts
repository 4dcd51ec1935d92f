import { expect, test } from 'vitest';
import { copy, fresh, PARTITIONED, Shop } from './testing/shop';

const at = (number: number, text: string) => text.padEnd(72) + String(number).padStart(8, '0');

function update(parm: string, dds: string[], cards: string[]): string {
  const head = [`//U EXEC PGM=IEBUPDTE${parm}`, '//SYSPRINT DD SYSOUT=A'];
  return ['', ...head, ...dds, '//SYSIN DD DATA', ...cards, '/*'].join('\n');
}

const OLD = '//SYSUT1 DD DSN=LIB,DISP=OLD';
const SAME = [OLD, '//SYSUT2 DD DSN=LIB,DISP=OLD'];
const NEW_LIBRARY = `//SYSUT2 DD DSN=NEW,DISP=(,CATLG),UNIT=SYSDA,${PARTITIONED}`;

function shopWithLibrary(): Shop {
  const shop = new Shop();
  shop.succeed(
    update(
      ',PARM=NEW',
      [NEW_LIBRARY.replace('NEW', 'LIB')],
      [
        './ ADD NAME=ONE',
        './ NUMBER NEW1=10,INCR=10',
        'A',
        'B',
        'C',
        './ add name=two',
        '//jcl',
        '',
      ],
    ),
  );
  return shop;
}

test('PARM=NEW builds a library of cards, which keep their case', () => {
  const shop = shopWithLibrary();
  expect(shop.dataSet('LIB')).toMatchObject({ members: ['ONE', 'TWO'], lrecl: 80 });
  expect(shop.lines('LIB', 'ONE')).toEqual([at(10, 'A'), at(20, 'B'), at(30, 'C')]);
  expect(shop.lines('LIB', 'TWO')).toEqual(['//jcl', '']);
});

test('CHANGE, REPRO and ALIAS fill a new master and leave the old one alone', () => {
  const shop = shopWithLibrary();
  const run = shop.succeed(
    update(
      ',PARM=MOD',
      [OLD, NEW_LIBRARY],
      [
        './LABEL CHANGE NAME=ONE,LEVEL=01,SOURCE=0',
        './ DELETE SEQ1=10,SEQ2=10',
        at(30, 'X'),
        './ REPRO NAME=TWO,LIST=ALL',
        './ ALIAS NAME=DEUX',
        './ ENDUP',
        './ ADD NAME=UNREAD',
      ],
    ),
  );
  expect(shop.dataSet('NEW')!.members).toEqual(['DEUX', 'ONE', 'TWO']);
  expect(shop.lines('NEW', 'ONE')).toEqual([at(20, 'B'), at(30, 'X')]);
  expect(shop.lines('LIB', 'ONE')).toHaveLength(3);
  const log = run.printed('U.SYSPRINT').map((line) => line.trim());
  expect(log).toEqual(
    expect.arrayContaining([
      `${at(10, 'A')}  * DELETED*`,
      `${at(30, 'X')}  * REPLACEMENT*`,
      '//jcl',
      'IEB817I MEMBER NAME (ONE     ) NOT FOUND IN NM DIRECTORY. STOWED WITH TTR.',
      'IEB818I HIGHEST CONDITION CODE WAS 00000000',
    ]),
  );
  expect(log).not.toContain(at(20, 'B'));
});

test.each([
  [['./ ADD NAME=ONE', 'X'], 'already has ONE'],
  [['./ CHANGE NAME=NONE'], 'no member NONE'],
  [['./ CHANGE NAME=ONE', at(20, 'X'), at(10, 'Y')], 'IEB806I'],
  [['./ REPLACE NAME=ONE', 'X'], 'IEB807I'],
  [['./ REPL NAME=TOOLONGNAME'], 'cannot name a member'],
  [['STRAY'], 'Card 1 of SYSIN comes before'],
])('%j gives 4, harms nothing, and the next member is done', (cards, message) => {
  const shop = shopWithLibrary();
  const run = shop.run(update('', SAME, [...cards, './ REPL NAME=TWO', 'NEW']));
  expect(run.conditionCode).toBe(4);
  expect(run.text).toContain(message);
  expect(run.text).toContain('IEB816I MEMBER NAME (TWO     ) FOUND');
  expect(shop.lines('LIB', 'ONE')).toEqual([at(10, 'A'), at(20, 'B'), at(30, 'C')]);
  expect(shop.lines('LIB', 'TWO')).toEqual(['NEW']);
});

test('sequential data sets: in place, into a member and out of one', () => {
  const shop = shopWithLibrary();
  const flat = '//SYSUT1 DD DSN=FLAT,DISP=OLD';
  const run = shop.succeed(
    copy('MAKE', [at(1, 'A'), at(2, 'B')], fresh('FLAT')) +
      update('', [flat], ['./ CHANGE UPDATE=INPLACE', at(2, 'X')]) +
      update('', [flat, SAME[1]!], ['./ REPRO NEW=PO,MEMBER=FLAT']) +
      update('', [OLD, '//SYSUT2 DD SYSOUT=B'], ['./ REPRO NAME=FLAT,NEW=PS']),
  );
  expect(shop.lines('FLAT')).toEqual([at(1, 'A'), at(2, 'X')]);
  expect(run.printed('U.SYSUT2')).toEqual([at(1, 'A'), at(2, 'X')]);
});

test.each([
  [',PARM=NEW', 'IEB814I DDNAME SYSUT2'],
  [',PARM=OLD', 'IEB827I'],
])('%s with no SYSUT2 gives 12', (parm, message) => {
  const run = new Shop().run(update(parm, [], ['./ ADD NAME=A']));
  expect(run).toMatchObject({ conditionCode: 12, text: expect.stringContaining(message) });
});
