// IEEE 754 arithmetic. A result is not rounded yet: it is exact, or it has bits to spare and an odd last
// one that stands for the rest, so that it rounds as the exact one would.

import { bitLength } from "../../../source/integer.ts";
import { type Environment, Exception, Rounding } from "./environment.ts";
import { Class, finite, type Float, fromInteger, infinity, zero } from "./value.ts";

export type Binary = (environment: Environment, left: Float, right: Float) => Float;

export const enum Order {
  Less,
  Equal,
  Greater,
  Unordered,
}

const WORKING_BITS = 130;

export function exactSum(left: Float, right: Float): Float {
  const exponent = Math.min(left.exponent, right.exponent);
  const aligned = (value: Float): bigint => value.signed << BigInt(value.exponent - exponent);
  return fromInteger(aligned(left) + aligned(right), exponent);
}

export function exactProduct(left: Float, right: Float): Float {
  const isNegative = left.isNegative !== right.isNegative;
  return finite(isNegative, left.significand * right.significand, left.exponent + right.exponent);
}

export function quotient(left: Float, right: Float): Float {
  const shift = Math.max(WORKING_BITS + bitLength(right.significand) - bitLength(left.significand), 0);
  const dividend = left.significand << BigInt(shift);
  const whole = dividend / right.significand;
  const rest = whole * right.significand === dividend ? 0n : 1n;
  return finite(left.isNegative !== right.isNegative, whole | rest, left.exponent - right.exponent - shift);
}

/** Deals with NaNs first. An invalid operation or a division by zero hides a denormal operand. */
export function onNumbers(compute: Binary): Binary {
  return (environment, left, right) => {
    const result = environment.propagate(left, right) ?? compute(environment, left, right);
    const isPole = result.kind === Class.Infinite && left.kind <= Class.Finite && right.kind <= Class.Finite;
    if (result.isNumber && !isPole) environment.noteDenormals(left, right);
    return result;
  };
}

export function pole(environment: Environment, isNegative: boolean): Float {
  environment.raised |= Exception.DivideByZero;
  return infinity(isNegative);
}

function sum(environment: Environment, left: Float, right: Float): Float {
  const signsDiffer = left.isNegative !== right.isNegative;
  if (left.kind === Class.Infinite)
    return right.kind === Class.Infinite && signsDiffer ? environment.invalid() : left;
  if (right.kind === Class.Infinite) return right;
  const result = exactSum(left, right);
  if (result.kind !== Class.Zero) return result;
  return zero(signsDiffer ? environment.rounding === Rounding.Down : left.isNegative);
}

export function product(environment: Environment, left: Float, right: Float): Float {
  if (left.kind !== Class.Infinite && right.kind !== Class.Infinite) return exactProduct(left, right);
  if (left.kind === Class.Zero || right.kind === Class.Zero) return environment.invalid();
  return infinity(left.isNegative !== right.isNegative);
}

export const add = onNumbers(sum);
export const subtract = onNumbers((environment, left, right) => sum(environment, left, right.negated()));
export const multiply = onNumbers(product);

export const divide = onNumbers((environment, left, right) => {
  const isNegative = left.isNegative !== right.isNegative;
  if (left.kind === right.kind)
    return left.kind === Class.Finite ? quotient(left, right) : environment.invalid();
  if (left.kind === Class.Infinite) return infinity(isNegative);
  return right.kind === Class.Zero ? pole(environment, isNegative) : zero(isNegative);
});

/** `left * right + addend`. */
export function multiplyAndAdd(environment: Environment, left: Float, right: Float, addend: Float): Float {
  const nan = environment.propagate(left, right, addend);
  if (nan) return nan;
  const partial = product(environment, left, right);
  const result = partial.isNumber ? sum(environment, partial, addend) : partial;
  if (result.isNumber) environment.noteDenormals(left, right, addend);
  return result;
}

export function squareRoot(environment: Environment, value: Float): Float {
  const nan = environment.propagate(value);
  if (nan || value.kind === Class.Zero) return nan ?? value;
  if (value.isNegative) return environment.invalid();
  if (value.kind === Class.Infinite) return value;
  environment.noteDenormals(value);
  const shift = 140 + (value.exponent & 1);
  const square = value.significand << BigInt(shift);
  // One step of Newton's method doubles the 53 bits of the estimate, and lands at or just above the root.
  const estimate = BigInt(Math.sqrt(Number(square)));
  let root = (estimate + square / estimate) >> 1n;
  while (root * root > square) root--;
  return finite(false, root * root === square ? root : root | 1n, (value.exponent - shift) / 2);
}

/** With `signals`, a quiet NaN is invalid too. */
export function compare(environment: Environment, left: Float, right: Float, signals: boolean): Order {
  if (environment.propagate(left, right)) {
    if (signals) environment.invalid();
    return Order.Unordered;
  }
  environment.noteDenormals(left, right);
  const rank = ({ kind, isNegative }: Float): number => (isNegative ? -kind : kind);
  const bothFinite = left.kind === Class.Finite && right.kind === Class.Finite;
  const difference = bothFinite ? rank(exactSum(left, right.negated())) : rank(left) - rank(right);
  return Math.sign(difference) + Order.Equal;
}
