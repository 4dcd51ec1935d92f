import { expect, test } from 'vitest';
import { finish, type Task } from '../sim/task';
import { compile, compileInSlices, linkInSlices, run } from '.';
import { cardsOf, TestHost } from './testing/programs';

const LOOPS = 1000;
const loop = (n: number) => [`      DO ${n} I=1,2`, `${String(n).padEnd(6)}K=K+I`];
const numbers = Array.from({ length: LOOPS }, (_, n) => n + 1);
const COMMON = '      COMMON K';
const END = '      END';
const PRINT = ['      PRINT *, K', END];

/** The task's result, and the virtual time of each wait on the way. */
function watch<T>(task: Task<T>): { result: T; delaysUs: (number | undefined)[] } {
  const delaysUs = [];
  for (let next = task.next(); ; next = task.next()) {
    if (next.done) return { result: next.value, delaysUs };
    delaysUs.push(next.value.delayUs);
  }
}

test.each([
  ['one long unit', [COMMON, ...numbers.flatMap(loop), ...PRINT]],
  [
    'many short units',
    [
      ...[COMMON, ...numbers.map((n) => `      CALL S${n}`), ...PRINT],
      ...numbers.flatMap((n) => [`      SUBROUTINE S${n}`, COMMON, ...loop(n), END]),
    ],
  ],
])('compiling and linking give way every hundred cards, in no time: %s', (_, lines) => {
  const compiled = watch(compileInSlices(cardsOf(lines.join('\n'))));
  const linked = watch(linkInSlices(compiled.result.units, { routines: [] }));
  for (const { delaysUs } of [compiled, linked]) {
    expect(delaysUs.length).toBeGreaterThan(lines.length / 100);
    expect(new Set(delaysUs)).toEqual(new Set([0]));
  }
  const host = new TestHost();
  finish(run(linked.result.executable!, host));
  expect(Number(host.printed[0])).toBe(3 * LOOPS);
});

test('part of a source keeps its lines', () => {
  const cards = cardsOf([END, '      SUBROUTINE S', '      X=', END].join('\n'));
  const { units, diagnostics } = compile(cards, { firstLine: 101 });
  expect(diagnostics.map(({ line }) => line)).toEqual([103]);
  expect(units).toMatchObject([
    { firstLine: 101, hasErrors: false, cards: cards.slice(0, 1) },
    { firstLine: 102, hasErrors: true, cards: cards.slice(1) },
  ]);
});
