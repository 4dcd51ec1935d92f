/**
 * IBM standard labels: 80-byte blocks around each data set. A reel runs VOL1, HDR1, HDR2, mark,
 * data, mark, EOF1, EOF2, mark, then the next HDR1 or a second mark. ANSI labels are the same in
 * every field read here. Columns count from 1, as on a card.
 */
import { decodeText, encodeText } from './ebcdic';
import { parseRecfm, RecordError, type Dcb } from './records';
import { fromFrames, TRTCH_VALUES, type Trtch } from './seven-track';

export const LABEL_BYTES = 80;
/** A label has room for only the end of a data set's name. */
export const LABEL_NAME_LENGTH = 17;

export interface DataSetLabels {
  name: string;
  volser: string;
  sequence: number;
  /** yyddd */
  created: string;
  dcb: Dcb;
  /** DEN: 0 to 4 for 200, 556, 800, 1600 and 6250 bits an inch. */
  density: number;
  trtch: Trtch;
  jobName: string;
  stepName: string;
  blockCount: number;
}

/** BCD labels are found in images that hold a seven-track reel frame by frame. */
export type LabelCode = 'EBCDIC' | 'ASCII' | 'BCD';

export interface VolumeLabel {
  id: 'VOL1';
  code: LabelCode;
  volser: string;
}

export interface FirstLabel extends Pick<
  DataSetLabels,
  'name' | 'volser' | 'sequence' | 'created' | 'blockCount'
> {
  id: 'HDR1' | 'EOF1' | 'EOV1';
  code: LabelCode;
  /** The HDR1 of zeros on a freshly initialised reel, which stands for no data set. */
  dummy: boolean;
}

export interface SecondLabel extends Pick<
  DataSetLabels,
  'dcb' | 'density' | 'trtch' | 'jobName' | 'stepName'
> {
  id: 'HDR2' | 'EOF2' | 'EOV2';
  code: LabelCode;
  /** ANSI only: the bytes at the start of each block that are not data. */
  blockPrefix: number;
}

export type Label = VolumeLabel | FirstLabel | SecondLabel;

const left = (text: string, width: number) => text.slice(0, width).padEnd(width);
const digits = (value: number, width: number) => String(value).padStart(width, '0').slice(-width);
const label = (...fields: string[]) => encodeText(left(fields.join(''), LABEL_BYTES));

export function volumeLabel(volser: string): Uint8Array {
  return label('VOL1', left(volser, 6), '0');
}

/** What follows VOL1, before a tape mark, on a reel that has been labelled but never written. */
export function dummyHeaderLabel(): Uint8Array {
  return label('HDR1'.padEnd(LABEL_BYTES, '0'));
}

export function dataSetLabels(
  kind: 'HDR' | 'EOF',
  labels: DataSetLabels,
): [Uint8Array, Uint8Array] {
  const { recfm, lrecl, blksize } = labels.dcb;
  const format = parseRecfm(recfm);
  if (!format) throw new RecordError(`RECFM=${recfm} cannot be written in a label`);
  const hasS = recfm.includes('S');
  const blockedAttribute = hasS ? 'R' : 'B';
  const first = label(
    `${kind}1`,
    left(labels.name.slice(-LABEL_NAME_LENGTH), LABEL_NAME_LENGTH),
    left(labels.volser, 6),
    '0001', // the data set's first volume
    digits(labels.sequence, 4),
    left('', 6), // generation and version
    ` ${left(labels.created, 5)}`,
    ' 00000', // no expiry date
    '0', // no password
    digits(kind === 'HDR' ? 0 : labels.blockCount, 6),
    'IBM OS/360',
  );
  const second = label(
    `${kind}2`,
    format.kind,
    digits(blksize, 5),
    digits(lrecl, 5),
    digits(labels.density, 1),
    '0', // no volume switch yet
    `${left(labels.jobName, 8)}/${left(labels.stepName, 8)}`,
    left(labels.trtch ?? '', 2),
    left(format.control ?? '', 2),
    format.blocked ? blockedAttribute : hasS ? 'S' : ' ',
  );
  return [first, second];
}

const DECODERS: [LabelCode, (block: Uint8Array) => string][] = [
  ['EBCDIC', (block) => decodeText(block)],
  ['ASCII', (block) => String.fromCharCode(...block)],
  [
    'BCD',
    (block) => (block.every((byte) => byte < 0x80) ? decodeText(fromFrames(block, 'ET')) : ''),
  ],
];

const BLOCK_ATTRIBUTES: Record<string, string> = { B: 'B', S: 'S', R: 'BS' };

function parseFields(text: string, code: LabelCode): Label {
  // A label's text goes to terminals and logs, where a control character must not act.
  const printable = text.replace(/\p{Cc}/gu, ' ');
  const field = (first: number, last = first) => printable.slice(first - 1, last).trim();
  const number = (first: number, last = first) =>
    /^\d+$/.test(field(first, last)) ? Number(field(first, last)) : 0;
  const id = field(1, 4) as Label['id'];
  switch (id) {
    case 'VOL1':
      return { id, code, volser: field(5, 10) };
    case 'HDR1':
    case 'EOF1':
    case 'EOV1':
      return {
        id,
        code,
        name: field(5, 21),
        volser: field(22, 27),
        sequence: number(32, 35),
        created: field(43, 47),
        blockCount: number(55, 60),
        dummy: /^0{56}$/.test(field(5, 60)),
      };
    default: {
      const attributes = field(5) === 'U' ? '' : (BLOCK_ATTRIBUTES[field(39)] ?? '');
      const control = /[AM]/.test(field(37)) ? field(37) : '';
      return {
        id,
        code,
        dcb: {
          recfm: field(5) + attributes + control,
          lrecl: number(11, 15),
          // Later systems put a length above 32,760 at the end of the label.
          blksize: number(6, 10) || number(71, 80),
        },
        density: number(16),
        trtch: TRTCH_VALUES.find((value) => value === field(35, 36)) ?? null,
        jobName: field(18, 25),
        stepName: field(27, 34),
        blockPrefix: code === 'ASCII' ? number(51, 52) : 0,
      };
    }
  }
}

/** The label in a block, or null if it is none, or a kind that says nothing of the data. */
export function parseLabel(block: Uint8Array): Label | null {
  // Some minicomputers could write only whole words, or added a byte of their own.
  if (block.length < LABEL_BYTES || block.length > LABEL_BYTES + 4) return null;
  for (const [code, decode] of DECODERS) {
    const text = decode(block);
    if (/^(VOL1|(HDR|EOF|EOV)[12])/.test(text)) return parseFields(text, code);
  }
  return null;
}
