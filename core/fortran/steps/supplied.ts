import type { SuppliedLibrary } from '../api';

/** What another part of the installation gives FORTRAN programs to call. */
export interface FortranLibrary extends SuppliedLibrary {
  /** Names that an INCLUDE may ask for besides the routines' own, such as a whole package's. */
  readonly members?: readonly string[];
}

export function mergeLibraries(libraries: readonly FortranLibrary[]): Required<FortranLibrary> {
  return {
    routines: libraries.flatMap(({ routines }) => routines),
    commonBlocks: libraries.flatMap(({ commonBlocks = [] }) => commonBlocks),
    members: libraries.flatMap(({ members = [] }) => members),
  };
}

/**
 * Whether an INCLUDE of this member can be ignored, because supplied routines and IBM's own modules
 * are always linked when needed.
 */
export function suppliesMember(library: FortranLibrary, member: string): boolean {
  return (
    /^IH[CNO]/.test(member) ||
    library.routines.some(({ name }) => name === member) ||
    (library.members ?? []).includes(member)
  );
}
