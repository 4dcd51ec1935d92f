import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encodeText } from '../../media/ebcdic';
import { hex, SEEDED } from '../../media/testing/tapes';
import { concatBytes } from '../../media/bytes';
import { octalDump } from './listings';
import { readReal48, real48 } from './real48';
import { vbsBlocks, yrvbs, ywvbs } from './vbs';
import { toAscii, toEbcdic } from './yaseb';

describe('YASEB', () => {
  const SIXTY_FOUR = String.fromCharCode(...Array.from({ length: 64 }, (_, code) => code + 0x20));

  test('agrees with code page 037 on the 60 characters that both codes have', () => {
    const shared = SIXTY_FOUR.replace(/[[\]^\\]/g, '');
    expect(toEbcdic(shared)).toEqual(encodeText(shared));
    expect(toAscii(encodeText(shared))).toBe(shared);
    expect(toEbcdic('[]^\\')).toEqual(encodeText('¢|¬¦'));
    expect(toAscii(toEbcdic(SIXTY_FOUR))).toBe(SIXTY_FOUR);
  });

  test("makes capitals of the IBM's lower case, and signs of the NORD's", () => {
    expect(toAscii(encodeText('Jade, xyz'))).toBe('JADE, XYZ');
    expect(toEbcdic('abpqz')).toEqual(encodeText('!"01:'));
  });

  test('takes no notice of a parity bit', () => {
    expect(toEbcdic('\xc3\xa0')).toEqual(encodeText('C '));
  });
});

describe('48-bit reals', () => {
  test.each([
    [0, '0000 0000 0000'],
    [1, '4001 8000 0000'],
    [-1, 'c001 8000 0000'],
    [0.5, '4000 8000 0000'],
    [-12.5, 'c004 c800 0000'],
    [2 ** -10, '3ff7 8000 0000'],
  ])('%d is %s', (value, words) => {
    expect(real48(value)).toEqual(hex(words));
    expect(readReal48(hex(words))).toBe(value);
  });

  test('a mantissa is rounded, and carries into the exponent', () => {
    expect(real48(0.1)).toEqual(hex('3ffd cccc cccd'));
    expect(real48(8 - 2 ** -49)).toEqual(hex('4004 8000 0000'));
  });

  test('any value is normalised, and good to 32 bits', () => {
    const values = fc.double({ min: 1e-300, max: 1e300, noNaN: true });
    fc.assert(
      fc.property(values, (value) => {
        expect(real48(value)[2]).toBeGreaterThanOrEqual(0x80);
        expect(Math.abs(readReal48(real48(value)) / value - 1)).toBeLessThanOrEqual(2 ** -32);
      }),
      SEEDED,
    );
  });
});

test('YRVBS reads back from a file whatever YWVBS wrote, at every block size', () => {
  const records = [0, 1, 700, 4, 6400].map((length) =>
    Buffer.from(Array.from({ length }, (_, at) => (at * 7 + length) % 251)),
  );
  const wrong = [];
  for (let blksize = 9; blksize < 6400; blksize++) {
    const blocks = [...ywvbs(records, blksize)];
    const back = [...yrvbs(vbsBlocks(concatBytes(blocks)), 'the file')];
    const same =
      back.length === records.length && records.every((one, at) => one.equals(back[at]!));
    if (!same || blocks.some(({ length }) => length > blksize)) wrong.push(blksize);
  }
  expect(wrong).toEqual([]);
});

test('a dump counts and shows 16-bit words in octal', () => {
  expect([...octalDump(hex(`ffff 0008 ${'0000'.repeat(6)} 80`), 3)]).toEqual([
    'RECORD 3  17 BYTES',
    `000000/ 177777 000010${' 000000'.repeat(6)}`,
    '000010/ 100000',
  ]);
});
