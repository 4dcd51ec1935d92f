/** Sources as people bring them give the same result in a job, in the deck check and with no job. */

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { encodeText } from '../../media/ebcdic';
import { finish } from '../../sim/task';
import { Centre } from '../../testing/centre';
import { runFortran, type FortranRequest } from '../standalone';
import { lastJob } from '../steps/testing/jobs';
import { hasGfortran } from '../testing/second-opinion';

const lines = (...each: string[]) => `${each.join('\n')}\n`;
const words = (text: string) => text.trim().replace(/\s+/g, ' ');

function alone(source: string | Uint8Array, options: Partial<FortranRequest> = {}) {
  let output = '';
  const errors: string[] = [];
  const outcome = runFortran(
    { file: 'a.f', bytes: Buffer.from(source), codePage: '037', raw: false, ...options },
    { read: () => null, write: (more) => (output += more), complain: (line) => errors.push(line) },
  );
  return { outcome, words: words(output), errors };
}

/** The source starts on line 4. */
const deckOf = (source: string, parm = '', after = '') =>
  `//TEST JOB\n//RUN EXEC FORTGCLG${parm}\n//FORT.SYSIN DD *\n${source}/*\n${after}`;

function inJob(deck: string) {
  const centre = new Centre();
  const problems = finish(centre.installation.checkingDeck(deck));
  centre.submit(deck);
  const job = lastJob(centre);
  return { ...job, problems, words: words(job.printed().join(' ')) };
}

function expectEverywhere(source: string, prints: string, bcd = false): void {
  expect(alone(source, { bcd })).toEqual({ outcome: 'ran', words: prints, errors: [] });
  const job = inJob(deckOf(source, bcd ? ',PARM.FORT=BCD' : ''));
  expect(job).toMatchObject({ words: prints, problems: [] });
  expect(job.listing).toContain('NO DIAGNOSTICS THIS STEP');
}

const TYPED = [
  [
    'a statement after a tab has all 66 columns',
    lines(`\tN = ${'1 + '.repeat(14)}700000`, '\tPRINT 10, N', '10\tFORMAT (I9)', '\tEND'),
    '700014',
  ],
  [
    'a digit after a tab continues the statement',
    lines('\tN = 4', '\t1 * 5', '\t2+ 3', ' 7\tPRINT 8, N', '    8\tFORMAT (I4)', '  \tEND'),
    '23',
  ],
  [
    'later tabs never push a statement off its card',
    lines(`\tN\t=${'\t1\t+'.repeat(6)}\t500`, '\tPRINT 1,\tN', '1\tFORMAT (I5)', '\tEND'),
    '506',
  ],
  [
    'a literal runs on to a continuation from column 72',
    lines('\tPRINT 1', `1\tFORMAT (' ${'A'.repeat(56)}`, "\t1BC')", '\tEND'),
    `${'A'.repeat(56)}BC`,
  ],
  [
    'zero bytes and form feeds are passed over',
    lines('      PRINT 1\0\0\0', '\f', '    1 FORMAT (5H FINE)\0', '      END', '\0\0\0\0'),
    'FINE',
  ],
] as const;

describe('a source typed at a terminal', () => {
  test.each(TYPED)('%s', (_, source, prints) => expectEverywhere(source, prints));

  test.skipIf(!hasGfortran).each(TYPED)('under gfortran, %s', (_, source, prints) => {
    const cwd = mkdtempSync(join(tmpdir(), 'nightshift-'));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    writeFileSync(join(cwd, 'a.f'), source);
    execFileSync('gfortran', ['-std=legacy', '-w', 'a.f', '-o', 'a'], { cwd });
    expect(words(String(execFileSync(join(cwd, 'a'))))).toBe(prints);
  });

  test('tabs that reach a sequence number leave it in column 73', () => {
    const source = lines(
      `\tN = 12${'\t'.repeat(8)}00000010`,
      '\tPRINT 1, N',
      '1\tFORMAT (I9)',
      '\tEND',
    );
    expectEverywhere(source, '12');
  });

  test('the data beside it keeps tab stops of eight', () => {
    const source = lines(
      '\tREAD 1, I, J',
      '1\tFORMAT (I1,7X,I2)',
      '\tPRINT 2, I, J',
      '2\tFORMAT (2I4)',
      '\tEND',
    );
    expect(inJob(deckOf(source, '', '//GO.SYSIN DD *\n7\t42\n/*\n')).words).toBe('7 42');
  });

  test('opens inside gzip', () => {
    const [, source, prints] = TYPED[1];
    expect(alone(gzipSync(source)).words).toBe(prints);
  });
});

test('card images from a tape may be filled out with zero bytes', () => {
  const images = ['      PRINT 1', '    1 FORMAT (5H FINE,', '     1 3H OK)', '', '      END'];
  const deck = encodeText(images.map((card) => card.padEnd(40).padEnd(80, '\0')).join(''));
  expect(alone(deck)).toEqual({ outcome: 'ran', words: 'FINE OK', errors: [] });
});

describe('columns 73 to 80', () => {
  const REST = ['      PRINT 1, N', '    1 FORMAT (I9)', '      END'];
  const endingAt72 = (text: string) => `      N =${text.padStart(63)}`;

  test.each(['000', '12345678', ' + 2', '*N', 'E2'])(
    'a statement that loses "%s" gets a warning',
    (lost) => {
      const source = lines(endingAt72('5') + lost, ...REST);
      const message = `A statement ends at column 72, so "${lost.trim()}" is ignored.`;
      expect(alone(source)).toEqual({
        outcome: 'ran',
        words: '5',
        errors: [expect.stringContaining(`a.f:1:73: note: ${message}`)],
      });
      const job = inJob(deckOf(source));
      expect(job.problems).toMatchObject([{ line: 4, column: 73, severity: 'note' }]);
      expect(job.listing).toContain('NSH540I STATEMENT CUT  (LINE 1, COLUMN 73)');
      expect(job.words).toBe('5');
    },
  );

  test.each([
    '0000001#',
    '1000001#',
    'MAIN001#',
    'SQ     #',
    'A  1#',
    'RK-4 0#0',
    '#/15/74',
    'DECK',
    '#',
  ])('cards numbered as "%s" get none', (field) => {
    const cards = [endingAt72('5'), ...REST];
    const source = cards.map((card, index) => card.padEnd(72) + field.replace('#', `${index}`));
    expect(alone(lines(...source))).toEqual({ outcome: 'ran', words: '5', errors: [] });
  });

  test('nor does one numbered card, or a long comment', () => {
    expectEverywhere(
      lines(`C${' AND SO ON,'.repeat(7)}`, `${endingAt72('5')}00000120`, ...REST),
      '5',
    );
  });

  test('a statement typed over the number of a numbered deck gets one', () => {
    const numbered = REST.map((card, index) => `${card.padEnd(72)}MAIN002${index}`);
    expect(alone(lines(`${endingAt72('5')}00`, ...numbered)).errors).toHaveLength(1);
  });
});

describe('the BCD option', () => {
  const PUNCHED = lines(
    '      DATA K /4H#&%</',
    '      N # %2 & 3< * 4',
    '      CALL FORK %N, $10, $ 20<',
    '   10 STOP 8',
    '   20 WRITE %6,1< N, K',
    '    1 FORMAT %I3,1X2H%<,A4,@ 5% IT@@S@,',
    '     & 3H &@<',
    '      END',
    '      SUBROUTINE FORK %N, *, *<',
    '      RETURN 2',
    '      END',
  );

  test("reads the 026's punches and $ labels, and leaves text as it is", () => {
    expectEverywhere(PUNCHED, "20 %<#&%< 5% IT'S &@", true);
  });

  test('without it, such a deck is pointed to it', () => {
    expect(alone(PUNCHED).errors[0]).toContain('needs PARM=BCD or --bcd');
    const passesVariable = lines('      CALL EXIT ($10)', '   10 STOP', '      END');
    expect(alone(passesVariable).errors).toEqual([
      expect.stringMatching(/^a\.f:1:18: note: \$10 is a variable.*write &10/),
    ]);
  });
});

test('a LOGICAL*1 is a number from 0 to 255 wherever a number is needed', () => {
  const source = lines(
    '      LOGICAL*1 B(3)',
    '      B(1) = 200',
    '      B(2) = B(1) - 197',
    '      B(3) = 258.9',
    '      K = B(1) + B(1) - B(2) ** B(3)',
    '      X = B(1) / 8.',
    '      L = MOD(B(1), 7) + MAX0(B(2), B(3)) - (-B(2))',
    '      IF (B(1) .GT. B(2)) M = FLOAT(B(2))',
    '      IF (B(2)) 2, 2, 1',
    '    1 PRINT 3, K, X, L, M',
    '    2 STOP',
    '    3 FORMAT (I4, F5.1, 2I3)',
    '      END',
  );
  expectEverywhere(source, '391 25.0 10 3');
});

// FORTRAN G's runs of SLATEC's GAMLN show the values in its table of logarithms cut short, not rounded.
test('a short value takes the first half of a constant with more than seven digits', () => {
  const source = lines(
    '      DATA A, B /6.9314718055994531E-1, 1.79175946922805500E0/',
    '      DATA C, D /0.1D0, 0.1/',
    '      E = 359.134205369575E0',
    '      F = 0.6931472',
    '      PRINT 1, A, B, C, D, E, F',
    '    1 FORMAT (6Z9)',
    '      END',
  );
  expectEverywhere(source, '40B17217 411CAB0B 40199999 4019999A 43167225 40B17218');
});

test.each([
  [
    'after a FORMAT that has its name',
    ["    1 FORMAT (' A PLOT FOLLOWS')", '      CALL PLOT'],
    '2:12',
  ],
  ['with blanks in its name', ['      PLOTS = 1', '      Y = 2 * P LOT(3.)'], '2:15'],
  ['hard against CALL', ['      X = 0', '      CALLPLOT'], '2:11'],
  ['on a continuation card', ["      CALL SLITE ('PLOT',", '     1   PLOT(1.))'], '2:10'],
])('a missing subprogram is placed at its call: %s', (_, cards, place) => {
  const source = lines(...cards, '      END');
  expect(alone(source).errors).toEqual([
    `a.f:${place}: error: Nothing defines the subprogram PLOT. [IEW0132]`,
  ]);
  expect(inJob(deckOf(source)).listing).toContain('At line 2, MAIN calls PLOT');
});

describe('a program that never ends', () => {
  const SCRATCH = '//GO.FT08F001 DD UNIT=SYSDA,SPACE=(CYL,(1,1))\n';
  const counting = (...loop: string[]) =>
    lines(
      '      DEFINE FILE 9(5,10,U,NEXT)',
      '      DO 2 I = 1, 50',
      '    2 WRITE (8) I',
      '    1 N = N + 1',
      ...loop.map((statement) => `      ${statement}`),
      '      IF (MOD(N,10) .EQ. 0) PRINT 3, N',
      '    3 FORMAT (I9)',
      '      GO TO 1',
      '      END',
    );

  // What the host spends on a loop goes by its trips, so those are counted and no time is measured.
  test.each([
    ['rewinding', ['REWIND 8', 'WRITE (8) N'], 200],
    ['ending a file', ['END FILE 8', 'REWIND 8'], 200],
    ['writing over its last record', ['BACKSPACE 8', 'WRITE (8) N'], 200],
    ['writing by direct access', ["WRITE (9'1) N"], 2000],
    ['backspacing', ['BACKSPACE 8', 'READ (8) I'], 10_000],
  ])('soon uses up a second of TIME by %s', (_, loop, mostTrips) => {
    const after = SCRATCH + SCRATCH.replace('FT08', 'FT09');
    const job = inJob(deckOf(counting(...loop), ',TIME.GO=(,1)', after));
    const trips = Number(job.printed().at(-1));
    expect(job.listing).toContain('S322');
    expect(trips).toBeGreaterThan(0);
    expect(trips).toBeLessThanOrEqual(mostTrips);
  });

  test('has the time of a job when there is no job', () => {
    const { outcome, errors } = alone(
      lines('    1 WRITE (8) X', '      REWIND 8', '      GO TO 1', '      END'),
    );
    expect(outcome).toBe('failed');
    expect(errors).toEqual([expect.stringMatching(/abend S322.*600 s.*--no-limits/)]);
  });

  test.each([
    ['time', ['      DO 1 I = 1, 130000', '      WRITE (8) X', '    1 REWIND 8'], 'S322'],
    ['messages', ['      DO 1 I = 1, 1001', '    1 PAUSE'], 'S722'],
  ])('and the limit on %s can be lifted', (_, loop, code) => {
    const source = lines(...loop, '      END');
    expect(alone(source).errors.at(-1)).toContain(`abend ${code}`);
    expect(alone(source, { limits: false }).outcome).toBe('ran');
  });
});
