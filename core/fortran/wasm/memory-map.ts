/**
 * The layout of a program's WebAssembly memory.
 *
 * The region lies in it backwards: the byte at the highest address comes first. A little-endian load
 * then reads a big-endian value with no swapping. Compiled code holds an address as its distance
 * below TOP, and adds BASE as an unsigned offset, so a wild address can reach nothing before BASE,
 * and one outside the region is stopped by the engine at no cost.
 */

import { MAX_ARGUMENTS, MAX_LINKED_ENTRIES, MAX_REGION_BYTES } from '../limits';

export const PAGE_BYTES = 0x10000;
/** A region is given out from the top of storage downwards, as MVT does. */
export const TOP = MAX_REGION_BYTES;

let next = 0;
function reserve(sizeBytes: number, alignment = 8): number {
  const address = Math.ceil(next / alignment) * alignment;
  next = address + sizeBytes;
  return address;
}

/** The machine cycles that may pass before the program must give way. */
export const FUEL = reserve(4);
/** The waypoint of the statement that is being carried out, where that could go wrong. */
export const WAYPOINT = reserve(4);
/** Zero, or what the program has stopped to ask for: a waypoint, or minus a supplied routine's number. */
export const REQUEST = reserve(4);
export const FAULT_COUNT = reserve(4);
/** Not zero while the host holds an error that it has yet to refer to an exit. */
export const INTERRUPTED = reserve(4);
export const FRAME_COUNT = reserve(4);

/** By a hexadecimal float's first byte: what one unit of a short fraction is worth. */
export const SHORT_UNITS = reserve(256 * 8);

/** For each sum in a loop: whether it has lately met unlike signs. It guides speed, never a result. */
export const MIXED_SIGNS_BYTES = 1024;
export const MIXED_SIGNS = reserve(MIXED_SIGNS_BYTES);

/** Work space for loops that are run a strip at a time. The padding spreads strips over the cache. */
export const STRIP_WORDS = 256;
export const STRIP_BYTES = 4 * STRIP_WORDS + 64;
export const MAX_STRIPS = 256;
export const STRIPS = reserve(MAX_STRIPS * STRIP_BYTES, 64);

/** For each routine: the waypoint that called it, and whether it has yet to return. */
export const ROUTINE_STATES = reserve(MAX_LINKED_ENTRIES * 8);
export const calledFrom = (routine: number): number => ROUTINE_STATES + 8 * routine;
export const activeFlag = (routine: number): number => calledFrom(routine) + 4;
/** The routines that have given way, innermost first: each one's number and where it resumes. */
export const FRAMES = reserve(MAX_LINKED_ENTRIES * 8);

/** More than one allowance of fuel can pay for. Each entry is a waypoint times four, plus a Fault. */
export const MAX_FAULTS = 1 << 20;
export const FAULTS = reserve(MAX_FAULTS * 4);
export const Fault = { overflow: 0, underflow: 1, divide: 2, fixedDivide: 3 } as const;

export const LINKAGE_BYTES = 24 + 4 * MAX_ARGUMENTS;
/** Backwards, like the region. */
export const LINKAGE_END = reserve(LINKAGE_BYTES) + LINKAGE_BYTES;

/** The gap takes the part of a value that straddles TOP. */
export const BASE = Math.ceil((next + 16) / PAGE_BYTES) * PAGE_BYTES;
