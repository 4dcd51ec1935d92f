import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeText, encodeText, latin1Table } from './ebcdic';
import {
  ByteWriter,
  LineWriter,
  type LineOptions,
  type RecordWriter,
  type Sink,
} from './record-writers';
import { SEEDED } from './testing/tapes';

function written(make: (sink: Sink) => RecordWriter, records: Uint8Array[]): Buffer {
  const pieces: Buffer[] = [];
  const writer = make((bytes) => pieces.push(Buffer.from(bytes)));
  for (const record of records) {
    writer.write(Buffer.concat([Buffer.of(1), record, Buffer.of(2)]), 1, record.length + 1);
  }
  writer.flush();
  return Buffer.concat(pieces);
}

function lines(records: Uint8Array[], options: Partial<LineOptions> = {}): string {
  const plain = { table: latin1Table('037'), strip: false, printable: false, stream: false };
  return written((sink) => new LineWriter(sink, { ...plain, ...options }), records).toString();
}

it('translates by the word just as by the byte', () => {
  const record = fc.oneof(
    fc.uint8Array({ maxLength: 40, size: 'max' }),
    fc
      .string({ unit: fc.constantFrom(...'ABCDEFG 0123456¬'), maxLength: 40, size: 'max' })
      .map((text) => encodeText(text)),
  );
  const property = fc.property(fc.array(record), (records) => {
    expect(lines(records)).toBe(records.map((bytes) => `${decodeText(bytes)}\n`).join(''));
  });
  fc.assert(property, SEEDED);
});

it('keeps order with records longer than its buffer', () => {
  const texts = ['A', '¢'.repeat(300_000), 'B'.repeat(200_000), 'C'.repeat(200_000)];
  const records = texts.map((text) => encodeText(text));
  expect(lines(records)).toBe(`${texts.join('\n')}\n`);
  expect(decodeText(written((sink) => new ByteWriter(sink), records))).toBe(texts.join(''));
});

it('strips blanks and hides controls when asked', () => {
  const records = [encodeText(' A\x1b[2J\t.  '), encodeText('  ')];
  expect(lines(records, { strip: true, printable: true })).toBe(' A.[2J\t.\n\n');
});
