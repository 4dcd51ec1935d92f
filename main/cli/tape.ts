import { InvalidArgumentError, type Command } from 'commander';
import { isAnsiRecfm } from '../../core/media/ansi-records';
import { parseRecfm } from '../../core/media/records';
import { TRTCH_VALUES } from '../../core/media/seven-track';
import { CODE_PAGES } from '../../core/protocol/systems';
import { choice } from './options';
import { convertTape } from './tape-convert';
import { getFromTape } from './tape-get';
import { printTapeMap } from './tape-map';

function positiveNumber(text: string): number {
  if (/^\d{1,9}$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 up.');
}

function recordFormat(text: string): string {
  const recfm = text.toUpperCase();
  if (parseRecfm(recfm) || isAnsiRecfm(recfm)) return recfm;
  throw new InvalidArgumentError(
    'It must be F, FB, FS, FBS, V, VB, VS, VBS or U, with or without A or M, or ANSI D or S.',
  );
}

export function register(program: Command): void {
  const tape = program
    .command('tape')
    .description('look into AWS, HET, SIMH and TPC tape images, and convert between them');
  tape
    .command('map')
    .description('list the data sets and tape files on a reel')
    .argument('<file>', 'the tape image')
    .option('--json', 'print JSON, with the SHA-256 of each tape file')
    .action(printTapeMap);
  tape
    .command('get')
    .description("write a data set's records on standard output")
    .argument('<file>', 'the tape image')
    .argument(
      '<n>',
      'which data set, from 1; on an unlabelled reel, which tape file',
      positiveNumber,
    )
    .option('--text', 'write each record as a line of UTF-8')
    .option('--strip', 'with --text, drop trailing blanks')
    .option('--recfm <format>', "the record format (default: the label's, or else U)", recordFormat)
    .option('--lrecl <bytes>', "the length of F records (default: the label's)", positiveNumber)
    .addOption(
      choice('--codepage <page>', 'the code of the text; 037 unless the reel is ASCII', [
        ...CODE_PAGES,
        'ascii',
      ]),
    )
    .addOption(
      choice('--trtch <technique>', "how a seven-track image's frames become bytes", [
        ...TRTCH_VALUES,
        'none',
      ]),
    )
    .option('--tape-file', 'count tape files, labels too, as LABEL=(n,BLP) does')
    .action(getFromTape);
  tape
    .command('convert')
    .description('copy a tape image into another format')
    .argument('<in>', 'the tape image, in any format')
    .argument('<out>', 'the file to write, ending in .aws, .het or .tap')
    .action(convertTape);
}
