/** The FORTRAN plotting library. Positions are REAL, in dots from the bottom left of the chart. */

import type { Call, Instance, SuppliedRoutine } from '../../fortran/api';
import { numberArgument, stepOf, textArgument } from '../../fortran/supplied-arguments';
import { MAX_CHART_LINES, MAX_CHART_WIDTH, MAX_SUBSET } from '../../media/fax';
import { Abend } from '../../os/abend';
import { done, type Task } from '../../sim/task';
import { drawBaseMap, project } from './base-map';
import { type Box, contour, levelCount, MAX_CONTOUR_LEVELS } from './contour';
import { Sheet } from './sheet';
import { FAX_DCB, writeChart } from './write-chart';

const WRONG_CALL = 'U0080';
const CALL_US = 30;
const DOT_US = 0.5;
const MAX_GRID_SIDE = 250;
/** The frame leaves this much at the sides and top, and room for a legend beneath. */
const MARGIN = 16;
const LEGEND = 70;

interface Plot {
  sheet: Sheet | null;
  ddname: string;
  /** How many records each DD has been given, so that a further chart follows them. */
  written: Map<string, number>;
}

const plots = new WeakMap<Instance, Plot>();

function plotOf({ instance }: Call): Plot {
  if (!plots.has(instance)) plots.set(instance, { sheet: null, ddname: '', written: new Map() });
  return plots.get(instance)!;
}

function wrongCall({ source }: Call, cause: string): Abend {
  return new Abend(
    WRONG_CALL,
    `the plotting call at line ${source.line} of ${source.unit} is wrong: ${cause}`,
  );
}

function bounded(call: Call, index: number, what: string, least: number, most: number): number {
  const value = Math.trunc(numberArgument(call, index, 'integer'));
  if (value < least || value > most)
    throw wrongCall(call, `${what} is ${value}, not from ${least} to ${most}`);
  return value;
}

const real = (call: Call, index: number): number => numberArgument(call, index, 'real');
const size = (call: Call): number => bounded(call, 2, 'the size', 1, 20);

function frame({ header }: Sheet): Box {
  return { left: MARGIN, bottom: LEGEND, right: header.width - MARGIN, top: header.lines - MARGIN };
}

function open(call: Call): undefined {
  const plot = plotOf(call);
  if (plot.sheet) throw wrongCall(call, 'the last chart has not been ended with FXCLOS');
  plot.ddname = `FT${String(bounded(call, 0, 'the unit', 1, 99)).padStart(2, '0')}F001`;
  plot.sheet = new Sheet({
    subset: bounded(call, 1, 'the subset', 1, MAX_SUBSET),
    width: bounded(call, 2, 'the width', 1, MAX_CHART_WIDTH),
    lines: bounded(call, 3, 'the number of lines', 1, MAX_CHART_LINES),
    title: call.args[4] ? textArgument(call, 4, 40) : '',
  });
}

function contourCall(call: Call, sheet: Sheet): void {
  const [columns, rows] = [1, 2].map((index) =>
    bounded(call, index, 'a side of the grid', 2, MAX_GRID_SIDE),
  ) as [number, number];
  const { storage } = call.instance;
  const { address, type } = call.arg(0);
  const values = Float64Array.from({ length: columns * rows }, (_, point) =>
    type === 'R8' ? storage.double(address + 8 * point) : storage.real(address + 4 * point),
  );
  const field = { columns, rows, values };
  const interval = real(call, 3);
  if (interval <= 0 || levelCount(field, interval) > MAX_CONTOUR_LEVELS) {
    throw wrongCall(
      call,
      `an interval of ${interval} does not give from 1 to ${MAX_CONTOUR_LEVELS} contours`,
    );
  }
  contour(sheet, field, interval, frame(sheet));
}

function* close(call: Call, sheet: Sheet): Task {
  const plot = plotOf(call);
  const keepRecords = plot.written.get(plot.ddname);
  const output = yield* stepOf(call).openOutput(plot.ddname, { defaults: FAX_DCB, keepRecords });
  plot.written.set(plot.ddname, (keepRecords ?? 0) + (yield* writeChart(output, sheet)));
  yield* output.close();
  sheet.work += sheet.header.width * sheet.header.lines;
  plot.sheet = null;
}

/** The routines that draw on the chart that is open. */
const DRAWING: Record<string, (call: Call, sheet: Sheet) => unknown> = {
  FXPEN: (call, sheet) =>
    (sheet.pen = {
      weight: bounded(call, 0, 'the weight', 1, 20),
      dash: call.args[1] ? bounded(call, 1, 'the dash', 0, 999) : 0,
    }),
  FXLINE: (call, sheet) => sheet.line(real(call, 0), real(call, 1), real(call, 2), real(call, 3)),
  FXTEXT(call, sheet) {
    const length = call.args[4]
      ? bounded(call, 4, 'the length', 0, 288)
      : (call.arg(3).literalLength ?? 4);
    sheet.text(real(call, 0), real(call, 1), size(call), textArgument(call, 3, length));
  },
  FXNUMB(call, sheet) {
    const decimals = call.args[4] ? bounded(call, 4, 'the number of decimals', 0, 7) : 0;
    sheet.text(real(call, 0), real(call, 1), size(call), real(call, 3).toFixed(decimals));
  },
  FXMAP: (_, sheet) => drawBaseMap(sheet, frame(sheet)),
  FXLOC(call, sheet) {
    [call.arg(2).real, call.arg(3).real] = project(frame(sheet), real(call, 0), -real(call, 1));
  },
  FXCONT: contourCall,
};

function onSheet(name: string, act: (call: Call, sheet: Sheet) => Task): SuppliedRoutine {
  return {
    name,
    *run(call) {
      const { sheet } = plotOf(call);
      if (!sheet) throw wrongCall(call, `${name} needs a chart, and FXOPEN has not begun one`);
      sheet.work = 0;
      yield* act(call, sheet);
      yield* call.instance.host.compute(CALL_US + sheet.work * DOT_US);
      return undefined;
    },
  };
}

export const PLOTTING_ROUTINES: SuppliedRoutine[] = [
  { name: 'FXOPEN', run: open },
  ...Object.entries(DRAWING).map(([name, draw]) =>
    onSheet(name, (call, sheet) => done(void draw(call, sheet))),
  ),
  onSheet('FXCLOS', close),
];
