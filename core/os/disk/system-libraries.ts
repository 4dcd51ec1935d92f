/** The libraries on the system's own pack. */

import { readDeck } from '../../media/deck';
import { Blocker, type Dcb, Deblocker, RecordError } from '../../media/records';
import { completeDcb } from '../data/dcb';
import type { Nucleus } from '../nucleus';
import { type DataSet, labelDcb } from './data-sets';
import { SYSTEM_PACK } from './packs';

export const PROCLIB = 'SYS1.PROCLIB';
export const LINKLIB = 'SYS1.LINKLIB';

const CARD_LIBRARY: Dcb = { recfm: 'FB', lrecl: 80, blksize: 3120 };
const LOAD_LIBRARY: Dcb = { recfm: 'U', lrecl: 0, blksize: 13_030 };

/** The system's programs and FORTRAN's routines are built in, so the load libraries are made empty. */
const LIBRARIES: [name: string, dcb: Dcb][] = [
  [PROCLIB, CARD_LIBRARY],
  [LINKLIB, LOAD_LIBRARY],
  ['SYS1.FORTLIB', LOAD_LIBRARY],
  ['PHYS.FORTLIB', LOAD_LIBRARY],
  // Nothing here reads these two, but decks add to them and copy their DCB.
  ['SYS1.PARMLIB', CARD_LIBRARY],
  ['SYS1.MACLIB', CARD_LIBRARY],
];

const SHIPPED_PROCEDURES = import.meta.glob<string>('../../../library/procs/*.jcl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

function ensureLibrary(os: Nucleus, name: string, dcb: Dcb): DataSet {
  const existing = os.dataSets.find(SYSTEM_PACK, name);
  if (existing) return existing;
  os.catalogue.add({ name, volume: SYSTEM_PACK, tapeUnit: null, tapeFile: null });
  return os.dataSets.create({
    volume: SYSTEM_PACK,
    name,
    dsorg: 'PO',
    dcb,
    createdByJob: null,
    createdInStep: null,
    tracks: 190,
    secondaryTracks: 95,
    directoryBlocks: 100,
  });
}

/** Creates what is missing, and brings up to date every shipped procedure that no user has replaced. */
export function installSystemLibraries(os: Nucleus): void {
  const [proclib] = LIBRARIES.map(([name, dcb]) => ensureLibrary(os, name, dcb));
  const { id } = proclib!;
  for (const [path, text] of Object.entries(SHIPPED_PROCEDURES)) {
    const member = /([^/]+)\.jcl$/.exec(path)![1]!;
    const present = os.dataSets.part(id, member);
    if (present && !os.dataSets.isShipped(present)) continue;
    const blocker = new Blocker(CARD_LIBRARY);
    const blocks = readDeck(text, '037').cards.flatMap(({ bytes }) => blocker.put(bytes));
    blocks.push(...blocker.flush());
    if (present && Buffer.concat([...present.blocks()]).equals(Buffer.concat(blocks))) continue;
    const part = os.dataSets.beginMember(id);
    for (const block of blocks) part.append(block);
    os.dataSets.stow(id, part, member, true);
  }
}

/** A member's records, read in no time. Null if there is none, or it does not fit the library's DCB. */
export function readSystemMember(
  os: Nucleus,
  library: string,
  member: string,
): Uint8Array[] | null {
  const dataSet = os.dataSets.find(SYSTEM_PACK, library);
  const part = dataSet && member ? os.dataSets.part(dataSet.id, member) : undefined;
  if (!dataSet || !part) return null;
  const deblocker = new Deblocker(completeDcb(labelDcb(dataSet)));
  try {
    return [...part.blocks()].flatMap((block) => deblocker.push(block));
  } catch (error) {
    if (error instanceof RecordError) return null;
    throw error;
  }
}

export function findProcedure(os: Nucleus, name: string): Uint8Array[] | null {
  return readSystemMember(os, PROCLIB, name);
}
