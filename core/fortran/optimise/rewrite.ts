/** What the optimiser's passes share. */

import { type Effect, type Instruction, type Label, targetsOf, type Term } from '../ir';

/** `replace` sees each term before its parts, and gives undefined to have those looked at. */
export function mapTerm(term: Term, replace: (term: Term) => Term | undefined): Term {
  const replacement = replace(term);
  if (replacement) return replacement;
  if (term.kind === 'load') return { ...term, address: mapTerm(term.address, replace) };
  if (term.kind !== 'operation') return term;
  return { ...term, operands: term.operands.map((operand) => mapTerm(operand, replace)) };
}

export function mapEffect(effect: Effect, map: (term: Term) => Term): Effect {
  switch (effect.kind) {
    case 'assign':
      return { ...effect, value: map(effect.value) };
    case 'store':
      return { ...effect, address: map(effect.address), value: map(effect.value) };
    case 'branch':
      return { ...effect, condition: map(effect.condition) };
    case 'switch':
      return { ...effect, index: map(effect.index) };
    case 'call': {
      const actuals = effect.actuals.map((actual) => ({ ...actual, address: map(actual.address) }));
      return { ...effect, actuals };
    }
    case 'request':
      return { ...effect, operands: effect.operands.map(map) };
    default:
      return effect;
  }
}

export const leavesRoutine = ({ effect }: Instruction): boolean =>
  effect.kind === 'call' || effect.kind === 'request';

/** From a label to the last jump back to it, as indexes of instructions. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

/** In the order of their labels. */
export function loopsIn(body: readonly Instruction[]): Span[] {
  const spans = new Map<Label, { first: number; last: number }>();
  body.forEach(({ effect }, index) => {
    if (effect.kind === 'label') spans.set(effect.label, { first: index, last: index });
    for (const target of targetsOf(effect)) {
      const span = spans.get(target);
      if (span) span.last = index;
    }
  });
  return [...spans.values()].filter(({ first, last }) => last > first);
}

/** Drops unused labels, what cannot be reached, and jumps to the next instruction. */
export function tidy(body: readonly Instruction[], entries: readonly Label[]): Instruction[] {
  const used = new Set(entries);
  for (const { effect } of body) for (const label of targetsOf(effect)) used.add(label);
  const kept: Instruction[] = [];
  for (const instruction of body) {
    const { effect } = instruction;
    const before = kept.at(-1)?.effect;
    if (effect.kind !== 'label') {
      if (before?.kind !== 'jump' && before?.kind !== 'return') kept.push(instruction);
    } else if (used.has(effect.label)) {
      if (before?.kind === 'jump' && before.to === effect.label) kept.pop();
      kept.push(instruction);
    }
  }
  return kept;
}
