/** What a reel in the library holds, from its tape marks and its labels alone. */

import { decodeText } from '../../media/ebcdic';
import type { LabelCode } from '../../media/labels';
import { fromFrames } from '../../media/seven-track';
import { type TapeDataSet, TapeLayout } from '../../media/tape-layout';
import type { Reels, StoredFile } from './reels';

/** A group has at most nine labels of a kind, and few kinds. A longer one is data after a label. */
const MAX_LABELS = 50;
/** The kinds of label, with those of users and those that Nightshift does not parse. */
const LABEL_ID = /^(VOL|UVL|HDR|UHL|EOF|EOV|UTL)/;

function isLabel(data: Uint8Array, code: LabelCode | null): boolean {
  const opening = data.subarray(0, 4);
  if (code === 'ASCII') return LABEL_ID.test(String.fromCharCode(...opening));
  return LABEL_ID.test(decodeText(code === 'BCD' ? fromFrames(opening, 'ET') : opening));
}

export interface ReelFile extends StoredFile {
  /** Counted from 1, with the groups of labels. */
  tapeFile: number;
  dataSet: TapeDataSet | null;
}

export interface ReelSurvey {
  labelCode: LabelCode | null;
  /**
   * The tape files of an unlabelled reel. Of a labelled one, the data sets, and then any other tape
   * files that hold more than labels, such as those beyond its closing pair of tape marks.
   */
  files: ReelFile[];
}

export function surveyReel(reels: Reels, volser: string): ReelSurvey {
  const layout = new TapeLayout();
  const labelGroups = new Set<number>();
  const all = reels.files(volser).map((file, index): ReelFile => {
    const mayBeLabels = index === 0 || layout.labelCode !== null;
    let onlyLabels = mayBeLabels && file.blocks <= MAX_LABELS;
    for (let block = 0; mayBeLabels && block < Math.min(file.blocks, MAX_LABELS); block++) {
      const data = reels.read(volser, file.start + block)!.data!;
      layout.follow({ kind: 'block', data });
      onlyLabels &&= layout.inLabels && isLabel(data, layout.labelCode);
      if (!layout.inLabels) break;
    }
    if (onlyLabels) labelGroups.add(index + 1);
    layout.follow({ kind: 'mark' });
    return { ...file, tapeFile: index + 1, dataSet: null };
  });
  const { labelCode, dataSets } = layout;
  if (labelCode === null)
    return { labelCode, files: all.slice(0, all.findLastIndex(({ blocks }) => blocks > 0) + 1) };
  const described = new Set(dataSets.map(({ tapeFile }) => tapeFile));
  const others = all.filter(
    ({ tapeFile, blocks }) => blocks > 0 && !described.has(tapeFile) && !labelGroups.has(tapeFile),
  );
  const labelled = dataSets.map((dataSet): ReelFile => {
    const { tapeFile } = dataSet;
    return { start: 0, blocks: 0, bytes: 0, ...all[tapeFile - 1], tapeFile, dataSet };
  });
  return { labelCode, files: [...labelled, ...others] };
}
