import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AnsiDeblocker } from './ansi-records';
import { Blocker, dcbProblem, Deblocker, maxRecordLength, RecordError, type Dcb } from './records';
import { ascii, blocksOf, hex, SEEDED } from './testing/tapes';

const dcb = (recfm: string, lrecl: number, blksize: number): Dcb => ({ recfm, lrecl, blksize });
const filled = (length: number, byte: number) => new Uint8Array(length).fill(byte);

function recordsOf(format: Dcb, blocks: Uint8Array[]): Uint8Array[] {
  const deblocker = new Deblocker(format);
  const records = blocks.flatMap((block) => deblocker.push(block));
  deblocker.end();
  return records;
}

describe('blocking', () => {
  it('fills short F records with blanks and leaves the last block short', () => {
    expect(blocksOf(dcb('FB', 2, 4), [hex('c1'), hex('c2c3'), hex('')])).toEqual([
      hex('c140 c2c3'),
      hex('4040'),
    ]);
  });

  it('starts a new VB block for a record that does not fit', () => {
    expect(blocksOf(dcb('VB', 8, 16), [hex('c1'), hex(''), hex('c2c3')])).toEqual([
      hex('000d0000 00050000 c1 00040000'),
      hex('000a0000 00060000 c2c3'),
    ]);
  });

  // The two examples in the appendix of JADE Computer Note 7, whose values are REAL*8.
  it('puts two 16-byte records in one VBS block of 44', () => {
    expect(blocksOf(dcb('VBS', 0, 44), [filled(16, 0xaa), filled(16, 0xbb)])).toEqual([
      hex(`002c0000 00140000 ${'aa'.repeat(16)} 00140000 ${'bb'.repeat(16)}`),
    ]);
  });

  it('spans two 32-byte records over VBS blocks of 32', () => {
    expect(blocksOf(dcb('VBS', 28, 32), [filled(32, 0xaa), filled(32, 0xbb)])).toEqual([
      hex(`00200000 001c0100 ${'aa'.repeat(24)}`),
      hex(`00200000 000c0200 ${'aa'.repeat(8)} 00100100 ${'bb'.repeat(12)}`),
      hex(`001c0000 00180200 ${'bb'.repeat(20)}`),
    ]);
  });

  it('gives each VS segment a block, and marks a middle one 3', () => {
    expect(blocksOf(dcb('VS', 6, 10), [hex('0102030405'), hex('06')])).toEqual([
      hex('000a0000 00060100 0102'),
      hex('000a0000 00060300 0304'),
      hex('00090000 00050200 05'),
      hex('00090000 00050000 06'),
    ]);
  });

  it.each([
    [dcb('FBA', 133, 1330), 133],
    [dcb('F', 0, 2048), 2048],
    [dcb('VBM', 137, 1918), 133],
    [dcb('U', 0, 100), 100],
  ])('holds %o to %i bytes', (format, most) => {
    expect(maxRecordLength(format)).toBe(most);
    expect(() => new Blocker(format).put(filled(most + 1, 0))).toThrow(RecordError);
  });

  it.each([
    [dcb('FX', 80, 80), /RECFM=FX/],
    [dcb('FB', 80, 100), /not a multiple/],
    [dcb('F', 80, 800), /must equal/],
    [dcb('VB', 100, 100), /4 more/],
    [dcb('VBS', 4, 100), /no room/],
    [dcb('U', 0, 32_761), /32760/],
  ])('refuses %o', (format, message) => {
    expect(dcbProblem(format)).toMatch(message);
  });

  it('gives back any records in any format, in blocks within BLKSIZE', () => {
    const recfm = fc.constantFrom('F', 'FB', 'FBSA', 'V', 'VBM', 'VS', 'VBS', 'U');
    const records = fc.array(fc.uint8Array({ maxLength: 150, size: 'max' }));
    const sizes = [fc.integer({ min: 5, max: 60 }), fc.integer({ min: 1, max: 5 })] as const;
    const property = fc.property(recfm, ...sizes, records, (name, lrecl, factor, given) => {
      const blksize = name === 'F' ? lrecl : lrecl * factor + (name[0] === 'V' ? 4 : 0);
      const format = dcb(name, lrecl, blksize);
      const fitting = given
        .map((record) => record.slice(0, maxRecordLength(format)))
        .filter((record) => name[0] === 'V' || record.length >= (name === 'U' ? 1 : lrecl));
      const blocks = blocksOf(format, fitting);
      expect(blocks.filter((block) => block.length > blksize)).toEqual([]);
      expect(recordsOf(format, blocks)).toEqual(fitting);
    });
    fc.assert(property, SEEDED);
  });
});

describe('deblocking', () => {
  it('takes a V block that was padded for tape, and an extended descriptor', () => {
    const blocks = [hex(`00090000 00050000 c1 ${'40'.repeat(9)}`), hex('80000009 00050000 c2')];
    expect(recordsOf(dcb('VB', 84, 800), blocks)).toEqual([hex('c1'), hex('c2')]);
  });

  it.each([
    ['FB', 'c1c2c3', /3 bytes is not a whole number of 2-byte/],
    ['VB', 'c1c2', /no room/],
    ['VB', '00200000 00050000 c1', /length of 32, but the block has 9/],
    ['VB', '00090000 00060000 c1', /byte 4 gives a length of 6/],
    ['VB', '00090000 00000000 c1', /byte 4 gives a length of 0/],
    ['VB', '00090000 00050100 c1', /has no S/],
    ['VBS', '00090000 00050200 c1', /never began/],
    ['VBS', '000e0000 00050100 c1 00050000 c2', /before the spanned one has ended/],
    ['VBS', '00090000 00050100 c1', /ends inside a spanned record/],
  ])('says what is wrong with %s block %s', (recfm, bytes, message) => {
    expect(() => recordsOf(dcb(recfm, 2, 100), [hex(bytes)])).toThrow(message);
  });

  it('refuses a spanned record that never ends', () => {
    const segment = (code: number) => hex(`7ff80000 7ff40${code}00 ${'00'.repeat(0x7ff0)}`);
    const blocks = [segment(1), ...Array<Uint8Array>(600).fill(segment(3))];
    expect(() => recordsOf(dcb('VBS', 0, 32_760), blocks)).toThrow(/limit of 16777216/);
  });
});

describe('ANSI records', () => {
  it.each([
    ['D', 0, ['0007ONE00040007TWO^^^'], ['ONE', '', 'TWO']],
    ['DB', 4, ['00110007ONE'], ['ONE']],
    ['S', 0, ['00006A10007SP', '20007AN', '30008NED^^'], ['A', 'SPANNED']],
    ['F', 0, ['ONETW^^^^^'], ['ONE', 'TW^']],
  ])('reads format %s', (recfm, prefix, blocks, expected) => {
    const deblocker = new AnsiDeblocker(dcb(recfm, 3, 100), prefix);
    const records: Uint8Array[] = [];
    for (const block of blocks) {
      deblocker.visit(ascii(block), (bytes, start, end) => records.push(bytes.slice(start, end)));
    }
    expect(records).toEqual(expected.map(ascii));
  });

  it.each(['0099AB', '0002AB', 'X007ONE', '00'])('refuses the D block %s', (block) => {
    const deblocker = new AnsiDeblocker(dcb('D', 0, 100), 0);
    expect(() => deblocker.visit(ascii(block), () => {})).toThrow(RecordError);
  });
});
