import { afterEach, describe, expect, test, vi } from 'vitest';
import { Deliveries } from '../../link/deliveries';
import { Monitor195 } from '../../link/downstairs/monitor-195';
import { Bins } from '../../link/kcrt/bins';
import { Line } from '../../link/line/line';
import { Transmissions } from '../../link/transmissions';
import * as padding from '../../link/upstairs/padding';
import { CodeFile } from '../../link/upstairs/user-code';
import { Relief } from '../../subsystem/base/relief';
import { Centre } from '../centre';
import { binDeck } from '../decks';
import { upTo } from './dice';
import type { Rule } from './rules';
import { shrink, simulate, type Simulation } from './simulate';

const binding = process.env.NIGHTSHIFT_SQLITE_BINDING;
/** `npm run soak` goes through many more, and CI through the first 200. */
const SEEDS = 16;
/** A planted fault must be found within this many. */
const SEEDS_TO_SEARCH = 100;

test.each(upTo(SEEDS).map((index) => index + 1))(
  'nothing is lost, doubled or stuck in seed %i',
  (seed) => {
    expect(simulate(seed, binding).failure, `npm run soak -- ${seed}-${seed}`).toBeNull();
  },
);

function replay({ script, workload }: Simulation, centre: Centre): string {
  for (const [name, text] of workload.files) centre.files.set(name, text);
  const printed: string[] = [];
  centre.io.print = (line) => printed.push(line);
  try {
    centre.play(script.join('\n'));
  } catch (error) {
    // A refused mount makes a script fail, but only once it has been played to its end.
    expect(error).toMatchObject({ exitCode: 1 });
  }
  return printed.join('\n');
}

test.each([1, 2, 3])('the script of seed %i replays it line for line', (seed) => {
  const simulation = simulate(seed, binding);
  expect(simulation.printed).not.toEqual([]);
  expect(replay(simulation, new Centre())).toBe(simulation.printed.join('\n'));
});

test('the script line for a power cut does what closing and opening do', () => {
  const logs = [true, false].map((byScript) => {
    const centre = new Centre({ onDisk: true });
    centre.files.set('deck', binDeck('AAAA'));
    centre.play('switch SYS2 SY1\nSY1> S MON2\nSYS2> START CTC\nsubmit deck\nwait 2500ms');
    if (byScript) centre.play('powercut');
    else centre.restart();
    centre.play('SY1> $A J1\nwait idle');
    return centre.log().replace('powercut | \n', '');
  });
  expect(logs[0]).toContain('WAS EXECUTING, IS HELD');
  expect(logs[0]).toBe(logs[1]);
});

describe('a planted fault is caught', () => {
  afterEach(() => void vi.restoreAllMocks());

  /** Has `fault` follow the real method, for the length of one test. */
  function after<T extends object, K extends keyof T>(
    prototype: T,
    name: K,
    fault: (self: T, ...args: Parameters<Extract<T[K], (...args: never[]) => unknown>>) => void,
  ): void {
    const real = prototype[name] as (...args: unknown[]) => unknown;
    vi.spyOn(prototype as Record<K, typeof real>, name as never).mockImplementation(function (
      this: T,
      ...args: never
    ) {
      const result = real.apply(this, args);
      fault(this, ...(args as Parameters<Extract<T[K], (...args: never[]) => unknown>>));
      return result;
    } as never);
  }

  function scratchBeforeDelivery(): void {
    after(Transmissions.prototype, 'change', (transmissions, id, { place }) => {
      const sql = 'DELETE FROM data_sets WHERE id = ?';
      if (place === 'line') transmissions['store'].run(sql, transmissions.find(id)!.dataSetId);
    });
  }

  /** Has the user codes pass over the rest of a block, unless it begins with `next`. */
  function lookOnlyFor(next: RegExp): void {
    const { skipPadding } = padding;
    vi.spyOn(padding, 'skipPadding').mockImplementation((text, from) => {
      const at = skipPadding(text, from);
      return next.test(text.slice(at)) ? at : text.length;
    });
  }

  function mountsAlwaysFirst(): void {
    const prototype = Relief.prototype as unknown as { next(): unknown };
    vi.spyOn(prototype, 'next').mockImplementation(function (this: Relief) {
      const chores = this['chores']();
      return chores.find(({ id }) => id.startsWith('mount')) ?? chores[0];
    });
  }

  /** `from` is a seed that is known to find the fault, which saves time until the actions change. */
  function firstFailure(rule: Rule, from = 1): Simulation | undefined {
    for (let seed = from; seed < from + SEEDS_TO_SEARCH; seed++) {
      const simulation = simulate(seed, binding);
      if (simulation.failure?.rule === rule) return simulation;
    }
    return undefined;
  }

  test.each<[what: string, rule: Rule, plant: () => unknown, from?: number]>([
    ['a data set is scratched as it starts to go', 'safe', scratchBeforeDelivery],
    [
      'a file is published twice',
      'once',
      () => after(CodeFile.prototype, 'stage', (file, effect) => file['staged'].push(effect)),
    ],
    [
      'a file that was broken off counts as delivered',
      'whole',
      () =>
        vi.spyOn(Line.prototype, 'putBack').mockImplementation(function (this: Line, one) {
          this['parts'].deliveries.deliver(one, 'ctc', 'Gone.');
        }),
      9,
    ],
    [
      'a file that was broken off is left on the line',
      'one-at-a-time',
      () => vi.spyOn(Line.prototype, 'putBack').mockReturnValue(),
      5,
    ],
    ['a bin name of three letters ends its block', 'whole', () => lookOnlyFor(/^(?!\w{3} {2}\d)/)],
    ['what is malformed ends its block', 'whole', () => lookOnlyFor(/^(\w{3}. \d{4}|'\d{6})/)],
    [
      'an older screen replaces a newer',
      'newest',
      () => vi.spyOn(Bins.prototype, 'hasNewer').mockReturnValue(false),
      14,
    ],
    ['mounts crowd out carries', 'prompt', mountsAlwaysFirst, 70],
    [
      'the queues are never scanned',
      'drains',
      () => vi.spyOn(Monitor195.prototype, 'scheduleScan').mockReturnValue(),
    ],
    [
      'what is delivered is not scratched',
      'tidy',
      () => vi.spyOn(Deliveries.prototype, 'scratchIfFlagged').mockReturnValue(),
    ],
  ])('if %s, by the rule "%s"', { timeout: 240_000 }, (_, rule, plant, from = 1) => {
    plant();
    expect(firstFailure(rule, from), `no seed breaks it`).toBeDefined();
  });

  test('if a file that was given up is then delivered, by the table of legal moves', () => {
    after(Deliveries.prototype, 'giveUp', (self, one) => self.deliver(one, 'ctc', 'Gone.'));
    expect(firstFailure('no-internal-error')?.failure?.what).toContain(
      'cannot go from not-sent to delivered',
    );
  });

  test('and cut down to a few lines, which show it again', () => {
    scratchBeforeDelivery();
    const simulation = shrink(firstFailure('safe')!, binding);
    expect(simulation.script.length).toBeLessThan(12);
    const centre = new Centre();
    expect(replay(simulation, centre)).toContain('SENDING');
    expect(centre.dataSets).toEqual([]);
    expect(centre.transmissions.map(({ state }) => state)).not.toContain('delivered');
  });
});
