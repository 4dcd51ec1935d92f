/**
 * In an innermost loop, an element's address is worked out once and then stepped along with the
 * subscripts. A WebAssembly engine does not do this for itself.
 */

import type { Task } from '../../sim/task';
import {
  type Area,
  type Cell,
  constant,
  type Instruction,
  type Label,
  operation,
  sameTerm,
  targetsOf,
  type Term,
  valueOf,
} from '../ir';
import { temporaryIn } from '../names/scope';
import { GIVE_WAY, LOOPS_PER_SLICE } from '../slices';
import { leavesRoutine, loopsIn, mapEffect, mapTerm } from './rewrite';

/** More than the host has registers for would gain nothing. */
const MAX_POINTERS = 8;
const MAX_LOOP_INSTRUCTIONS = 200;
const LINEAR = new Set(['add', 'subtract', 'displace', 'scale', 'multiply']);

export function* stepAddresses(
  body: readonly Instruction[],
  work: Area,
): Task<readonly Instruction[]> {
  const loops = loopsIn(body);
  if (loops.length === 0) return body;
  const firstUse = new Map<Label, number>();
  const lastUse = new Map<Label, number>();
  body.forEach(({ effect }, index) => {
    for (const target of targetsOf(effect)) {
      if (!firstUse.has(target)) firstUse.set(target, index);
      lastUse.set(target, index);
    }
  });

  const parts: (readonly Instruction[])[] = [];
  let done = 0;
  for (const [index, { first, last }] of loops.entries()) {
    if ((index + 1) % LOOPS_PER_SLICE === 0) yield GIVE_WAY;
    const isInnermost = first >= done && (loops[index + 1]?.first ?? Infinity) > last;
    if (!isInnermost || last - first > MAX_LOOP_INSTRUCTIONS) continue;
    const loop = body.slice(first, last + 1);
    const isWayIn = ({ effect }: Instruction) =>
      effect.kind === 'label' &&
      !(firstUse.get(effect.label)! > first && lastUse.get(effect.label)! <= last);
    if (loop.some(leavesRoutine) || loop.some(isWayIn)) continue;
    parts.push(body.slice(done, first), new SteppedLoop(loop, work).rewrite());
    done = last + 1;
  }
  return [...parts, body.slice(done)].flat();
}

interface Pointer {
  readonly cell: Cell;
  /** The address that it holds, in two parts. */
  readonly varying: Term;
  readonly fixedBytes: number;
}

class SteppedLoop {
  private readonly assigned = new Set<Cell>();
  /** The variables that change only by having the same amount added, in one place. */
  private readonly steps = new Map<Cell, Term>();
  private readonly pointers: Pointer[] = [];

  constructor(
    private readonly loop: readonly Instruction[],
    private readonly work: Area,
  ) {
    const assignments = loop.flatMap(({ effect }) => (effect.kind === 'assign' ? [effect] : []));
    const again = new Set<Cell>();
    for (const { cell } of assignments) (this.assigned.has(cell) ? again : this.assigned).add(cell);
    for (const { cell, value } of assignments) {
      if (value.kind !== 'operation' || value.name !== 'add' || again.has(cell)) continue;
      const [first, step] = value.operands as [Term, Term];
      const isCounter = first.kind === 'cell' && first.cell === cell && cell.width === 4;
      if (isCounter && !cell.shared && this.degree(step, false) === 0) this.steps.set(cell, step);
    }
  }

  rewrite(): Instruction[] {
    const replace = (term: Term): Term | undefined =>
      term.kind === 'load' ? { ...term, address: address(term.address) } : undefined;
    const address = (term: Term) => this.pointerFor(term) ?? mapTerm(term, replace);
    const rewritten = this.loop.map((instruction) => {
      const { effect: old } = instruction;
      const effect =
        old.kind === 'store'
          ? { ...old, address: address(old.address), value: mapTerm(old.value, replace) }
          : mapEffect(old, (term) => mapTerm(term, replace));
      return { ...instruction, effect };
    });

    const { place } = this.loop[0]!;
    const assign = (cell: Cell, value: Term): Instruction => {
      return { effect: { kind: 'assign', cell, value }, place, cycles: 0 };
    };
    const ahead = this.pointers.map(({ cell, varying, fixedBytes }) =>
      assign(cell, operation('displace', varying, constant(fixedBytes))),
    );
    const inside = rewritten.flatMap((instruction) => {
      const { effect } = instruction;
      if (effect.kind !== 'assign' || !this.steps.has(effect.cell)) return instruction;
      const moves = this.pointers.flatMap(({ cell, varying }) => {
        let move = this.change(varying, effect.cell);
        if (!move) return [];
        if (move.kind === 'operation') {
          const stride = temporaryIn(this.work, 4);
          ahead.push(assign(stride, move));
          move = valueOf(stride);
        }
        return assign(cell, operation('add', valueOf(cell), move));
      });
      return [instruction, ...moves];
    });
    return [...ahead, ...inside];
  }

  private pointerFor(address: Term): Term | null {
    if (address.kind !== 'operation' || this.degree(address, true) > 1) return null;
    const [varying, fixedBytes] = splitFixed(address);
    let pointer = this.pointers.find((other) => sameTerm(other.varying, varying));
    if (!pointer && this.pointers.length < MAX_POINTERS) {
      this.pointers.push((pointer = { cell: temporaryIn(this.work, 4), varying, fixedBytes }));
    }
    if (!pointer) return null;
    return operation(
      'displace',
      valueOf(pointer.cell),
      constant((fixedBytes - pointer.fixedBytes) | 0),
    );
  }

  /** 0 for a term that the loop leaves alone, 1 for one that is linear in its counters, else more. */
  private degree(term: Term, counters: boolean): number {
    if (term.kind === 'constant' || term.kind === 'address') return 0;
    if (term.kind === 'cell' && !term.cell.shared && !this.assigned.has(term.cell)) return 0;
    if (term.kind === 'cell' && counters && this.steps.has(term.cell)) return 1;
    if (term.kind !== 'operation' || !LINEAR.has(term.name)) return Infinity;
    const [left, right] = term.operands.map((operand) => this.degree(operand, counters));
    return isProduct(term) ? left! + right! : Math.max(left!, right!);
  }

  /** How much a linear term changes when `counter` is stepped, or null if it does not. */
  private change(term: Term, counter: Cell): Term | null {
    if (term.kind === 'cell') return term.cell === counter ? this.steps.get(counter)! : null;
    if (term.kind !== 'operation') return null;
    const [left, right] = term.operands.map((operand) => this.change(operand, counter));
    if (!left && !right) return null;
    const [a, b] = isProduct(term)
      ? [left ?? term.operands[0]!, right ?? term.operands[1]!]
      : [left ?? constant(0), right ?? constant(0)];
    if (a.kind !== 'constant' || b.kind !== 'constant') return operation(term.name, a, b);
    const [x, y] = [Number(a.value), Number(b.value)];
    return constant(isProduct(term) ? Math.imul(x, y) : (term.name === 'add' ? x + y : x - y) | 0);
  }
}

const isProduct = ({ name }: { name: string }) => name === 'scale' || name === 'multiply';

/** Takes out the constant part of a displacement, so that A(I-1) and A(I+1) can share a pointer. */
function splitFixed(term: Term): [varying: Term, fixedBytes: number] {
  if (term.kind === 'address') {
    return [
      { kind: 'address', location: { area: term.location.area, offset: 0 } },
      term.location.offset,
    ];
  }
  if (term.kind !== 'operation' || term.name !== 'displace') return [term, 0];
  const [start, by] = term.operands as [Term, Term];
  const [varying, fixedBytes] = splitFixed(start);
  if (by.kind === 'constant') return [varying, (fixedBytes + Number(by.value)) | 0];
  return [operation('displace', varying, by), fixedBytes];
}
