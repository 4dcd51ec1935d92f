/**
 * Sections 4 and 7: the library members between which an INCLUDE card chooses.
 *
 * The routines are built in, so a member holds only a BLOCK DATA that puts the member's name in a
 * COMMON block. A BLOCK DATA is known by its block, so of two rivals the linkage editor keeps the first.
 */

import type { Instance } from '../../fortran/api';
import { loadModuleRecords, type ObjectModule, padCard } from '../../fortran/steps/module-format';
import { encodeText } from '../../media/ebcdic';
import { SYSTEM_PACK } from '../../os/disk/packs';
import type { Os } from '../../os/os';

/** By the COMMON block that records the choice. */
const RIVALS = {
  REREAD$: ['DWSETU', 'AEREREAD'],
  FIOCS$: ['DWERMS', 'FIOCSBEP', 'FIOCS#'],
  RDSCAN$: ['DWRDSCAN', 'RDSCAN'],
  GPLOT$: ['DWPLOT', 'DWPLOS'],
} as const;

type Choice = keyof typeof RIVALS;

const NAME_BYTES = 8;
/** The libraries that hold the members. DWFORT searches the first, and the other procedures the second. */
const LIBRARIES = ['PHYS.FORTLIB', 'SYS1.FORTLIB'];

function blockData(choice: string, member: string): ObjectModule {
  const source = [
    'BLOCK DATA',
    'REAL*8 NAME',
    `COMMON /${choice}/ NAME`,
    `DATA NAME /'${member}'/`,
    'END',
  ];
  const cards = source.map((line) => padCard(encodeText(`      ${line}`)));
  return { name: choice, isMain: false, firstLine: 1, cards };
}

const MEMBERS = new Map<string, ObjectModule[]>(
  Object.entries(RIVALS).flatMap(([choice, rivals]) =>
    rivals.map((member) => [member, [blockData(choice, member)]]),
  ),
);
MEMBERS.set(
  'DWCOMM',
  ['DWSETU', 'DWERMS', 'DWRDSCAN'].flatMap((member) => MEMBERS.get(member)!),
);

/** What an INCLUDE may name besides the routines, whatever libraries the step has. */
export const MEMBER_NAMES = [...MEMBERS.keys(), 'DWTRAN#', 'XYPLOT'];

/** Adds the members that are missing. A user's own member of the same name stays. */
export function stockLibraries({ dataSets }: Os): void {
  for (const name of LIBRARIES) {
    const library = dataSets.find(SYSTEM_PACK, name);
    if (library?.dsorg !== 'PO' || library.recfm !== 'U' || !library.blksize) continue;
    for (const [member, modules] of MEMBERS) {
      if (dataSets.part(library.id, member)) continue;
      const module = { entry: member, executable: false, modules };
      const part = dataSets.beginMember(library.id);
      for (const block of loadModuleRecords(module, library.blksize)) part.append(block);
      dataSets.stow(library.id, part, member, true);
    }
  }
}

/** Which of a set of alternative members the program was linked with, if any. */
export function linkedMember<C extends Choice>(
  instance: Instance,
  choice: C,
): (typeof RIVALS)[C][number] | undefined {
  const block = instance.common(choice);
  if (block?.sizeBytes !== NAME_BYTES) return undefined;
  const name = instance.storage.text(block.address, NAME_BYTES).trimEnd();
  return RIVALS[choice].find((member) => member === name);
}
