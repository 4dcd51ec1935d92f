/** The error and gamma functions, to within a few units of a double's last place. */

const ROOT_PI = Math.sqrt(Math.PI);
/** Below this the series converges quickly; above it the continued fraction does. */
const SERIES_LIMIT = 1;
const FRACTION_TERMS = 300;
const STIRLING_FROM = 15;
/** B(2k) / (2k (2k - 1)), from the Bernoulli numbers. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

export function erf(x: number): number {
  if (Math.abs(x) >= SERIES_LIMIT) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = 0;
  for (let term = x, odd = 1; sum + term !== sum; term *= (2 * x * x) / (odd += 2)) sum += term;
  return (2 / ROOT_PI) * Math.exp(-x * x) * sum;
}

export function erfc(x: number): number {
  if (x < SERIES_LIMIT) return 1 - erf(x);
  let fraction = x;
  for (let k = Math.ceil(FRACTION_TERMS / x); k > 0; k--) fraction = x + k / 2 / fraction;
  return Math.exp(-x * x) / (ROOT_PI * fraction);
}

const stirlingTail = (x: number) => STIRLING.reduceRight((sum, c) => c + sum / (x * x), 0) / x;

/** For x above zero. Whole numbers give exact factorials. */
export function gamma(x: number): number {
  let product = 1;
  if (Number.isInteger(x)) {
    for (let factor = 2; factor < x; factor++) product *= factor;
    return product;
  }
  for (; x < STIRLING_FROM; x++) product *= x;
  return (
    (Math.sqrt(2 * Math.PI) * x ** (x - 0.5) * Math.exp(-x) * Math.exp(stirlingTail(x))) / product
  );
}

export function logGamma(x: number): number {
  if (x < STIRLING_FROM) return Math.log(gamma(x));
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirlingTail(x);
}
