// Elementary functions of finite values, good to about 120 bits. Each is its argument times a series that
// is near 1, so a tiny argument loses nothing.

import { exactProduct, exactSum, quotient } from "./arithmetic.ts";
import { Class, finite, type Float, fromInteger, ONE } from "./value.ts";

const POINT = 128;
const SHIFT = BigInt(POINT);

/** Sums terms from 1 on: each is the one before times `x` and the fraction that `ratio` gives. */
function series(x: Float, ratio: (index: number) => [numerator: number, denominator: number]): Float {
  // Even a vanishing second term says on which side of 1 the sum is.
  const factor = x.signed << BigInt(x.exponent + POINT);
  let total = 1n << SHIFT;
  let term = total;
  for (let index = 1; term !== 0n; index++) {
    const [numerator, denominator] = ratio(index);
    term = (((term * factor) >> SHIFT) * BigInt(numerator)) / BigInt(denominator);
    total += term;
  }
  return fromInteger(2n * total + (x.isNegative ? -1n : 1n), -POINT - 1);
}

function square(x: Float): Float {
  return exactProduct(x, x);
}

/** `ln(x)`, for `x` near 1. */
function naturalLogarithm(x: Float): Float {
  const ratio = quotient(exactSum(x, ONE.negated()), exactSum(x, ONE));
  return exactProduct(
    ratio,
    series(square(ratio), (k) => [2 * k - 1, 2 * k + 1]),
  ).scaled(1);
}

/** Euler's series, for `x` from 0 to 1. */
export function arctangent(x: Float): Float {
  const divisor = exactSum(ONE, square(x));
  return exactProduct(
    quotient(x, divisor),
    series(quotient(square(x), divisor), (k) => [2 * k, 2 * k + 1]),
  );
}

export const PI = arctangent(ONE).scaled(2);
export const LN_2 = naturalLogarithm(fromInteger(2n));

/** For `x` above 0. It is exact for a power of two. */
export function binaryLogarithm(x: Float): Float {
  const power = exactProduct(x, fromInteger(3n, -1)).magnitude;
  const fraction = naturalLogarithm(x.scaled(-power));
  const whole = fromInteger(BigInt(power));
  return fraction.kind === Class.Zero ? whole : exactSum(whole, quotient(fraction, LN_2));
}

/** `2 ** x - 1`, for `x` from -1 to 1. */
export function powerOfTwoLessOne(x: Float): Float {
  const exponent = exactProduct(x, LN_2);
  return exactProduct(
    exponent,
    series(exponent, (k) => [1, k + 1]),
  );
}

/** Processors reduce angles by this, which has only 66 bits, and it shows near the multiples of pi. */
const SHORT_HALF_PI = finite(false, PI.significand >> BigInt(PI.magnitude - PI.exponent - 65), -65);

export function sineAndCosine(x: Float): [sine: Float, cosine: Float] {
  const ratio = quotient(x, SHORT_HALF_PI);
  const quarters = ((ratio.signed << BigInt(ratio.exponent + 1)) + 1n) >> 1n;
  const rest = quarters === 0n ? x : exactSum(x, exactProduct(fromInteger(-quarters), SHORT_HALF_PI));
  const factor = square(rest).negated();
  const sine = exactProduct(
    rest,
    series(factor, (k) => [1, 2 * k * (2 * k + 1)]),
  );
  const cosine = series(factor, (k) => [1, 2 * k * (2 * k - 1)]);
  const cycle = [sine, cosine, sine.negated(), cosine.negated()];
  const turn = Number(quarters & 3n);
  return [cycle[turn], cycle[(turn + 1) & 3]];
}
