import { withCommas } from '../../core/protocol/commas';
import type { ImageKind } from '../../core/media/recognise-image';
import { blockCountProblem } from '../../core/media/tape-layout';
import { mapTape, type TapeFile, type TapeMap } from '../../core/media/tape-map';
import { BlockTally, counted, FLAGGED_BAD, unreadRemarks } from '../../core/media/tape-remarks';
import { printLine } from './output';
import { warn, withTapeImage } from './tape-input';

const FORMAT_NAMES = { aws: 'AWS', het: 'HET', tap: 'SIMH', tpc: 'TPC' };

/** The released shape of --json. It is spelt out so that the survey's own fields can change. */
function mapJson({ format, bigEndian }: ImageKind, map: TapeMap) {
  return {
    format,
    ...(bigEndian && { bigEndian }),
    volser: map.volser,
    labels: map.labelCode,
    tapeFiles: map.tapeFiles.map((file) => ({
      blocks: file.blocks,
      minBlock: file.minBlock,
      maxBlock: file.maxBlock,
      bytes: file.bytes,
      sha256: file.sha256,
      ...(file.badBlocks > 0 && { badBlocks: file.badBlocks }),
    })),
    dataSets: map.dataSets.map(({ name, dcb }) => ({
      name,
      recfm: dcb?.recfm ?? null,
      lrecl: dcb?.lrecl ?? null,
      blksize: dcb?.blksize ?? null,
    })),
    ...(map.damage && { damage: { ...map.damage.place, reason: map.damage.reason } }),
  };
}

/** Lines up the rows under the headings. A heading that starts with '>' is aligned right. */
function table(headings: string[], rows: string[][]): string[] {
  const all = [headings.map((heading) => heading.replace('>', '')), ...rows];
  const widths = headings.map((_, i) =>
    all.reduce((most, row) => Math.max(most, row[i]!.length), 0),
  );
  const align = (cell: string, i: number) =>
    headings[i]!.startsWith('>') ? cell.padStart(widths[i]!) : cell.padEnd(widths[i]!);
  return ['', ...all.map((row) => row.map(align).join('  ').trimEnd())];
}

function dataSetTable({ dataSets }: TapeMap): string[] {
  if (dataSets.length === 0) return [];
  return table(
    ['>Data set', 'Name', 'RECFM', '>LRECL', '>BLKSIZE', 'Created', '>Tape file', ''],
    dataSets.map(({ name, dcb, created, tapeFile, trtch, continued }, index) => [
      `${index + 1}`,
      name || '(no name)',
      dcb?.recfm ?? '-',
      `${dcb?.lrecl ?? '-'}`,
      `${dcb?.blksize ?? '-'}`,
      created.replace(/^(\d\d)(\d{3})$/, '$1.$2'),
      `${tapeFile}`,
      [trtch && `TRTCH=${trtch}`, continued && 'goes on on another reel']
        .filter(Boolean)
        .join(', '),
    ]),
  );
}

function tapeFileTable({ tapeFiles, dataSets, damage }: TapeMap): string[] {
  if (tapeFiles.length === 0) return [];
  const dataSetNumbers = new Map(dataSets.map(({ tapeFile }, index) => [tapeFile, index + 1]));
  const remarks = (file: TapeFile, number: number) => [
    file.labels && 'labels',
    dataSetNumbers.has(number) && `data set ${dataSetNumbers.get(number)}`,
    file.blocks === 0 && 'empty',
    file.badBlocks > 0 && `${counted(file.badBlocks, 'block')} flagged bad`,
    !file.endsWithTapeMark && (damage ? 'up to the damage' : 'the reel stops without a tape mark'),
  ];
  return table(
    ['>Tape file', '>Blocks', '>Shortest', '>Longest', '>Bytes', ''],
    tapeFiles.map((file, index) => [
      ...[index + 1, file.blocks, file.minBlock, file.maxBlock, file.bytes].map(withCommas),
      remarks(file, index + 1)
        .filter(Boolean)
        .join(', '),
    ]),
  );
}

function mapText({ format, bigEndian }: ImageKind, map: TapeMap): string {
  const total = (field: 'blocks' | 'bytes') =>
    map.tapeFiles.reduce((sum, file) => sum + file[field], 0);
  const reel = map.labelCode
    ? `volume ${map.volser || '(no serial)'}, ${map.labelCode} labels`
    : 'unlabelled';
  if (map.tapeFiles.length === 0 && !map.damage) return 'A blank reel: the image holds nothing';
  const sizes = `${counted(total('blocks'), 'block')}, ${counted(total('bytes'), 'byte')}`;
  const order = bigEndian ? ' with big-endian lengths' : '';
  const heading = `${FORMAT_NAMES[format]} image${order}, ${reel}: ${sizes}`;
  return [heading, ...dataSetTable(map), ...tapeFileTable(map)].join('\n');
}

export function printTapeMap(path: string, options: { json?: boolean }): void {
  withTapeImage(path, (image) => {
    const map = mapTape(image.entries, { hash: options.json });
    printLine(options.json ? JSON.stringify(mapJson(image, map), null, 2) : mapText(image, map));
    const bad = new BlockTally();
    map.tapeFiles.forEach(({ firstBadBlock, badBlocks }, index) => {
      if (firstBadBlock) bad.add(index + 1, firstBadBlock, badBlocks);
    });
    warn(path, ...bad.remarks(FLAGGED_BAD), ...unreadRemarks(image));
    for (const dataSet of map.dataSets) {
      const problem = blockCountProblem(dataSet, map.tapeFiles[dataSet.tapeFile - 1]?.blocks ?? 0);
      if (problem) warn(path, problem);
    }
    if (map.damage) throw map.damage;
  });
}
