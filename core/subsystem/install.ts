import { loadModuleLoader } from '../fortran/steps/loaders';
import { fortranPrograms } from '../fortran/steps/programs';
import { mergeLibraries } from '../fortran/steps/supplied';
import type { Os } from '../os/os';
import type { Fittings } from './subsystem';

/** Gives the operating system what the subsystems add to it, and FORTRAN with their routines. */
export function install(os: Os, fittings: readonly Fittings[]): void {
  const routines = mergeLibraries(fittings.flatMap(({ fortran }) => fortran ?? []));
  os.loaders.push(loadModuleLoader(routines));
  const all: Fittings[] = [{ programs: fortranPrograms(routines) }, ...fittings];
  for (const { programs = {}, consoleCommands = [], devices } of all) {
    for (const [name, program] of Object.entries(programs)) os.programs.set(name, program);
    // A console lists the later ones first: they are the most particular, and what a newcomer wants.
    os.consoleCommands.unshift(...consoleCommands);
    if (devices) os.deviceLists.push(devices);
  }
}
