import type { Program } from '../../os/program';
import type { Subsystem } from '../../os/operator/registrations';
import { compilerProgram, FORTRAN_G, FORTRAN_H, FORTRAN_H_EXTENDED } from './compiler-step';
import { linkageEditor } from './linkage-editor';
import { loaderProgram, loadModuleLoader } from './loaders';
import { mergeLibraries, type FortranLibrary } from './supplied';

export type { FortranLibrary };

function named(names: string[], program: Program): Record<string, Program> {
  return Object.fromEntries(names.map((name) => [name, program]));
}

/** `libraries` are the routines that the other subsystems give FORTRAN programs. */
export function fortranSubsystem(libraries: readonly FortranLibrary[]): Subsystem {
  const supplied = mergeLibraries(libraries);
  return {
    programs: {
      IEYFORT: compilerProgram(FORTRAN_G),
      IEKAA00: compilerProgram(FORTRAN_H),
      IFEAAB: compilerProgram(FORTRAN_H_EXTENDED),
      ...named(
        ['IEWL', 'IEWLF440', 'IEWLF880', 'IEWLF128', 'LINKEDIT', 'HEWL'],
        linkageEditor(supplied),
      ),
      ...named(['LOADER', 'IEWLDRGO', 'HEWLDRGO'], loaderProgram(supplied)),
    },
    loaders: [loadModuleLoader(supplied)],
  };
}
