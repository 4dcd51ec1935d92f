/** Records on their way to the host, as bytes or as lines of UTF-8, gathered into large writes. */
import { isControl } from './ebcdic';

export interface RecordWriter {
  write(bytes: Uint8Array, start: number, end: number): void;
  flush(): void;
}

/** The bytes are overwritten once it returns, so it must write or copy them at once. */
export type Sink = (bytes: Uint8Array) => void;

const BUFFER_BYTES = 256 * 1024;
const LINE_FEED = 0x0a;
const SPACE = 0x20;

export class ByteWriter implements RecordWriter {
  private readonly buffer = new Uint8Array(BUFFER_BYTES);
  private used = 0;

  constructor(private readonly sink: Sink) {}

  write(bytes: Uint8Array, start: number, end: number): void {
    if (this.used + end - start > BUFFER_BYTES) this.flush();
    if (end - start > BUFFER_BYTES) return this.sink(bytes.subarray(start, end));
    this.buffer.set(bytes.subarray(start, end), this.used);
    this.used += end - start;
  }

  flush(): void {
    const { used } = this;
    this.used = 0;
    this.sink(this.buffer.subarray(0, used));
  }
}

export interface LineOptions {
  /** The Latin-1 code of each byte. */
  table: Readonly<Uint8Array>;
  /** Drops trailing blanks. */
  strip: boolean;
  /** Shows controls other than tabs and line ends as full stops, so that none acts on a terminal. */
  printable: boolean;
  /** The records are pieces of a text that has its own line ends, so none is added. */
  stream: boolean;
}

export class LineWriter implements RecordWriter {
  private buffer = new Uint8Array(BUFFER_BYTES);
  private output = new DataView(this.buffer.buffer);
  private used = 0;
  private readonly table: Uint8Array;
  /** The table for two bytes at once. Translating in pairs is much faster than byte by byte. */
  private readonly pairs = new Uint16Array(0x10000);
  private source: Uint8Array | null = null;
  private input: DataView = this.output;

  constructor(
    private readonly sink: Sink,
    private readonly options: LineOptions,
  ) {
    const hidden = (code: number) =>
      isControl(code) && !'\t\n\r'.includes(String.fromCharCode(code));
    const table = options.table.map((code) => (options.printable && hidden(code) ? 0x2e : code));
    for (let pair = 0; pair < 0x10000; pair++) {
      this.pairs[pair] = table[pair & 0xff]! | (table[pair >> 8]! << 8);
    }
    this.table = table;
  }

  write(bytes: Uint8Array, start: number, end: number): void {
    const { strip, stream } = this.options;
    if (strip && !stream) while (end > start && this.table[bytes[end - 1]!] === SPACE) end--;
    const mostBytes = 2 * (end - start) + 1;
    if (this.used + mostBytes > this.buffer.length) this.makeRoom(mostBytes);
    if (bytes !== this.source) {
      this.source = bytes;
      this.input = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    const stopped = this.putAsciiWords(start, end);
    if (stopped < end) this.putCharacters(bytes, stopped, end);
    if (!stream) this.buffer[this.used++] = LINE_FEED;
  }

  flush(): void {
    const { used } = this;
    this.used = 0;
    this.sink(this.buffer.subarray(0, used));
  }

  private makeRoom(bytes: number): void {
    this.flush();
    if (bytes <= this.buffer.length) return;
    this.buffer = new Uint8Array(bytes);
    this.output = new DataView(this.buffer.buffer);
  }

  /** Goes eight bytes at a time for as long as they are all ASCII, and says where it stopped. */
  private putAsciiWords(start: number, end: number): number {
    const { input, output, pairs } = this;
    let from = start;
    let to = this.used;
    for (; from + 8 <= end; from += 8, to += 8) {
      const first = input.getInt32(from, true);
      const second = input.getInt32(from + 4, true);
      const firstText = pairs[first & 0xffff]! | (pairs[first >>> 16]! << 16);
      const secondText = pairs[second & 0xffff]! | (pairs[second >>> 16]! << 16);
      if (((firstText | secondText) & 0x80808080) !== 0) break;
      output.setInt32(to, firstText, true);
      output.setInt32(to + 4, secondText, true);
    }
    this.used = to;
    return from;
  }

  private putCharacters(bytes: Uint8Array, start: number, end: number): void {
    const { buffer, table } = this;
    let to = this.used;
    for (let from = start; from < end; from++) {
      const code = table[bytes[from]!]!;
      if (code >= 0x80) buffer[to++] = 0xc0 | (code >> 6);
      buffer[to++] = code >= 0x80 ? code & 0xbf : code;
    }
    this.used = to;
  }
}
