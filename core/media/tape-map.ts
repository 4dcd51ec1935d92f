import { type Sha256, sha256 } from './sha256';
import type { LabelCode } from './labels';
import { TapeImageError, type TapeEntry } from './tape-entry';
import { TapeLayout, type TapeDataSet } from './tape-layout';

export type { TapeDataSet } from './tape-layout';

/** The run of blocks before a tape mark, or after the last one. It may be empty. */
export interface TapeFile {
  blocks: number;
  minBlock: number;
  maxBlock: number;
  bytes: number;
  /** Of the blocks end to end; null unless it was asked for. */
  sha256: string | null;
  badBlocks: number;
  /** The number of the first block that is flagged bad, counted from 1. */
  firstBadBlock: number | null;
  /** Whether it is a group of labels. */
  labels: boolean;
  endsWithTapeMark: boolean;
}

export interface TapeMap {
  volser: string | null;
  /** Null for an unlabelled reel, which has tape files but no data sets. */
  labelCode: LabelCode | null;
  tapeFiles: TapeFile[];
  dataSets: TapeDataSet[];
  /** The damage that ended the survey early; the map holds everything before it. */
  damage: TapeImageError | null;
}

function emptyFile(): TapeFile {
  return {
    blocks: 0,
    minBlock: 0,
    maxBlock: 0,
    bytes: 0,
    sha256: null,
    badBlocks: 0,
    firstBadBlock: null,
    labels: false,
    endsWithTapeMark: false,
  };
}

/** Surveys a reel in one pass, and keeps none of its data. */
export function mapTape(entries: Iterable<TapeEntry>, options: { hash?: boolean } = {}): TapeMap {
  const layout = new TapeLayout();
  const tapeFiles: TapeFile[] = [];
  const newHash = (): Sha256 | null => (options.hash ? sha256() : null);
  let file = emptyFile();
  let hash = newHash();
  const closeFile = (endsWithTapeMark: boolean) => {
    tapeFiles.push({ ...file, sha256: hash?.digest('hex') ?? null, endsWithTapeMark });
    file = emptyFile();
    hash = newHash();
  };
  let damage: TapeImageError | null = null;
  try {
    for (const entry of entries) {
      layout.follow(entry);
      if (entry.kind === 'mark') {
        closeFile(true);
        continue;
      }
      const { length } = entry.data;
      file.minBlock = ++file.blocks === 1 ? length : Math.min(file.minBlock, length);
      file.maxBlock = Math.max(file.maxBlock, length);
      file.bytes += length;
      file.labels = layout.inLabels;
      if (entry.bad && ++file.badBlocks === 1) file.firstBadBlock = file.blocks;
      hash?.update(entry.data);
    }
  } catch (error) {
    if (!(error instanceof TapeImageError) || error.kind !== 'damage') throw error;
    damage = error;
  }
  if (file.blocks > 0) closeFile(false);
  const { volser, labelCode, dataSets } = layout;
  return { volser, labelCode, tapeFiles, dataSets, damage };
}
