/**
 * The mathematical library, with the arguments that it refuses and the standard fix-ups. Each function
 * is worked in IEEE doubles; compiled code truncates the result.
 */

import type { ErrorMonitor } from '../io/api';
import { erf, erfc, gamma, logGamma } from './special-functions';

/** Just below the largest number, so that a fix-up is not itself an overflow. */
const LARGEST = 2 ** 252 * (1 - 2 ** -53);
const LARGEST_EXPONENT = 174.673;
const SMALLEST_EXPONENT = -180.218;
const LARGEST_HYPERBOLIC = 175.366;

/** The library's numbers for a short function's errors are ten less than its long twin's. */
const LONG_ERROR_STEP = 10;

interface Evaluation {
  readonly isLong: boolean;
  /** The second half of a COMPLEX result. */
  imaginary: number;
  /** Reports an error, under the short function's number unless the long one's is given. */
  refuse(numbers: number | [short: number, long: number], text: string): void;
  show(value: number): string;
}

type MathFunction = (run: Evaluation, x: number, y: number, u: number, v: number) => number;

const named = (run: Evaluation, short: string, long = `D${short}`) => (run.isLong ? long : short);
const largestAngle = (run: Evaluation) => Math.PI * 2 ** (run.isLong ? 50 : 18);

function complex(run: Evaluation, real: number, imaginary: number): number {
  run.imaginary = imaginary;
  return real;
}

function fixUp(
  run: Evaluation,
  numbers: Parameters<Evaluation['refuse']>[0],
  text: string,
  x: number,
  result: number,
) {
  run.refuse(numbers, text.replace('%', run.show(x)));
  return result;
}

const logarithm =
  (log: (x: number) => number): MathFunction =>
  (run, x) =>
    x > 0
      ? log(x)
      : fixUp(
          run,
          253,
          `${named(run, 'ALOG-ALOG10', 'DLOG-DLOG10')} ARG=%, LE ZERO`,
          x,
          x === 0 ? -LARGEST : log(-x),
        );

const circular =
  (name: string, ratio: (x: number) => number, error: number, result: number): MathFunction =>
  (run, x) =>
    Math.abs(x) < largestAngle(run)
      ? ratio(x)
      : fixUp(
          run,
          error,
          `${named(run, name)} /ARG/=%, GE PI*2**${run.isLong ? 50 : 18}`,
          x,
          result,
        );

const inverse =
  (name: string, angle: (x: number) => number): MathFunction =>
  (run, x) =>
    Math.abs(x) <= 1 ? angle(x) : fixUp(run, 257, `${named(run, name)} /ARG/=%, GT 1`, x, 0);

const hyperbolic =
  (name: string, ratio: (x: number) => number): MathFunction =>
  (run, x) =>
    Math.abs(x) < LARGEST_HYPERBOLIC
      ? ratio(x)
      : fixUp(run, 256, `${named(run, name)} /ARG/=%, GE 175.366`, x, LARGEST);

const exponential: MathFunction = (run, x) => {
  if (x > LARGEST_EXPONENT)
    return fixUp(run, 252, `${named(run, 'EXP')} ARG=%, GT 174.673`, x, LARGEST);
  return x < SMALLEST_EXPONENT ? 0 : Math.exp(x);
};

const cotangent = circular('COTAN', (x) => 1 / Math.tan(x), 258, 1);

/**
 * Compiled code works out whole powers itself, and comes here only with a base of zero. `power` is
 * for what an exit puts in its place. The routine's own names are for the short and the long precision.
 */
function wholePower(
  run: Evaluation,
  [numbers, short, long]: [numbers: [number, number], short: string, long: string],
  isZero: boolean,
  exponent: number,
  power: number,
): number {
  if (!isZero || exponent > 0) return power;
  run.refuse(numbers, `${named(run, short, long)} BASE=0, EXPONENT=${exponent}, LE 0`);
  return 0;
}

/**
 * Checks the argument of a complex exponential, sine or cosine. One part sets the size of the
 * result, and the other its angle.
 */
function complexCircular(
  name: string,
  errors: [growth: number, turn: number],
  growsWithReal: boolean,
  result: MathFunction,
): MathFunction {
  return (run, x, y) => {
    const [growth, turn] = growsWithReal ? [x, y] : [Math.abs(y), x];
    const title = named(run, `C${name}`, `CD${name}`);
    if (growth > LARGEST_EXPONENT) {
      return fixUp(
        run,
        errors[0],
        `${title} ARG PART=%, GT 174.673`,
        growth,
        complex(run, LARGEST, LARGEST),
      );
    }
    if (Math.abs(turn) >= largestAngle(run)) {
      return fixUp(
        run,
        errors[1],
        `${title} ARG PART=%, TOO LARGE AN ANGLE`,
        turn,
        complex(run, 0, 0),
      );
    }
    return result(run, x, y, 0, 0);
  };
}

const complexExponential = complexCircular('EXP', [271, 272], true, (run, x, y) =>
  complex(run, Math.exp(x) * Math.cos(y), Math.exp(x) * Math.sin(y)),
);

const complexPower: MathFunction = (run, x, y, u, v) => {
  if (x === 0 && y === 0) return complex(run, 0, 0);
  const [size, angle] = [Math.log(x * x + y * y) / 2, Math.atan2(y + 0, x)];
  return complexExponential(run, u * size - v * angle, v * size + u * angle, 0, 0);
};

const REAL_FUNCTIONS = {
  IMAGINARY: (run) => run.imaginary,
  SQRT: (run, x) =>
    x >= 0
      ? Math.sqrt(x)
      : fixUp(run, 251, `${named(run, 'SQRT')} NEGATIVE ARGUMENT=%`, x, Math.sqrt(-x)),
  EXP: exponential,
  LOG: logarithm(Math.log),
  LOG10: logarithm(Math.log10),
  SIN: circular('SIN', Math.sin, 254, Math.SQRT1_2),
  COS: circular('COS', Math.cos, 254, Math.SQRT1_2),
  TAN: circular('TAN', Math.tan, 258, 1),
  COTAN: (run, x) =>
    Math.abs(x) > 1 / LARGEST
      ? cotangent(run, x, 0, 0, 0)
      : fixUp(run, 259, `${named(run, 'COTAN')} ARG=%, APPROACHES SINGULARITY`, x, LARGEST),
  ARSIN: inverse('ARSIN', Math.asin),
  ARCOS: inverse('ARCOS', Math.acos),
  ATAN: (_, x) => Math.atan(x),
  // Adding zero takes the sign from a zero, which the machine does not keep.
  ATAN2: (run, y, x) =>
    x !== 0 || y !== 0
      ? Math.atan2(y + 0, x)
      : fixUp(run, 255, `${named(run, 'ATAN2')} ARGUMENTS=0.0`, 0, 0),
  SINH: hyperbolic('SINH', Math.sinh),
  COSH: hyperbolic('COSH', Math.cosh),
  TANH: (_, x) => Math.tanh(x),
  ERF: (_, x) => erf(x),
  ERFC: (_, x) => (x > 13.306 ? 0 : erfc(x)),
  GAMMA: (run, x) =>
    x > 2 ** -252 && x < 57.5744
      ? gamma(x)
      : fixUp(run, 290, `${named(run, 'GAMMA')} ARG=%, LE 2**-252 OR GE 57.5744`, x, LARGEST),
  LGAMA: (run, x) =>
    x > 0 && x < 4.2913e73
      ? logGamma(x)
      : fixUp(
          run,
          291,
          `${named(run, 'ALGAMA', 'DLGAMA')} ARG=%, LE 0 OR GE 4.2913*10**73`,
          x,
          LARGEST,
        ),

  POW: (run, x, y) => {
    if (x === 0 && y <= 0) {
      return fixUp(
        run,
        [244, 245],
        `${named(run, 'FRXPR', 'FDXPD')} BASE=0.0, EXPONENT=%, LE 0`,
        y,
        0,
      );
    }
    // The library takes the logarithm, so a negative base is refused even for a whole exponent.
    if (x < 0) logarithm(Math.log)(run, x, 0, 0, 0);
    const result = Math.abs(x) ** y;
    if (result <= LARGEST && result >= 2 ** -260) return result;
    return x === 0 ? 0 : exponential(run, y * Math.log(Math.abs(x)), 0, 0, 0);
  },
  FIXPI: (run, x, n) => wholePower(run, [[241, 241], 'FIXPI', 'FIXPI'], x === 0, n, x ** n),
  FRXPI: (run, x, n) => wholePower(run, [[242, 243], 'FRXPI', 'FDXPI'], x === 0, n, x ** n),
} satisfies Record<string, MathFunction>;

const COMPLEX_FUNCTIONS = {
  CABS: (_, x, y) => Math.sqrt(x * x + y * y),
  CDIV: (run, x, y, u, v) => {
    const norm = u * u + v * v;
    if (norm > 0) return complex(run, (x * u + y * v) / norm, (y * u - x * v) / norm);
    run.refuse([209, 209], 'IBCOM - PROGRAM INTERRUPT - DIVIDE CHECK');
    return complex(run, Math.sign(x) * LARGEST, Math.sign(y) * LARGEST);
  },
  CSQRT: (run, x, y) => {
    const larger = Math.sqrt((Math.abs(x) + Math.sqrt(x * x + y * y)) / 2);
    const smaller = larger === 0 ? 0 : Math.abs(y) / (2 * larger);
    const sign = y < 0 ? -1 : 1;
    return x >= 0 ? complex(run, larger, sign * smaller) : complex(run, smaller, sign * larger);
  },
  CEXP: complexExponential,
  CLOG: (run, x, y) =>
    x !== 0 || y !== 0
      ? complex(run, Math.log(x * x + y * y) / 2, Math.atan2(y + 0, x))
      : fixUp(
          run,
          273,
          `${named(run, 'CLOG', 'CDLOG')} ARGUMENT=0.0+0.0I`,
          0,
          complex(run, -LARGEST, 0),
        ),
  CSIN: complexCircular('SIN', [275, 274], false, (run, x, y) =>
    complex(run, Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y)),
  ),
  CCOS: complexCircular('COS', [275, 274], false, (run, x, y) =>
    complex(run, Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y)),
  ),
  CPOW: complexPower,
  FCXPI: (run, x, y, n) =>
    wholePower(
      run,
      [[246, 247], 'FCXPI', 'FCDXI'],
      x === 0 && y === 0,
      n,
      complexPower(run, x, y, n, 0),
    ),
} satisfies Record<string, MathFunction>;

const FUNCTIONS = { ...REAL_FUNCTIONS, ...COMPLEX_FUNCTIONS };

export type MathName = keyof typeof FUNCTIONS;

const NAMES = Object.keys(FUNCTIONS);
const IN_ORDER: MathFunction[] = Object.values(FUNCTIONS);

export const mathNumber = (name: MathName, isLong: boolean): number =>
  2 * NAMES.indexOf(name) + Number(isLong);

export const takesComplex = (number: number): boolean => NAMES[number >> 1]! in COMPLEX_FUNCTIONS;

/** As E14.7 or D23.16 would print it. */
function show(value: number, isLong: boolean): string {
  const [mantissa, power] = Math.abs(value)
    .toExponential(isLong ? 15 : 6)
    .split('e');
  const exponent = value === 0 ? 0 : Number(power) + 1;
  const tail = `${isLong ? 'D' : 'E'}${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return `${value < 0 ? '-' : ' '}0.${mantissa!.replace('.', '')}${tail}`;
}

export function mathematicalLibrary(report: ErrorMonitor['report']) {
  const runs = [false, true].map((isLong): Evaluation => ({
    isLong,
    imaginary: 0,
    show: (value) => show(value, isLong),
    refuse(numbers, text) {
      const both = typeof numbers === 'number' ? [numbers, numbers + LONG_ERROR_STEP] : numbers;
      report(both[Number(isLong)]!, text);
    },
  }));
  return {
    /** What compiled code calls, with a number from `mathNumber`. */
    evaluate: (number: number, x: number, y: number, u: number, v: number): number =>
      IN_ORDER[number >> 1]!(runs[number & 1]!, x, y, u, v),
    /** Returns a function that restores the half of a COMPLEX result that has yet to be fetched. */
    save(): () => void {
      const halves = runs.map(({ imaginary }) => imaginary);
      return () => runs.forEach((run, index) => (run.imaginary = halves[index]!));
    },
  };
}
