import { deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { concatBytes } from './bytes';
import {
  readTapeImage,
  TAPE_FORMATS,
  TapeImageError,
  type ByteSource,
  type TapeEntry,
  type TapeFormat,
} from './tape-image';
import {
  anyReel,
  ascii,
  block,
  hex,
  imageOf,
  labelledReel,
  MARK,
  readAll,
  SEEDED,
} from './testing/tapes';

// Made by bzip2 from "NIGHTSHIFT", from "AB" 100,000 times, and from 40 million zeros.
const BZIP2_WORD = hex(
  '425a6839314159265359c3b82192000003060001e10c00200021a1e842180141caa9e2ee48a70a121877043240',
);
const BZIP2_LONG = hex(
  '425a68393141592653593e39032700c34f8400300020003080291812505812505c5dc914e14240f8e40c9c',
);
const BZIP2_BOMB = hex(
  '425a6839314159265359d8ecddfe01325f4008c00000100008200030cc09aa69a04a515b501294578bb9229c28486c766eff00',
);

const anyFormat = fc.constantFrom(...TAPE_FORMATS);

function chunk(data: Uint8Array, flags: number, previous = 0): Uint8Array {
  const { length } = data;
  return concatBytes([Uint8Array.of(length, length >> 8, previous, previous >> 8, flags, 0), data]);
}

/** Gives its bytes once, in order and a few at a time, as a pipe does. */
function pipeOf(bytes: Uint8Array): ByteSource {
  let at = 0;
  return {
    size: null,
    read(into) {
      const piece = bytes.subarray(at, at + Math.min(into.length, 50_001));
      into.set(piece);
      at += piece.length;
      return piece.length;
    },
  };
}

describe('the formats', () => {
  const reel = [block(hex('c1c2c3')), MARK, block(hex('f1f2'))];

  it.each([
    ['aws', '0300 0000 a000 c1c2c3  0000 0300 4000  0200 0000 a000 f1f2'],
    ['tap', '03000000 c1c2c3 00 03000000  00000000  02000000 f1f2 02000000  ffffffff'],
  ] as const)('%s has the bytes that its definition gives', (format, bytes) => {
    expect(imageOf(format, reel)).toEqual(hex(bytes));
    expect(readAll(hex(bytes))).toEqual({ entries: reel, error: null });
  });

  it('reads SIMH gaps, descriptions, bad blocks and unpadded blocks, up to the end of medium', () => {
    const image = readTapeImage(
      hex(`020000e0 4142 020000e0  feffffff ffff feffffff  01000080 c1 00 01000080
           01000000 c2 01000000  ffffffff 0102`),
    );
    expect([...image.entries]).toEqual([{ ...block(hex('c1')), bad: true }, block(hex('c2'))]);
    expect(image.skippedRecords).toBe(1);
    expect(imageOf('tap', image.entries).subarray(0, 4)).toEqual(hex('01000080'));
  });

  it("passes over SIMH's private markers, which stand alone, and its reserved records", () => {
    const image = readTapeImage(
      hex('01000070  02000000 c1c2 02000000  efcdab7f  020000a0 0102 020000a0  00000000'),
    );
    expect([...image.entries]).toEqual([block(hex('c1c2')), MARK]);
    expect(image.skippedRecords).toBe(3);
  });

  it.each([
    ['aws', true, '0003 0000 a000 c1c2c3  0000 0003 4000  0002 0000 a000 f1f2  0000 0002 4000'],
    ['tap', true, '00000003 c1c2c3 00 00000003  00000000  00000002 f1f2 00000002  00000000'],
    ['tpc', false, '0300 c1c2c3 00  0000  0200 f1f2  0000'],
  ])('reads %s, big-endian: %s', (format, bigEndian, bytes) => {
    expect(readTapeImage(hex(bytes))).toMatchObject({ format, bigEndian });
    expect(readAll(hex(bytes))).toEqual({ entries: [...reel, MARK], error: null });
  });

  it('reads big-endian AWS although its first header is good in the other order too', () => {
    const card = '40'.repeat(80);
    const image = hex(`0050 0000 a000 ${card} ${`0050 0050 a000 ${card}`.repeat(400)}`);
    expect(readAll(image)).toMatchObject({ entries: { length: 401 }, error: null });
  });

  it('knows a TPC image that is cut off by its even blocks', () => {
    const { entries, error } = readAll(hex(`5000 ${'c1'.repeat(80)}`.repeat(7)).subarray(0, -9));
    expect(entries).toHaveLength(6);
    expect(error).toMatchObject({ kind: 'damage', place: { block: 7, offset: 492 } });
  });

  it.each(TAPE_FORMATS)('never writes an empty block to %s, where it is a tape mark', (format) => {
    expect(imageOf(format, reel.toSpliced(1, 0, block(hex(''))))).toEqual(imageOf(format, reel));
  });

  it('joins chunks before it decompresses them', () => {
    const image = concatBytes([
      chunk(BZIP2_WORD.subarray(0, 20), 0x82),
      chunk(BZIP2_WORD.subarray(20, 30), 0x02, 20),
      chunk(BZIP2_WORD.subarray(30), 0x22, 10),
      chunk(BZIP2_LONG, 0xa2),
    ]);
    const [word, long] = readAll(image).entries;
    expect(word).toEqual(block(ascii('NIGHTSHIFT')));
    expect(long?.kind === 'block' && Buffer.from(long.data).toString()).toBe('AB'.repeat(100_000));
  });

  it('knows HET by a compressed block, however late it comes', () => {
    const stored = imageOf('aws', Array(300).fill(block(hex('c1'))));
    const image = readTapeImage(concatBytes([stored, chunk(deflateSync('A'), 0xa1, 1)]));
    expect([...image.entries]).toHaveLength(301);
    expect(image.format).toBe('het');
  });

  it('gives back any reel, and recognises its format by content', () => {
    const property = fc.property(anyFormat, anyReel, (format, entries) => {
      const image = readTapeImage(imageOf(format, entries));
      const onlyMarks = entries.every((entry) => entry.kind === 'mark');
      expect(image.format).toBe(format === 'het' && onlyMarks ? 'aws' : format);
      expect([...image.entries]).toEqual(entries);
    });
    fc.assert(property, { ...SEEDED, numRuns: 1000 });
  });

  it.each(TAPE_FORMATS)('streams long %s blocks from a pipe, reusing memory or not', (format) => {
    let state = 1;
    const noise = () => (state = (state * 48_271) % 0x7fffffff) >> 8;
    const lengths = [65_535, 65_536, 1_000_001, 3, 1_500_000, 200_001, 700_000, 80];
    const entries = lengths.map((length) => block(new Uint8Array(length).map(noise)));
    const expected = imageOf('tap', entries);
    const source = () => pipeOf(imageOf(format, entries));
    const kept = [...readTapeImage(source()).entries];
    expect(Buffer.compare(imageOf('tap', kept), expected)).toBe(0);
    const copied = Array.from(readTapeImage(source(), { transient: true }).entries, (entry) =>
      entry.kind === 'block' ? block(entry.data.slice()) : entry,
    );
    expect(Buffer.compare(imageOf('tap', copied), expected)).toBe(0);
  });
});

describe('what follows the logical end', () => {
  const short = [block(ascii('NEW')), MARK, MARK];
  const withoutEnd = (format: TapeFormat, entries: TapeEntry[]) =>
    imageOf(format, entries).subarray(0, format === 'tap' ? -4 : undefined);

  it.each(['aws', 'tap'] as const)('of a reused %s reel is no damage, but is noted', (format) => {
    const file = imageOf(format, Array(5).fill(block(ascii('AN OLDER CARD'.padEnd(80)))));
    const written = withoutEnd(format, short);
    file.set(written);
    const image = readTapeImage(file);
    expect([...image.entries]).toEqual(short);
    expect(image.leftoverAt).toBe(written.length);
  });

  it.each(['aws', 'tap'] as const)('in %s is damage if it is a block that is cut off', (format) => {
    const file = withoutEnd(format, [...short, block(ascii('MORE THAT WAS MEANT'))]);
    expect(readAll(file.subarray(0, -9)).error).toMatchObject({ kind: 'damage' });
  });

  it('is not what follows the two marks round an empty data set', () => {
    const labels = withoutEnd('tap', labelledReel({ records: [] }).slice(0, 5));
    expect(readAll(concatBytes([labels, ascii('NOISE')])).error).toMatchObject({ kind: 'damage' });
  });
});

describe('damage', () => {
  it.each(['1a', '00'.repeat(79), '40'.repeat(6)])(
    'is not the padding %s after two marks',
    (pad) => {
      const open = '0100 0000 a000 c1  0000 0100 4000';
      expect(readAll(hex(`${open} 0000 0000 4000 ${pad}`))).toEqual({
        entries: [block(hex('c1')), MARK, MARK],
        error: null,
      });
      expect(readAll(hex(open + pad)).error).toMatchObject({ kind: 'damage' });
      const unfinishedDownload = hex(`${open} 0000 0000 4000 ${pad.repeat(2000)}`);
      expect(readAll(unfinishedDownload).error).toMatchObject({ kind: 'damage' });
    },
  );

  it.each([
    ['0100 0000 a000 c1  0000 0100 4000  0500 0000 a000 c1c2', 2, 1, 13, /after 2 of the 5 bytes/],
    ['0100 0000 a000 c1  0100 0100 1700 c2', 1, 2, 7, /X'010001001700' is not the header/],
    ['0100 0000 a000 c1  0100 0900 a000 c2', 1, 2, 7, /9 bytes came before it, but 1/],
    ['0100 0000 8000 c1  0000 0100 4000', 1, 1, 0, /last chunk is missing/],
    ['0100 0000 a000 c1  0200 0100 a100 c1c2', 1, 2, 7, /zlib data is corrupt/],
    ['0400 0000 a200 425a6839', 1, 1, 0, /bzip2 data is corrupt/],
    ['00000000  02000000 c1c2 03000000', 2, 1, 4, /closes with X'00000003'/],
    ['02000000 c1c2 02000000  78563412', 1, 2, 10, /X'12345678' is not the length/],
  ])('is placed in %s', (bytes, tapeFile, blockNumber, offset, reason) => {
    expect(readAll(hex(bytes)).error).toMatchObject({
      kind: 'damage',
      place: { tapeFile, block: blockNumber, offset },
      reason: expect.stringMatching(reason),
    });
  });

  it('leaves every whole entry of a cut-off image, and is none between entries', () => {
    const property = fc.property(anyFormat, anyReel, fc.nat(), (format, rest, cut) => {
      const entries = [block(ascii('FIRST')), ...rest];
      const closing = format === 'tap' ? 4 : 0;
      const ends = entries.map((_, i) => imageOf(format, entries.slice(0, i + 1)).length - closing);
      const length = 6 + (cut % (ends.at(-1)! - 5));
      const read = readAll(imageOf(format, entries).subarray(0, length));
      expect(read.entries).toEqual(entries.filter((_, i) => ends[i]! <= length));
      if (ends.includes(length)) expect(read.error).toBeNull();
      else expect(read.error).toMatchObject({ kind: 'damage' });
    });
    fc.assert(property, SEEDED);
  });

  it('is never anything but a TapeImageError, whatever bytes are changed', () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const bzip2 = fc.constant(null).map(() => chunk(BZIP2_WORD, 0xa2));
    const written = fc.tuple(anyFormat, anyReel).map(([format, reel]) => imageOf(format, reel));
    const property = fc.property(fc.oneof(written, bzip2), changes, (image, list) => {
      for (const [at, byte] of list) image[at % image.length] = byte;
      const { error } = readAll(image);
      return error === null || error instanceof TapeImageError;
    });
    fc.assert(property, { ...SEEDED, numRuns: 2000 });
  });

  it.each([
    ['text', ascii('//A JOB\n//B EXEC PGM=IEFBR14\n'), /^not an AWS, HET or SIMH tape image$/],
    ['UTF-16', Buffer.from('//A JOB\n', 'utf16le'), /^not an AWS/],
    ['small letters', ascii('text'), /^not an AWS/],
    ['EBCDIC blanks', new Uint8Array(200_000).fill(0x40), /^not an AWS/],
    ['zeros', new Uint8Array(4096), /^not an AWS/],
    ['ones', new Uint8Array(4096).fill(0xff), /^not an AWS/],
    ['gzip', gzipSync('tape'), /^not an AWS/],
  ])('is not what %s has', (_, bytes, message) => {
    expect(readAll(bytes).error).toMatchObject({
      kind: 'not-an-image',
      message: expect.stringMatching(message),
    });
  });
});

describe('limits', () => {
  const repeated = (piece: Uint8Array, times: number) => concatBytes(Array(times).fill(piece));

  it.each<[string, RegExp, () => Uint8Array | ByteSource]>([
    ['a zlib block', /2 MB/, () => chunk(deflateSync(new Uint8Array(30_000_000)), 0xa1)],
    ['a bzip2 block', /2 MB/, () => chunk(BZIP2_BOMB, 0xa2)],
    ['many blocks', /100 to 1/, () => repeated(chunk(BZIP2_LONG, 0xa2), 100_000)],
    ['a long file', /1,024 MB/, () => ({ size: 2 ** 31, read: () => 0 })],
    ['tape marks', /100,000 tape marks/, () => repeated(hex('0000 0000 4000'), 100_001)],
    [
      'a block without end',
      /2 MB/,
      () => concatBytes([chunk(hex('00'), 0x80), repeated(chunk(new Uint8Array(60_000), 0), 40)]),
    ],
  ])('refuse %s', (_, message, source) => {
    expect(readAll(source()).error).toMatchObject({
      kind: 'limit',
      message: expect.stringMatching(message),
    });
  });

  it('refuse millions of compressed blocks without decompressing them', () => {
    const tiny = chunk(deflateSync(hex('40')), 0xa1);
    const { entries, error } = readAll(Buffer.alloc(tiny.length * 4_000_001, tiny));
    expect(error).toMatchObject({ kind: 'limit', reason: expect.stringMatching(/4,000,000/) });
    expect(entries.length).toBeLessThan(10_000);
  });

  it('leave damage in a long compressed image to be found in its place', () => {
    const tiny = chunk(deflateSync(hex('40')), 0xa1);
    const image = Buffer.alloc(tiny.length * 4_000_001, tiny).fill(0xff, tiny.length * 1500);
    const { entries, error } = readAll(image);
    expect(error).toMatchObject({ kind: 'damage', place: { block: 1501 } });
    expect(entries).toHaveLength(1500);
  });
});

it.each([
  ['377a bcaf 271c', /^7-Zip archives are not read, so unpack it first$/],
  ['60e0 c9d5d4d9f0f1 0042', /TSO XMIT file$/],
  [`8f f1 72 33 ${'50'.repeat(20)} 8f`, /P7B format$/],
  [`f1 72 31 ${'50'.repeat(20)}`, /tape image$/],
])('says what %s is instead of an image', (bytes, message) => {
  expect(() => readTapeImage(hex(bytes))).toThrow(message);
});
