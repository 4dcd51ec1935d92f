/** A card reader and a line printer made of a host's text streams. */

import { concatBytes } from '../../media/bytes';
import { CARD_COLUMNS, MAX_DECK_BYTES } from '../../media/deck';
import { decodeText, encodeText } from '../../media/ebcdic';
import { expandTabs } from '../../media/fortran-lines';
import { decodeHostText, utf16Order } from '../../media/host-text';
import { Abend } from '../../os/abend';
import type { CodePage } from '../../protocol';
import { Carriage } from '../../protocol/listing';
import { padRecord } from '../io/data-sets';

const LINE_FEED = 0x0a;

/** Asks for no more input than the next line needs, so that a person can type it. */
export class TextReader {
  private lines: string[] = [];
  private next = 0;
  private unfinished: Uint8Array = new Uint8Array(0);
  private ended = false;

  /** `readChunk` gives null at the end of the input. */
  constructor(
    private readonly readChunk: () => Uint8Array | null,
    private readonly page: CodePage,
  ) {}

  card(): Uint8Array | null {
    while (this.next === this.lines.length && !this.ended) {
      this.lines = decodeHostText(this.wholeLines()).split('\n');
      if (this.lines.at(-1) === '') this.lines.pop();
      this.next = 0;
    }
    if (this.next === this.lines.length) return null;
    const line = expandTabs(this.lines[this.next++]!.normalize());
    return padRecord(encodeText(line, this.page), CARD_COLUMNS);
  }

  /** UTF-16 cannot be cut at a line feed's byte, and nobody types it, so it is read to the end. */
  private wholeLines(): Uint8Array {
    const chunks = [this.unfinished];
    let size = this.unfinished.length;
    let isUtf16: boolean | undefined;
    for (let chunk; (chunk = this.readChunk());) {
      isUtf16 ??= utf16Order(concatBytes([this.unfinished, chunk])) !== null;
      const end = isUtf16 ? 0 : chunk.lastIndexOf(LINE_FEED) + 1;
      if (end > 0) {
        this.unfinished = chunk.subarray(end);
        return concatBytes([...chunks, chunk.subarray(0, end)]);
      }
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_DECK_BYTES) {
        throw new Abend('S001', `standard input has no line end in ${MAX_DECK_BYTES >> 20} MB`);
      }
    }
    this.ended = true;
    return concatBytes(chunks);
  }
}

const BUFFERED_CHARACTERS = 16_384;

export class TextPrinter {
  private finished = '';
  private readonly carriage = new Carriage((line) => {
    // `trimEnd` would take the form feed of an empty line for white space, so such a line
    // loses only its blanks.
    this.finished += `${line.trimEnd() || line.replaceAll(' ', '')}\n`;
  });

  /** With `raw`, carriage control stays in column 1 and is not obeyed. */
  constructor(
    private readonly write: (text: string) => void,
    private readonly page: CodePage,
    private readonly raw: boolean,
  ) {}

  print(record: Uint8Array): void {
    // A print chain has nothing for a control character, and leaves a blank.
    const text = decodeText(record, this.page).replace(/\p{Cc}/gu, ' ');
    if (this.raw) this.finished += `${text}\n`;
    else this.carriage.print(text);
    if (this.finished.length >= BUFFERED_CHARACTERS) this.send();
  }

  flush(): void {
    this.carriage.release();
    this.send();
  }

  private send(): void {
    const { finished } = this;
    this.finished = '';
    if (finished !== '') this.write(finished);
  }
}
