/**
 * The time that a WebAssembly engine takes to compile one function grows much faster than its
 * length, and cannot be interrupted. So a long routine is divided into parts. A jump to another
 * part returns to a small routine, which has the original's entries and calls the part that is
 * wanted.
 */

import {
  type Area,
  type Cell,
  constant,
  type Effect,
  type Instruction,
  type Label,
  lentCells,
  type Place,
  type Routine,
  targetsOf,
  termsOf,
  valueOf,
  visitTerms,
} from '../ir';
import { temporaryIn } from '../names/scope';
import { loopsIn } from './rewrite';

/** The longest routine that is left whole, in instructions. A statement makes about three. */
const MAX_WHOLE = 4000;
const MIN_PART = 500;
const MAX_PART = 1500;
const NO_PART = -1;

/** Each cut is where the fewest loops would be broken. */
function cut(body: readonly Instruction[]): Instruction[][] {
  const depths = new Int32Array(body.length + 1);
  for (const { first, last } of loopsIn(body)) {
    depths[first + 1]!++;
    depths[last + 1]!--;
  }
  for (let index = 1; index < depths.length; index++) depths[index]! += depths[index - 1]!;

  const parts: Instruction[][] = [];
  let start = 0;
  while (body.length - start > MAX_PART) {
    let end = start + MIN_PART;
    for (let index = end; index < start + MAX_PART; index++) {
      if (depths[index]! <= depths[end]!) end = index;
    }
    parts.push(body.slice(start, end));
    start = end;
  }
  return [...parts, body.slice(start)];
}

/** What more than one part uses must stay in storage. */
function shareCells(parts: readonly Instruction[][]): void {
  const owners = new Map<Cell, Instruction[]>();
  for (const part of parts) {
    const use = (cell: Cell) => {
      if ((owners.get(cell) ?? part) !== part) cell.shared = true;
      owners.set(cell, part);
    };
    for (const { effect } of part) {
      if (effect.kind === 'assign') use(effect.cell);
      lentCells(effect).forEach(use);
      for (const term of termsOf(effect))
        visitTerms(term, (each) => each.kind === 'cell' && use(each.cell));
    }
  }
}

/** Gives the routine's stand-in, and then its parts if it has any. */
export function divide(routine: Routine, work: Area): [Routine, ...Routine[]] {
  if (routine.body.length <= MAX_WHOLE) return [routine];
  // Line 0 keeps this code out of a traceback.
  const place: Place = { routine: routine.name, line: 0 };
  const code = (...effects: Effect[]) => effects.map((effect) => ({ effect, place, cycles: 0 }));
  const mark = (label: Label): Effect => ({ kind: 'label', label });
  const set = (cell: Cell, value: number): Effect => ({
    kind: 'assign',
    cell,
    value: constant(value),
  });

  const parts = cut(routine.body);
  shareCells(parts);
  parts.slice(1).forEach((part, before) => {
    const label = Symbol();
    parts[before]!.push(...code({ kind: 'jump', to: label }));
    part.unshift(...code(mark(label)));
  });
  const homes = new Map<Label, number>();
  parts.forEach((part, index) => {
    for (const { effect } of part) if (effect.kind === 'label') homes.set(effect.label, index);
  });

  const nextPart: Cell = { ...temporaryIn(work, 4), shared: true };
  const nextWay: Cell = { ...temporaryIn(work, 4), shared: true };
  const waysIn = parts.map(() => new Map<Label, number>());
  const makeFor = (label: Label, then: Effect) => {
    const home = homes.get(label)!;
    const ways = waysIn[home]!;
    if (!ways.has(label)) ways.set(label, ways.size);
    return code(mark(label), set(nextPart, home), set(nextWay, ways.get(label)!), then);
  };

  const top = Symbol();
  const entrances = routine.entries.flatMap(({ label }) =>
    makeFor(label, { kind: 'jump', to: top }),
  );
  const waysOut = parts.map((part, index) =>
    [...new Set(part.flatMap(({ effect }) => targetsOf(effect)))]
      .filter((label) => homes.get(label) !== index)
      .flatMap((label) => makeFor(label, { kind: 'return' })),
  );
  const starts = parts.map((_, index) => ({ name: `${routine.name}.${index}`, label: Symbol() }));
  const calls = starts.flatMap(({ name, label }) =>
    code(
      mark(label),
      { kind: 'call', callee: name, actuals: [], alternateReturns: 0 },
      { kind: 'jump', to: top },
    ),
  );
  const choice = code(
    mark(top),
    { kind: 'switch', index: valueOf(nextPart), targets: starts.map(({ label }) => label) },
    { kind: 'return' },
  );

  const routines = starts.map((start, index): Routine => {
    const opening = code(mark(start.label), set(nextPart, NO_PART), {
      kind: 'switch',
      index: valueOf(nextWay),
      targets: [...waysIn[index]!.keys()],
    });
    const body = [...opening, ...parts[index]!, ...waysOut[index]!];
    return { name: routine.name, entries: [start], body, areas: [], commons: [], initial: [] };
  });
  return [{ ...routine, body: [...entrances, ...choice, ...calls] }, ...routines];
}
