import type { Plugin } from '../fortran/supplied-arguments';
import type { Os } from '../os/os';
import { NORD, NORD_PRINTER } from '../protocol';
import { Setting } from '../store/setting';
import { performAtNord } from './operator/hands';
import { importedType } from './operator/host-files';
import { nordNeeds, nordView, savedBytes, shownLines } from './operator/views';
import { dupdat } from './ibm/dupdat';
import { newlib } from './ibm/newlib';
import { NORD_ROUTINES } from './ibm/routines';
import { Nord } from './nord';
import { textContent } from './sintran/disk';
import { Sintran } from './sintran/sintran';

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

/** Only once, so that a file that has been deleted stays deleted. */
function furnish({ os, disk }: Nord): void {
  const furnished = new Setting(os.store, 'nord.furnished', false);
  if (furnished.value) return;
  disk.write({ name: 'SAMPLE-VALUES', type: 'SYMB', isNew: true }, textContent(SAMPLE_VALUES));
  furnished.value = true;
}

export function nordPlugin(os: Os): Plugin {
  const nord = new Nord(os);
  const session = new Sintran(nord);
  return {
    programs: { NEWLIB: newlib, DUPDAT: dupdat },
    fortran: { routines: NORD_ROUTINES },
    terminals: [session],
    perform: (command) => performAtNord(nord, session, command),
    displays: { nord: { operand: 'FILE', of: (name) => shownLines(nord, name) } },
    files: { nord: { operand: 'FILE', of: (name) => savedBytes(nord, name) } },
    queries: {
      nord: () => nordView(nord, session),
      nordFile({ name, lines: wanted }) {
        const lines = shownLines(nord, name, wanted + 1);
        return lines && { lines: lines.slice(0, wanted), more: lines.length > wanted };
      },
      nordImportType: ({ bytes }) => importedType(bytes),
      nordPaper: ({ lines }) => nord.printer.paper(lines),
    },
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
    needs: () => nordNeeds(nord, session),
    start() {
      furnish(nord);
      session.start();
    },
  };
}
