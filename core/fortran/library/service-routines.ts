/** The subroutines that every FORTRAN program may call. */

import { encodeText } from '../../media/ebcdic';
import type { Task } from '../../sim/task';
import type { Call, Instance, SuppliedRoutine } from '../api';
import { type ItemType, ITEM_BYTES, PRINTER_UNIT } from '../io/api';
import type { LoadedProgram } from '../runtime/instance';

const SENSE_LIGHTS = 4;
const [ON, OFF] = [1, 2];

const senseLights = new WeakMap<Instance, Set<number>>();

function lightsOf({ instance }: Call): Set<number> {
  if (!senseLights.has(instance)) senseLights.set(instance, new Set());
  return senseLights.get(instance)!;
}

function isLight(call: Call, least: number): boolean {
  const light = call.arg(0).integer;
  if (light >= least && light <= SENSE_LIGHTS) return true;
  call.instance.io.errors.report(216, `SLITE-SLITET ${light} IS AN ILLEGAL VALUE`, [], light);
  return false;
}

/** Gives the error that last set an indicator, or 0, and clears it. */
function takeIndicator({ instance }: Call, name: 'range' | 'divide'): number {
  const { indicators } = (instance as LoadedProgram).machine;
  const error = indicators[name];
  indicators[name] = 0;
  return error;
}

/** By DUMP's code: how storage is read, and the format of a line. */
const DUMP_FORMATS = (
  [
    ['I4', '8(2X,Z8)'],
    ['L1', '16L4'],
    ['L4', '16L4'],
    ['I2', '8I12'],
    ['I4', '8I12'],
    ['R4', '6E17.7'],
    ['R8', '4D26.16'],
    ['C8', '6E17.7'],
    ['C16', '4D26.16'],
    ['I4', '25A4'],
  ] satisfies [ItemType, string][]
).map(([type, codes]) => ({ type, text: encodeText(`(1H0/(1X,${codes}))`) }));

/** Takes arguments in threes: the two ends of some storage, and a code. */
function* dump({ args, instance: { io } }: Call): Task {
  for (let index = 0; index + 2 < args.length; index += 3) {
    const ends = [args[index]!.address, args[index + 1]!.address];
    const { type, text } = DUMP_FORMATS[args[index + 2]!.integer] ?? DUMP_FORMATS[0]!;
    const count = Math.floor((Math.max(...ends) - Math.min(...ends)) / ITEM_BYTES[type]) + 1;
    const editing = { kind: 'format', text } as const;
    if ((yield* io.begin({ direction: 'write', unit: PRINTER_UNIT, editing })) !== 'ok') continue;
    if ((yield* io.transfer(type, Math.min(...ends), count)) === 'ok') yield* io.end();
  }
}

const ROUTINES: Record<string, (call: Call) => unknown> = {
  EXIT: (call) => call.stop(0),
  SLITE(call) {
    if (!isLight(call, 0)) return;
    const light = call.arg(0).integer;
    if (light === 0) lightsOf(call).clear();
    else lightsOf(call).add(light);
  },
  SLITET(call) {
    call.arg(1).integer = isLight(call, 1) && lightsOf(call).delete(call.arg(0).integer) ? ON : OFF;
  },
  OVERFL(call) {
    const error = takeIndicator(call, 'range');
    call.arg(0).integer = error === 207 ? 1 : error === 208 ? 3 : 2;
  },
  DVCHK(call) {
    call.arg(0).integer = takeIndicator(call, 'divide') ? ON : OFF;
  },
  PDUMP: dump,
  *DUMP(call) {
    yield* dump(call);
    call.stop(0);
  },
};

export const SERVICE_ROUTINES: readonly SuppliedRoutine[] = Object.entries(ROUTINES).map(
  ([name, run]) => ({ name, run: run as SuppliedRoutine['run'] }),
);
