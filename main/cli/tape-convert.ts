import { statSync } from 'node:fs';
import { MAX_CHUNK_BYTES } from '../../core/media/aws-format';
import { withCommas } from '../../core/protocol/commas';
import { TapeImageError, type TapeEntry, type TapeFormat } from '../../core/media/tape-image';
import { tapeFormatOf, writeTapeFile } from '../files/tape-files';
import { causeOf } from '../files/cause';
import { CliError } from './errors';
import { BlockTally, counted, FLAGGED_BAD, tapeFailure, warn, withTapeImage } from './tape-input';

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) =>
    statSync(path, { bigint: true, throwIfNoEntry: false }),
  );
  return !!a && !!b && a.dev === b.dev && a.ino === b.ino;
}

/** Passes entries on up to any damage, and notes the ones that the new format treats badly. */
class Copy {
  damage: TapeImageError | null = null;
  private readonly bad = new BlockTally();
  private readonly empty = new BlockTally();
  private readonly long = new BlockTally();

  /** `inPlace`: the copy replaces its source, where whatever lies past damage would be lost. */
  *entries(source: Iterable<TapeEntry>, inPlace: boolean): Iterable<TapeEntry> {
    let tapeFile = 1;
    let block = 0;
    try {
      for (const entry of source) {
        if (entry.kind === 'mark') {
          tapeFile++;
          block = 0;
        } else {
          block++;
          if (entry.bad) this.bad.add(tapeFile, block);
          else if (entry.data.length === 0) this.empty.add(tapeFile, block);
          if (entry.data.length > MAX_CHUNK_BYTES) this.long.add(tapeFile, block);
        }
        yield entry;
      }
    } catch (error) {
      const nothingSound = tapeFile === 1 && block === 0;
      if (!(error instanceof TapeImageError) || error.kind !== 'damage') throw error;
      if (inPlace || nothingSound) throw error;
      this.damage = error;
    }
  }

  report(path: string, format: TapeFormat): void {
    const flag = format === 'tap' ? 'with the flag' : `but .${format} cannot hold the flag`;
    this.bad.report(path, `${FLAGGED_BAD}; the bytes are copied, ${flag}`);
    if (format === 'tap')
      this.empty.report(path, 'left out, since .tap cannot hold an empty block');
    this.long.report(
      path,
      `copied whole, but many programs read no block above ${withCommas(MAX_CHUNK_BYTES)} bytes`,
    );
  }
}

export function convertTape(input: string, output: string): void {
  const format = tapeFormatOf(output);
  if (!format) throw new CliError(`${output}: the name must end in .aws, .het or .tap`);
  withTapeImage(input, (image) => {
    const copy = new Copy();
    try {
      writeTapeFile(output, copy.entries(image.entries, isSameFile(input, output)));
    } catch (error) {
      if (error instanceof CliError) throw error;
      if (error instanceof TapeImageError) throw tapeFailure(input, error, '; nothing was written');
      throw new CliError(`${output}: ${causeOf(error)}`);
    }
    copy.report(input, format);
    if (image.skippedRecords > 0) {
      const records = counted(image.skippedRecords, 'record');
      warn(input, `left out ${records} of SIMH's own, for description or private use`);
    }
    if (copy.damage) throw tapeFailure(input, copy.damage, `; ${output} has everything before it`);
  });
}
