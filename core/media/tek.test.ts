import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MARK } from '../protocol';
import { TekDecoder } from './tek';
import { pageMarks, readTekFile } from './tek-file';
import { eachMark, Marks } from './tek-marks';
import { marksToSvg } from './tek-svg';
import { marksToTek } from './tek-writer';

const [GS, US, FS, RS, ESC] = ['\x1d', '\x1f', '\x1c', '\x1e', '\x1b'];
const bytesOf = (text: string) => Buffer.from(text, 'latin1');

function rows(marks: Int16Array): number[][] {
  const all: number[][] = [];
  eachMark(marks, (...mark) => void all.push(mark));
  return all;
}

function decode(...lots: Uint8Array[]): number[][] {
  const marks = new Marks();
  const sink = { mark: marks.add.bind(marks), erase: () => void (marks.count = 0) };
  const decoder = new TekDecoder(sink, 'file');
  for (const lot of lots) decoder.write(lot);
  return rows(marks.slice());
}

const drawn = (text: string) => decode(bytesOf(text));

/** From (100, 200) to (300, 400) on the grid of 1024. */
const LINE = `${GS}&h#D,p)L`;
const LINE_MARK = [MARK.solid, 400, 800, 1200, 1600];

describe('the decoder', () => {
  it('keeps the parts of an address that are left out', () => {
    expect(drawn(`${LINE}MqM-Mq*M`).map((mark) => mark.slice(3).map((end) => end / 4))).toEqual([
      ...[
        [300, 400],
        [301, 400],
        [301, 401],
        [301, 433],
        [333, 433],
      ],
    ]);
  });

  it("takes the 4014's extra byte, and ESC ? for DEL", () => {
    expect(drawn(`${GS}&gh#D,n${ESC}?)L`)).toEqual([[0, 403, 801, 1202, 1663]]);
  });

  it('ignores parity, padding, and line feeds among addresses', () => {
    const padded = bytesOf([...LINE].join('\0\n\x16')).map((byte) => byte | 0x80);
    expect(decode(padded)).toEqual([LINE_MARK]);
  });

  it('has five line styles, three point modes and a bell that lowers the pen', () => {
    const styles = [...'`abcdeiq'].map((letter) => drawn(`${ESC}${letter}${LINE}`)[0]![0]);
    expect(styles).toEqual([0, 1, 2, 3, 4, 0, 1, 1]);
    const points = [400, 404].map((x) => [MARK.point, x, 800, 0, 0]);
    expect(drawn(`${FS}&h#DE`)).toEqual(points);
    expect(drawn(`${ESC}${FS}~&h#D@E`)).toEqual(points);
    expect(drawn(`${GS}&h#D${RS} APEJ`)).toEqual([
      [0, 401, 800, 402, 801],
      [0, 402, 801, 401, 800],
    ]);
    expect(drawn(`${GS}&h#D${GS}\x07,p)L`)).toEqual([LINE_MARK]);
  });

  it('writes 74 characters on 35 lines, and then starts on the right half', () => {
    expect(drawn('x'.repeat(75)).at(-1)).toEqual([MARK.character, 0, 3068 - 88, 120, 0]);
    expect(drawn(`${'\n'.repeat(35)}${ESC};xy`).at(-1)).toEqual([
      MARK.character,
      2048 + 31,
      3068,
      121,
      3,
    ]);
  });

  it("draws nothing for xterm's own sequences, or for text meant for its other window", () => {
    const opening = `${ESC}[?38h${ESC}]0;title\x07${ESC}]2;more${ESC}\\${ESC}[1;31m${ESC}(B`;
    const closing = `${US}${ESC}\x03gnuplot> \r\n${ESC}[?38h${GS}&h#D${US}A${ESC}[?38l`;
    expect(drawn(opening + LINE + closing)).toEqual([LINE_MARK, [MARK.character, 400, 800, 65, 0]]);
  });

  it('gives the same marks, all on the grid, however any bytes are divided', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 300, size: 'max' }), fc.nat(300), (bytes, cut) => {
        const marks = decode(bytes);
        expect(decode(bytes.subarray(0, cut), bytes.subarray(cut))).toEqual(marks);
        expect(marks.flat().filter((word) => word < 0 || word > 4095)).toEqual([]);
      }),
      { seed: 425 },
    );
  });
});

describe('writing', () => {
  it('gives a stream that decodes to the same marks', () => {
    const place = fc.oneof(fc.nat(4095), fc.constantFrom(0, 4, 56, 128));
    const mark = fc.oneof(
      fc.tuple(fc.nat(MARK.longDash), place, place, place, place),
      fc.tuple(fc.constant(MARK.point), place, place, fc.constant(0), fc.constant(0)),
      fc.tuple(
        fc.constant(MARK.character),
        place,
        place,
        fc.integer({ min: 33, max: 126 }),
        fc.nat(3),
      ),
    );
    fc.assert(
      fc.property(fc.array(mark), (marks) => {
        expect(decode(marksToTek(Int16Array.from(marks.flat())))).toEqual(marks);
      }),
      { seed: 425, numRuns: 300 },
    );
  });

  it('keeps text as text in SVG', () => {
    const svg = marksToSvg(pageMarks(readTekFile(bytesOf(`${ESC}c${LINE}${US}<b> &`)), 0));
    expect(svg).toContain('<path stroke-dasharray="20 20" d="M400 2336L1200 1536"/>');
    expect(svg).toMatch(/<text x="1200" y="1536"[^>]*>&lt;b&gt; &amp;<\/text>/);
  });
});

describe('a file', () => {
  const stream = `${ESC}\f${LINE}${US}A\nB${ESC}\f`;

  it.each([
    ['gzip', gzipSync(bytesOf(stream))],
    ['a byte-order mark', Buffer.from(`\ufeff${stream}`)],
    ['UTF-16', Buffer.from(`\ufeff${stream}`, 'utf16le')],
    ['CR LF and Ctrl-Z', bytesOf(`${stream.replace('\n', '\r\n')}\r\n\x1a`)],
  ])('is the same with %s', (_, bytes) => {
    const file = readTekFile(bytes);
    expect([file.pageEnds.length, file.vectors]).toEqual([1, 1]);
    expect(rows(pageMarks(file, 0))).toEqual([
      LINE_MARK,
      [MARK.character, 1200, 1600, 65, 0],
      [MARK.character, 0, 1512, 66, 0],
    ]);
  });

  it.each([
    ['it is empty', bytesOf('')],
    ['it is a PNG picture', bytesOf('\x89PNG\r\n\x1a\n')],
    ['it has no GS, US or ESC character', bytesOf('//JOB JOB\n')],
    ['it draws nothing', bytesOf(`${ESC}\f${GS}&h#D`)],
    ['page 1 has more than 2,000,000', bytesOf(GS.padEnd(2_000_003, '@'))],
    ['the gzip archive is damaged', gzipSync(bytesOf(LINE)).subarray(0, 15)],
    [
      'the gzip archive unpacks to more than the limit of 16 MB',
      gzipSync(Buffer.alloc(17 * 2 ** 20)),
    ],
  ])('is refused when %s', (cause, bytes) => {
    expect(() => readTekFile(bytes)).toThrow(cause);
  });
});
