import type { Program } from '../../os/program';
import { compilerProgram, FORTRAN_G, FORTRAN_H, FORTRAN_H_EXTENDED } from './compiler-step';
import { linkageEditor } from './linkage-editor';
import { loaderProgram } from './loaders';
import type { FortranLibrary } from './supplied';

function named(names: string[], program: Program): Record<string, Program> {
  return Object.fromEntries(names.map((name) => [name, program]));
}

/** `supplied` holds the routines that the subsystems give FORTRAN programs. */
export function fortranPrograms(supplied: FortranLibrary): Record<string, Program> {
  return {
    IEYFORT: compilerProgram(FORTRAN_G),
    IEKAA00: compilerProgram(FORTRAN_H),
    IFEAAB: compilerProgram(FORTRAN_H_EXTENDED),
    ...named(
      ['IEWL', 'IEWLF440', 'IEWLF880', 'IEWLF128', 'LINKEDIT', 'HEWL'],
      linkageEditor(supplied),
    ),
    ...named(['LOADER', 'IEWLDRGO', 'HEWLDRGO'], loaderProgram(supplied)),
  };
}
