/**
 * Code that goes just ahead of a simple loop and makes most of its trips, a strip at a time. Nothing
 * is stored until the whole strip is known to be right. Otherwise the ordinary loop takes over from
 * there, so results, faults and the time charged are always the ordinary loop's.
 */

import { type Cell, targetOf, type Term, valueOf } from '../../ir';
import {
  BLOCK,
  brIf,
  type Code,
  DROP,
  END,
  I32,
  i32,
  leaveUnless,
  type Local,
  LOOP,
  select,
} from '../encoding';
import { BASE, STRIP_BYTES, STRIP_WORDS, STRIPS } from '../memory-map';
import type { SpareLocals } from '../scratch';
import type { TermCoder } from '../terms';
import { i32x4, LANES, v128 } from './encoding';
import { checkStreams, countGroups } from './guards';
import { callKernel, FIRST_WORD, type KernelName, NEXT_WORD } from './kernels';
import { KERNEL_OF, numberOf, type Plan, type Statement, type Stream } from './plan';

type Place = readonly [address: Code, step: Code];

/** A term's value on each trip of the strip, in whichever forms have been wanted so far. */
interface Values {
  /** The same on every trip, so that four of it are enough. */
  readonly isFixed: boolean;
  /** Words that can be read where they are, until something is stored. */
  readonly source?: Place;
  words?: Place;
  numbers?: Place;
}

/** A total with a smaller characteristic could underflow as it is normalised. */
const LEAST_TOTAL = 8 << 24;

export class VectorLoopCoder {
  private readonly known = new Map<Cell | Stream, Values>();
  private readonly work: Code[] = [];
  /** How many groups of four values this strip has. */
  private readonly groups: Local;
  private stripCount = 0;

  constructor(
    private readonly plan: Plan,
    private readonly terms: TermCoder,
    private readonly spare: SpareLocals,
  ) {
    this.groups = spare.take(I32);
  }

  generate(fuel: Local): Code {
    const { plan, terms, spare, groups } = this;
    const left = spare.take(I32);
    const most = i32.const(STRIP_WORDS / LANES);
    const commits = plan.statements.map((statement) => this.statement(statement));
    const inAll = (each: Code) => i32.mul(each, this.trips);
    const advances = [...plan.steps].map(([cell, step]) =>
      terms.setCell(cell, i32.add(terms.value(valueOf(cell)), inAll(terms.value(step)))),
    );
    return [
      BLOCK,
      leaveUnless(countGroups(plan, terms, fuel, left)),
      leaveUnless(checkStreams(plan, terms, spare, left)),
      [LOOP, groups.set(select(i32.lt(left.get, most), left.get, most))],
      [this.work, commits, advances, fuel.set(i32.sub(fuel.get, inAll(i32.const(plan.cycles))))],
      [left.tee(i32.sub(left.get, groups.get)), brIf(0), END],
      END,
    ];
  }

  private get trips(): Code {
    return i32.mul(this.groups.get, i32.const(LANES));
  }

  private giveUpIf(condition: Code): void {
    this.work.push([condition, brIf(1)]);
  }

  /** Adds the statement's arithmetic to the work, and gives the code that makes it take effect. */
  private statement(statement: Statement): Code {
    const { terms, groups } = this;
    const { effect } = statement;
    if (statement.kind === 'serial') return this.serial(statement);
    if (statement.kind === 'total') {
      const total = terms.value(targetOf(effect));
      const numbers = this.numbers(this.values(statement.terms[0]!));
      const isTiny = i32.lt(i32.and(total, i32.const(0x7fffffff)), i32.const(LEAST_TOTAL));
      this.giveUpIf(i32.and(isTiny, i32.ne(total, i32.const(0))));
      return terms.set(effect, callKernel('total', groups.get, [total, i32.const(0)], numbers));
    }

    const values = this.values(effect.value);
    if (effect.kind === 'assign') {
      this.known.set(effect.cell, values);
      return [];
    }
    const stream = this.plan.streamOf(effect);
    this.known.set(stream, values);
    return [this.store(stream, values), DROP];
  }

  /** Words go straight to storage where nothing is lost by it. */
  private store(stream: Stream, values: Values): Code {
    const from = (kernel: KernelName, place: Place) =>
      callKernel(kernel, this.groups.get, this.placeOf(stream), place);
    const { source, words, numbers } = values;
    if (numberOf(stream.step) === NEXT_WORD && !words) {
      if (!source) return from('pack', numbers!);
      if (this.plan.statements.length === 1) return from('move', source);
    }
    return from('move', this.words(values));
  }

  private serial({ effect, terms: parts }: Statement & { terms: Term[] }): Code {
    const { terms } = this;
    const trip = this.spare.take(I32);
    const given = parts.map((part) => {
      const [address, step] = this.words(this.values(part));
      return [part, i32.load(FIRST_WORD, i32.add(address, i32.mul(step, trip.get)))] as const;
    });
    return [
      trip.set(i32.const(0)),
      [LOOP, terms.set(effect, terms.value(effect.value, new Map(given)))],
      [i32.lt(trip.tee(i32.add(trip.get, i32.const(1))), this.trips), brIf(0), END],
    ];
  }

  private values(term: Term): Values {
    if (term.kind === 'operation') {
      const operands = term.operands.map((operand) => this.values(operand));
      const isFixed = operands.every((operand) => operand.isFixed);
      const places = operands.map((operand) => this.numbers(operand));
      return { isFixed, numbers: this.fill(KERNEL_OF[term.name]!, isFixed, ...places) };
    }
    const key =
      term.kind === 'load' ? this.plan.streamOf(term) : term.kind === 'cell' ? term.cell : null;
    const known = key && this.known.get(key);
    if (known) return known;
    const values = key && 'step' in key && key.step ? this.moving(key) : this.fixed(term);
    if (key) this.known.set(key, values);
    return values;
  }

  private moving(stream: Stream): Values {
    const place = this.placeOf(stream);
    if (numberOf(stream.step) === NEXT_WORD) return { isFixed: false, source: place };
    return { isFixed: false, words: this.fill('move', false, place) };
  }

  private fixed(term: Term): Values {
    const address = this.newStrip();
    this.work.push(v128.store(0, i32x4.splat(this.terms.value(term)), address));
    return { isFixed: true, words: [address, i32.const(0)] };
  }

  private numbers(values: Values): Place {
    const { isFixed, words, source } = values;
    return (values.numbers ??= this.fill('unpack', isFixed, (words ?? source)!));
  }

  private words(values: Values): Place {
    const { isFixed, numbers, source } = values;
    return (values.words ??= this.fill(source ? 'move' : 'pack', isFixed, (source ?? numbers)!));
  }

  /** Has a kernel fill a new strip. */
  private fill(kernel: KernelName, isFixed: boolean, ...operands: Place[]): Place {
    const address = this.newStrip();
    const count = isFixed ? i32.const(1) : this.groups.get;
    this.giveUpIf(callKernel(kernel, count, [address, i32.const(NEXT_WORD)], ...operands));
    return [address, i32.const(isFixed ? 0 : NEXT_WORD)];
  }

  private newStrip(): Code {
    return i32.const(STRIPS + ++this.stripCount * STRIP_BYTES - 4 * LANES);
  }

  private placeOf({ address, offset, width, step }: Stream): Place {
    const start = i32.const(BASE - offset - width - FIRST_WORD);
    return [i32.add(this.terms.value(address), start), this.terms.value(step!)];
  }
}
