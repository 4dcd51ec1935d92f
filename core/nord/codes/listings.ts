/** Binary data as lines to read. */

const WORDS_PER_LINE = 8;
const LISTED_WORDS = 5;

const octal = (value: number): string => value.toString(8).padStart(6, '0');

/** Each 16-bit word in octal, after the octal number of the line's first word. */
export function* octalDump(record: Uint8Array, number: number): Generator<string> {
  yield `RECORD ${number}  ${record.length} BYTES`;
  for (let at = 0; at < record.length; at += 2 * WORDS_PER_LINE) {
    let line = `${octal(at / 2)}/`;
    const end = Math.min(record.length, at + 2 * WORDS_PER_LINE);
    for (let byte = at; byte < end; byte += 2) {
      line += ` ${octal((record[byte]! << 8) | (record[byte + 1] ?? 0))}`;
    }
    yield line;
  }
}

/** A line for each record: its length, and its first words as the IBM's INTEGER*4. */
export function* recordList(records: Iterable<Uint8Array>): Generator<string> {
  yield 'RECORD   BYTES  FIRST 32-BIT WORDS';
  let [count, bytes] = [0, 0];
  for (const record of records) {
    const view = new DataView(record.buffer, record.byteOffset, record.length);
    const words = Array.from({ length: Math.min(LISTED_WORDS, record.length >> 2) }, (_, index) =>
      String(view.getInt32(4 * index)).padStart(12),
    );
    bytes += record.length;
    yield `${String(++count).padStart(6)}${String(record.length).padStart(8)}${words.join('')}`;
  }
  yield `${count} RECORDS, ${bytes} BYTES`;
}
