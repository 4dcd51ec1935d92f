/**
 * The record formats of reels with ASCII labels. Lengths are decimal digits: four before each D
 * record, and a segment digit and four before each S segment, counting themselves. Circumflexes
 * fill out a block.
 */
import { Deblocker, RecordError, SpannedRecord, type Dcb, type RecordVisitor } from './records';

const PADDING = 0x5e;
const LENGTH_DIGITS = 4;

export function isAnsiRecfm(recfm: string): boolean {
  return /^(D|S)B?S?[AM]?$/.test(recfm);
}

export class AnsiDeblocker {
  /** For F and U, which differ from IBM's only by the prefix and the padding. */
  private plain: Deblocker | null;
  private open: SpannedRecord | null = null;

  constructor(
    private readonly dcb: Dcb,
    private readonly blockPrefix: number,
  ) {
    this.plain = isAnsiRecfm(dcb.recfm) ? null : new Deblocker(dcb);
  }

  visit(block: Uint8Array, visitor: RecordVisitor): void {
    const { recfm, lrecl } = this.dcb;
    // IBM's V records count their own descriptor word as the prefix.
    const data = recfm.startsWith('V') ? block : block.subarray(this.blockPrefix);
    if (!this.plain) return this.visitCounted(data, visitor);
    if (!recfm.startsWith('F') || lrecl === 0) return this.plain.visit(data, visitor);
    const unpadded = data.findLastIndex((byte) => byte !== PADDING) + 1;
    this.plain.visit(data.subarray(0, Math.ceil(unpadded / lrecl) * lrecl), visitor);
  }

  copy(): AnsiDeblocker {
    const copy = new AnsiDeblocker(this.dcb, this.blockPrefix);
    copy.plain = this.plain?.copy() ?? null;
    copy.open = this.open?.copy() ?? null;
    return copy;
  }

  end(): void {
    this.plain?.end();
    if (this.open) throw this.open.cutShort();
  }

  private visitCounted(data: Uint8Array, visitor: RecordVisitor): void {
    const spanned = /^S|^DB?S/.test(this.dcb.recfm);
    const wordBytes = LENGTH_DIGITS + (spanned ? 1 : 0);
    for (let at = 0; at < data.length && data[at] !== PADDING && data[at] !== 0;) {
      const word = String.fromCharCode(...data.subarray(at, at + wordBytes));
      const length = Number(word.slice(-LENGTH_DIGITS));
      if (!/^[0-3]?\d{4}$/.test(word) || length < wordBytes || at + length > data.length) {
        throw new RecordError(`byte ${at} does not start a record length that fits the block`);
      }
      if (spanned) this.addSegment(word[0]!, data.subarray(at + wordBytes, at + length), visitor);
      else visitor(data, at + wordBytes, at + length);
      at += length;
    }
  }

  /** The digit is 0 for a whole record, then 1, 2 and 3 for a first, middle and last segment. */
  private addSegment(digit: string, data: Uint8Array, visitor: RecordVisitor): void {
    if ('01'.includes(digit) !== (this.open === null)) {
      throw new RecordError('the segments of a spanned record are out of order');
    }
    const record = (this.open ??= new SpannedRecord());
    record.add(data);
    if ('12'.includes(digit)) return;
    this.open = null;
    record.giveTo(visitor);
  }
}
