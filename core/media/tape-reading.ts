/** Works out how the blocks of a tape file are to be read: from the user, the labels or the bytes. */
import type { CodePage } from '../protocol/systems';
import { AnsiDeblocker, isAnsiRecfm } from './ansi-records';
import { latin1Table } from './ebcdic';
import type { LabelCode } from './labels';
import { Deblocker, parseRecfm, RecordError, type Dcb } from './records';
import type { Trtch } from './seven-track';
import type { TapeDataSet } from './tape-layout';

export interface ReadingOptions {
  text?: boolean;
  recfm?: string;
  lrecl?: number;
  codepage?: CodePage | 'ascii';
  trtch?: NonNullable<Trtch> | 'none';
}

export interface Reading {
  /** The conversion to apply to each block first; null leaves it as it is. */
  trtch: Trtch;
  deblocker: Deblocker | AnsiDeblocker;
  /** The Latin-1 code of each byte. */
  table: Readonly<Uint8Array>;
  /** The blocks are pieces of an ASCII text with its own line ends. */
  stream: boolean;
  /** What was guessed or ignored, for the user to know. */
  notes: string[];
}

const UNTRANSLATED = Uint8Array.from({ length: 256 }, (_, byte) => byte);

/** ASCII's blank, digits and line feed are controls in EBCDIC, so one of them settles it. */
function looksAscii(block: Uint8Array): boolean {
  const text = Buffer.from(block).toString('latin1');
  return /[ \n\d]/.test(text) && /^[ -~\t\n\r\f]*\0*$/.test(text);
}

/** Six bits to a byte, or seven if the image keeps the even parity bit of BCD. */
function looksBcd(block: Uint8Array): boolean {
  const evenParity = (byte: number) => byte.toString(2).replaceAll('0', '').length % 2 === 0;
  return (
    block.some((byte) => byte !== 0) &&
    (block.every((byte) => byte < 0x40) || block.every((byte) => byte < 0x80 && evenParity(byte)))
  );
}

function chooseDcb(options: ReadingOptions, labelled: Dcb | null): Dcb {
  const lrecl = options.lrecl ?? labelled?.lrecl ?? 0;
  const recfm = options.recfm ?? labelled?.recfm ?? 'U';
  if (!parseRecfm(recfm) && !isAnsiRecfm(recfm)) {
    throw new RecordError(`its label gives the unknown record format "${recfm}"; give --recfm`);
  }
  if (options.text && options.recfm?.startsWith('FB') && lrecl === 0) {
    throw new RecordError(`no label gives the record length, so --recfm ${recfm} needs --lrecl`);
  }
  const cutByLrecl = options.lrecl && !options.recfm && recfm.startsWith('U');
  return { recfm: cutByLrecl ? 'FB' : recfm, lrecl, blksize: labelled?.blksize ?? 0 };
}

/** `dataSet` is null for a tape file that no label describes. Throws RecordError if it cannot tell. */
export function chooseReading(
  options: ReadingOptions,
  reel: { labelCode: LabelCode | null; dataSet: TapeDataSet | null },
  firstBlock: Uint8Array,
): Reading {
  const { labelCode, dataSet } = reel;
  const dcb = chooseDcb(options, dataSet?.dcb ?? null);
  const notes: string[] = [];
  const guessing = options.text && !labelCode && !options.trtch;
  const ansi = labelCode === 'ASCII' || isAnsiRecfm(dcb.recfm);

  let ascii = options.codepage ? options.codepage === 'ascii' : ansi;
  let trtch: Trtch = null;
  if (options.trtch && options.trtch !== 'none') {
    // Hercules and Nightshift keep a seven-track reel as the channel sees it, already converted.
    const frames = labelCode !== 'EBCDIC' && firstBlock.every((byte) => byte < 0x80);
    if (frames) trtch = options.trtch;
    else notes.push('the image holds bytes and not seven-track frames, so --trtch is not needed');
  } else if (labelCode === 'BCD' && !options.trtch) {
    trtch = dataSet?.dcb ? dataSet.trtch : 'ET';
  } else if (guessing && !options.codepage && !ansi && looksAscii(firstBlock)) {
    ascii = true;
    notes.push('read as ASCII, which it looks like; --codepage 037 reads it as EBCDIC');
  } else if (guessing && !ascii && !dcb.recfm.startsWith('V') && looksBcd(firstBlock)) {
    trtch = 'ET';
    notes.push('read as seven-track BCD, since its bytes have six bits; --trtch says otherwise');
  }

  const page = options.codepage === 'ascii' ? undefined : options.codepage;
  // A --recfm of U asks for the blocks as they are.
  const prefix = options.recfm?.startsWith('U') ? 0 : (dataSet?.blockPrefix ?? 0);
  const wholeBlocks = dcb.recfm.startsWith('U') || (dcb.recfm.startsWith('F') && dcb.lrecl === 0);
  return {
    trtch,
    deblocker: ansi ? new AnsiDeblocker(dcb, prefix) : new Deblocker(dcb),
    table: ascii ? UNTRANSLATED : latin1Table(page ?? '037'),
    stream: ascii && wholeBlocks && firstBlock.includes(0x0a),
    notes,
  };
}
