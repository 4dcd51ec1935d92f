/** Collects a unit's instructions. */

import type { DataType } from '../api';
import {
  type Cell,
  type Effect,
  type Initial,
  type Instruction,
  type Label,
  type Location,
  type Place,
  type Term,
  termsOf,
  valueOf,
  visitTerms,
  type Width,
} from '../ir';
import { textBytes } from '../names/constants';
import { cellsAt, extend, PARTS, type Scope } from '../names/scope';
import { OPERATIONS } from '../wasm/operations';

/** What the instruction itself takes on a 360/195, apart from its terms. */
const CYCLES: Record<Effect['kind'], number> = {
  label: 0,
  assign: 1,
  store: 1,
  jump: 2,
  branch: 2,
  switch: 6,
  call: 20,
  return: 10,
  request: 10,
};

function cyclesOf(effect: Effect): number {
  let cycles = CYCLES[effect.kind];
  const count = (term: Term) => {
    if (term.kind === 'operation') cycles += OPERATIONS[term.name].cycles;
    else if (term.kind === 'load') cycles++;
  };
  for (const term of termsOf(effect)) visitTerms(term, count);
  return cycles;
}

export class Builder {
  body: Instruction[] = [];
  readonly initial: Initial[] = [];
  /** The scalars that some instruction sets, or lends to something that may. */
  readonly changed = new Set<Cell>();

  constructor(
    readonly scope: Scope,
    public place: Place,
  ) {}

  emit(effect: Effect): void {
    if (effect.kind === 'assign') this.changed.add(effect.cell);
    this.body.push({ effect, place: this.place, cycles: cyclesOf(effect) });
  }

  /** Gives the instructions that `work` emits, in place of keeping them. */
  apart(work: () => void): Instruction[] {
    const { body } = this;
    const others = (this.body = []);
    try {
      work();
    } finally {
      this.body = body;
    }
    return others;
  }

  assign(cell: Cell, value: Term): void {
    this.emit({ kind: 'assign', cell, value });
  }

  mark(label: Label): void {
    this.emit({ kind: 'label', label });
  }

  jump(to: Label): void {
    this.emit({ kind: 'jump', to });
  }

  branch(condition: Term, to: Label): void {
    this.emit({ kind: 'branch', condition, to });
  }

  /** The term's value as it is now. */
  copy(term: Term, width: Width): Term {
    if (term.kind === 'constant') return term;
    const cell = this.scope.temporary(width);
    this.assign(cell, term);
    return valueOf(cell);
  }

  /** A term with the same value that can be used more than once. */
  share(term: Term, width: Width): Term {
    return term.kind === 'cell' ? term : this.copy(term, width);
  }

  temporaries(type: DataType): Cell[] {
    const width = PARTS[type][0]!;
    return cellsAt(extend(this.scope.work, width * PARTS[type].length, width), type, false);
  }

  /** Filled out with blanks, since a callee takes whole words and doublewords of it. */
  literal(text: Uint8Array): Location {
    const bytes = textBytes(text, Math.ceil(text.length / 8) * 8);
    const location = extend(this.scope.work, bytes.length, 8);
    this.initial.push({ ...location, bytes, count: 1 });
    return location;
  }
}
