/** The subroutines that change how errors are handled. */

import type { Call, SuppliedRoutine } from '../api';
import type { ErrorOptions } from '../io/api';
import { TOP } from '../wasm/memory-map';

/** The place of the user's exit among ERRSET's arguments. */
export const EXIT_ARGUMENT = 4;
/** This value, given to ERRSET in place of an exit, asks for the standard fix-up alone. */
const NO_EXIT = 1;

/** Any larger number of errors or messages means that there is no limit. */
const LARGEST_LIMIT = 255;
const limit = (value: number) => (value > LARGEST_LIMIT ? Infinity : value);

/** In the fourth byte of a saved entry. */
const Flag = { printsAll: 0x04, traces: 0x02 };
const ENTRY_BYTES = 8;

/** Zero leaves a setting alone. */
function setOptions(call: Call): undefined {
  const given = (index: number) => call.args[index]?.integer ?? 0;
  const [first, allowed, printed, trace] = [call.arg(0).integer, given(1), given(2), given(3)];
  const changes: Partial<ErrorOptions> = {};
  if (allowed > 0) changes.allowed = limit(allowed);
  if (printed !== 0) changes.printed = limit(Math.max(printed, 0));
  if (trace === 1 || trace === 2) changes.trace = trace === 2;
  const exit = call.args[EXIT_ARGUMENT];
  // A subprogram is passed as its number, where an address would be its distance below TOP.
  if (exit?.type === 'subprogram') changes.exit = TOP - exit.address;
  else if (exit?.integer === NO_EXIT) changes.exit = null;
  call.instance.io.errors.set(first, Math.max(first, given(5)), changes);
}

/** A byte each for the errors allowed, the messages, the count and the flags, and then the exit. */
function saveOptions(call: Call): undefined {
  const { allowed, printed, count, trace, exit } = call.instance.io.errors.get(call.arg(0).integer);
  const flags = (printed === Infinity ? Flag.printsAll : 0) | (trace ? Flag.traces : 0);
  const counts = [allowed, printed].map((each) => (each === Infinity ? 0 : each));
  const entry = new Uint8Array(ENTRY_BYTES);
  entry.set([...counts, Math.min(count, LARGEST_LIMIT), flags]);
  new DataView(entry.buffer).setInt32(4, exit === null ? NO_EXIT : TOP - exit);
  call.arg(1).write(entry);
}

function storeOptions(call: Call): undefined {
  const entry = new DataView(call.arg(1).read(ENTRY_BYTES).buffer);
  const [flags, exit] = [entry.getUint8(3), entry.getInt32(4)];
  const number = call.arg(0).integer;
  call.instance.io.errors.set(number, number, {
    allowed: entry.getUint8(0) || Infinity,
    printed: flags & Flag.printsAll ? Infinity : entry.getUint8(1),
    trace: (flags & Flag.traces) !== 0,
    exit: exit > NO_EXIT ? TOP - exit : null,
  });
}

export const ERROR_ROUTINES: readonly SuppliedRoutine[] = [
  { name: 'ERRSET', run: setOptions },
  { name: 'ERRSAV', run: saveOptions },
  { name: 'ERRSTR', run: storeOptions },
  { name: 'ERRTRA', run: (call) => void call.instance.io.errors.trace() },
];
