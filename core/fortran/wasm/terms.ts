/** Generates the code that evaluates terms and moves values between storage and locals. */

import type { Access, Cell, Term, Width } from '../ir';
import { LINKAGE_AREA, linkageOffset } from '../linkage';
import {
  call,
  type Code,
  F64,
  f64,
  I32,
  i32,
  I64,
  i64,
  type Local,
  local,
  type ValueType,
} from './encoding';
import type { LinkedProgram } from './linked-program';
import { BASE, TOP } from './memory-map';
import { type OperationName, OPERATIONS } from './operations';
import type { Register } from './registers';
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

export const typeOfRegister = ({ unpacked, cell }: Register): ValueType =>
  unpacked ? F64 : cell.width === 8 ? I64 : I32;

const operandOf = (term: Term, name: OperationName) =>
  term.kind === 'operation' && term.name === name ? term.operands[0]! : null;

export class TermCoder {
  /** How much more of the lengthy operations' code may be written out in place of calls. */
  inlineBytes = 0;
  /** Some code since this was last cleared can go wrong. */
  mayFault = false;
  /** Some code queues its faults and leaves them there. */
  queuesFaults = false;
  private readonly locals = new Map<Cell, { local: Local; unpacked: boolean }>();

  constructor(
    private readonly program: LinkedProgram,
    registers: readonly Register[],
    firstLocal: number,
  ) {
    registers.forEach(({ cell, unpacked }, index) => {
      this.locals.set(cell, { local: local(firstLocal + index), unpacked });
    });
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
        return LOADS[term.width](BASE - term.offset - term.width, this.address(term));
      case 'operation': {
        if (term.name === 'unpack') return this.unpacked(term.operands[0]!);
        const unfitted = term.name === 'pack' && operandOf(term.operands[0]!, 'fit');
        if (unfitted) return this.apply('fitAndPack', this.value(unfitted));
        return this.apply(
          term.name,
          term.operands.map((operand) => this.value(operand)),
        );
      }
    }
  }

  assign(cell: Cell, term: Term): Code {
    const held = this.locals.get(cell);
    if (!held) return STORES[cell.width](this.offsetOf(cell), this.value(term));
    if (held.unpacked) return held.local.set(this.unpacked(term));
    const narrowing = NARROWING[cell.width];
    return held.local.set(narrowing ? this.apply(narrowing, this.value(term)) : this.value(term));
  }

  store(access: Access, term: Term): Code {
    const offset = BASE - access.offset - access.width;
    return STORES[access.width](offset, this.value(term), this.address(access));
  }

  /** Brings storage up to date with those of the cells that are in locals. */
  save(cells: readonly Cell[]): Code {
    return cells
      .filter((cell) => this.locals.has(cell))
      .map((cell) => STORES[cell.width](this.offsetOf(cell), this.read(cell)));
  }

  restore(cells: readonly Cell[]): Code {
    return cells.map((cell) => {
      const held = this.locals.get(cell);
      if (!held) return [];
      const stored = LOADS[cell.width](this.offsetOf(cell));
      return held.local.set(held.unpacked ? this.apply('unpack', stored) : stored);
    });
  }

  private read(cell: Cell): Code {
    const held = this.locals.get(cell);
    if (!held) return LOADS[cell.width](this.offsetOf(cell));
    return held.unpacked ? this.apply('pack', held.local.get) : held.local.get;
  }

  private unpacked(term: Term): Code {
    const packed = operandOf(term, 'pack');
    if (packed) return this.value(packed);
    const held = term.kind === 'cell' ? this.locals.get(term.cell) : undefined;
    return held?.unpacked ? held.local.get : this.apply('unpack', this.value(term));
  }

  private address({ address }: Access): Code {
    this.mayFault = true;
    return this.value(address);
  }

  private offsetOf(cell: Cell): number {
    if (cell.area === LINKAGE_AREA) return linkageOffset(cell);
    return BASE + TOP - this.program.addressOf(cell) - cell.width;
  }

  private apply(name: OperationName, operands: Code): Code {
    const { code, faults, signature } = OPERATIONS[name];
    if (faults) this.mayFault = true;
    if (!signature) return [operands, code];
    if (this.inlineBytes < code.length) return call(HELPER_INDEXES.get(name)!, operands);
    this.inlineBytes -= code.length;
    if (faults) this.queuesFaults = true;
    return [operands, code];
  }
}
