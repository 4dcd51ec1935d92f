/** Generates the code that evaluates terms and moves values between storage and locals. */

import {
  type Cell,
  type Effect,
  sameTerm,
  type Setting,
  targetOf,
  type Term,
  termsOf,
  type Width,
} from '../ir';
import { LINKAGE_AREA, linkageOffset } from '../linkage';
import { call, type Code, f64, i32, i64, type Local, local } from './encoding';
import type { LinkedProgram } from './linked-program';
import { BASE, MIXED_SIGNS_BYTES, TOP } from './memory-map';
import { HELPERS, type OperationName, OPERATIONS } from './operations';
import { Import } from './scratch';

const LOADS = { 1: i32.load8, 2: i32.load16, 4: i32.load, 8: i64.load };
const STORES = { 1: i32.store8, 2: i32.store16, 4: i32.store, 8: i64.store };
const NARROWING: Partial<Record<Width, OperationName>> = { 1: 'byte', 2: 'halfword' };

const HELPER_INDEXES = new Map(
  HELPERS.map((name, index) => [name, Object.keys(Import).length + index]),
);

function termCanFault(term: Term): boolean {
  if (term.kind !== 'operation') return term.kind === 'load';
  return OPERATIONS[term.name].faults || term.operands.some(termCanFault);
}

export const canFault = (effect: Effect): boolean =>
  effect.kind === 'store' || termsOf(effect).some(termCanFault);

export class TermCoder {
  /** The lengthy operations' code is to be written out in place of calls. */
  isHot = false;
  /** Some code queues its faults and leaves them there. */
  queuesFaults = false;
  private readonly locals = new Map<Cell, Local>();

  constructor(
    private readonly program: LinkedProgram,
    registers: readonly Cell[],
    firstLocal: number,
    private readonly counts: { sums: number },
  ) {
    registers.forEach((cell, index) => this.locals.set(cell, local(firstLocal + index)));
  }

  holds(cell: Cell): boolean {
    return this.locals.has(cell);
  }

  /** `given` has the code for any parts that have been worked out already. */
  value(term: Term, given?: ReadonlyMap<Term, Code>): Code {
    if (given?.has(term)) return given.get(term)!;
    switch (term.kind) {
      case 'constant':
        return typeof term.value === 'bigint' ? i64.const(term.value) : i32.const(term.value);
      case 'double':
        return f64.const(term.value);
      case 'cell':
        return this.read(term.cell);
      case 'address':
        return i32.const(TOP - this.program.addressOf(term.location));
      case 'procedure':
        return i32.const(this.program.procedures.get(term.name)!.number);
      case 'load':
        return LOADS[term.width](BASE - term.offset - term.width, this.value(term.address));
      case 'operation':
        return this.apply(
          term.name,
          term.operands.map((operand) => this.value(operand, given)),
        );
    }
  }

  assign(cell: Cell, term: Term): Code {
    return this.setCell(cell, this.value(term));
  }

  carryOut(effect: Setting): Code {
    const { value } = effect;
    const sums = this.isHot && value.kind === 'operation' && OPERATIONS[value.name].inLoop;
    if (!sums || !sameTerm(value.operands[0]!, targetOf(effect)))
      return this.set(effect, this.value(value));
    this.queuesFaults = true;
    return this.set(effect, [value.operands.map((operand) => this.value(operand)), sums.running]);
  }

  set(effect: Setting, value: Code): Code {
    if (effect.kind === 'assign') return this.setCell(effect.cell, value);
    const { width, offset, address } = effect;
    return STORES[width](BASE - offset - width, value, this.value(address));
  }

  /** Brings storage up to date with those of the cells that are in locals. */
  save(cells: readonly Cell[]): Code {
    return cells
      .filter((cell) => this.locals.has(cell))
      .map((cell) => STORES[cell.width](this.offsetOf(cell), this.read(cell)));
  }

  restore(cells: readonly Cell[]): Code {
    return cells.map((cell) => this.locals.get(cell)?.set(this.stored(cell)) ?? []);
  }

  setCell(cell: Cell, value: Code): Code {
    const held = this.locals.get(cell);
    if (!held) return STORES[cell.width](this.offsetOf(cell), value);
    const narrowing = NARROWING[cell.width];
    return held.set(narrowing ? this.apply(narrowing, value) : value);
  }

  private read(cell: Cell): Code {
    return this.locals.get(cell)?.get ?? this.stored(cell);
  }

  private stored(cell: Cell): Code {
    return LOADS[cell.width](this.offsetOf(cell));
  }

  private offsetOf(cell: Cell): number {
    if (cell.area === LINKAGE_AREA) return linkageOffset(cell);
    return BASE + TOP - this.program.addressOf(cell) - cell.width;
  }

  private apply(name: OperationName, operands: Code): Code {
    const { code, faults, signature, inLoop } = OPERATIONS[name];
    if (!signature) return [operands, code];
    if (!this.isHot) return call(HELPER_INDEXES.get(name)!, operands);
    if (faults) this.queuesFaults = true;
    if (inLoop)
      return [operands, i32.const(this.counts.sums++ % MIXED_SIGNS_BYTES), inLoop.adaptive];
    return [operands, code];
  }
}
