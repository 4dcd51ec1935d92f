/** What lies behind an Executable. */

import type { Executable, SuppliedRoutine } from '../api';
import type { Initial } from '../ir';
import type { LinkedProgram } from '../wasm/linked-program';
import type { Generated } from '../wasm/module';

export interface Image extends Generated, Omit<LinkedProgram, 'routines'> {
  /** By procedure number. */
  readonly supplied: ReadonlyMap<number, SuppliedRoutine>;
  readonly routineNames: readonly string[];
  /** Where the module is loaded. */
  readonly origin: number;
  /** The lowest address that the code uses. */
  readonly lowest: number;
  readonly initial: readonly Initial[];
}

/**
 * The image is a property of the Executable, and not in a WeakMap, so that a copy of the Executable
 * can still be loaded.
 */
const IMAGE = Symbol('image');

export function keepImage(executable: Executable, image: Image): Executable {
  return Object.assign(executable, { [IMAGE]: image });
}

export function imageOf(executable: Executable): Image {
  return (executable as Executable & { [IMAGE]: Image })[IMAGE];
}
