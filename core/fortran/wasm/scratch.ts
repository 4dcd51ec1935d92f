/**
 * What every generated function has in common, so that an operation's code is the same bytes
 * wherever it is put: two parameters, then these locals, and the imports.
 */

import { type Code, I32, I64, i32, type Local, local, type ValueType, vector } from './encoding';
import { FAULT_COUNT, FAULTS, MAX_FAULTS, WAYPOINT } from './memory-map';

const FIRST_LONG = 9;
export const FIRST_FREE_LOCAL = 16;

/** The function's own locals follow the scratch ones. Its first two places are never scratch. */
export function declareLocals(parameterCount: number, own: readonly ValueType[] = []): Code {
  return vector([
    [FIRST_LONG - parameterCount, I32],
    [FIRST_FREE_LOCAL - FIRST_LONG, I64],
    ...own.map((type) => [1, type]),
  ]);
}

export const WORDS = [local(2), local(3), local(4), local(5), local(6)] as const;
export const sumNumber = local(7);
const faultCount = local(8);
export const LONGS = [
  local(9),
  local(10),
  local(11),
  local(12),
  local(13),
  local(14),
  local(15),
] as const;

/** Further locals, which one piece of a routine's code borrows and the next can have again. */
export class SpareLocals {
  readonly types: ValueType[] = [];
  private readonly taken = new Set<number>();

  constructor(private readonly first: number) {}

  take(type: ValueType): Local {
    let index = this.types.findIndex((each, at) => each === type && !this.taken.has(at));
    if (index < 0) index = this.types.push(type) - 1;
    this.taken.add(index);
    return local(this.first + index);
  }

  release(): void {
    this.taken.clear();
  }
}

export const Import = { library: 0, reportFaults: 1, recursion: 2 } as const;

/**
 * Queues a fault for the host. A call here, though never made, would force the engine to keep the
 * variables of every loop out of registers.
 */
export function noteFault(fault: Code): Code {
  const slot = i32.and(faultCount.tee(i32.load(FAULT_COUNT)), i32.const(MAX_FAULTS - 1));
  const entry = i32.or(i32.shl(i32.load(WAYPOINT), i32.const(2)), fault);
  return [
    i32.store(FAULTS, entry, i32.shl(slot, i32.const(2))),
    i32.store(FAULT_COUNT, i32.add(faultCount.get, i32.const(1))),
  ];
}
