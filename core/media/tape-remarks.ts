/** What a person should know of an image that was read, or a copy that was written, without damage. */
import { withCommas } from '../protocol/commas';
import { MAX_CHUNK_BYTES } from './aws-format';
import type { TapeEntry, TapeFormat } from './tape-entry';
import type { TapeImage } from './tape-image';

export const FLAGGED_BAD = 'flagged bad when the reel was read';

export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Counts blocks of some kind, so that one remark can tell of however many there are. */
export class BlockTally {
  private count = 0;
  private first = '';

  add(tapeFile: number, block: number, count = 1): void {
    this.first ||= `tape file ${tapeFile}, block ${block}`;
    this.count += count;
  }

  /** The list is empty if no block was counted. */
  remarks(message: string): string[] {
    const others = this.count > 1 ? ` and ${counted(this.count - 1, 'later block')}` : '';
    return this.count === 0 ? [] : [`${this.first}${others}: ${message}`];
  }
}

/** The parts of an image that reading has passed over so far. */
export function unreadRemarks({ skippedRecords, leftoverAt }: TapeImage): string[] {
  const remarks = [];
  if (skippedRecords > 0) {
    const records = counted(skippedRecords, 'record');
    remarks.push(`left out ${records} of SIMH's own, for description or private use`);
  }
  if (leftoverAt !== null) {
    remarks.push(
      `the tape ends at byte ${leftoverAt}; what follows is left out, as it makes no block and is probably from an earlier use`,
    );
  }
  return remarks;
}

/** Watches the entries on their way into an image, for those that its format treats badly. */
export class CopyWatch {
  private readonly bad = new BlockTally();
  private readonly empty = new BlockTally();
  private readonly long = new BlockTally();

  constructor(private readonly format: TapeFormat) {}

  *watch(entries: Iterable<TapeEntry>): Generator<TapeEntry> {
    let tapeFile = 1;
    let block = 0;
    for (const entry of entries) {
      if (entry.kind === 'mark') {
        tapeFile++;
        block = 0;
      } else {
        block++;
        const { length } = entry.data;
        if (length === 0 && !(entry.bad && this.format === 'tap')) this.empty.add(tapeFile, block);
        else if (entry.bad) this.bad.add(tapeFile, block);
        if (length > MAX_CHUNK_BYTES) this.long.add(tapeFile, block);
      }
      yield entry;
    }
  }

  remarks(): string[] {
    const { format } = this;
    const flag = format === 'tap' ? 'with the flag' : `but .${format} cannot hold the flag`;
    const longest = withCommas(MAX_CHUNK_BYTES);
    return [
      ...this.bad.remarks(`${FLAGGED_BAD}; the bytes are copied, ${flag}`),
      ...this.empty.remarks(`left out, since .${format} cannot hold an empty block`),
      ...this.long.remarks(`copied whole, but many programs read no block above ${longest} bytes`),
    ];
  }
}

/** The remarks as sentences that can follow another. */
export const asSentences = (remarks: string[]): string =>
  remarks.map((remark) => ` ${remark[0]!.toUpperCase()}${remark.slice(1)}.`).join('');
