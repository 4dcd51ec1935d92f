// Compiled FORTRAN beside `gfortran -O2`, and how the compiler's time grows with the deck.
// The programs are measured in CPU time, of every thread and with Node's start, so that a busy
// machine matters less. The decks are measured by the clock, less the time of an empty program.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  bestTimesMs,
  haveTool,
  nightshift,
  reportRatio,
  run,
  scratchFolder,
} from './support/measure.mjs';

const ROUNDS = 3;
/** The 360 truncates, so its sums drift from IEEE's. */
const TOLERANCE = 1e-3;

/** Each prints one number, and keeps gfortran busy for a second or more. */
const PROGRAMS = {
  sieve: `
      LOGICAL*1 PRIME(1000000)
      DO 40 ITER=1,800
      DO 10 I=1,1000000
   10 PRIME(I)=.TRUE.
      KOUNT=0
      DO 30 I=2,1000000
      IF (.NOT.PRIME(I)) GO TO 30
      KOUNT=KOUNT+1
      IF (I.GT.500000) GO TO 30
      K=I+I
      DO 20 J=K,1000000,I
   20 PRIME(J)=.FALSE.
   30 CONTINUE
   40 CONTINUE
      WRITE (6,50) KOUNT
   50 FORMAT (1X,I10)
      END`,
  'matrix product': `
      COMMON A(300,300),B(300,300),C(300,300)
      DO 10 J=1,300
      DO 10 I=1,300
      A(I,J)=FLOAT(I+J)/300.
   10 B(I,J)=FLOAT(I)/FLOAT(J+100)
      T=0.
      DO 20 ITER=1,100
      CALL MATPRD(A,B,C,300)
   20 T=T+C(ITER,ITER)
      WRITE (6,30) T
   30 FORMAT (1X,F14.2)
      END
      SUBROUTINE MATPRD(A,B,C,N)
      DIMENSION A(N,N),B(N,N),C(N,N)
      DO 20 J=1,N
      DO 20 I=1,N
      S=0.
      DO 10 K=1,N
   10 S=S+A(I,K)*B(K,J)
   20 C(I,J)=S
      RETURN
      END`,
  relaxation: `
      COMMON U(200,200)
      DO 10 I=1,200
      DO 10 J=1,200
   10 U(I,J)=1.
      DO 20 I=1,200
   20 U(I,1)=100.
      DO 30 ITER=1,10000
      DO 30 J=2,199
      DO 30 I=2,199
   30 U(I,J)=0.25*(U(I-1,J)+U(I+1,J)+U(I,J-1)+U(I,J+1))
      WRITE (6,40) U(100,10)
   40 FORMAT (1X,F14.5)
      END`,
  calls: `
      COMMON /TALLY/ KOUNT(64)
      IX=1
      DO 10 I=1,300000000
      CALL NEXT(IX)
      CALL COUNT(IBIN(IX,64))
   10 CONTINUE
      WRITE (6,20) KOUNT(7)
   20 FORMAT (1X,I10)
      END
      SUBROUTINE NEXT(IX)
      IX=MOD(IX*171,30269)
      RETURN
      END
      FUNCTION IBIN(IX,N)
      IBIN=MOD(IX,N)+1
      RETURN
      END
      SUBROUTINE COUNT(K)
      COMMON /TALLY/ KOUNT(64)
      KOUNT(K)=KOUNT(K)+1
      RETURN
      END`,
};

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
  const rounds = Array.from({ length: ROUNDS }, () => {
    const lines = String(run(['sh', '-c', '"$@" && times', 'sh', ...commandLine]))
      .trim()
      .split('\n');
    const times = [...(lines.at(-1) ?? '').matchAll(/(\d+)m([\d.]+)s/g)];
    const seconds = times.reduce(
      (sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest),
      0,
    );
    return { seconds, printed: Number(lines[0]) };
  });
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

if (haveTool('gfortran', 'compiled code')) {
  const product = { ours: 1, theirs: 1 };
  const programs = Object.entries(PROGRAMS);
  for (const [name, source] of programs) {
    const [path, binary] = [saved(name, source), join(folder, 'program')];
    run(['gfortran', '-O2', '-std=legacy', '-w', '-o', binary, path]);
    const [ours, theirs] = [measure(nightshift('fortran', path)), measure([binary])];
    if (!(Math.abs(ours.printed / theirs.printed - 1) < TOLERANCE)) {
      throw new Error(`${name} printed ${ours.printed}, and gfortran's ${theirs.printed}`);
    }
    const ratio = (ours.seconds / theirs.seconds).toFixed(2);
    console.log(
      `      ${name}: ${ours.seconds.toFixed(2)} / ${theirs.seconds.toFixed(2)} s = ${ratio}`,
    );
    product.ours *= ours.seconds ** (1 / programs.length);
    product.theirs *= theirs.seconds ** (1 / programs.length);
  }
  reportRatio('geometric mean, beside gfortran -O2', { ...product, unit: 's', atMost: 3 });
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
