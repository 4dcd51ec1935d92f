/**
 * Random integer programs, each statement with its meaning beside it as a function. They reach what
 * the optimiser rewrites, jumps into loops, and the giving way that a long loop forces.
 */

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOut } from '../testing/lay-out';
import { wordsFrom } from '../testing/programs';

const SCALARS = ['J', 'K', 'L', 'M'] as const;
const ROWS = 7;

class State {
  readonly named = { I: 0, J: 1, K: 2, L: 3, M: 4 };
  readonly array = new Array<number>(ROWS * ROWS).fill(0);
  /** What NEXT keeps between calls. */
  kept = 0;
  jumps = 0;
}

interface Place {
  readonly text: string;
  get(state: State): number;
  set(state: State, value: number): void;
}
type Expression = Omit<Place, 'set'>;
interface Statement {
  readonly cards: (label: number) => string[];
  /** Gives true to jump. */
  run(state: State): unknown;
}

const named = (name: keyof State['named']): Place => ({
  text: name,
  get: (state) => state.named[name],
  set: (state, value) => void (state.named[name] = value),
});

/** In a loop, I is from 1 to 3. */
function places(inLoop: boolean): fc.Arbitrary<Place> {
  const subscript = fc.tuple(fc.integer({ min: -1, max: 1 }), fc.nat(2)).map(([factor, added]) => {
    const start = 1 + added + (factor < 0 ? 3 : 0);
    if (!inLoop) return { text: String(start), at: () => start };
    return {
      text: `${factor}*I+${start}`.replace(/^1\*/, ''),
      at: (i: number) => factor * i + start,
    };
  });
  const element = fc.tuple(subscript, subscript).map(([row, column]): Place => {
    const index = ({ named: { I } }: State) => row.at(I) - 1 + ROWS * (column.at(I) - 1);
    return {
      text: `N(${row.text},${column.text})`,
      get: (state) => state.array[index(state)]!,
      set: (state, value) => void (state.array[index(state)] = value),
    };
  });
  return fc.oneof(fc.constantFrom(...SCALARS).map(named), element);
}

const OPERATIONS: [string, (a: number, b: number) => number][] = [
  ['(#+#+1)', (a, b) => (a + b + 1) | 0],
  ['(#*3-#)', (a, b) => (3 * a - b) | 0],
  ['(#*#)', Math.imul],
  ['MAX0(#,#)', Math.max],
  ['LEAST(#,#)', Math.min],
  ['MIX(#,#)', (a, b) => (Math.min(a, 5) + (b % 11)) | 0],
];

function expressions(inLoop: boolean, depth = 2): fc.Arbitrary<Expression> {
  if (depth === 0) return places(inLoop);
  const operand = expressions(inLoop, depth - 1);
  const operation = fc
    .tuple(fc.constantFrom(...OPERATIONS), operand, operand)
    .map(([[form, apply], a, b]) => ({
      text: form.replace('#', a.text).replace('#', b.text),
      get: (state: State) => apply(a.get(state), b.get(state)),
    }));
  return fc.oneof(places(inLoop), operation);
}

function simpleStatements(inLoop: boolean): fc.Arbitrary<Statement> {
  const [place, value] = [places(inLoop), expressions(inLoop)];
  const one = (text: string, run: Statement['run']): Statement => ({ cards: () => [text], run });
  return fc.oneof(
    fc
      .tuple(place, value)
      .map(([to, from]) =>
        one(`${to.text}=${from.text}`, (state) => to.set(state, from.get(state))),
      ),
    fc.tuple(value, place).map(([test, to]) =>
      one(`IF (${test.text}.GT.3) CALL NEXT(${to.text})`, (state) => {
        if (test.get(state) > 3) to.set(state, (state.kept = (state.kept + to.get(state) + 1) | 0));
      }),
    ),
    fc.tuple(place, place).map(([a, b]) =>
      one(`CALL SWAP(${a.text},${b.text})`, (state) => {
        const [first, second] = [a.get(state), b.get(state)];
        a.set(state, second);
        b.set(state, first);
      }),
    ),
  );
}

const loops = fc
  .tuple(fc.array(simpleStatements(true), { maxLength: 4 }), fc.constantFrom(1, 2))
  .map(([body, step]): Statement => ({
    cards: (label) => [
      `DO ${label} I=1,3,${step}`,
      ...body.flatMap(({ cards }) => cards(0)),
      `${label} CONTINUE`,
    ],
    run(state) {
      for (state.named.I = 1; state.named.I <= 3; state.named.I += step)
        body.forEach(({ run }) => run(state));
    },
  }));

const MAX_JUMPS = 30;
const jumps = expressions(false).map((test): Statement => ({
  cards: () => [
    'JUMPS=JUMPS+1',
    `IF (MOD(${test.text},3).NE.0 .AND. JUMPS.LT.${MAX_JUMPS}) GO TO @`,
  ],
  run: (state) => ++state.jumps < MAX_JUMPS && test.get(state) % 3 !== 0,
}));

const delays = fc
  .constantFrom('CALL DELAY', 'REWIND 8')
  .map((text): Statement => ({ cards: () => [text], run() {} }));

const SUBPROGRAMS = `FUNCTION LEAST(I,J)|LEAST=I|IF (J.LT.I) LEAST=J|END
FUNCTION MIX(I,J)|MIX=LEAST(I,5)+MOD(J,11)|END
SUBROUTINE NEXT(I)|DATA KEPT/0/|KEPT=KEPT+I+1|I=KEPT|END
SUBROUTINE SWAP(I,J)|K=I|I=J|J=K|END
SUBROUTINE DELAY|DO 1 I=1,30000|1 K=I/7+I/9|END`.split(/[|\n]/);

test('a random program does what its statements mean', () => {
  const steps = fc.array(
    fc.tuple(fc.oneof(simpleStatements(false), loops, jumps, jumps, delays), fc.nat()),
    { minLength: 4, maxLength: 14 },
  );
  const property = fc.property(steps, (program) => {
    const state = new State();
    for (let next = 0; next < program.length;) {
      const [statement, target] = program[next]!;
      next = statement.run(state) === true ? target % program.length : next + 1;
    }

    const body = program.flatMap(([{ cards }, target], index) => [
      `${index + 1} CONTINUE`,
      ...cards(100 + index).map((card) => card.replace('@', String((target % program.length) + 1))),
    ]);
    const source = [
      [`COMMON M, IA(${ROWS * ROWS})`, 'L=3', 'M=4', `CALL WORK(IA,${ROWS},L)`, 'END'],
      ['SUBROUTINE WORK(N,NROWS,L)', 'COMMON M', 'DIMENSION N(NROWS,NROWS)', 'DATA J,K/1,2/'],
      [...body, 'PRINT *, J, K, L, M, N', 'END', ...SUBPROGRAMS],
    ];
    const expected = [...SCALARS.map((name) => state.named[name]), ...state.array];
    expect(wordsFrom(layOut(...source.flat()))).toBe(expected.join(' '));
  });
  fc.assert(property, { seed: 195, numRuns: 150 });
});
