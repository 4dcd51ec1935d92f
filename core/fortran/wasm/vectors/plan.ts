/** Finds the DO loops whose trips can be made a strip at a time. */

import {
  type Access,
  addressOf,
  type Cell,
  type Effect,
  type Instruction,
  sameTerm,
  type Setting,
  targetOf,
  type Term,
  visitTerms,
} from '../../ir';
import { LINKAGE_AREA } from '../../linkage';
import { mapEffect, mapTerm } from '../../optimise/rewrite';
import { MAX_STRIPS } from '../memory-map';
import { type OperationName, OPERATIONS } from '../operations';
import { MAX_SUMS } from './arithmetic';
import { LANES } from './encoding';
import type { KernelName } from './kernels';

const MAX_INSTRUCTIONS = 32;
const MAX_STREAMS = 24;
/** A term takes at most two strips: one of words, and one of numbers. */
const MAX_TERMS = MAX_STRIPS / 2;
/**
 * A loop with fewer groups of four trips would lose more on the tests and the calls than it gained.
 */
const MIN_GROUPS = 6;
const MIN_GROUPS_TO_COPY = 16;

export const KERNEL_OF: Partial<Record<OperationName, KernelName>> = {
  shortAdd: 'add',
  shortMultiply: 'multiply',
  shortDivide: 'divide',
  shortNegate: 'negate',
  shortFlip: 'negate',
  shortMagnitude: 'magnitude',
};

/** The words that one reference reaches, trip after trip. */
export interface Stream extends Access {
  /** In bytes. Null if it stays where it is. */
  readonly step: Term | null;
  isStored: boolean;
}

/**
 * `lanes` sets a value for each trip. The others set one, from its own last value and from `terms`: a `total`
 * adds its term, and a `serial` statement, such as a running maximum, is carried out trip by trip.
 */
export type Statement = { readonly effect: Setting } & (
  { readonly kind: 'lanes' } | { readonly kind: 'total' | 'serial'; readonly terms: Term[] }
);

export interface Plan {
  readonly statements: readonly Statement[];
  readonly streams: readonly Stream[];
  /** What each trip adds to the DO variable and to the addresses. */
  readonly steps: ReadonlyMap<Cell, Term>;
  readonly counter: { readonly cell: Cell; readonly step: number; readonly last: Term };
  readonly cycles: number;
  readonly minGroups: number;
  streamOf(access: Access): Stream;
}

export const numberOf = (term: Term | null): number | null =>
  term?.kind === 'constant' ? Number(term.value) : null;

/** `loop` is one block that repeats. `isHeld` says whether a cell is in a local. */
export function planLoop(
  loop: readonly Instruction[],
  isHeld: (cell: Cell) => boolean,
): Plan | null {
  return loop.length > MAX_INSTRUCTIONS ? null : new Planner(loop, isHeld).plan();
}

class Planner {
  private readonly assigned: Cell[];
  private readonly steps = new Map<Cell, Term>();
  private readonly streams: Stream[] = [];
  /** The cells that have been given a value for each trip so far. */
  private readonly inLanes = new Set<Cell>();
  /** The words in storage that are carried from trip to trip. */
  private readonly carried = new Set<Stream>();

  constructor(
    private readonly loop: readonly Instruction[],
    private readonly isHeld: (cell: Cell) => boolean,
  ) {
    this.assigned = loop.flatMap(({ effect }) => (effect.kind === 'assign' ? [effect.cell] : []));
  }

  plan(): Plan | null {
    const body = this.loop.slice(0, -1);
    while (body.length > 0 && this.takeStep(body.at(-1)!.effect)) body.pop();
    const counter = this.counterOf(this.loop.at(-1)!.effect);
    if (!counter || body.length === 0) return null;

    const settings = body.map(({ effect }) => this.throughStorage(effect));
    if (!settings.every((effect) => effect !== null) || !this.findStreams(settings)) return null;
    const statements = settings.map((effect) => this.statement(effect));
    if (!statements.every((statement) => statement !== null) || this.feedsItself()) return null;
    return {
      statements,
      streams: this.streams,
      steps: this.steps,
      counter,
      cycles: this.loop.reduce((sum, { cycles }) => sum + cycles, 0),
      minGroups: settings.some(({ value }) => value.kind === 'operation')
        ? MIN_GROUPS
        : MIN_GROUPS_TO_COPY,
      streamOf: (access) => this.streamOf(access)!,
    };
  }

  private isFixed(term: Term): boolean {
    if (term.kind === 'cell') return this.isHeld(term.cell) && !this.assigned.includes(term.cell);
    return term.kind === 'constant' || term.kind === 'address';
  }

  private isSetOnce(cell: Cell): boolean {
    return this.assigned.indexOf(cell) === this.assigned.lastIndexOf(cell);
  }

  private takeStep(effect: Effect): boolean {
    if (effect.kind !== 'assign' || effect.value.kind !== 'operation') return false;
    const { cell, value } = effect;
    if (value.name !== 'add' || cell.width !== 4 || !this.isHeld(cell)) return false;
    const [from, step] = value.operands as [Term, Term];
    const isStep = sameTerm(from, targetOf(effect)) && this.isFixed(step) && this.isSetOnce(cell);
    if (isStep) this.steps.set(cell, step);
    return isStep;
  }

  private counterOf(effect: Effect): Plan['counter'] | null {
    if (effect.kind !== 'branch' || effect.condition.kind !== 'operation') return null;
    const [variable, last] = effect.condition.operands;
    if (variable?.kind !== 'cell' || !last || !this.isFixed(last)) return null;
    const step = numberOf(this.steps.get(variable.cell) ?? null);
    if (!step || effect.condition.name !== (step > 0 ? 'LE' : 'GE')) return null;
    return { cell: variable.cell, step, last };
  }

  /** A scalar that is in storage could be part of an array, so it is treated as an element. */
  private throughStorage(original: Effect): Setting | null {
    const isStored = (cell: Cell) => !this.isHeld(cell) && cell.area !== LINKAGE_AREA;
    const access = (cell: Cell) => ({ width: cell.width, address: addressOf(cell), offset: 0 });
    const replace = (term: Term): Term | undefined =>
      term.kind === 'cell' && isStored(term.cell)
        ? { kind: 'load', ...access(term.cell) }
        : undefined;
    const effect = mapEffect(original, (term) => mapTerm(term, replace));
    if (effect.kind !== 'assign') return effect.kind === 'store' ? effect : null;
    if (isStored(effect.cell))
      return { kind: 'store', ...access(effect.cell), value: effect.value };
    return this.isHeld(effect.cell) ? effect : null;
  }

  private streamOf({ address, offset }: Access): Stream | undefined {
    return this.streams.find((each) => each.offset === offset && sameTerm(each.address, address));
  }

  private findStreams(settings: readonly Setting[]): boolean {
    const parts: Term[] = [];
    for (const effect of settings) {
      for (const term of [targetOf(effect), effect.value])
        visitTerms(term, (part) => parts.push(part));
    }
    const sums = parts.filter((part) => part.kind === 'operation' && part.name === 'shortAdd');
    if (sums.length > MAX_SUMS) return false;
    if (settings.reduce((count, { value }) => count + sizeOf(value), 0) > MAX_TERMS) return false;

    for (const access of parts.filter((part) => part.kind === 'load')) {
      const [base] = splitAddress(access);
      const step = (base.kind === 'cell' && this.steps.get(base.cell)) || null;
      if (access.width !== 4 || !(step || this.isFixed(base))) return false;
      if (!this.streamOf(access)) this.streams.push({ ...access, step, isStored: false });
    }
    for (const effect of settings) {
      if (effect.kind === 'store') this.streamOf(effect)!.isStored = true;
    }
    return this.streams.length <= MAX_STREAMS;
  }

  private fitsLanes(term: Term): boolean {
    switch (term.kind) {
      case 'constant':
        return typeof term.value === 'number';
      case 'cell':
        return term.cell.width === 4 && (this.inLanes.has(term.cell) || this.isFixed(term));
      case 'load': {
        const { step, isStored } = this.streamOf(term)!;
        return step !== null || !isStored;
      }
      case 'operation':
        return term.name in KERNEL_OF && term.operands.every((each) => this.fitsLanes(each));
      default:
        return false;
    }
  }

  private statement(effect: Setting): Statement | null {
    const { value } = effect;
    const target = targetOf(effect);
    const moves = effect.kind === 'store' && this.streamOf(effect)!.step !== null;
    if (this.fitsLanes(value)) {
      if (effect.kind === 'assign') this.inLanes.add(effect.cell);
      return moves || (effect.kind === 'assign' && effect.cell.width === 4)
        ? { kind: 'lanes', effect }
        : null;
    }
    if (moves || value.kind !== 'operation') return null;
    if (effect.kind === 'assign' && !this.isSetOnce(effect.cell)) return null;
    if (effect.kind === 'store' && !this.isStoredOnce(effect)) return null;

    const others = value.operands.filter((operand) => !sameTerm(operand, target));
    if (value.name === 'shortAdd' && others.length === 1 && this.fitsLanes(others[0]!)) {
      return { kind: 'total', effect, terms: others };
    }
    const terms: Term[] = [];
    const isSerial = (term: Term): boolean => {
      if (this.fitsLanes(term)) return terms.push(term) > 0;
      if (term.kind !== 'operation') return term.kind === 'double' || sameTerm(term, target);
      return !OPERATIONS[term.name].faults && term.operands.every(isSerial);
    };
    return isSerial(value) ? { kind: 'serial', effect, terms } : null;
  }

  private isStoredOnce(access: Access): boolean {
    const stream = this.streamOf(access)!;
    const isFirst = !this.carried.has(stream);
    this.carried.add(stream);
    return isFirst;
  }

  /** Whether the loop plainly stores near to what it reaches elsewhere, as a Gauss-Seidel sweep does. */
  private feedsItself(): boolean {
    return this.streams.some((stored) => {
      const [base, bytes] = splitAddress(stored);
      const step = Math.abs(numberOf(stored.step) ?? 0);
      const isNear = (other: Stream) => {
        const [otherBase, otherBytes] = splitAddress(other);
        const trips = Math.abs(bytes - otherBytes) / step;
        return sameTerm(base, otherBase) && Number.isInteger(trips) && trips < LANES * MIN_GROUPS;
      };
      return stored.isStored && this.streams.some((other) => other !== stored && isNear(other));
    });
  }
}

/** Addresses are not counted. */
function sizeOf(term: Term): number {
  return term.kind === 'operation' ? term.operands.reduce((sum, each) => sum + sizeOf(each), 1) : 1;
}

function splitAddress({ address, offset }: Access): [base: Term, fixedBytes: number] {
  if (address.kind !== 'operation' || address.name !== 'displace') return [address, offset];
  const bytes = numberOf(address.operands[1]!);
  return bytes === null ? [address, offset] : [address.operands[0]!, offset + bytes];
}
