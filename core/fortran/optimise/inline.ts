/** Puts the code of short, straight subprograms in place of the calls that are made often. */

import {
  type Area,
  type CallEffect,
  type Effect,
  type Instruction,
  type Label,
  type Routine,
  termsOf,
  visitTerms,
} from '../ir';
import { LINKAGE_AREA } from '../linkage';
import { analyseFlow } from '../wasm/flow';
import { chooseRegisters } from '../wasm/registers';
import { Copy, type Template } from './inline-copy';
import { leavesRoutine, loopsIn, tidy } from './rewrite';

/** The longest subprogram that is copied in, counted in terms. */
const MAX_CALLEE_SIZE = 300;
const MAX_GROWTH = 3000;
const MAX_NESTING = 4;

function sizeOf(body: readonly Instruction[], limit: number): number {
  let size = body.length;
  for (let index = 0; index < body.length && size <= limit; index++) {
    for (const term of termsOf(body[index]!.effect)) visitTerms(term, () => size++);
  }
  return size;
}

const isShort = (body: readonly Instruction[]) => sizeOf(body, MAX_CALLEE_SIZE) <= MAX_CALLEE_SIZE;

export class Inliner {
  private readonly byName: ReadonlyMap<string, Routine>;
  private readonly bodies = new Map<Routine, readonly Instruction[]>();
  private readonly templates = new Map<Routine, Template | null>();

  constructor(
    routines: readonly Routine[],
    private readonly work: Area,
  ) {
    const single = routines.filter(({ entries }) => entries.length === 1);
    this.byName = new Map(single.map((routine) => [routine.entries[0]!.name, routine]));
  }

  bodyOf(routine: Routine, nesting = 0): readonly Instruction[] {
    const known = this.bodies.get(routine);
    if (known) return known;
    const entries = routine.entries.map(({ label }) => label);
    const body = tidy(routine.body, entries);
    // A routine that is reached again from within itself is seen as it stands, with its calls.
    this.bodies.set(routine, body);
    const expanded = nesting < MAX_NESTING ? this.expand(body, nesting) : body;
    if (expanded !== body) this.bodies.set(routine, tidy(expanded, entries));
    return this.bodies.get(routine)!;
  }

  private expand(body: readonly Instruction[], nesting: number): readonly Instruction[] {
    if (!body.some(({ effect }) => effect.kind === 'call')) return body;
    const loopEnds = new Map(loopsIn(body).map(({ first, last }) => [first, last]));
    // A short subprogram may itself be called from a loop.
    let hotUntil = isShort(body) ? body.length : -1;
    let growth = 0;
    const expanded: Instruction[] = [];
    for (let index = 0; index < body.length; index++) {
      hotUntil = Math.max(hotUntil, loopEnds.get(index) ?? -1);
      const instruction = body[index]!;
      const { effect } = instruction;
      const isWanted = effect.kind === 'call' && index < hotUntil && growth < MAX_GROWTH;
      const template = isWanted ? this.templateFor(effect, nesting) : null;
      let after = index + 1;
      while (template && takesResult(body[after]!.effect)) after++;
      const copy =
        template && new Copy(template, instruction, this.work).make(body.slice(index + 1, after));
      expanded.push(...(copy ?? [instruction]));
      if (!copy) continue;
      growth += template.size;
      index = after - 1;
    }
    return expanded;
  }

  private templateFor({ callee }: CallEffect, nesting: number): Template | null {
    const routine = typeof callee === 'string' && this.byName.get(callee);
    if (!routine) return null;
    if (!this.templates.has(routine)) {
      const body = this.bodyOf(routine, nesting + 1);
      const suits = isShort(body) && !body.some(leavesRoutine) && loopsIn(body).length === 0;
      this.templates.set(routine, suits ? templateOf(body, routine.entries[0]!.label) : null);
    }
    return this.templates.get(routine)!;
  }
}

function templateOf(body: readonly Instruction[], entry: Label): Template {
  const flow = analyseFlow(body, [entry], () => false);
  const registers = chooseRegisters(flow, [flow.blockAt(entry)]);
  const transient = new Set(registers.filter(({ lasts }) => !lasts).map(({ cell }) => cell));
  return { body, size: sizeOf(body, Infinity), transient };
}

function takesResult(effect: Effect): boolean {
  let takes = false;
  for (const term of effect.kind === 'assign' || effect.kind === 'switch' ? termsOf(effect) : []) {
    visitTerms(term, (part) => (takes ||= part.kind === 'cell' && part.cell.area === LINKAGE_AREA));
  }
  return takes;
}
