/** Generates the code that evaluates terms and moves values between storage and locals. */

import { type Access, type Cell, type Effect, type Term, termsOf, type Width } from '../ir';
import { LINKAGE_AREA, linkageOffset } from '../linkage';
import { call, type Code, f64, i32, i64, type Local, local } from './encoding';
import type { LinkedProgram } from './linked-program';
import { BASE, TOP } from './memory-map';
import { type OperationName, OPERATIONS } from './operations';
import { Import } from './scratch';

const LOADS = { 1: i32.load8, 2: i32.load16, 4: i32.load, 8: i64.load };
const STORES = { 1: i32.store8, 2: i32.store16, 4: i32.store, 8: i64.store };
const NARROWING: Partial<Record<Width, OperationName>> = { 1: 'byte', 2: 'halfword' };

/** The operations that are also functions, in their order after the imports. */
export const HELPERS = (Object.keys(OPERATIONS) as OperationName[]).filter(
  (name) => OPERATIONS[name].signature,
);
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
  ) {
    registers.forEach((cell, index) => this.locals.set(cell, local(firstLocal + index)));
  }

  value(term: Term): Code {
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
          term.operands.map((operand) => this.value(operand)),
        );
    }
  }

  assign(cell: Cell, term: Term): Code {
    const held = this.locals.get(cell);
    if (!held) return STORES[cell.width](this.offsetOf(cell), this.value(term));
    const narrowing = NARROWING[cell.width];
    return held.set(narrowing ? this.apply(narrowing, this.value(term)) : this.value(term));
  }

  store(access: Access, term: Term): Code {
    const offset = BASE - access.offset - access.width;
    return STORES[access.width](offset, this.value(term), this.value(access.address));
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
    const { code, faults, signature } = OPERATIONS[name];
    if (!signature) return [operands, code];
    if (!this.isHot) return call(HELPER_INDEXES.get(name)!, operands);
    if (faults) this.queuesFaults = true;
    return [operands, code];
  }
}
