import { expect, test } from 'vitest';
import { load, run } from '..';
import { finish } from '../../sim/task';
import { layOut } from '../testing/lay-out';
import { build, execute, TestHost } from '../testing/programs';

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

const nest = Array.from({ length: 20 }, (_, n) => n + 1);
const fanOut = Array.from({ length: 60 }, (_, n) => [
  `SUBROUTINE S${n}`,
  `CALL S${n + 1}`,
  `CALL S${n + 1}`,
  'END',
]);

test.each([
  ['a GO TO', ['1 GO TO 1', 'END']],
  ['a DO with a step of zero', ['DO 1 I=1,2,J', '1 X=X+1', 'END']],
  ['an assigned GO TO', ['ASSIGN 1 TO K', '1 GO TO K', 'END']],
  [
    'a loop in a function in a list',
    ['PRINT *, F(1)', 'END', 'FUNCTION F(I)', '1 IF (I) 1,1,1', 'END'],
  ],
  [
    'GO TOs deep in a nest',
    [
      ...nest.map((n) => `${n} K=K+1`),
      ...nest.toReversed().map((n) => `IF (${n}.EQ.15) GO TO ${n}`),
      'END',
    ],
  ],
  ['underflows', ['X=1.E-70', '1 Y=X*X', 'GO TO 1', 'END']],
  ['calls that fan out', ['CALL S0', 'END', ...fanOut.flat(), 'SUBROUTINE S60', 'END']],
])('a program that never ends gives way: %s', (_, statements) => {
  const host = new TestHost();
  const task = run(build(layOut(...statements)), host);
  while (host.chargesUs.length < 4) expect(task.next().done).toBe(false);
  expect(Math.max(...host.chargesUs)).toBeLessThan(200_000);
  expect(task.return(0).done).toBe(true);
});

test('CPU time is the same at every run, and grows with the work', () => {
  const chargesFor = (trips: number) =>
    execute(layOut(`DO 1 I=1,${trips}`, '1 X=X+SQRT(FLOAT(I))', 'END')).host.chargesUs;
  expect(chargesFor(50_000)).toEqual(chargesFor(50_000));
  expect(sum(chargesFor(100_000)) / sum(chargesFor(50_000))).toBeCloseTo(2, 3);
});

test('a supplied routine can wait, and its callers go on where they were', () => {
  const waited: number[] = [];
  const source = layOut(
    'DO 1 I=1,3',
    '1 K=K+I*IASK(I)',
    'PRINT *, K',
    'END',
    'FUNCTION IASK(N)',
    'J=10*N',
    'IASK=J+IWAIT(N)',
    'END',
  );
  const { printed } = execute(source, [], {
    routines: [
      {
        name: 'IWAIT',
        result: 'I4',
        *run(call) {
          yield { delayUs: 1 };
          return waited.push(call.arg(0).integer);
        },
      },
    ],
  });
  expect([waited, Number(printed[0])]).toEqual([[1, 2, 3], 11 + 2 * 22 + 3 * 33]);
});

test('the host can call an entry again and again, and each load has its own storage', () => {
  const executable = build(layOut('SUBROUTINE COUNT(N,*)', 'K=K+1', 'N=K', 'RETURN 1', 'END'));
  for (const calls of [3, 2]) {
    const instance = load(executable, new TestHost());
    const address = instance.allocate(4);
    for (let call = 0; call < calls; call++) {
      expect(finish(instance.call('COUNT', [address]))).toEqual({ kind: 'returned', alternate: 1 });
    }
    expect(instance.storage.integer(address)).toBe(calls);
  }
});
