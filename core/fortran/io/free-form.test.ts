import { describe, expect, test } from 'vitest';
import type { Editing, NamelistVariable } from './api';
import { chars, integers, raw, reals, Rig } from './testing/rig';

const LIST: Editing = { kind: 'list' };

describe('list-directed', () => {
  test('input takes blanks, commas, null values, repeats and further records', () => {
    const rig = new Rig(['1 , 2,,2*7', '', '  , 2* -9 8', '5']);
    const item = integers(...Array<number>(8).fill(99));
    rig.read(5, LIST, item);
    expect(item).toEqual(integers(1, 2, 99, 7, 7, 99, 99, -9));
    expect(rig.cards).toEqual(['5']);
  });

  test('input takes every type', () => {
    const rig = new Rig(['1.5E2 3 ( 1,', " -2.5 ) T .FALSE. 'IT''S'"]);
    const items = [reals('R4', 0, 0), reals('C8', 0, 0), raw('L1', '0001'), reals('R8', 0)];
    rig.read(5, LIST, ...items);
    expect(items).toEqual([
      reals('R4', 150, 3),
      reals('C8', 1, -2.5),
      raw('L1', '0100'),
      chars('R8', "IT'S    "),
    ]);
  });

  test('a slash leaves the rest of the list alone, and the end of data is END=', () => {
    const rig = new Rig(['4/5', '6']);
    const item = integers(0, 0);
    expect(rig.read(5, LIST, item)).toBe('skip');
    expect(item).toEqual(integers(4, 0));
    expect(rig.read(5, LIST, item)).toBe('end');
    expect(rig.errors()).toEqual([]);
  });

  test('output starts each record with a blank, and splits no value', () => {
    const rig = new Rig();
    rig.write(6, LIST, chars('text', 'N ='), integers(-5), reals('R4', 2.5), reals('C8', 1, 1e9));
    rig.write(6, LIST, integers(...Array<number>(12).fill(1234567890)));
    expect(rig.printed).toEqual([
      ' N =          -5   2.500000     (1.000000,0.1000000E+10)',
      '  1234567890'.repeat(11),
      '  1234567890',
    ]);
  });
});

describe('NAMELIST', () => {
  const variables: NamelistVariable[] = [
    { name: 'N', type: 'I4', address: 0, dimensions: [] },
    { name: 'A', type: 'R4', address: 4, dimensions: [2, 3] },
    { name: 'T', type: 'L4', address: 28, dimensions: [] },
    { name: 'C', type: 'C8', address: 32, dimensions: [] },
    { name: 'WORDS', type: 'I4', address: 40, dimensions: [3] },
  ];
  const PARMS: Editing = { kind: 'namelist', group: { name: 'PARMS', variables } };
  const expected = Uint8Array.from(
    [
      integers(12),
      reals('R4', 1, 0, 2.5, 2.5, 0, -4),
      integers(1),
      reals('C8', 3, 4),
      chars('I4', 'HELLO   A,B '),
    ].flatMap(({ bytes }) => [...bytes]),
  );

  function afterReading(cards: string[]): Rig {
    const rig = new Rig(cards);
    rig.read(5, PARMS);
    return rig;
  }

  test('input finds its own group, and takes subscripts, repeats and literals', () => {
    const rig = afterReading([
      ' &PARMSX N=1 &END',
      ' &PARMS N = 12, A=1,,2*2.5,',
      " a(2,3)=-4 T=T, C=(3.,4.), WORDS='HELLO',3HA,B&END",
      'NEXT',
    ]);
    expect(rig.storage.subarray(0, expected.length)).toEqual(expected);
    expect([rig.cards, rig.errors()]).toEqual([['NEXT'], []]);
  });

  test('what is written can be read back', () => {
    const writer = new Rig();
    writer.storage.set(expected);
    writer.write(6, PARMS);
    expect([writer.printed[0], writer.printed.at(-1)]).toEqual([' &PARMS', ' &END']);
    expect(afterReading(writer.printed).storage).toEqual(writer.storage);
  });

  test.each([
    [' &PARMS M=1 &END', 222],
    [' &PARMS 5 &END', 223],
    [' &PARMS N=1 &OTHER', 223],
    [' &PARMS A(3,1)=1 &END', 224],
    [' &PARMS N(1)=1 &END', 224],
    [' &PARMS A=999999999*1 &END', 224],
    [' &PARMS A=0*1 &END', 227],
  ])('%s is error %i', (card, number) => {
    expect(afterReading([card]).errors()).toEqual([number]);
  });
});
