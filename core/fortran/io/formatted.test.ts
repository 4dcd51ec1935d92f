import { describe, expect, test } from 'vitest';
import { encodeText } from '../../media/ebcdic';
import { chars, format, integers, raw, reals, Rig, type Item } from './testing/rig';

const real = (...values: (number | string)[]) => reals('R4', ...values);

function written(text: string, ...items: Item[]): string {
  const rig = new Rig();
  rig.write(6, format(text), ...items);
  return rig.printed.join('|');
}

describe('output', () => {
  // gfortran prints the same for all of these.
  test.each<[string, Item, string]>([
    ['(3I4)', integers(0, -123, 12345), '   0-123****'],
    ['(I11)', integers(-2147483648), '-2147483648'],
    ['(I3)', raw('I2', 'FFFE'), ' -2'],
    ['(F8.3,F5.3,F4.3,F3.3)', real(-12.3456, 0.5, 0.5, 0.5), ' -12.3460.500.500***'],
    ['(F5.0,F6.2,F7.2,F3.0)', real(99.6, 9.999, -0.001, 0.2), ' 100. 10.00  -0.00 0.'],
    ['(2PF8.2,-1PF8.2)', real(1.5, 1.5), '  150.00    0.15'],
    ['(E12.4,E10.4,E9.4)', real(1234.56, -1234.56, -1), '  0.1235E+04-.1235E+04*********'],
    [
      '(1PE12.4,3PE12.4,-2PE12.4)',
      real(1234.56, 1234.56, 1234.56),
      '  1.2346E+03  123.46E+01  0.0012E+06',
    ],
    ['(E10.3)', real(0.99996), ' 0.100E+01'],
    ['(D24.16)', reals('R8', '0.1'), '  0.1000000000000000D+00'],
    ['(3G11.4)', real(0.1, 1234.4, 9999.6), ' 0.1000      1234.     0.1000E+05'],
    ['(1P2G11.4)', real(0.05, 12.5), ' 5.0000E-02  12.50    '],
    ['(G4)', integers(42), '  42'],
    ['(L3,G2)', raw('L1', '0100'), '  T F'],
    ['(A2,A4,A6)', chars('I4', 'ABCDEFGHIJKL'), 'ABEFGH  IJKL'],
    ['(2F5.1)', reals('C8', 1.5, -2.5), '  1.5 -2.5'],
    ["('IT''S',3H A ,I1,' NEXT',I2,'NEVER')", integers(1), "IT'S A 1 NEXT"],
    ["(T8,I1,T1,'AB',2X,I1)", integers(1, 2), 'AB  2  1'],
    ['(I1//I1/)', integers(1, 2), '1||2|'],
    ['(2I2)', integers(1, 2, 3, 4, 5), ' 1 2| 3 4| 5'],
    ["(I1,2('<',2(I1),'>'),I2)", integers(1, 2, 3, 4, 5, 6, 7, 8), '1<23><45> 6|<78><'],
    ['(F4.1,1P,F5.1)', real(1, 1, 0.5), ' 1.0 10.0| 5.0'],
  ])('%s', (text, item, expected) => {
    expect(written(text, item)).toBe(expected);
  });

  test("E425's Table 3 shows its argument so", () => {
    expect(written("(A3,'(',1PE13.5,')')", chars('I4', 'SIN '), real(1.4))).toBe(
      'SIN(  1.40000E+00)',
    );
  });

  test('a true zero is 0.0 and blanks', () => {
    expect(written("(F8.3,E12.4,G12.4,F3.0,'$')", real(0, 0, 0, 0))).toBe(
      '   0.0    0.0         0.0        0.$',
    );
  });

  test("the 360's range and bits show", () => {
    expect(written('(E12.4)', real('1E75'))).toBe('  0.1000E+76');
    expect(written('(Z10,Z4,I11)', real(1, 0.1, 1))).toBe('  41100000999A 1091567616');
  });

  test('a field beyond the record starts a new one, after IHC212I', () => {
    const rig = new Rig();
    rig.write(6, format('(T130,I3,I3)'), integers(111, 222));
    expect(rig.printed.slice(0, 2).map((line) => line.slice(-4))).toEqual([' 111', ' 222']);
    expect(rig.errors()).toEqual([212]);
  });

  test('a list with no code to print it ends, with a message', () => {
    const rig = new Rig();
    expect(rig.write(6, format("(' ALONE')"), integers(1))).toBe('skip');
    expect(rig.printed).toEqual([' ALONE']);
    expect(rig.errors()).toEqual([211]);
  });
});

describe('input', () => {
  test.each<[string, string[], Item]>([
    ['(4I4)', ['  12 -1  1 2'], integers(12, -10, 102, 0)],
    ['(3F6.2)', ['  1234 1.5  -15   '], real(12.34, 1.5, -150)],
    ['(4E8.1)', ['  1.5E+2  15.-02 0.1E 03    25D1'], real(150, 0.15, 100, 25)],
    ['(E8.0)', ['  1.0E1 '], real(1e10)],
    ['(2P2F6.0)', ['  150.1.5E01'], real(1.5, 15)],
    ['(D22.0)', ['3.14159265358979323846'], raw('R8', '413243F6A8885A31')],
    ['(3L6)', ['.TRUE.     F'], raw('L1', '010000')],
    ['(A2,A6)', ['ABCDEFGH'], chars('I4', 'AB  EFGH')],
    ['(Z3,Z10)', ['1A FF4110000f'], raw('I4', '000001A04110000F')],
    ['(T5,I1,T1,I1,1X,I1/I1)', ['12345', '6'], integers(5, 1, 3, 6)],
    ['(I1,(I2))', ['123', '45'], integers(1, 23, 45)],
  ])('%s', (text, cards, expected) => {
    const rig = new Rig(cards);
    const item = { ...expected, bytes: new Uint8Array(expected.bytes.length).fill(0x55) };
    expect(rig.read(5, format(text), item)).toBe('ok');
    expect(item).toEqual(expected);
    expect(rig.errors()).toEqual([]);
  });

  test('reading into an H field changes what it writes', () => {
    const rig = new Rig([' NEW TITLE']);
    const heading = format("(5HXXXXX,'YYYYY')");
    rig.read(5, heading);
    rig.write(6, heading);
    expect(rig.printed).toEqual([' NEW TITLE']);
  });

  test('an illegal character is marked in its record, and read as zero', () => {
    const rig = new Rig(['  1X3']);
    const item = integers(0);
    rig.read(5, format('(I5)'), item);
    expect(item).toEqual(integers(103));
    expect(rig.printed).toEqual([
      '0IHC215I CONVERT - ILLEGAL DECIMAL CHARACTER X',
      '         AT COLUMN 4 OF THIS RECORD FROM UNIT 5:',
      '           1X3',
      '            $',
      expect.stringMatching(/LINE 7 OF MAIN +X = Y$/),
      '         STANDARD FIXUP TAKEN , EXECUTION CONTINUING',
    ]);
  });

  test.each<[string, string, Item, number]>([
    ['(I10)', '2147483648', raw('I4', '7FFFFFFF'), 206],
    ['(I6)', '-32769', raw('I2', '8000'), 206],
    ['(E5.0)', '1.E99', raw('R4', '7FFFFFFF'), 226],
    ['(Z2)', 'G1', integers(1), 225],
  ])('%s of %s has a fix-up', (text, card, expected, number) => {
    const rig = new Rig([card]);
    const item = { ...expected, bytes: new Uint8Array(expected.bytes.length) };
    rig.read(5, format(text), item);
    expect([item, rig.errors()]).toEqual([expected, [number]]);
  });
});

describe('a format in an array', () => {
  test('is read afresh each time', () => {
    const rig = new Rig();
    for (const text of ['  (I2)', '(I4)  ']) {
      rig.storage.set(encodeText(text), 16);
      rig.write(6, { kind: 'stored-format', address: 16 }, integers(7));
    }
    expect(rig.printed).toEqual([' 7', '   7']);
  });

  test('ends at a fault, after IHC211I', () => {
    const rig = new Rig();
    rig.storage.set(encodeText('(2(I2,Y3))'), 16);
    rig.write(6, { kind: 'stored-format', address: 16 }, integers(1, 2, 3));
    expect(rig.printed.slice(0, 2)).toEqual([' 1 2', ' 3']);
    expect(rig.errors()).toEqual([211]);
  });

  test('outside storage is an S0C4', () => {
    expect(() => new Rig().write(6, { kind: 'stored-format', address: 1 << 20 })).toThrow(
      expect.objectContaining({ code: 'S0C4' }),
    );
  });
});
