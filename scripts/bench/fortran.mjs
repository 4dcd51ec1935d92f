// Compiled FORTRAN beside `gfortran -O2`, and how the compiler's time grows with the deck.
// The programs are measured in CPU time, of every thread and with Node's start, so that a busy
// machine matters less. The decks are measured by the clock, less the time of an empty program.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CALLS, matrixProduct, relaxation, SIEVE } from './support/fortran-programs.mjs';
import {
  bestTimesMs,
  haveTool,
  nightshift,
  reportRatio,
  run,
  scratchFolder,
} from './support/measure.mjs';

/** A command is run again until it has had this many rounds, or this much time. */
const ROUNDS = 3;
const ENOUGH_SECONDS = 3;
/** The 360 truncates, so its sums drift from IEEE's. */
const TOLERANCE = 1e-3;

/**
 * The ways in which the two kinds of floating-point program are commonly written. The first of each, in
 * REAL*4, is the plain one that the target is set for. The others show where exact results cost more.
 * @param {import('./support/fortran-programs.mjs').Real} real
 */
const floatingKinds = (real) => [
  {
    'matrix product, smooth data': matrixProduct(real, 'inner products', 'smooth'),
    'matrix product, rough data': matrixProduct(real, 'inner products', 'rough'),
    'matrix product by columns, rough data': matrixProduct(real, 'columns', 'rough'),
  },
  {
    'Gauss-Seidel relaxation': relaxation(real, 'Gauss-Seidel', 'smooth'),
    'Jacobi relaxation': relaxation(real, 'Jacobi', 'smooth'),
    'over-relaxation, rough data': relaxation(real, 'over-relaxation', 'rough'),
  },
];

const CARDS_IN_ROUTINE = 50;

/**
 * A main program that calls each of many subroutines once.
 * @param {number} cards
 */
function longDeck(cards) {
  const names = Array.from({ length: cards / CARDS_IN_ROUTINE }, (_, index) => `S${index}`);
  const group = (/** @type {number} */ label) => [
    `      DO ${label} I=2,N`,
    `      X=A(I-1)*0.5+SQRT(ABS(A(I)))/${label}.`,
    `      IF (X.GT.B(I,2)) B(I,1)=AMAX1(X,B(I,1))-FLOAT(MOD(I,${label}))`,
    `   ${label} A(I)=X`,
  ];
  const routine = (/** @type {string} */ name) => [
    `      SUBROUTINE ${name}(A,N)`,
    '      DIMENSION A(N)',
    '      COMMON B(10,2)',
    ...Array.from({ length: 11 }, (_, index) => group(index + 10)).flat(),
    '      RETURN',
    '      END',
  ];
  const calls = names.map((name) => `      CALL ${name}(A,10)`);
  return ['      DIMENSION A(10)', ...calls, '      END', ...names.flatMap(routine)].join('\n');
}

/**
 * The least CPU time that a command takes, and the number that it prints.
 * @param {string[]} commandLine
 */
function measure(commandLine) {
  const rounds = [];
  for (let spent = 0; rounds.length < ROUNDS && spent < ENOUGH_SECONDS;) {
    const lines = String(run(['sh', '-c', '"$@" && times', 'sh', ...commandLine]))
      .trim()
      .split('\n');
    const times = [...(lines.at(-1) ?? '').matchAll(/(\d+)m([\d.]+)s/g)];
    const seconds = times.reduce(
      (sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest),
      0,
    );
    rounds.push({ seconds, printed: Number(lines[0]) });
    spent += seconds;
  }
  return rounds.reduce((best, round) => (round.seconds < best.seconds ? round : best));
}

const folder = scratchFolder();

/**
 * @param {string} name
 * @param {string} source
 */
function saved(name, source) {
  const path = join(folder, `${name}.f`);
  writeFileSync(path, `${source}\n`);
  return path;
}

/** @typedef {{ ours: number, theirs: number }} Seconds */

/**
 * @param {string} name
 * @param {string} source
 * @returns {Seconds}
 */
function compare(name, source) {
  const [path, binary] = [saved('program', source), join(folder, 'program')];
  run(['gfortran', '-O2', '-std=legacy', '-w', '-o', binary, path]);
  const [ours, theirs] = [measure(nightshift('fortran', '--no-limits', path)), measure([binary])];
  if (!(Math.abs(ours.printed / theirs.printed - 1) < TOLERANCE)) {
    throw new Error(`${name} printed ${ours.printed}, and gfortran's ${theirs.printed}`);
  }
  const ratio = (ours.seconds / theirs.seconds).toFixed(2);
  console.log(
    `      ${name}: ${ours.seconds.toFixed(2)} / ${theirs.seconds.toFixed(2)} s = ${ratio}`,
  );
  return { ours: ours.seconds, theirs: theirs.seconds };
}

/** @param {Seconds[]} results */
function geometricMean(results) {
  const meanOf = (/** @type {keyof Seconds} */ side) =>
    results.reduce((product, each) => product * each[side] ** (1 / results.length), 1);
  return { ours: meanOf('ours'), theirs: meanOf('theirs') };
}

if (haveTool('gfortran', 'compiled code')) {
  const integer = [compare('sieve', SIEVE), compare('calls', CALLS)];
  for (const real of /** @type {const} */ (['REAL*4', 'REAL*8'])) {
    const floating = floatingKinds(real).map((ways) =>
      Object.entries(ways).map(([name, text]) => compare(`${real} ${name}`, text)),
    );
    if (real === 'REAL*4') {
      const mean = geometricMean([...integer, ...floating.flatMap((ways) => ways.slice(0, 1))]);
      reportRatio('the four plain programs, geometric mean beside gfortran -O2', {
        ...mean,
        unit: 's',
        atMost: 3,
      });
    }
    // Each of the four kinds of program has the same weight, however many ways it is written.
    const { ours, theirs } = geometricMean([...integer, ...floating.map(geometricMean)]);
    console.log(`      ${real} geometric mean over all the ways: ${(ours / theirs).toFixed(2)}`);
  }
}

/** @param {number} cards */
function compiling(cards) {
  const path = saved(`deck${cards}`, longDeck(cards));
  return () => run(nightshift('fortran', path));
}

const times = await bestTimesMs({
  empty: compiling(0),
  short: compiling(5000),
  long: compiling(50_000),
});
const [shortMs, longMs] = [times.short - times.empty, times.long - times.empty];
reportRatio('compile, link and run 5,000 cards', {
  ours: shortMs,
  theirs: 1000,
  unit: 'ms',
  atMost: 1,
});
reportRatio('50,000 cards beside 5,000', { ours: longMs, theirs: shortMs, unit: 'ms', atMost: 12 });
