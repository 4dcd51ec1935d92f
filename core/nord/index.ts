/** The NORD of JADE Computer Note 7, and the programs that serve it at the IBM. */

import { bytes } from '../protocol/bytes';
import { Setting } from '../store/setting';
import { count, query, type QueryTable } from '../subsystem/queries';
import type { Fittings, Surroundings } from '../subsystem/subsystem';
import { NORD_COMMANDS, nordFileName } from './commands';
import { NORD, NORD_PRINTER, type NordQueries } from './contract';
import { dupdat } from './ibm/dupdat';
import { newlib } from './ibm/newlib';
import { NORD_ROUTINES } from './ibm/routines';
import { Nord } from './nord';
import { NORD_CONDITIONS } from './operator/conditions';
import { importedType } from './operator/host-files';
import { NORD_REMEDIES } from './operator/remedy-kinds';
import { nordNeeds, nordView, savedBytes, shownLines } from './operator/views';
import { textContent } from './sintran/disk';
import { Sintran } from './sintran/sintran';

const lineCount = count.max(20_000);

/** What MAKE-DATA turns into the record that the deck nord-constants.jcl prints. */
const SAMPLE_VALUES = [
  '% DRIFT CHAMBER CONSTANTS, FOR (J-P)MAKE-DATA',
  '% RUN AND NUMBER OF RINGS, AS 32-BIT INTEGERS',
  '1978 3',
  '% WIRES IN EACH RING',
  '384 384 768',
  '% FOR EACH RING, AS 48-BIT REALS: DRIFT VELOCITY AND TIME OFFSET',
  '0.0518  -12.5',
  '0.0521  -11.75',
  '0.0509  3.125',
];

/**
 * Puts the sample file on the disk. It is done only once, so that if the file is deleted it stays
 * deleted.
 */
function furnish({ os, disk }: Nord): void {
  const furnished = new Setting(os.store, 'nord.furnished', false);
  if (furnished.value) return;
  disk.write({ name: 'SAMPLE-VALUES', type: 'SYMB', isNew: true }, textContent(SAMPLE_VALUES));
  furnished.value = true;
}

function open({ os }: Surroundings) {
  const nord = new Nord(os);
  const sintran = new Sintran(nord);
  const queries: QueryTable<keyof NordQueries> = {
    nord: query({}, () => nordView(nord, sintran), ['nord']),
    nordFile: query(
      { name: nordFileName, lines: lineCount },
      ({ name, lines: wanted }) => {
        const lines = shownLines(nord, name, wanted + 1);
        return lines && { lines: lines.slice(0, wanted), more: lines.length > wanted };
      },
      ['nord'],
    ),
    nordImportType: query({ bytes }, (asked) => importedType(asked.bytes), []),
    nordPaper: query({ lines: lineCount }, ({ lines }) => nord.printer.paper(lines), ['nord']),
  };
  const fittings: Fittings = {
    programs: { NEWLIB: newlib, DUPDAT: dupdat },
    fortran: { routines: NORD_ROUTINES },
    keyboards: [sintran],
    displays: { nord: { operand: 'FILE', of: (name) => shownLines(nord, name) } },
    files: { nord: { operand: 'FILE', of: (name) => savedBytes(nord, name) } },
    devices: () => [
      {
        name: NORD,
        kind: 'terminal',
        title: 'The NORD',
        modes: [
          { name: 'down', summary: 'It stops, and its program with it. Its files are safe.' },
        ],
      },
      {
        name: NORD_PRINTER,
        kind: 'printer',
        title: "The NORD's printer L-P",
        modes: [{ name: 'jam', summary: 'It jams, and stops until it is repaired.' }],
      },
    ],
    topics: {
      nord: () => [nordView(nord, sintran), os.store.writesTo('nord_files', 'nord_paper')],
    },
    needs: () => nordNeeds(nord, sintran),
    start() {
      furnish(nord);
      sintran.start();
    },
  };
  return { parts: { nord, sintran }, queries, fittings: [fittings] };
}

export const nord = {
  commands: NORD_COMMANDS,
  remedies: NORD_REMEDIES,
  conditions: NORD_CONDITIONS,
  open,
};
