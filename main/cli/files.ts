import { readFileOrPipe } from '../files/read';
import { writeWhole } from '../files/write';
import { onFile } from './errors';

/** Reads a whole file or pipe, or throws a CliError that names it and the cause. */
export function readInputFile(path: string, maxBytes: number): Uint8Array {
  return onFile(path, () => readFileOrPipe(path, maxBytes));
}

export function writeOutputFile(path: string, content: string | Uint8Array): void {
  onFile(path, () => writeWhole(path, content));
}
