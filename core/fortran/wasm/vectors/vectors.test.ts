import { describe, expect, test, vi } from 'vitest';
import { load } from '../..';
import { Model } from '../../testing/float-model';
import { finish } from '../../../sim/task';
import { layOut } from '../../testing/lay-out';
import { build, TestHost } from '../../testing/programs';
import { VectorLoopCoder } from './loop';

const WORDS = 1200;
const ROWS = 30;

/** A linear congruential generator: each call gives a whole number below `limit`. */
function seeded(seed: number) {
  return (limit: number) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}
type Random = ReturnType<typeof seeded>;

/** Normalised, and leaning towards cancellation and carries. */
function number(random: Random, least: number, spread: number): number {
  const some = random(1 << (1 + random(23)));
  const fractions = [0x100000 + random(0xf00000), 0x100000 + some, 0xffffff - some, 0x100000];
  return ((random(2) << 31) | ((least + random(spread)) << 24) | fractions[random(4)]!) >>> 0;
}

const DATA: Record<string, (random: Random) => number> = {
  close: (random) => number(random, 64, 2),
  spread: (random) => number(random, 60, 10),
  positive: (random) => number(random, 63, 3) & 0x7fffffff,
  sparse: (random) => (random(3) === 0 ? 0 : number(random, 63, 3)),
  'least taken': (random) => number(random, 41, 3),
  'greatest taken': (random) => number(random, 86, 3),
  'all taken': (random) => number(random, 41, 48),
  'a few wild': (random) => {
    if (random(300) > 0) return number(random, 63, 3);
    return [0x80000000, 0x42000000, 0x41000123, 5, number(random, 0, 128)][random(5)]!;
  },
};

const HEADING = `SUBROUTINE WORK|COMMON A(${WORDS}),B(${WORDS}),C(${WORDS}),X,Y,S,T,N,M
CALL ERRSET(207,256,-1,1,0,209)|CALL LOOP(A,B,C,A(2),A,N,M)|END
SUBROUTINE LOOP(A,B,C,NEAR,D,N,M)|COMMON ALL(${3 * WORDS}),X,Y,S,T
REAL A(1),B(1),C(1),NEAR(1),D(M,M)`;

/** Statements are parted by bars. Gives what runs the program on fresh data. */
function program(statements: string) {
  const source = layOut(...`${HEADING}|${statements}|END`.split('|'));
  const executable = build(source);
  return (data: readonly number[], count: number) => {
    const host = new TestHost();
    const instance = load(executable, host);
    const { address } = instance.common('')!;
    [...data, count, ROWS].forEach((word, at) =>
      instance.storage.setInteger(address + 4 * at, word | 0),
    );
    let abend = '';
    try {
      finish(instance.call('WORK', []));
    } catch (error) {
      abend = (error as Error).message;
    }
    const words = data.map((_, at) => instance.storage.integer(address + 4 * at) >>> 0);
    return { words, abend, chargesUs: host.chargesUs };
  };
}

const dataOf = (kind: string, random: Random) =>
  Array.from({ length: 3 * WORDS + 4 }, () => DATA[kind]!(random));

describe('a loop that is run in strips', () => {
  const model = new Model(6);
  const OPERATORS = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide' } as const;

  test.each(Object.entries(OPERATORS))('follows the rules for %s', (operator, name) => {
    const run = program(`DO 1 I=1,N|1 C(I)=A(I)${operator}B(I)|DO 2 I=1,N|2 S=S+A(I)`);
    const random = seeded(360);
    for (const kind of Object.keys(DATA)) {
      const data = dataOf(kind, random);
      const [a, b] = [0, WORDS].map((at) => data.slice(at, at + WORDS).map(BigInt));
      const { words } = run(data, WORDS);
      const expected = a!.map((each, at) => Number(model[name](each, b![at]!)));
      expect(words.slice(2 * WORDS, 3 * WORDS), kind).toEqual(expected);
      const total = a!.reduce((sum, each) => model.add(sum, each), BigInt(data.at(-2)!));
      expect(words.at(-2), kind).toBe(Number(total));
    }
  });

  // prettier-ignore
  const LOOPS: [name: string, hasStrips: boolean, statements: string][] = [
    ['a stencil', true, 'DO 1 I=2,N|1 C(I)=.25*(A(I-1)+A(I+1)-B(I))/(X+Y)'],
    ['temporaries', true, 'DO 1 I=1,N|P=A(I)-B(I)|Q=-P*P|P=ABS(Q)+P|1 C(I)=P-Q|T=P'],
    ['a copy', true, 'DO 1 I=1,N|1 A(I)=B(I+1)'],
    ['a swap', true, 'DO 1 I=1,N|P=A(I)|A(I)=B(I)|1 B(I)=P'],
    ['a value stored and read again', true, 'DO 1 I=1,N|A(I)=A(I)+X|1 B(I)=A(I)*B(I)'],
    ['a fill', true, 'DO 1 I=1,N|A(I)=X*Y|1 B(I)=0.'],
    ['steps', true, 'DO 1 I=N,3,-3|1 C(I)=A(I)+B(N-I+1)|T=I'],
    ['rows', true, 'DO 1 K=1,3|DO 1 J=1,M|1 D(2,J)=D(2,J)-X*D(K,J)'],
    ['a row from a column', true, 'DO 1 J=1,M|1 D(20,J)=D(J,3)+X'],
    ['totals', true, 'P=0.|DO 1 I=1,N|P=P-A(I)*B(I)|1 C(5)=A(I)+C(5)|T=P'],
    ['a total among its terms', true, 'DO 1 I=1,N|1 A(40)=A(40)+A(I)'],
    ['a total that is read', false, 'DO 1 I=1,N|S=S+A(I)|1 B(I)=S'],
    ['a running maximum', true, 'P=0.|DO 1 I=1,N|1 P=AMAX1(P,ABS(A(I)-B(I)))|T=P'],
    ['the last value', false, 'P=0.|DO 1 I=1,N|B(I)=P|1 P=A(I)'],
    ['a value carried past its reader', false, 'P=0.|DO 1 I=1,N|S=S+P|1 P=A(I)'],
    ['a recurrence', false, 'DO 1 I=2,N|1 A(I)=A(I-1)+B(I)'],
    ['a recurrence between arguments', true, 'DO 1 I=1,N|1 NEAR(I)=A(I)+B(I)'],
    ['a factor that is overwritten', true, 'DO 1 I=1,N|1 A(I)=A(I)/A(30)'],
    ['a scalar that is overwritten', true, 'DO 1 I=1,N|1 C(I+1202-N)=A(I)+X'],
    ['a subscript that leaves the region', true, 'DO 1 I=1,9999999|B(1)=B(1)+X|1 C(I)=Y'],
    ['giving way', true, 'DO 1 K=1,400|DO 1 I=1,N|1 C(I)=C(I)+A(I)*B(I)'],
  ];

  test.each(LOOPS)('leaves what the ordinary loop does, with %s', (_, hasStrips, statements) => {
    const generate = vi.spyOn(VectorLoopCoder.prototype, 'generate');
    const inStrips = program(statements);
    expect(generate.mock.calls.length > 0).toBe(hasStrips);
    generate.mockReturnValue([]);
    const ordinary = program(statements);
    generate.mockRestore();

    const random = seeded(195);
    for (const kind of Object.keys(DATA)) {
      const [data, count] = [dataOf(kind, random), random(2) ? 1000 + random(8) : 14 + random(90)];
      expect(JSON.stringify(inStrips(data, count)), kind).toBe(
        JSON.stringify(ordinary(data, count)),
      );
    }
  });
});
