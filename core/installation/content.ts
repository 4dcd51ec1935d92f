/** Looking into data sets and reels, which takes no time and no drive. */

import { latin1Table, printableText } from '../media/ebcdic';
import { type Dcb, Deblocker, RecordError } from '../media/records';
import { fromFrames } from '../media/seven-track';
import { mapTape } from '../media/tape-map';
import { chooseReading } from '../media/tape-reading';
import { completeDcb } from '../os/data/dcb';
import { labelDcb } from '../os/disk/data-sets';
import type { Os } from '../os/os';
import type { ContentView, QueryArguments, ReelFileView } from '../protocol';

interface Page {
  firstRecord: number;
  records: number;
}

type Split = Pick<Deblocker, 'visit' | 'end'>;

/** A block that does not fit the format is shown whole. */
function pageOf(
  blocks: Iterable<Uint8Array>,
  split: Split,
  page: Page,
  asText: (bytes: Uint8Array) => string,
): ContentView {
  const view: ContentView = { records: [], more: false, problem: null };
  let index = 0;
  let number = 0;
  const visit = (source: Uint8Array, start: number, end: number): void => {
    if (index++ < page.firstRecord) return;
    view.more = view.records.length === page.records;
    if (view.more) return;
    const bytes = Uint8Array.from(source.subarray(start, end));
    view.records.push({ bytes, text: asText(bytes) });
  };
  for (const block of blocks) {
    number++;
    try {
      split.visit(block, visit);
    } catch (error) {
      if (!(error instanceof RecordError)) throw error;
      view.problem ??= `Block ${number} is shown whole: ${error.message}.`;
      visit(block, 0, block.length);
    }
    if (view.more) break;
  }
  return view;
}

export function dataSetContent(
  os: Os,
  { volume, name, member, ...page }: QueryArguments<'dataSetContent'>,
): ContentView | null {
  const dataSet = os.dataSets.find(volume, name);
  const part = dataSet && os.dataSets.part(dataSet.id, member);
  if (!dataSet || !part) return null;
  const dcb: Dcb = completeDcb(labelDcb(dataSet));
  return pageOf(part.blocks(), new Deblocker(dcb), page, (bytes) =>
    printableText(bytes, os.codePage.value),
  );
}

/** Mapping reads the whole reel, so each reel's last map is kept until the reel changes. */
const maps = new WeakMap<Os, Map<string, { stamp: number; map: ReturnType<typeof mapTape> }>>();

function mapOf(os: Os, volser: string): ReturnType<typeof mapTape> {
  if (!maps.has(os)) maps.set(os, new Map());
  const stamp = os.reels.writesTo(volser);
  let known = maps.get(os)!.get(volser);
  if (known?.stamp !== stamp)
    maps.get(os)!.set(volser, (known = { stamp, map: mapTape(os.reels.entries(volser)) }));
  return known.map;
}

export function reelFiles(os: Os, volser: string): ReelFileView[] | null {
  if (!os.reels.find(volser)) return null;
  const { labelCode, dataSets, tapeFiles } = mapOf(os, volser);
  if (labelCode === null) {
    const unknown = { name: null, recfm: null, lrecl: null, blksize: null };
    const used = tapeFiles.slice(0, tapeFiles.findLastIndex(({ blocks }) => blocks > 0) + 1);
    return used.map(({ blocks, bytes }, index) => ({
      number: index + 1,
      ...unknown,
      blocks,
      bytes,
    }));
  }
  return dataSets.map(({ name, dcb, tapeFile }, index) => {
    const { blocks = 0, bytes = 0 } = tapeFiles[tapeFile - 1] ?? {};
    return {
      number: index + 1,
      name,
      recfm: null,
      lrecl: null,
      blksize: null,
      ...dcb,
      blocks,
      bytes,
    };
  });
}

export function reelContent(
  os: Os,
  { volser, file, ...page }: QueryArguments<'reelContent'>,
): ContentView | null {
  if (!reelFiles(os, volser)?.[file - 1]) return null;
  const { labelCode, dataSets } = mapOf(os, volser);
  const dataSet = dataSets[file - 1] ?? null;
  const start = os.reels.afterMarks(volser, (dataSet?.tapeFile ?? file) - 1);
  const first = start === undefined ? null : os.reels.read(volser, start)?.data;
  if (!first) return { records: [], more: false, problem: null };
  let reading;
  try {
    reading = chooseReading({ text: true }, { labelCode, dataSet }, first);
  } catch (error) {
    if (!(error instanceof RecordError)) throw error;
    reading = chooseReading({ text: true, recfm: 'U' }, { labelCode, dataSet }, first);
  }
  const { trtch, table, deblocker } = reading;
  function* blocks(): Generator<Uint8Array> {
    for (const entry of os.reels.entries(volser, start)) {
      if (entry.kind === 'mark') return;
      yield trtch ? fromFrames(entry.data, trtch) : entry.data;
    }
  }
  const asText = (bytes: Uint8Array): string =>
    table === latin1Table('037')
      ? printableText(bytes, os.codePage.value)
      : Buffer.from(bytes)
          .toString('latin1')
          .replace(/[^ -~]/g, '.');
  return pageOf(blocks(), deblocker, page, asText);
}
