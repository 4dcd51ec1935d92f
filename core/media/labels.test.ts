import { describe, expect, it } from 'vitest';
import { decodeText, encodeText } from './ebcdic';
import { dataSetLabels, dummyHeaderLabel, parseLabel, volumeLabel } from './labels';
import { toFrames } from './seven-track';
import { mapTape } from './tape-map';
import { ascii, block, labelledReel, LABELS, MARK } from './testing/tapes';

describe('labels', () => {
  it('puts each field in its columns', () => {
    const labels = dataSetLabels('EOF', {
      ...LABELS,
      name: 'NWS.NMC.PROD.FORECAST.F24',
      sequence: 12,
      dcb: { recfm: 'VBSA', lrecl: 137, blksize: 6240 },
      density: 2,
      trtch: 'C',
      blockCount: 345,
    });
    expect([volumeLabel('T1'), ...labels].map((label) => decodeText(label))).toEqual(
      [
        //        1         2         3         4         5         6         7
        'VOL1T1    0',
        'EOF1PROD.FORECAST.F24NS000100010012       76123 000000000345IBM OS/360',
        'EOF2V062400013720COPY    /GO      C A R',
      ].map((text) => text.padEnd(80)),
    );
  });

  it.each(['F', 'FB', 'FS', 'FBSA', 'V', 'VBM', 'VS', 'VBS', 'U', 'UA'])(
    'keeps RECFM=%s',
    (recfm) => {
      const dcb = { recfm, lrecl: 80, blksize: 800 };
      const [, second] = dataSetLabels('HDR', { ...LABELS, dcb, trtch: 'ET' });
      expect(parseLabel(second)).toMatchObject({ id: 'HDR2', dcb, trtch: 'ET', stepName: 'GO' });
    },
  );

  it('reads EBCDIC, ASCII and BCD, and nothing else', () => {
    const text = 'VOL1AB12'.padEnd(80);
    const blocks = [encodeText(text), ascii(text), toFrames(encodeText(text), 'ET')];
    expect(blocks.map(parseLabel)).toEqual(
      ['EBCDIC', 'ASCII', 'BCD'].map((code) => ({ id: 'VOL1', code, volser: 'AB12' })),
    );
    expect(parseLabel(encodeText('VOL1AB12'))).toBeNull();
    expect(parseLabel(encodeText('UHL1'.padEnd(80)))).toBeNull();
  });
});

describe('the map of a reel', () => {
  it('finds each data set, even one whose data looks like labels', () => {
    const dcb = { recfm: 'F', lrecl: 80, blksize: 80 };
    const reel = labelledReel(
      { name: 'COPY', dcb, records: dataSetLabels('HDR', LABELS) },
      { name: 'EMPTY', records: [] },
      { name: 'LAST', records: Array<string>(11).fill('X') },
    );
    const map = mapTape(reel);
    expect(map.volser).toBe('NS0001');
    expect(map.dataSets).toMatchObject([
      { name: 'COPY', tapeFile: 2, blockCount: 2, dcb },
      { name: 'EMPTY', tapeFile: 5, blockCount: 0 },
      { name: 'LAST', tapeFile: 8, blockCount: 2 },
    ]);
    expect(map.tapeFiles.map((file) => file.blocks)).toEqual([3, 2, 2, 2, 0, 2, 2, 2, 2, 0]);
    expect(map.tapeFiles[7]).toMatchObject({ minBlock: 80, maxBlock: 800, bytes: 880 });
  });

  it('finds no data set on a freshly initialised reel', () => {
    const map = mapTape([block(volumeLabel('NEW')), block(dummyHeaderLabel()), MARK]);
    expect(map).toMatchObject({ volser: 'NEW', dataSets: [] });
  });

  it('counts blocks after the last mark as a file, and hashes them end to end', () => {
    const map = mapTape([MARK, block(ascii('a')), block(ascii('bc'))], { hash: true });
    expect(map.labelCode).toBeNull();
    expect(map.tapeFiles[1]).toMatchObject({
      sha256: 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
      endsWithTapeMark: false,
    });
  });
});
