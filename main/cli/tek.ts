import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { MAX_TEK_FILE_BYTES } from '../../core/protocol';
import { TekDecoder } from '../../core/media/tek';
import { pageMarks, readTekFile, type TekFile, TekFileError } from '../../core/media/tek-file';
import { isVector } from '../../core/media/tek-marks';
import { marksToSvg } from '../../core/media/tek-svg';
import { CliError } from './errors';
import { readInputFile, writeOutputFile } from './files';
import { printLine, writeOutput } from './output';

const LINES_PER_WRITE = 10_000;

interface Options {
  svg?: string;
  vectors?: boolean;
  page?: number;
  paper?: boolean;
}

function pageNumber(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Pages are numbered from 1.');
}

function read(file: string): TekFile {
  try {
    return readTekFile(readInputFile(file, MAX_TEK_FILE_BYTES));
  } catch (error) {
    throw error instanceof TekFileError ? new CliError(`${file}: ${error.message}`) : error;
  }
}

function printVectors({ bytes, pageEnds }: TekFile, page: number | undefined): void {
  const lines: string[] = [];
  const from = page === undefined ? 0 : (pageEnds[page - 2] ?? 0);
  const decoder = new TekDecoder(
    {
      mark(kind, x, y, toX, toY) {
        if (!isVector(kind) || decoder.offset < from) return;
        const count = lines.push(`${x >> 2} ${y >> 2} ${toX >> 2} ${toY >> 2}\n`);
        if (count === LINES_PER_WRITE) writeOutput(lines.splice(0).join(''));
      },
      erase() {},
    },
    'file',
  );
  decoder.write(page === undefined ? bytes : bytes.subarray(0, pageEnds[page - 1]));
  writeOutput(lines.join(''));
}

function writeSvg(stream: TekFile, path: string, { page, paper }: Options): void {
  const pages = stream.pageEnds.length;
  const svg = marksToSvg(pageMarks(stream, (page ?? pages) - 1), paper ? 'paper' : 'tube');
  if (path === '-') writeOutput(svg);
  else writeOutputFile(path, svg);
  if (page === undefined && pages > 1) {
    process.stderr.write(`This is the last of ${pages} pages. --page N draws another.\n`);
  }
}

function play(file: string, options: Options): void {
  const { svg, vectors, page } = options;
  if (svg !== undefined && resolve(svg) === resolve(file)) {
    throw new CliError(`${svg}: the picture would replace the stream that it is drawn from`);
  }
  const stream = read(file);
  const pages = `${stream.pageEnds.length} page${stream.pageEnds.length > 1 ? 's' : ''}`;
  if (page !== undefined && page > stream.pageEnds.length) {
    throw new CliError(`${file}: there is no page ${page}: it has ${pages}`);
  }
  if (svg !== undefined) writeSvg(stream, svg, options);
  if (vectors) printVectors(stream, page);
  if (svg === undefined && !vectors) {
    printLine(`${stream.vectors} vectors on ${pages}. --svg OUT draws it; --vectors lists them.`);
  }
}

export function register(program: Command): void {
  program
    .command('tek')
    .description('draw a Tektronix 4010 or 4014 stream, or list its vectors')
    .argument('<file>', 'the stream, as it is or packed with gzip, zip or bzip2')
    .option('--svg <out>', 'draw a page as SVG; - is standard output')
    .option('--vectors', 'print "x0 y0 x1 y1" for each vector, on the grid of 1024')
    .option('--page <n>', 'that page alone; otherwise --svg draws the last', pageNumber)
    .option('--paper', 'draw in black on white, not green on black')
    .action(play);
}
