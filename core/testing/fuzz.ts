/** What the fuzz tests share. NIGHTSHIFT_FUZZ=50 makes each fifty times as long. */

import fc from 'fast-check';
import { expect } from 'vitest';
import type { z } from 'zod';
import { HOUR } from '../protocol';
import type { Centre } from './centre';

const LENGTH = Number(process.env.NIGHTSHIFT_FUZZ ?? 1);

export const TIMEOUT = { timeout: 120_000 * LENGTH };

export const samples = <T>(arbitrary: fc.Arbitrary<T>, count: number): T[] =>
  fc.sample(arbitrary, { seed: 1976 + LENGTH, numRuns: count * LENGTH });

const SCRAPS = [
  ...`,()'"&.*=$>-/ \t0é¬\0`,
  ...['', '', '\\', '99999999999', '-1', '1E9', '32761', '255', 'constructor', '__proto__', '😀'],
];

/** One of `texts`, with a few pieces replaced by scraps or by words from any of them. */
export function mangled(texts: string[], edits = 3): fc.Arbitrary<string> {
  const split = (text: string): string[] => text.match(/\w+|[^]/g) ?? [];
  const words = [...new Set(texts.flatMap(split))];
  const place = fc.noBias(fc.nat());
  const scrap = fc.oneof(
    place.map((index) => SCRAPS[index % SCRAPS.length]!),
    place.map((index) => words[index % words.length]!),
  );
  const changes = fc.array(fc.tuple(place, fc.nat(1), scrap), { minLength: 1, maxLength: edits });
  return fc.tuple(place, changes).map(([index, list]) => {
    const pieces = split(texts[index % texts.length]!);
    const marks = pieces.flatMap((piece, at) => (piece === ' ' ? [] : at));
    for (const [at, cut, piece] of list) pieces.splice(marks[at % marks.length] ?? 0, cut, piece);
    return pieces.join('');
  });
}

interface Definition {
  type: string;
  shape: Record<string, z.ZodType>;
  options: z.ZodType[];
  innerType: z.ZodType;
  element: z.ZodType;
  entries: Record<string, string>;
  values: unknown[];
}

/** Values that `schema` accepts. `names` gives likely strings for a field, so that many find something. */
export function accepted<T>(
  schema: z.ZodType<T>,
  names: (field: string) => string[],
  field = '',
): fc.Arbitrary<T> {
  const def = schema.def as unknown as Definition;
  const inner = (part: z.ZodType, name = field) => accepted(part, names, name);
  const { minValue, maxValue } = schema as unknown as z.ZodNumber;
  const makers: Record<string, () => fc.Arbitrary<unknown>> = {
    object: () =>
      fc.record(
        Object.fromEntries(Object.entries(def.shape).map(([key, part]) => [key, inner(part, key)])),
      ),
    union: () => fc.oneof(...def.options.map((option) => inner(option))),
    optional: () => fc.option(inner(def.innerType), { nil: undefined }),
    nullable: () => fc.option(inner(def.innerType)),
    array: () => fc.array(inner(def.element), { maxLength: 3 }),
    enum: () => fc.constantFrom(...Object.values(def.entries)),
    literal: () => fc.constantFrom(...def.values),
    boolean: () => fc.boolean(),
    custom: () => fc.uint8Array({ maxLength: 200 }),
    number: () =>
      fc.oneof(fc.nat(4), fc.nat(2000), fc.double(), fc.constantFrom(minValue, maxValue, 2 ** 31)),
    string: () =>
      fc.oneof(
        { arbitrary: fc.constantFrom(...names(field)), weight: 4 },
        { arbitrary: mangled(names(field)), weight: 2 },
        { arbitrary: fc.string({ unit: 'binary' }), weight: 1 },
      ),
  };
  const make = makers[def.type];
  if (!make) throw new Error(`the fuzzer must be taught the schema type "${def.type}"`);
  return make().filter((value) => schema.safeParse(value).success) as fc.Arbitrary<T>;
}

/** Runs for an hour at most, and no more than so many events: a mangled program may loop. */
export function runAWhile({ installation }: Centre, events: number): void {
  const stop = (): boolean => --events < 0 || installation.idle;
  installation.advance({ untilUs: installation.nowUs + HOUR, stop });
}

/** A fault of Nightshift's own is caught and reported as one, so it must be looked for. */
function expectNoInternalError(said: unknown, input: unknown): void {
  const found = /.{0,60}itself failed.{0,200}/.exec(JSON.stringify(said) ?? '');
  if (found)
    expect.fail(`${found[0]}\nafter ${JSON.stringify(input, null, 1)?.replaceAll('\\n', '\n')}`);
}

/** Names the input if `work` throws, or if the log then reports an internal error. */
export function survives(centre: Centre, input: unknown, work: () => unknown): void {
  const unsubscribe = centre.installation.subscribe((event) => expectNoInternalError(event, input));
  try {
    expectNoInternalError(work(), input);
  } catch (cause) {
    throw new Error(`${String(cause)}\nwith ${JSON.stringify(input)}`, { cause });
  } finally {
    unsubscribe();
  }
}
