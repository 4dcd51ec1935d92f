import { parseLabel, type LabelCode } from './labels';
import type { Dcb } from './records';
import type { Trtch } from './seven-track';
import type { TapeEntry } from './tape-entry';

export interface TapeDataSet {
  /** As the label has it: the last 17 characters. */
  name: string;
  sequence: number;
  /** yyddd */
  created: string;
  /** Null when there is no HDR2, as on reels from DOS. */
  dcb: Dcb | null;
  density: number | null;
  trtch: Trtch;
  /** The bytes at the start of each block that an ANSI label says are not data. */
  blockPrefix: number;
  /** The tape file that holds the data, counted from 1. The reel may stop before it. */
  tapeFile: number;
  /** The count in the trailer label, or null if there is none. */
  blockCount: number | null;
  /** The trailer is EOV1: the data set goes on on another reel. */
  continued: boolean;
}

/** Follows a reel entry by entry, and knows from its labels what each tape file is. */
export class TapeLayout {
  volser: string | null = null;
  /** Null for an unlabelled reel. */
  labelCode: LabelCode | null = null;
  readonly dataSets: TapeDataSet[] = [];
  /** The tape file in hand, and how many of its blocks have passed. */
  tapeFile = 1;
  blocks = 0;
  /** Whether the tape file in hand is a group of labels. */
  inLabels = false;

  follow(entry: TapeEntry): void {
    if (entry.kind === 'mark') {
      this.tapeFile++;
      this.blocks = 0;
      this.inLabels = false;
      return;
    }
    const opensFile = ++this.blocks === 1;
    if (!opensFile && !this.inLabels) return;
    const last = this.dataSets.at(-1);
    // Data can look like labels, as when one reel is copied whole into a data set on another.
    if (last?.tapeFile === this.tapeFile || (this.tapeFile > 1 && !this.labelCode)) return;
    const label = parseLabel(entry.data);
    if (!label || (!this.labelCode && label.id !== 'VOL1' && label.id !== 'HDR1')) return;
    this.inLabels = true;
    this.labelCode ??= label.code;
    const headed = last?.tapeFile === this.tapeFile + 1;
    if (label.id === 'VOL1') {
      this.volser ??= label.volser;
    } else if (label.id === 'HDR1' && !label.dummy && !headed) {
      this.dataSets.push({
        name: label.name,
        sequence: label.sequence,
        created: label.created,
        dcb: null,
        density: null,
        trtch: null,
        blockPrefix: 0,
        tapeFile: this.tapeFile + 1,
        blockCount: null,
        continued: false,
      });
    } else if (label.id === 'HDR2' && headed) {
      const { dcb, density, trtch, blockPrefix } = label;
      Object.assign(last, { dcb, density, trtch, blockPrefix });
    } else if (
      (label.id === 'EOF1' || label.id === 'EOV1') &&
      last?.tapeFile === this.tapeFile - 1
    ) {
      last.blockCount = label.blockCount;
      last.continued = label.id === 'EOV1';
    }
  }
}

/** A trailer label has six digits for its block count, so the count wraps round at this number. */
const BLOCK_COUNT_MODULUS = 1_000_000;

/** Says so if a data set's trailer counts other than the blocks found. Some writers leave it 0. */
export function blockCountProblem(dataSet: TapeDataSet, blocks: number): string | null {
  const { tapeFile, blockCount } = dataSet;
  if (!blockCount || blockCount === blocks % BLOCK_COUNT_MODULUS) return null;
  return `tape file ${tapeFile}: its trailer label counts ${blockCount} blocks, but it has ${blocks}`;
}
