import { expect, test } from 'vitest';
import { encodeText } from '../../media/ebcdic';
import type { TapeEntry } from '../../media/tape-image';
import { ascii, block, imageOf, labelledReel, MARK } from '../../media/testing/tapes';
import { Centre } from '../../testing/centre';

function library(entries: TapeEntry[]) {
  const { installation } = new Centre();
  const bringIn = (reel: TapeEntry[]) => {
    installation.execute({ type: 'scratch', volser: 'T1' });
    installation.execute({ type: 'import', file: 't', volser: 'T1', image: imageOf('aws', reel) });
  };
  bringIn(entries);
  const ask = (file: number, firstRecord: number) =>
    installation.query('reelContent', { volser: 'T1', file, firstRecord, records: 2 })!;
  /** Asks until the page comes, as the browser does. */
  function page(file: number, firstRecord = 0) {
    for (let queries = 1; ; queries++) {
      const { passed, records } = ask(file, firstRecord);
      if (passed === undefined) return { queries, texts: records.map(({ text }) => text.trim()) };
    }
  }
  return { bringIn, page, files: () => installation.query('reelFiles', { volser: 'T1' }) };
}

test("the blocks beyond a labelled reel's double tape mark are listed and shown", () => {
  const beyond = [block(ascii('LEFT 1')), block(ascii('LEFT 2'))];
  const { files, page } = library([...labelledReel({ records: [] }), ...beyond]);
  expect(files()).toMatchObject([
    { number: 1, name: 'NIGHT.DATA', blocks: 0 },
    { number: 2, name: null, tapeFile: 5, blocks: 2, bytes: 12 },
  ]);
  expect(page(1).texts).toEqual([]);
  expect(page(2).texts).toEqual(['LEFT 1', 'LEFT 2']);
});

test('in ASCII text, a byte that cannot be printed is shown as a full stop', () => {
  const { page } = library([block(ascii('A LINE')), block(ascii('A BELL\x07')), MARK]);
  expect(page(1).texts).toEqual(['A LINE', 'A BELL.']);
});

test('data that follows a volume label with no tape mark between is not hidden', () => {
  const [volume] = labelledReel();
  const { files } = library([volume!, block(encodeText('DATA'.padEnd(80))), MARK]);
  expect(files()).toMatchObject([{ name: null, tapeFile: 1, blocks: 2 }]);
});

test('a far page is reached in bounded steps, even across spanned records, and then at once', () => {
  const spanned = (word: string, length: number) =>
    labelledReel({
      dcb: { recfm: 'VBS', lrecl: 32_756, blksize: 6000 },
      records: Array.from({ length: 1000 }, (_, n) => {
        const record = new Uint8Array(length).fill(0x40);
        record.set(encodeText(`${word} ${n}`));
        return record;
      }),
    });
  const { page, bringIn } = library(spanned('EVENT', 10_007));
  expect(page(1, 998)).toEqual({ queries: 3, texts: ['EVENT 998', 'EVENT 999'] });
  for (const first of [996, 500, 0])
    expect(page(1, first)).toEqual({ queries: 1, texts: [`EVENT ${first}`, `EVENT ${first + 1}`] });
  expect(page(1, 5000).texts).toEqual([]);
  bringIn(spanned('OTHER', 2000));
  expect(page(1, 998).texts).toEqual(['OTHER 998', 'OTHER 999']);
});
