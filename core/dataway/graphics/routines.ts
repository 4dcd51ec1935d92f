/** Sections 7 and 8: the low-level plot routines, the cursor and the GT40's display files. */

import type { Call } from '../../fortran/api';
import { numberArgument, textArgument } from '../../fortran/supplied-arguments';
import { TEK } from '../../media/tek';
import { MS } from '../../protocol';
import type { Task } from '../../sim/task';
import { CODE, halfwords, marked, readHalfwords } from '../codes';
import { type Package, perProgram, type Routine } from '../package/package';
import { integerArgument } from '../package/text-routines';
import { controlProblem } from '../terminal/display-control';
import type { Point } from './geometry';
import { plotOf } from './plot';
import { POINTS_PER_INCH } from './surfaces';

/** The terminal answers the crosshair with the key, the high and low bytes of X, and those of Y. */
const CURSOR_REPLY_BYTES = 5;
const CONTROL_WORDS = 3;
/**
 * Once its user has long done nothing, a program that polls without calling SWAIT waits this long
 * each time.
 */
const DOZING_POLL_US = 100 * MS;

const lastKey = perProgram(() => ({ code: 0 }));

export const realArgument = (call: Call, index: number): number =>
  numberArgument(call, index, 'real');

function* plotSend(dw: Package, call: Call): Task {
  const action = integerArgument(call, 0);
  if (action === 1) yield* plotOf(dw).begin(call);
  else if (action === 2) yield* plotOf(dw).end(call);
  else yield* dw.complain(call, 'GPSEND takes 1 to begin a plot, or 2 to end it');
}

/** An odd IP moves and an even one draws. A negative one then makes that place the origin. */
function plotTo(dw: Package, call: Call): Task | undefined {
  const plot = plotOf(dw);
  const { ready, origin, pen } = plot;
  if (!ready) return plot.refuse(call, 'GPLOT');
  const to = { x: origin.x + realArgument(call, 0), y: origin.y + realArgument(call, 1) };
  const action = integerArgument(call, 2);
  if (action % 2 === 0) ready.line(pen, to);
  else ready.move(to);
  plot.pen = to;
  if (action < 0) plot.origin = to;
  return plot.hasFullBuffer ? plot.send(call) : undefined;
}

/** Puts the crosshair up and waits for a key. In screen points; null with no terminal. */
export function* readCursor(dw: Package, call: Call): Task<Point | null> {
  if (dw.terminal && !dw.terminal.screen) {
    yield* dw.giveUp(
      call,
      CODE.readSecret,
      `${dw.terminal.name} has no cursor; this program needs the T4002 or the GT40`,
    );
  }
  yield* plotOf(dw).send(call, 1);
  yield* dw.showErrors();
  yield* dw.perform(call, CODE.write, marked([TEK.ESC, TEK.SUB]));
  const reply = yield* dw.perform(call, CODE.readSecret, new Uint8Array(CURSOR_REPLY_BYTES));
  if (!reply) return null;
  const [key = 0, highX = 0, lowX = 0, highY = 0, lowY = 0] = reply;
  lastKey(dw).code = key;
  return { x: ((highX & 0x1f) << 5) | (lowX & 0x1f), y: ((highY & 0x1f) << 5) | (lowY & 0x1f) };
}

function* switchPlots(dw: Package, call: Call): Task {
  const plot = plotOf(dw);
  const direction = textArgument(call, 0, 4);
  if (plot.surface) yield* dw.complain(call, 'PLOTSW cannot switch while plotting is active');
  else if (direction === 'DISP' || direction === 'CALC') plot.direction = direction;
  else yield* dw.complain(call, "PLOTSW takes 'DISP' or 'CALC'");
}

function* writeControl(dw: Package, call: Call): Task {
  call.arg(0);
  const words = call.args.slice(0, CONTROL_WORDS).map((_, index) => integerArgument(call, index));
  const problem = dw.terminal && controlProblem(words, dw.terminal.lastControl);
  if (problem) yield* dw.complain(call, `in DWCTLW(${words.join(',')}), ${problem}`);
  else yield* dw.perform(call, CODE.writeControl, halfwords(words));
}

function* readControl(dw: Package, call: Call, code: number): Task {
  call.arg(0);
  const wanted = call.args.slice(0, CONTROL_WORDS);
  if (dw.isDozing) yield* dw.wait(DOZING_POLL_US);
  const data = yield* dw.perform(call, code, new Uint8Array(2 * wanted.length));
  dw.hasPolled = true;
  if (data) readHalfwords(data).forEach((word, index) => (wanted[index]!.integer = word));
}

export const GRAPHICS_ROUTINES: Record<string, Routine> = {
  GPSEND: plotSend,
  GPLOT: plotTo,
  GPSUSP: (dw, call) => plotOf(dw).suspend(call),
  GPREST: (dw) => plotOf(dw).restore(),
  GTEND: (dw, call) => plotOf(dw).send(call, 1),
  *DWCURS(dw, call) {
    const [x, y] = [call.arg(0), call.arg(1)];
    const at = yield* readCursor(dw, call);
    if (at) [x.integer, y.integer] = [at.x, at.y];
  },
  *GPCURS(dw, call) {
    const [x, y] = [call.arg(0), call.arg(1)];
    const at = yield* readCursor(dw, call);
    if (!at) return;
    const { origin } = plotOf(dw);
    x.real = at.x / POINTS_PER_INCH - origin.x;
    y.real = at.y / POINTS_PER_INCH - origin.y;
  },
  DWREAC: (dw, call) => void call.arg(0).write(Uint8Array.of(lastKey(dw).code)),
  PLOTSW: switchPlots,
  DWCTLW: writeControl,
  DWCTLR: (dw, call) => readControl(dw, call, CODE.readControl),
  DWPEN: (dw, call) => readControl(dw, call, CODE.readPen),
};
