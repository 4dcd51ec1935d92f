import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Abend } from '../os/abend';
import { compile, link, run } from '.';
import * as limits from './limits';
import { layOut } from './testing/lay-out';
import { cardsOf, TestHost, wordsFrom } from './testing/programs';

const many = (count: number, item: (number: number) => string) =>
  Array.from({ length: count }, (_, index) => item(index + 1));
const program = (...statements: string[]) =>
  layOut([...statements, 'PRINT *, N', 'END'].join('\n'));
const complaints = (source: string) =>
  compile(cardsOf(source)).diagnostics.filter(({ severity }) => severity === 'error');

describe('a limit can be reached, and passing it is an error that names it', () => {
  test.each<[string, number, (size: number) => string[]]>([
    [
      'parentheses',
      limits.MAX_PARENTHESIS_DEPTH,
      (size) => [`N=${'('.repeat(size)}1${')'.repeat(size)}`],
    ],
    [
      'subscripts within subscripts',
      limits.MAX_PARENTHESIS_DEPTH,
      (size) => ['INTEGER K(1)/1/', `N=${'K('.repeat(size)}1${')'.repeat(size)}`],
    ],
    [
      'a chain of operators',
      limits.MAX_EXPRESSION_DEPTH,
      (size) => ['X=1', `N=${many(size, () => 'X').join('*')}`],
    ],
    ['DO loops', limits.MAX_DO_DEPTH, (size) => [...many(size, (n) => `DO 1 I${n}=1,1`), '1 N=1']],
    [
      'ENTRY statements',
      limits.MAX_ENTRY_STATEMENTS,
      (size) => [`CALL E${size}(1)`, 'END', 'SUBROUTINE S', ...many(size, (n) => `ENTRY E${n}(N)`)],
    ],
    [
      'dimensions',
      limits.MAX_DIMENSIONS,
      (size) => [`REAL A(${many(size, () => '1').join()})`, 'N=1'],
    ],
    ['arguments', limits.MAX_ARGUMENTS, (size) => [`N=MAX0(${many(size, () => '1').join()})`]],
    ['a name', limits.MAX_NAME_LENGTH, (size) => [`${'A'.repeat(size)}=0`, 'N=1']],
    [
      'continuation cards',
      limits.MAX_CONTINUATION_CARDS,
      (size) => [`N=${' '.repeat(66 * size)}1`],
    ],
  ])('%s', (_, limit, statements) => {
    expect(wordsFrom(program(...statements(limit)))).toBe('1');
    expect(complaints(program(...statements(limit + 1)))[0]?.message).toContain(String(limit));
  });
});

test.each([
  [
    'statement functions that double',
    ['F0(X)=X', ...many(40, (n) => `F${n}(X)=F${n - 1}(X)+F${n - 1}(X)`)],
    /too long/,
  ],
  ['thousands of signs', [`N=${'-'.repeat(6000)}1`], /operators deep/],
  ['thousands of powers', [`N=${'2**'.repeat(2000)}1`], /operators deep/],
  ['implied DOs thousands deep', [`PRINT *,${'('.repeat(900)}I${',I=1,1)'.repeat(700)}`], /nested/],
  ['an array larger than storage', ['REAL A(2000000000,2000000000)'], /16M/],
  ['arrays that together are', ['REAL A(3000000), B(3000000)'], /16M/],
  ['errors without end', many(5000, () => 'X=)'), /stops after 500/],
])('%s are refused', (_, statements, words) => {
  expect(
    complaints(program(...statements))
      .map(({ message }) => message)
      .join(),
  ).toMatch(words);
});

test('GO TOs can nest loops a thousand deep', () => {
  const heads = many(1000, (n) => `${n} N=N+1`);
  const feet = many(1000, (n) => `IF (ISNEW(${n}).GT.0) GO TO ${1001 - n}`);
  const isNew = [layOut('FUNCTION ISNEW(K)', 'ISNEW=K-MOST', 'MOST=MAX0(MOST,K)', 'END')];
  expect(wordsFrom([program(...heads, ...feet), ...isNew].join('\n'))).toBe(
    String(1000 + (1000 * 1001) / 2),
  );
});

test('a very long subprogram keeps its loops, its arguments, its variables and its lines', () => {
  const source = program(
    ...['N=LONG(2)', 'N=N+LONG(3)', 'PRINT *, N', 'N=LONG(0)', 'END'],
    ...[
      'FUNCTION LONG(M)',
      'DO 1 I=1,M',
      ...many(6000, () => 'K=K+I'),
      '1 CONTINUE',
      'LONG=K',
      'N=1/M',
      'RETURN',
    ],
  );
  expect(wordsFrom(source)).toMatch(
    new RegExp(
      `^${6000 * (3 + 9)} 0IHC209I .* LINE 6010 OF LONG N=1/M CALLED FROM LINE 4 OF MAIN N=LONG.0. STANDARD`,
    ),
  );
});

describe('fuzzing', () => {
  const SOUND = [
    'IMPLICIT REAL*8 (D), LOGICAL*1 (L)',
    'COMPLEX Z, W*16(2)/2*(1.,2.)/',
    'COMMON /C/ A(3,2), K',
    'EQUIVALENCE (A(2,1), J), (D, Z)',
    'NAMELIST /G/ A, L',
    'EXTERNAL SIN',
    "DATA M, X /4HTEXT, Z41100000/, (A(I,1),I=1,2) /2*'A'/",
    'DEFINE FILE 9(4,8,L,K)',
    'F(X,N) = X**N + ABS(D)',
    'ASSIGN 20 TO N',
    'DO 20 I = 1, 3, 2',
    'IF (.NOT.L .AND. X.LT.2) A(I,1) = F(1.5,I) / CABS(Z*W(1))',
    'IF (MOD(I,2)) 10, 10, 20',
    '10 GO TO N, (20, 30)',
    '20 CALL S(A, 2, SIN, &30)',
    'GO TO (30, 40), K',
    '30 WRITE (6,50) (A(I,2), I=1,3), M',
    "WRITE (9'1) D",
    '40 READ (5,G,END=60)',
    "50 FORMAT (1X,2(1PE9.2,'A'),3HB,C/G9.1,A4)",
    '60 STOP 1',
    'END',
    'SUBROUTINE S(B, N, H, *)',
    'DIMENSION B(N,N)',
    'ENTRY T(B)',
    'B(1,N) = H(1.)',
    'RETURN 1',
    'END',
  ];
  const TOKEN = /[A-Z]+|\d+|\S/g;
  const tokens = [
    ...new Set(SOUND.join(' ').match(TOKEN)),
    '',
    '0',
    '99999999999',
    '1.E75',
    '.EQ.',
    '%',
    'FUNCTION',
  ];
  const MAX_SLICES = 5;

  /** Anything but an Abend escapes, an invalid WebAssembly module included. */
  function attempt(cards: Uint8Array[]): boolean {
    const { units, diagnostics } = compile(cards);
    for (const { line, column } of diagnostics) {
      expect(line >= 1 && line <= Math.max(1, cards.length) && column >= 1 && column <= 73).toBe(
        true,
      );
    }
    const { executable } = link(units, { routines: [] });
    if (!executable) return false;
    const host = new TestHost();
    const task = run(executable, host);
    try {
      while (host.chargesUs.length < MAX_SLICES && !task.next().done);
    } catch (error) {
      if (!(error instanceof Abend)) throw error;
    }
    return true;
  }

  test('a program with a few words or cards changed is refused, or runs', () => {
    const line = fc.nat(SOUND.length - 1);
    const edit = fc.record({
      line,
      word: fc.nat(),
      to: fc.oneof(
        { weight: 4, arbitrary: fc.constantFrom(...tokens) },
        { weight: 1, arbitrary: line },
      ),
    });
    let ran = 0;
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const lines = [...SOUND];
      for (const { line: at, word, to } of edits) {
        let countdown = word % (lines[at]!.match(TOKEN)?.length ?? 1);
        lines[at] =
          typeof to === 'number'
            ? SOUND[to]!
            : lines[at]!.replace(TOKEN, (old) => (countdown-- === 0 ? to : old));
      }
      if (attempt(cardsOf(layOut(...lines)))) ran++;
    });
    fc.assert(property, { seed: 66, numRuns: 400 });
    expect(ran).toBeGreaterThan(10);
  });

  test('so is any heap of words', () => {
    const statement = fc
      .array(fc.constantFrom(...tokens), { maxLength: 12 })
      .map((words) => layOut(words.join('')));
    const property = fc.property(
      fc.array(statement),
      (lines) => void attempt(cardsOf(lines.join('\n'))),
    );
    fc.assert(property, { seed: 66, numRuns: 300 });
  });

  test('and any bytes', () => {
    const card = fc
      .uint8Array({ maxLength: 80, size: 'max' })
      .map((bytes) => bytes.fill(0x40, 0, bytes[0]! % 9));
    fc.assert(
      fc.property(fc.array(card), (cards) => void attempt(cards)),
      { seed: 66, numRuns: 200 },
    );
  });
});
