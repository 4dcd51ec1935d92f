/** Chooses the scalars that a routine keeps in WebAssembly locals, and when each must be in storage. */

import { type Cell, type Effect, lentCells, targetsOf, termsOf, visitTerms } from '../ir';
import type { Block, Flow } from './flow';

/** The engine's work grows with this times the number of blocks. */
const MAX_REGISTERS = 96;
const MAX_REGISTER_BLOCKS = 30_000;
const BITS = 32;

export interface Register {
  readonly cell: Cell;
  weight: number;
  /** The routine can change it. */
  changes: boolean;
  /** A later call can see the value that this one leaves. */
  lasts: boolean;
  /** Its value is needed after the routine has given way. */
  survives: boolean;
}

export function changesLent(effect: Effect): boolean {
  if (effect.kind !== 'request') return true;
  const { request } = effect;
  return request.kind === 'transfer' ? request.direction === 'read' : request.kind === 'interrupt';
}

function visitReads(effect: Effect, visit: (cell: Cell) => void): void {
  for (const cell of lentCells(effect)) visit(cell);
  for (const term of termsOf(effect)) {
    visitTerms(term, (part) => part.kind === 'cell' && visit(part.cell));
  }
}

export function chooseRegisters(flow: Flow, entries: readonly Block[]): Register[] {
  const found = new Map<Cell, Register>();
  for (const { instructions, loop } of flow.blocks) {
    const weight = 8 ** Math.min(loop.depth, 6);
    const use = (cell: Cell) => {
      let register = found.get(cell);
      if (!register) {
        const flags = { changes: false, lasts: false, survives: false };
        found.set(cell, (register = { cell, weight: 0, ...flags }));
      }
      register.weight += weight;
      return register;
    };
    for (const { effect } of instructions) {
      visitReads(effect, use);
      if (changesLent(effect)) for (const cell of lentCells(effect)) use(cell).changes = true;
      if (effect.kind === 'assign') use(effect.cell).changes = true;
    }
  }

  const chosen = [...found.values()]
    .filter(({ cell }) => !cell.shared)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, Math.min(MAX_REGISTERS, Math.floor(MAX_REGISTER_BLOCKS / flow.blocks.length)));
  for (let first = 0; first < chosen.length; first += BITS) {
    findLiveness(flow, entries, chosen.slice(first, first + BITS));
  }
  return chosen;
}

/** Variables keep their values between calls, so a return leads to every entry. */
function findLiveness(flow: Flow, entries: readonly Block[], registers: Register[]): void {
  const { blocks } = flow;
  const bitOf = new Map(registers.map(({ cell }, bit) => [cell, 1 << bit]));
  const live = new Int32Array(blocks.length);
  const assigned = new Int32Array(blocks.length);
  const predecessors = blocks.map((): number[] => []);

  for (const { index, instructions } of blocks) {
    for (const { effect } of instructions) {
      visitReads(effect, (cell) => (live[index]! |= (bitOf.get(cell) ?? 0) & ~assigned[index]!));
      if (effect.kind === 'assign') assigned[index]! |= bitOf.get(effect.cell) ?? 0;
    }
    const last = instructions.at(-1)?.effect;
    const targets = last?.kind === 'return' ? entries : last && targetsOf(last).map(flow.blockAt);
    for (const target of targets ?? []) predecessors[target.index]!.push(index);
    if (last?.kind !== 'return' && last?.kind !== 'jump') predecessors[index + 1]?.push(index);
  }

  const waiting = blocks.map(({ index }) => index);
  for (let index = waiting.pop(); index !== undefined; index = waiting.pop()) {
    for (const before of predecessors[index]!) {
      const added = live[index]! & ~assigned[before]! & ~live[before]!;
      live[before]! |= added;
      if (added !== 0) waiting.push(before);
    }
  }

  const liveAt = (some: readonly Block[]) => some.reduce((all, { index }) => all | live[index]!, 0);
  const lasting = liveAt(entries);
  const surviving = liveAt(blocks.filter(({ resumes }) => resumes));
  registers.forEach((register, bit) => {
    register.lasts = (lasting & (1 << bit)) !== 0;
    register.survives = (surviving & (1 << bit)) !== 0;
  });
}
