/**
 * How one routine talks to another or to the host: a fixed area outside the region that
 * stands for the machine's result registers and for the list of argument addresses.
 */

import type { DataType } from './api';
import type { Area, Cell, Width } from './ir';
import { MAX_ARGUMENTS } from './limits';
import { LINKAGE_BYTES, LINKAGE_END } from './wasm/memory-map';

const ARGUMENTS_OFFSET = 24;

export const LINKAGE_AREA: Area = { common: null, sizeBytes: LINKAGE_BYTES };

const register = (offset: number, width: Width): Cell => ({
  area: LINKAGE_AREA,
  offset,
  width,
  shared: true,
});

const GENERAL = register(16, 4);
const SHORT = [register(0, 4), register(8, 4)];
const LONG = [register(0, 8), register(8, 8)];

/** The i of RETURN i, or the host's answer to a request. */
export const RETURN_CODE = register(20, 4);

/** A REAL*4 is the left half of a REAL*8, so a function declared with the wrong length still works. */
export const RESULT_REGISTERS: Record<DataType, readonly Cell[]> = {
  I2: [GENERAL],
  I4: [GENERAL],
  L1: [GENERAL],
  L4: [GENERAL],
  R4: SHORT.slice(0, 1),
  R8: LONG.slice(0, 1),
  C8: SHORT,
  C16: LONG,
};

export const ARGUMENT_SLOTS: readonly Cell[] = Array.from({ length: MAX_ARGUMENTS }, (_, index) =>
  register(ARGUMENTS_OFFSET + 4 * index, 4),
);

/** Where one of these cells is in the WebAssembly memory. */
export const linkageOffset = (cell: Cell): number => LINKAGE_END - cell.offset - cell.width;
