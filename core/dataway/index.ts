import type { Plugin } from '../fortran/supplied-arguments';
import type { Os } from '../os/os';
import type { Device } from '../os/operator/registrations';
import { Dataway } from './dataway';
import { datawayCommands } from './operator/console-commands';
import { lineKeyboard, perform } from './operator/hands';
import { datawayNeeds } from './operator/needs';
import { datawayProducts } from './operator/products';
import { datawayView, faceView } from './operator/views';
import { PLOTTER } from './graphics/plotter';
import { GRAPHICS_ROUTINES } from './graphics/routines';
import { XYPLOT_ROUTINES } from './graphics/xyplot';
import { MEMBER_NAMES, stockLibraries } from './package/modules';
import { COMMON_BLOCKS, packageRoutines } from './package/package';
import { SCAN_ROUTINES } from './package/scan';
import { TEXT_ROUTINES } from './package/text-routines';
import { UNIT_ROUTINES } from './package/units';
import { CONTROL_UNIT } from './pdp9l';

const TERMINAL_FAULTS = [
  { name: 'dead', summary: 'Its user is signed off, and a job that has it ends through DWEXIT.' },
  { name: 'hang', summary: 'It answers busy to everything, so its user and any job wait.' },
];

function devices({ terminals }: Dataway): Device[] {
  const all = [
    ...terminals.map(({ name }) => ({ name, title: `Terminal ${name}`, modes: TERMINAL_FAULTS })),
    {
      name: CONTROL_UNIT,
      title: "The Dataway's PDP9L",
      modes: [{ name: 'dead', summary: 'No terminal can reach the 360s.' }],
    },
    {
      name: PLOTTER,
      title: 'The batch plotter',
      modes: [{ name: 'dry', summary: 'Its pen runs dry, and plots wait in the queue.' }],
    },
  ];
  return all.map((device) => ({ ...device, kind: 'terminal' }));
}

export function datawayPlugin(os: Os): Plugin {
  const dataway = new Dataway(os);
  const routines = {
    ...TEXT_ROUTINES, ...UNIT_ROUTINES, ...SCAN_ROUTINES,
    ...GRAPHICS_ROUTINES, ...XYPLOT_ROUTINES,
  };
  return {
    fortran: {
      routines: packageRoutines(dataway, routines),
      commonBlocks: COMMON_BLOCKS,
      members: MEMBER_NAMES,
    },
    terminals: dataway.terminals.map((terminal) => lineKeyboard(dataway, terminal)),
    perform: (command) => perform(dataway, command),
    commands: datawayCommands(dataway),
    ...datawayProducts(dataway),
    queries: {
      dataway: () => datawayView(dataway),
      terminalFace: (asked) => faceView(dataway, asked),
      terminalSignals: ({ terminal }) => dataway.terminal(terminal).signals.views(),
      terminalWire: ({ terminal, fromByte }) =>
        dataway.terminal(terminal).wire?.since(fromByte) ?? {
          bytes: new Uint8Array(),
          nextByte: 0,
        },
      plots: () => dataway.plotter.plots(),
    },
    devices: () => devices(dataway),
    needs: () => datawayNeeds(dataway),
    start() {
      stockLibraries(os);
      dataway.plotter.start();
    },
  };
}
