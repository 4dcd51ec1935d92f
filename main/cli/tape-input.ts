/** What the tape commands share: opening an image, and saying what is wrong with it. */
import { withCommas } from '../../core/protocol/commas';
import { readTapeImage, TapeImageError, type TapeImage } from '../../core/media/tape-image';
import { openFileSource } from '../files/tape-files';
import { CliError, errorLine, EXIT_FAILED, EXIT_USAGE, onFile } from './errors';

/** Damage is a failed check, with output worth having; anything else is an unreadable file. */
export function tapeFailure(path: string, error: TapeImageError, outcome = ''): CliError {
  const exitCode = error.kind === 'damage' ? EXIT_FAILED : EXIT_USAGE;
  return new CliError(`${path}: ${error.message}${outcome}`, exitCode);
}

/** Runs `use` on the image in a file, and turns any failure to read it into a CliError. */
export function withTapeImage(path: string, use: (image: TapeImage) => void): void {
  const file = onFile(path, () => openFileSource(path));
  try {
    const read = (into: Uint8Array, position: number) =>
      onFile(path, () => file.read(into, position));
    use(readTapeImage({ size: file.size, read }, { transient: true }));
  } catch (error) {
    throw error instanceof TapeImageError ? tapeFailure(path, error) : error;
  } finally {
    file.close();
  }
}

/** A remark on standard error that does not change the exit code. */
export function warn(path: string, message: string): void {
  process.stderr.write(errorLine(`${path}: ${message}`));
}

export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Counts blocks of some kind, so that one line can report however many there are. */
export class BlockTally {
  private count = 0;
  private first = '';

  add(tapeFile: number, block: number, count = 1): void {
    this.first ||= `tape file ${tapeFile}, block ${block}`;
    this.count += count;
  }

  report(path: string, message: string): void {
    if (this.count === 0) return;
    const others = this.count > 1 ? ` and ${counted(this.count - 1, 'later block')}` : '';
    warn(path, `${this.first}${others}: ${message}`);
  }
}

export const FLAGGED_BAD = 'flagged bad when the reel was read';
