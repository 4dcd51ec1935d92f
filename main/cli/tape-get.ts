import { isatty } from 'node:tty';
import { ByteWriter, LineWriter, type RecordWriter } from '../../core/media/record-writers';
import { RecordError, type RecordVisitor } from '../../core/media/records';
import { fromFrames } from '../../core/media/seven-track';
import type { TapeEntry } from '../../core/media/tape-image';
import { blockCountProblem, TapeLayout, type TapeDataSet } from '../../core/media/tape-layout';
import { chooseReading, type Reading, type ReadingOptions } from '../../core/media/tape-reading';
import { BlockTally, counted, FLAGGED_BAD } from '../../core/media/tape-remarks';
import { CliError, EXIT_FAILED } from './errors';
import { writeOutput } from './output';
import { warn, withTapeImage } from './tape-input';

interface GetOptions extends ReadingOptions {
  strip?: boolean;
  tapeFile?: boolean;
}

const STDOUT = 1;

/** Finds one data set or tape file and writes it out, in one pass that stops at its trailer. */
class Extraction {
  private readonly layout = new TapeLayout();
  private readonly badBlocks = new BlockTally();
  private output: { reading: Reading; writer: RecordWriter; visitor: RecordVisitor } | null = null;
  private blocks = 0;

  constructor(
    private readonly path: string,
    private readonly number: number,
    private readonly options: GetOptions,
  ) {}

  run(entries: Iterable<TapeEntry>): void {
    const { layout } = this;
    try {
      for (const entry of entries) {
        layout.follow(entry);
        const wanted = this.wantedFile;
        if (entry.kind === 'block' && layout.tapeFile === wanted) this.take(entry);
        else if (layout.tapeFile > wanted && (!this.dataSet || entry.kind === 'block')) break;
      }
    } finally {
      this.output?.writer.flush();
      const given = `${FLAGGED_BAD}; the bytes are given as they were read`;
      warn(this.path, ...this.badBlocks.remarks(given));
    }
    this.finish();
  }

  private get byLabels(): boolean {
    return this.layout.labelCode !== null && !this.options.tapeFile;
  }

  private get dataSet(): TapeDataSet | null {
    return (this.byLabels && this.layout.dataSets[this.number - 1]) || null;
  }

  /** Infinity until the data set's header label has passed. */
  private get wantedFile(): number {
    return this.byLabels ? (this.dataSet?.tapeFile ?? Infinity) : this.number;
  }

  private take({ data, bad }: TapeEntry & { kind: 'block' }): void {
    const { reading, visitor } = (this.output ??= this.start(data));
    this.blocks++;
    if (bad) this.badBlocks.add(this.wantedFile, this.blocks);
    try {
      reading.deblocker.visit(reading.trtch ? fromFrames(data, reading.trtch) : data, visitor);
    } catch (error) {
      throw this.failure(error);
    }
  }

  private start(firstBlock: Uint8Array): NonNullable<Extraction['output']> {
    const { options, dataSet, path } = this;
    let reading: Reading;
    try {
      reading = chooseReading(options, { labelCode: this.layout.labelCode, dataSet }, firstBlock);
    } catch (error) {
      if (!(error instanceof RecordError)) throw error;
      throw new CliError(`${path}: tape file ${this.wantedFile}: ${error.message}`);
    }
    for (const note of reading.notes) warn(path, note);
    const writer = options.text
      ? new LineWriter(writeOutput, {
          table: reading.table,
          stream: reading.stream,
          strip: options.strip ?? false,
          printable: isatty(STDOUT),
        })
      : new ByteWriter(writeOutput);
    return { reading, writer, visitor: (bytes, start, end) => writer.write(bytes, start, end) };
  }

  private get place(): string {
    return `tape file ${this.wantedFile}, block ${this.blocks}`;
  }

  private failure(error: unknown): unknown {
    if (!(error instanceof RecordError)) return error;
    const advice = '--recfm U gives every block as it is';
    return new CliError(`${this.path}: ${this.place}: ${error.message}; ${advice}`, EXIT_FAILED);
  }

  private finish(): void {
    const { layout, dataSet, path } = this;
    const closed = layout.tapeFile > this.wantedFile;
    if (!closed && !dataSet && !this.output) throw new CliError(`${path}: ${this.absence()}`);
    const countProblem = dataSet && blockCountProblem(dataSet, this.blocks);
    if (countProblem) warn(path, countProblem);
    if (dataSet?.continued) warn(path, `data set ${this.number} goes on on another reel`);
    try {
      this.output?.reading.deblocker.end();
    } catch (error) {
      // Where the reel itself runs out, a record may well be left unfinished.
      const ranOut = !closed || dataSet?.continued;
      if (!ranOut || !(error instanceof RecordError)) throw this.failure(error);
      warn(path, `${this.place}: ${error.message}; that record is left out`);
    }
  }

  private absence(): string {
    const { layout, number } = this;
    const tapeFiles = counted(layout.tapeFile - (layout.blocks > 0 ? 0 : 1), 'tape file');
    if (!this.byLabels) return `there is no tape file ${number}; the reel has ${tapeFiles}`;
    const dataSets = counted(layout.dataSets.length, 'data set');
    return `there is no data set ${number}; the reel has ${dataSets} (with --tape-file, ${tapeFiles})`;
  }
}

export function getFromTape(path: string, number: number, options: GetOptions): void {
  const textOnly = (['strip', 'codepage'] as const).find((name) => options[name]);
  if (textOnly && !options.text) throw new CliError(`--${textOnly} needs --text`);
  withTapeImage(path, (image) => new Extraction(path, number, options).run(image.entries));
}
