/** Looking into data sets and reels, which takes no time and no drive. */

import { crc32 } from 'node:zlib';
import { latin1Table, printableText } from '../../media/ebcdic';
import { type Dcb, Deblocker, RecordError } from '../../media/records';
import { fromFrames } from '../../media/seven-track';
import { chooseReading } from '../../media/tape-reading';
import type { ContentView, QueryArguments, ReelFileView } from '../../protocol';
import { completeDcb } from '../data/dcb';
import { labelDcb } from '../disk/data-sets';
import type { Os } from '../os';
import { type ReelFile, type ReelSurvey, surveyReel } from '../tape/survey';
import { RecordPages, type RecordSource } from './record-pages';

/** What is remembered between queries, so that turning a page does not start from the beginning. */
interface Memory {
  pages: RecordPages;
  lastSurvey?: { key: string; survey: ReelSurvey };
}

const memories = new WeakMap<Os, Memory>();

function memoryOf(os: Os): Memory {
  if (!memories.has(os)) memories.set(os, { pages: new RecordPages() });
  return memories.get(os)!;
}

export function dataSetContent(
  os: Os,
  { volume, name, member, ...page }: QueryArguments<'dataSetContent'>,
): ContentView | null {
  const dataSet = os.dataSets.find(volume, name);
  const part = dataSet && os.dataSets.part(dataSet.id, member);
  if (!dataSet || !part) return null;
  const dcb: Dcb = completeDcb(labelDcb(dataSet));
  const { extent } = part;
  // Writes to a data set are not counted, so a change is told by its size and its first and last
  // blocks.
  const ends = [0, extent.blocks - 1].map((number) => crc32(part.block(number) ?? ''));
  const source: RecordSource = {
    key: JSON.stringify([part.id, dcb, extent, ends]),
    block: (number) => part.block(number),
    splitter: new Deblocker(dcb),
    asText: (bytes) => printableText(bytes, os.codePage.value),
  };
  return memoryOf(os).pages.page(source, page);
}

const reelKey = (os: Os, volser: string): string => `${volser} ${os.reels.writesTo(volser)}`;

function surveyOf(os: Os, volser: string): ReelSurvey | null {
  if (!os.reels.find(volser)) return null;
  const memory = memoryOf(os);
  const key = reelKey(os, volser);
  if (memory.lastSurvey?.key !== key)
    memory.lastSurvey = { key, survey: surveyReel(os.reels, volser) };
  return memory.lastSurvey.survey;
}

export function reelFiles(os: Os, volser: string): ReelFileView[] | null {
  const survey = surveyOf(os, volser);
  const view = ({ dataSet, tapeFile, blocks, bytes }: ReelFile, index: number): ReelFileView => ({
    number: index + 1,
    name: dataSet?.name ?? null,
    ...(dataSet?.dcb ?? { recfm: null, lrecl: null, blksize: null }),
    blocks,
    bytes,
    ...(survey!.labelCode && !dataSet && { tapeFile }),
  });
  return survey && survey.files.map(view);
}

export function reelContent(
  os: Os,
  { volser, file, ...page }: QueryArguments<'reelContent'>,
): ContentView | null {
  const survey = surveyOf(os, volser);
  const found = survey?.files[file - 1];
  if (!found) return null;
  const { dataSet, start, blocks } = found;
  const stored = (number: number) =>
    number < blocks ? os.reels.read(volser, start + number)!.data! : undefined;
  const first = stored(0);
  if (!first) return { records: [], more: false, problem: null };
  // The labels do not describe blocks that belong to no data set, so their code is guessed from
  // their bytes.
  const reel = { labelCode: dataSet && survey.labelCode, dataSet };
  let reading;
  try {
    reading = chooseReading({ text: true }, reel, first);
  } catch (error) {
    if (!(error instanceof RecordError)) throw error;
    reading = chooseReading({ text: true, recfm: 'U' }, reel, first);
  }
  const { trtch, table, deblocker } = reading;
  const source: RecordSource = {
    key: `${reelKey(os, volser)} ${file}`,
    block(number) {
      const data = stored(number);
      return data && trtch ? fromFrames(data, trtch) : data;
    },
    splitter: deblocker,
    asText: (bytes) =>
      table === latin1Table('037')
        ? printableText(bytes, os.codePage.value)
        : Buffer.from(bytes)
            .toString('latin1')
            .replace(/[^ -~]/g, '.'),
  };
  return memoryOf(os).pages.page(source, page);
}
