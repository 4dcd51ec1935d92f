/** The Dataway of AAEC/E425: its terminals, its internal console and its FORTRAN package. */

import { z } from 'zod';
import type { Device } from '../os/operator/registrations';
import { count, query, type QueryTable } from '../subsystem/queries';
import type { Fittings, Surroundings } from '../subsystem/subsystem';
import { DATAWAY_COMMANDS, terminal } from './commands';
import type { DatawayQueries } from './contract';
import { Dataway } from './dataway';
import { PLOTTER } from './graphics/plotter';
import { GRAPHICS_ROUTINES } from './graphics/routines';
import { XYPLOT_ROUTINES } from './graphics/xyplot';
import { DATAWAY_CONDITIONS } from './operator/conditions';
import { datawayCommands } from './operator/console-commands';
import { lineKeyboard } from './operator/hands';
import { datawayNeeds } from './operator/needs';
import { datawayProducts } from './operator/products';
import { DATAWAY_REMEDIES } from './operator/remedy-kinds';
import { datawayView, faceView } from './operator/views';
import { MEMBER_NAMES, stockLibraries } from './package/modules';
import { COMMON_BLOCKS, packageRoutines } from './package/package';
import { SCAN_ROUTINES } from './package/scan';
import { TEXT_ROUTINES } from './package/text-routines';
import { UNIT_ROUTINES } from './package/units';
import { CONTROL_UNIT } from './pdp9l';
import type { Terminal } from './terminal/terminal';

/** An entry for each of a screen's display files. */
const SEEN = z.array(z.strictObject({ epoch: count, marks: count })).max(3);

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

/** All that a terminal shows. Its marks, signals and wire only grow, so their ends stand for them. */
function revision(dataway: Dataway, { name, signals, wire }: Terminal): unknown {
  const { screen, ...face } = faceView(dataway, { terminal: name, seen: [] });
  const files = screen?.files.map((file) => ({ ...file, marks: null }));
  return [face, { ...screen, files }, signals.views().at(-1), wire?.since(Infinity).nextByte];
}

function open({ os }: Surroundings) {
  const dataway = new Dataway(os);
  const routines = {
    ...TEXT_ROUTINES,
    ...UNIT_ROUTINES,
    ...SCAN_ROUTINES,
    ...GRAPHICS_ROUTINES,
    ...XYPLOT_ROUTINES,
  };
  const queries: QueryTable<keyof DatawayQueries> = {
    dataway: query({}, () => datawayView(dataway), ['terminals', 'plots']),
    terminalFace: query({ terminal, seen: SEEN }, (asked) => faceView(dataway, asked), [
      'terminals',
    ]),
    terminalSignals: query(
      { terminal },
      (asked) => dataway.terminal(asked.terminal).signals.views(),
      ['terminals'],
    ),
    terminalWire: query(
      { terminal, fromByte: count },
      (asked) => {
        const { wire } = dataway.terminal(asked.terminal);
        return wire?.since(asked.fromByte) ?? { bytes: new Uint8Array(), nextByte: 0 };
      },
      ['terminals'],
    ),
    plots: query({}, () => dataway.plotter.plots(), ['plots']),
  };
  const fittings: Fittings = {
    fortran: {
      routines: packageRoutines(dataway, routines),
      commonBlocks: COMMON_BLOCKS,
      members: MEMBER_NAMES,
    },
    keyboards: dataway.terminals.map((one) => lineKeyboard(dataway, one)),
    consoleCommands: datawayCommands(dataway),
    ...datawayProducts(dataway),
    devices: () => devices(dataway),
    topics: {
      terminals: () => [dataway.pdp9l.isUp, dataway.terminals.map((one) => revision(dataway, one))],
      plots: () => [os.store.writesTo('plots'), dataway.plotter.view()],
    },
    needs: () => datawayNeeds(dataway),
    start() {
      stockLibraries(os);
      dataway.plotter.start();
    },
  };
  return { parts: { dataway }, queries, fittings: [fittings] };
}

export const dataway = {
  commands: DATAWAY_COMMANDS,
  remedies: DATAWAY_REMEDIES,
  conditions: DATAWAY_CONDITIONS,
  open,
};
