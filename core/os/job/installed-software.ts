import { SYSTEM_PACK } from '../disk/packs';
import { findProcedure, LINKLIB, PROCLIB } from '../disk/system-libraries';
import type { SystemLibraries } from '../jcl';
import type { Nucleus } from '../nucleus';

/** The procedures and programs that a deck can call with no library of its own. */
export function installedSoftware(os: Nucleus): SystemLibraries {
  function membersOf(library: string): string[] {
    const dataSet = os.dataSets.find(SYSTEM_PACK, library);
    return dataSet ? os.dataSets.members(dataSet.id) : [];
  }
  return {
    findProcedure: (name) => findProcedure(os, name),
    procedures: () => membersOf(PROCLIB),
    programs: () => [...new Set([...os.programs.keys(), ...membersOf(LINKLIB)])].sort(),
  };
}
