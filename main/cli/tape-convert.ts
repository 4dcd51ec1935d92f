import { statSync } from 'node:fs';
import { tapeFormatOf } from '../../core/media/tape-entry';
import { TapeImageError, type TapeEntry, type TapeImage } from '../../core/media/tape-image';
import { CopyWatch, unreadRemarks } from '../../core/media/tape-remarks';
import { writeTapeFile } from '../files/tape-files';
import { causeOf } from '../files/cause';
import { CliError } from './errors';
import { tapeFailure, warn, withTapeImage } from './tape-input';

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) =>
    statSync(path, { bigint: true, throwIfNoEntry: false }),
  );
  return !!a && !!b && a.dev === b.dev && a.ino === b.ino;
}

/** The part of an image that lies before any damage. */
class SoundPart {
  damage: TapeImageError | null = null;

  /** `inPlace`: the copy replaces its source, where whatever could not be read would be lost. */
  *entries(image: TapeImage, inPlace: boolean): Iterable<TapeEntry> {
    let anySound = false;
    try {
      for (const entry of image.entries) {
        anySound = true;
        yield entry;
      }
    } catch (error) {
      if (!(error instanceof TapeImageError) || error.kind !== 'damage') throw error;
      if (inPlace || !anySound) throw error;
      this.damage = error;
    }
    if (inPlace && image.leftoverAt !== null) {
      const reason = `what follows the tape's end at byte ${image.leftoverAt} would be lost`;
      throw new TapeImageError('damage', reason);
    }
  }
}

export function convertTape(input: string, output: string): void {
  const format = tapeFormatOf(output);
  if (!format) throw new CliError(`${output}: the name must end in .aws, .het or .tap`);
  withTapeImage(input, (image) => {
    const sound = new SoundPart();
    const copy = new CopyWatch(format);
    try {
      writeTapeFile(output, copy.watch(sound.entries(image, isSameFile(input, output))));
    } catch (error) {
      if (error instanceof CliError) throw error;
      if (error instanceof TapeImageError) throw tapeFailure(input, error, '; nothing was written');
      throw new CliError(`${output}: ${causeOf(error)}`);
    }
    warn(input, ...copy.remarks(), ...unreadRemarks(image));
    if (sound.damage)
      throw tapeFailure(input, sound.damage, `; ${output} has everything before it`);
  });
}
