import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { concatBytes } from '../bytes';
import { encodeText } from '../ebcdic';
import { dataSetLabels, volumeLabel, type DataSetLabels } from '../labels';
import { Blocker, type Dcb } from '../records';
import { readTapeImage, writeTapeImage, type TapeEntry, type TapeFormat } from '../tape-image';

export const SEEDED = { seed: 360, numRuns: 200 };
export const MARK: TapeEntry = { kind: 'mark' };

export const hex = (text: string) => new Uint8Array(Buffer.from(text.replace(/\s/g, ''), 'hex'));
export const ascii = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));
export const block = (data: Uint8Array): TapeEntry => ({ kind: 'block', data });

export const imageOf = (format: TapeFormat, entries: Iterable<TapeEntry>) =>
  concatBytes([...writeTapeImage(format, entries)]);

export const installed = (tool: string) => !spawnSync(tool, ['--help'], { stdio: 'ignore' }).error;

/** Everything that an image gives, and the error that ends it, if any. */
export function readAll(source: Parameters<typeof readTapeImage>[0]) {
  const entries: TapeEntry[] = [];
  try {
    for (const entry of readTapeImage(source).entries) entries.push(entry);
    return { entries, error: null };
  } catch (error) {
    return { entries, error };
  }
}

export function blocksOf(dcb: Dcb, records: Uint8Array[]): Uint8Array[] {
  const blocker = new Blocker(dcb);
  return [...records.flatMap((record) => blocker.put(record)), ...blocker.flush()];
}

export const LABELS: DataSetLabels = {
  name: 'NIGHT.DATA',
  volser: 'NS0001',
  sequence: 1,
  created: '76123',
  dcb: { recfm: 'FB', lrecl: 80, blksize: 800 },
  density: 3,
  trtch: null,
  jobName: 'COPY',
  stepName: 'GO',
  blockCount: 0,
};

/** A standard-labelled reel. A record given as a string is put into EBCDIC. */
export function labelledReel(
  ...dataSets: (Partial<DataSetLabels> & { records: (Uint8Array | string)[] })[]
): TapeEntry[] {
  const files = dataSets.flatMap(({ records, ...given }, index) => {
    const bytes = records.map((record) =>
      typeof record === 'string' ? encodeText(record) : record,
    );
    const blocks = blocksOf(given.dcb ?? LABELS.dcb, bytes);
    const labels = { ...LABELS, sequence: index + 1, blockCount: blocks.length, ...given };
    return [dataSetLabels('HDR', labels), blocks, dataSetLabels('EOF', labels)];
  });
  const entries = files.flatMap((file) => [...file.map(block), MARK]);
  return [block(volumeLabel(LABELS.volser)), ...entries, MARK];
}

export const anyReel = fc.array(
  fc.oneof(
    fc.constant(MARK),
    fc.uint8Array({ minLength: 1, maxLength: 70, size: 'max' }).map(block),
    // These open like the other format's header, and compress well.
    fc
      .tuple(fc.constantFrom(0x40, 0xa0, 0x00), fc.constantFrom(2, 0x40, 0xa0, 300))
      .map(([first, length]) => block(new Uint8Array(length).fill(first, 0, 1))),
  ),
  { minLength: 1, maxLength: 12 },
);
