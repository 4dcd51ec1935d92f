/**
 * Makes one WebAssembly function of a routine. It takes an entrance and whether it is resuming, and
 * gives 0 when it returns. To give way, it saves its locals, notes where to resume, and gives 1; each
 * caller does the same, and the host later resumes them one by one, innermost first.
 */

import type { Task } from '../../sim/task';
import { type CallEffect, type Effect, type Instruction, lentCells, type Place } from '../ir';
import { MAX_UNIT_CODE_BYTES, MAX_UNIT_ENTRANCES } from '../limits';
import { ARGUMENT_SLOTS } from '../linkage';
import { GIVE_WAY, INSTRUCTIONS_PER_SLICE } from '../slices';
import {
  BLOCK,
  br,
  brIf,
  brTable,
  call,
  callIndirect,
  choose,
  type Code,
  END,
  I32,
  i32,
  I64,
  IF,
  local,
  LOOP,
  RETURN,
  UNREACHABLE,
  when,
  Writer,
} from './encoding';
import { type Block, entersLoop, type Flow, headsLoop, holds, type Loop } from './flow';
import { type LinkedProgram, NO_ENTRANCE, type Waypoint, TooLarge } from './linked-program';
import {
  activeFlag,
  calledFrom,
  FAULT_COUNT,
  FRAME_COUNT,
  FRAMES,
  FUEL,
  REQUEST,
  WAYPOINT,
} from './memory-map';
import { changesLent, chooseRegisters, type Register } from './registers';
import { declareLocals, FIRST_FREE_LOCAL, Import, SpareLocals, WORDS } from './scratch';
import { canFault, TermCoder } from './terms';
import { VectorLoopCoder } from './vectors/loop';
import { planLoop } from './vectors/plan';

/** The type of the functions that start a procedure given by number. */
export const STARTER_TYPE = 0;

const PARAMETER_COUNT = 2;
const entrance = local(0);
const resuming = local(1);
const fuel = local(FIRST_FREE_LOCAL);

export interface ModuleContext {
  readonly program: LinkedProgram;
  readonly flows: readonly Flow[];
  readonly hotBlocks: ReadonlySet<Block>;
  readonly waypoints: Waypoint[];
  /** So far: the sums with a place in MIXED_SIGNS, and the loops that call the kernels. */
  readonly counts: { sums: number; vectorLoops: number };
  readonly firstRoutineFunction: number;
  givesWay(effect: Effect): boolean;
  entranceOf(routine: number, entry: number): number;
}

export const reportQueuedFaults: Code = when(i32.load(FAULT_COUNT), call(Import.reportFaults));

export class RoutineCoder {
  private readonly out = new Writer();
  private readonly flow: Flow;
  private readonly registers: Register[];
  private readonly terms: TermCoder;
  private readonly spare: SpareLocals;
  private readonly makesCalls: boolean;
  /** How many constructs are open, and how many were when each that can be left was opened. */
  private depth = 0;
  private readonly ahead = new Map<Block | Loop, number>();
  private readonly again = new Map<Loop, number>();
  /** The place that WAYPOINT is known to hold. */
  private noted: Place | null = null;

  constructor(
    private readonly context: ModuleContext,
    private readonly index: number,
  ) {
    const { entries, body } = context.program.routines[index]!;
    this.flow = context.flows[index]!;
    this.registers = chooseRegisters(
      this.flow,
      entries.map(({ label }) => this.flow.blockAt(label)),
    );
    this.terms = new TermCoder(
      context.program,
      this.cells(() => true),
      FIRST_FREE_LOCAL + 1,
      context.counts,
    );
    this.spare = new SpareLocals(FIRST_FREE_LOCAL + 1 + this.registers.length);
    this.makesCalls =
      context.program.hasErrorExits || body.some(({ effect }) => effect.kind === 'call');
  }

  *generate(): Task<Code> {
    const { out, terms, index } = this;
    const guard = [
      when(i32.load(activeFlag(index)), call(Import.recursion, i32.const(index))),
      i32.store(activeFlag(index), i32.const(1)),
    ];
    const resume = [
      when(i32.eq(entrance.get, i32.const(NO_ENTRANCE)), i32.const(0), RETURN),
      terms.restore(this.cells(({ survives }) => survives)),
    ];
    out.put([
      fuel.set(i32.load(FUEL)),
      choose(null, resuming.get, resume, [
        this.makesCalls ? guard : [],
        terms.restore(this.cells(({ lasts }) => lasts)),
      ]),
    ]);

    this.open(BLOCK);
    yield* this.nest();
    out.put([UNREACHABLE, END]);

    const frame = WORDS[0];
    out.put([
      terms.save(this.cells(({ survives, changes }) => survives && changes)),
      i32.store(FUEL, fuel.get),
      frame.set(i32.shl(i32.load(FRAME_COUNT), i32.const(3))),
      i32.store(FRAMES, i32.const(index), frame.get),
      i32.store(FRAMES + 4, entrance.get, frame.get),
      i32.store(FRAME_COUNT, i32.add(i32.load(FRAME_COUNT), i32.const(1))),
      i32.const(1),
      END,
    ]);
    const held = this.registers.map(({ cell }) => (cell.width === 8 ? I64 : I32));
    return [declareLocals(PARAMETER_COUNT, [I32, ...held, ...this.spare.types]), out.finish()];
  }

  private cells(wanted: (register: Register) => boolean) {
    return this.registers.filter(wanted).map(({ cell }) => cell);
  }

  private open(construct: Code): number {
    this.out.put(construct);
    return ++this.depth;
  }

  private close(): void {
    this.out.put(END);
    this.depth--;
  }

  private *nest(): Task {
    const { flow } = this;
    const targets = new Set<Block | Loop>();
    for (const block of flow.blocks) {
      const last = block.instructions.at(-1)?.effect;
      const labels = last?.kind === 'switch' ? last.targets : last && 'to' in last ? [last.to] : [];
      for (const to of labels.map(flow.blockAt)) targets.add(headsLoop(to) ? to.loop : to);
    }
    const isTarget = (item: Block | Loop) =>
      item.kind === 'loop' || item.entrance > 0 || targets.has(item);

    const begin = (loop: Loop) => {
      this.runAhead(loop);
      this.noteAhead(loop);
      if (loop.parent) this.again.set(loop, this.open(LOOP));
      for (const item of loop.items.slice(1).filter(isTarget).reverse()) {
        this.ahead.set(item, this.open(BLOCK));
      }
      this.dispatch(loop);
      return { loop, next: 0 };
    };
    const open = [begin(flow.root)];
    let inSlice = 0;
    for (let current = open.at(-1); current; current = open.at(-1)) {
      const item = current.loop.items[current.next++];
      if (item && this.ahead.has(item)) this.close();
      if (item?.kind === 'loop') open.push(begin(item));
      else if (item) this.block(item);
      else if (open.pop()!.loop.parent) this.close();
      if (this.out.length > MAX_UNIT_CODE_BYTES || flow.entranceCount > MAX_UNIT_ENTRANCES) {
        throw new TooLarge(this.context.program.routines[this.index]!.name);
      }
      if (item?.kind === 'block') inSlice += item.instructions.length;
      if (inSlice < INSTRUCTIONS_PER_SLICE) continue;
      inSlice = 0;
      yield GIVE_WAY;
    }
  }

  /** Sends an entrance on to the item of the loop that holds it. */
  private dispatch(loop: Loop): void {
    const depths: number[] = [];
    let first = 0;
    for (const item of loop.items.slice(1)) {
      const [from, to] = item.kind === 'loop' ? [item.first, item.last] : [item.index, item.index];
      for (let index = from; index <= to; index++) {
        const number = this.flow.blocks[index]!.entrance;
        if (number === 0) continue;
        first ||= number;
        depths.push(this.depth + 1 - this.ahead.get(item)!);
      }
    }
    if (first === 0) return;
    const table = [i32.sub(entrance.get, i32.const(first)), brTable(depths, 0)];
    this.out.put(when(i32.ge(entrance.get, i32.const(first)), table));
  }

  private block(block: Block): void {
    const { out, terms } = this;
    const { instructions, loop } = block;
    if (block.repeats) out.put(this.giveWayIf(i32.lt(fuel.get, i32.const(0)), block));
    if (block.entrance > 0) out.put(entrance.set(i32.const(0)));
    const cycles = instructions.reduce((sum, instruction) => sum + instruction.cycles, 0);
    if (cycles > 0) out.put(fuel.set(i32.sub(fuel.get, i32.const(cycles))));

    terms.isHot = this.context.hotBlocks.has(block);
    if (loop.items.length > 1 || !headsLoop(block)) this.noted = null;
    for (const instruction of instructions) {
      if (canFault(instruction.effect)) this.note(instruction.place);
      out.put(this.instruction(instruction, block));
      if (instruction.effect.kind === 'call') this.noted = null;
    }
  }

  private note(place: Place): void {
    if (this.noted !== place) this.out.put(i32.store(WAYPOINT, this.waypoint({ place })));
    this.noted = place;
  }

  /** Makes as many trips of a simple loop as it can, a strip at a time. */
  private runAhead({ parent, items: [only, another] }: Loop): void {
    if (!parent || another || only?.kind !== 'block' || !this.context.hotBlocks.has(only)) return;
    const { terms, spare } = this;
    const plan = planLoop(only.instructions, (cell) => terms.holds(cell));
    if (!plan) return;
    this.out.put(new VectorLoopCoder(plan, terms, spare).generate(fuel));
    spare.release();
    this.context.counts.vectorLoops++;
  }

  /** Where only one statement of a simple loop can go wrong, its place is noted once, outside. */
  private noteAhead({ items: [only, another] }: Loop): void {
    this.noted = null;
    if (another || only?.kind !== 'block') return;
    const risky = only.instructions.filter(
      ({ effect }) => effect.kind === 'call' || canFault(effect),
    );
    const place = risky[0]?.place;
    const isOne = risky.every((each) => each.place === place && each.effect.kind !== 'call');
    if (place && isOne) this.note(place);
  }

  private waypoint(details: Omit<Waypoint, 'routine'>): Code {
    return i32.const(this.context.waypoints.push({ routine: this.index, ...details }) - 1);
  }

  private instruction({ effect, place }: Instruction, block: Block): Code {
    const { terms, flow } = this;
    switch (effect.kind) {
      case 'label':
        return [];
      case 'assign':
      case 'store':
        return terms.carryOut(effect);
      case 'jump':
        return this.jump(block, flow.blockAt(effect.to), 0);
      case 'branch': {
        const to = flow.blockAt(effect.to);
        const condition = terms.value(effect.condition);
        if (entersLoop(block, to)) return when(condition, this.jump(block, to, 1));
        return [condition, brIf(this.distance(block, to))];
      }
      case 'switch': {
        const targets = effect.targets.map(flow.blockAt);
        const distinct = [...new Set(targets)];
        const cases = new Map(distinct.map((to, index) => [to, index]));
        const depths = targets.map((to) => cases.get(to)!);
        return [
          [BLOCK, distinct.map(() => BLOCK)],
          [terms.value(effect.index), brTable(depths, distinct.length), END],
          distinct.map((to, index) => [this.jump(block, to, distinct.length - index), END]),
        ];
      }
      case 'call':
        return this.call(effect, place, block);
      case 'request':
        return [
          effect.operands.map((operand, index) => terms.assign(ARGUMENT_SLOTS[index]!, operand)),
          terms.save(effect.cells),
          i32.store(REQUEST, this.waypoint({ place, request: effect.request })),
          entrance.set(i32.const(flow.blocks[block.index + 1]!.entrance)),
          br(this.depth - 1),
        ];
      case 'return':
        return [
          terms.save(this.cells(({ lasts, changes }) => lasts && changes)),
          i32.store(FUEL, fuel.get),
          terms.queuesFaults ? reportQueuedFaults : [],
          this.makesCalls ? i32.store(activeFlag(this.index), i32.const(0)) : [],
          i32.const(0),
          RETURN,
        ];
    }
  }

  private call(effect: CallEffect, place: Place, block: Block): Code {
    const { terms, context } = this;
    const waypoint = this.waypoint({ place, call: effect });
    const lent = lentCells(effect);
    const known =
      typeof effect.callee === 'string' && context.program.procedures.get(effect.callee)!;
    const number = known ? i32.const(known.number) : terms.value(effect.callee as never);
    const transfer =
      known && known.kind === 'compiled'
        ? [
            i32.store(calledFrom(known.routine), waypoint),
            i32.const(context.entranceOf(known.routine, known.entry)),
            i32.const(0),
            call(context.firstRoutineFunction + known.routine),
          ]
        : [i32.store(WAYPOINT, waypoint), number, callIndirect(STARTER_TYPE)];
    const gaveWay = WORDS[0];
    // Without the second test, calls that fan out could run for ever and never meet a loop.
    const mustGiveWay = i32.or(gaveWay.get, i32.lt(fuel.get, i32.const(0)));
    return [
      effect.actuals.map(({ address }, index) => terms.assign(ARGUMENT_SLOTS[index]!, address)),
      terms.save(lent),
      i32.store(FUEL, fuel.get),
      gaveWay.set(transfer),
      fuel.set(i32.load(FUEL)),
      changesLent(effect) ? terms.restore(lent) : [],
      context.givesWay(effect)
        ? this.giveWayIf(mustGiveWay, this.flow.blocks[block.index + 1]!)
        : [],
    ];
  }

  private giveWayIf(condition: Code, resumeAt: Block): Code {
    return [condition, IF, entrance.set(i32.const(resumeAt.entrance)), br(this.depth), END];
  }

  /** `within` counts the constructs that the caller has put round the jump. */
  private jump(from: Block, to: Block, within: number): Code {
    const named = entersLoop(from, to) ? entrance.set(i32.const(to.entrance)) : [];
    return [named, br(this.distance(from, to) + within)];
  }

  private distance(from: Block, to: Block): number {
    if (to.index <= from.index) return this.depth - this.again.get(to.loop)!;
    let item: Block | Loop = to;
    for (let loop = to.loop; !holds(loop, from); loop = loop.parent!) item = loop;
    return this.depth - this.ahead.get(item)!;
  }
}
