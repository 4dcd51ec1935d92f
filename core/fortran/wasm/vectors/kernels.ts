/**
 * Functions that each do one operation on a strip of values. One loop for a whole statement would be
 * slower: its chain of dependent steps is too long for the host to overlap one trip with the next.
 *
 * Every kernel takes a count of fours and then places, each an address and a step in bytes from one
 * value to the next. The address is that of the first four. Storage lies backwards, so the usual step
 * is negative, and the first value has the last lane.
 */

import {
  assemble,
  brIf,
  call,
  choose,
  type Code,
  END,
  I32,
  i32,
  type Local,
  local,
  LOOP,
  V128,
  UNREACHABLE,
} from '../encoding';
import { HELPERS, OPERATIONS } from '../operations';
import { declareLocals, FIRST_FREE_LOCAL, Import, SpareLocals } from '../scratch';
import { LaneArithmetic } from './arithmetic';
import { f32x4, i32x4, LANES, v128 } from './encoding';

export const NEXT_WORD = -4;
/** From a place's address to its first value. */
export const FIRST_WORD = 12;
export const KERNEL_PARAMETERS = 7;

const groups = local(0);
const place = (index: number) => ({ address: local(1 + 2 * index), step: local(2 + 2 * index) });
const [to, first, second] = [place(0), place(1), place(2)] as const;
type Place = typeof to;

const TRIPS = [0, 1, 2, 3];
const laneOf = (trip: number) => LANES - 1 - trip;
const addressAt = ({ address, step }: Place, trips: number) =>
  i32.add(address.get, i32.mul(step.get, i32.const(trips)));
const load = ({ address }: Place) => v128.load(0, address.get);
const store = (value: Code) => v128.store(0, value, to.address.get);

const repeat = (places: readonly Place[], work: Code): Code => [
  [LOOP, work, places.map((each) => each.address.set(addressAt(each, LANES)))],
  [groups.tee(i32.sub(groups.get, i32.const(1))), brIf(0), END],
];

type Kernel = (arithmetic: LaneArithmetic, spare: SpareLocals) => Code;

/** These give 1 if they met a value that is not taken. */
const unary =
  (work: (arithmetic: LaneArithmetic, operand: Code) => Code): Kernel =>
  (arithmetic) => [
    repeat([to, first], store(work(arithmetic, load(first)))),
    arithmetic.hasFailed(),
  ];

const binary =
  (name: 'add' | 'multiply' | 'divide'): Kernel =>
  (arithmetic) => [
    repeat([to, first, second], store(arithmetic.cut(arithmetic[name](load(first), load(second))))),
    arithmetic.hasFailed(),
  ];

/** Only here can a step be other than NEXT_WORD or 0. */
const move: Kernel = () => {
  const isClose = ({ step }: Place) => i32.eq(step.get, i32.const(NEXT_WORD));
  const gathered = TRIPS.slice(1).reduce(
    (into, trip) => i32x4.loadLane(FIRST_WORD, laneOf(trip), into, addressAt(first, trip)),
    i32x4.loadSplat(FIRST_WORD, first.address.get),
  );
  const scatter = TRIPS.map((trip) =>
    i32.store(FIRST_WORD, i32.load(4 * laneOf(trip), first.address.get), addressAt(to, trip)),
  );
  const each = (work: Code) => repeat([to, first], work);
  const gather = choose(null, isClose(first), each(store(load(first))), each(store(gathered)));
  return [choose(null, isClose(to), gather, each(scatter)), i32.const(0)];
};

/** Takes a word in place of the first address, and gives it back with the numbers added in order. */
const total: Kernel = (arithmetic, spare) => {
  const sum = to.address;
  // An operation's code overwrites the later parameters.
  const terms = { address: spare.take(I32), step: spare.take(I32) };
  const words = spare.take(V128);
  const running = arithmetic.runningTotal(sum.get);
  const oneByOne = [
    words.set(arithmetic.pack(load(terms))),
    TRIPS.map((trip) =>
      sum.set([sum.get, i32x4.lane(words.get, laneOf(trip)), OPERATIONS.shortAdd.code]),
    ),
    running.prepare,
  ];
  const four = choose(null, running.staysInPlace(load(terms)), sum.set(running.advance), oneByOne);
  return [
    [terms.address.set(first.address.get), terms.step.set(first.step.get), running.prepare],
    repeat([terms], four),
    sum.get,
  ];
};

const KERNELS = {
  move,
  unpack: unary((arithmetic, words) => arithmetic.unpack(words)),
  pack: unary((arithmetic, number) => arithmetic.pack(number)),
  negate: unary((_, number) => f32x4.neg(number)),
  magnitude: unary((_, number) => f32x4.abs(number)),
  add: binary('add'),
  multiply: binary('multiply'),
  divide: binary('divide'),
  total,
};

export type KernelName = keyof typeof KERNELS;
export const KERNEL_NAMES = Object.keys(KERNELS) as KernelName[];

/** The kernels follow the helpers. Places that a kernel does not use can be left out. */
export function callKernel(name: KernelName, count: Code, ...places: (readonly Code[])[]): Code {
  const unused = new Array<Code>(KERNEL_PARAMETERS - 1 - 2 * places.length).fill(i32.const(0));
  const index = Object.keys(Import).length + HELPERS.length + KERNEL_NAMES.indexOf(name);
  return call(index, count, places, unused);
}

function bodyOf(kernel: Kernel): Uint8Array {
  const spare = new SpareLocals(FIRST_FREE_LOCAL);
  const constants = new Map<string, { held: Local; words: number[] }>();
  const arithmetic = new LaneArithmetic({
    vector: () => spare.take(V128),
    // Set ahead of the loop, or some engines would build each afresh on every trip.
    constant(...words) {
      const key = words.join();
      if (!constants.has(key)) constants.set(key, { held: spare.take(V128), words });
      return constants.get(key)!.held.get;
    },
  });
  const code = kernel(arithmetic, spare);
  const settings = [...constants.values()].map(({ held, words }) =>
    held.set(v128.const(TRIPS.map((lane) => words[lane % words.length]!))),
  );
  return assemble(declareLocals(KERNEL_PARAMETERS, spare.types), settings, code, END);
}

let bodies: Uint8Array[] | undefined;

/** Most programs call none, and need not wait for them to be generated. */
export function kernelBodies(areCalled: boolean): Code[] {
  if (!areCalled) return KERNEL_NAMES.map(() => [0, UNREACHABLE, END]);
  return (bodies ??= Object.values(KERNELS).map(bodyOf));
}
