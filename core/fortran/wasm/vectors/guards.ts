/** What must be true, as a loop starts, for its trips to be made a strip at a time. */

import {
  choose,
  type Code,
  I32,
  I64,
  i32,
  i64,
  type Local,
  MEMORY_PAGES,
  select,
} from '../encoding';
import { BASE, PAGE_BYTES } from '../memory-map';
import type { SpareLocals } from '../scratch';
import type { TermCoder } from '../terms';
import { LANES } from './encoding';
import { type Plan } from './plan';

const WORD_BYTES = 4;

/**
 * Sets `groups` to the number of fours, and gives conditions to be tested in order. The last trip is
 * left to the ordinary loop, and so is any at which the program would have to give way.
 */
export function countGroups(plan: Plan, terms: TermCoder, fuel: Local, groups: Local): Code[] {
  const { cell, step, last } = plan.counter;
  const ends = [terms.value({ kind: 'cell', cell }), terms.value(last)];
  const [low, high] = (step > 0 ? ends : ends.reverse()) as [Code, Code];
  const fours = (count: Code, each: number) =>
    i32.divU(i32.divU(count, i32.const(each)), i32.const(LANES));
  const affordable = fours(fuel.get, plan.cycles);
  return [
    i32.lt(low, high),
    i32.geU(groups.tee(fours(i32.sub(high, low), Math.abs(step))), i32.const(plan.minGroups)),
    i32.ge(fuel.get, i32.const(LANES * plan.cycles)),
    groups.tee(select(i32.lt(affordable, groups.get), affordable, groups.get)),
  ];
}

/** Nothing is outside the region, and no word that one stream stores is in any other. */
export function checkStreams(
  { streams }: Plan,
  terms: TermCoder,
  spare: SpareLocals,
  groups: Local,
): Code[] {
  const spans = streams.map((stream) => ({ stream, low: spare.take(I64), high: spare.take(I64) }));
  const lastTrip = i64.extendU(i32.sub(i32.mul(groups.get, i32.const(LANES)), i32.const(1)));
  const regionBytes = i64.extendU(
    i32.sub(i32.mul(MEMORY_PAGES, i32.const(PAGE_BYTES)), i32.const(BASE)),
  );

  const inRegion = spans.flatMap(({ stream: { address, offset, step, isStored }, low, high }) => {
    const first = i64.sub(i64.extendU(terms.value(address)), i64.const(offset + WORD_BYTES));
    const stride = step ? terms.value(step) : i32.const(0);
    const measure = [
      high.set(i64.add(low.tee(first), i64.mul(i64.extend(stride), lastTrip))),
      [low.get, high.get],
      low.set(select(i64.lt(low.get, high.get), low.get, high.get)),
      high.set(i64.add(i64.sub(i64.add(), low.get), i64.const(WORD_BYTES))),
    ];
    return [
      [measure, i32.and(i64.ge(low.get, i64.const(0)), i64.ge(regionBytes, high.get))],
      ...(step && isStored ? [stride] : []),
    ];
  });

  const apart = spans.flatMap((stored, index) =>
    spans
      .filter(({ stream }, other) => stored.stream.isStored && (other > index || !stream.isStored))
      .map((other) => {
        const isClear = i32.or(
          i64.ge(other.low.get, stored.high.get),
          i64.ge(stored.low.get, other.high.get),
        );
        const [a, b] = [stored.stream.step, other.stream.step];
        if (!a || !b) return isClear;
        const gap = i32.wrap(i64.sub(stored.low.get, other.low.get));
        return choose(I32, isClear, i32.const(1), interleave(terms.value(a), terms.value(b), gap));
      }),
  );
  return [...inRegion, ...apart];
}

/** Whether streams that are `gap` bytes apart keep in step and never meet, like two rows of a matrix. */
function interleave(step: Code, otherStep: Code, gap: Code): Code {
  const magnitude = (value: Code) =>
    select(i32.lt(value, i32.const(0)), i32.sub(i32.const(0), value), value);
  const past = i32.rem(magnitude(gap), magnitude(step));
  const word = i32.const(WORD_BYTES);
  return i32.and(
    i32.eq(step, otherStep),
    i32.and(i32.ge(past, word), i32.ge(i32.sub(magnitude(step), past), word)),
  );
}
