/** What the tape commands share: opening an image, and saying what is wrong with it. */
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

/** Remarks on standard error, which do not change the exit code. */
export function warn(path: string, ...remarks: string[]): void {
  for (const remark of remarks) process.stderr.write(errorLine(`${path}: ${remark}`));
}
