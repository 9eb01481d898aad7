import type { Translation, Translations } from "../emitter.ts";
import { type Binary, exactSum, onNumbers, pole, product, quotient } from "../float/arithmetic.ts";
import { arctangent, binaryLogarithm, PI, powerOfTwoLessOne, sineAndCosine } from "../float/elementary.ts";
import { type Environment, Exception } from "../float/environment.ts";
import { Class, type Float, ONE, zero } from "../float/value.ts";
import { replaceWithTwo } from "./arithmetic.ts";
import { type Fpu, onStack, Status } from "./unit.ts";

/** An angle of 2^63 or more is left as it is, and C2 says so. */
function trigonometric(work: (fpu: Fpu) => void, pushes = false): Translation {
  return onStack((fpu) => {
    const angle = fpu.get(0);
    const overflows = pushes && !fpu.isEmpty(-1);
    const isTooLarge = angle.kind === Class.Finite && angle.magnitude >= 63 && !overflows;
    fpu.setCodes(isTooLarge ? Status.C2 : 0, Status.C2);
    if (!isTooLarge) work(fpu);
  });
}

function circle(environment: Environment, angle: Float): [sine: Float, cosine: Float] {
  const nan = angle.kind === Class.Infinite ? environment.invalid() : environment.propagate(angle);
  if (nan) return [nan, nan];
  environment.noteDenormals(angle);
  return angle.kind === Class.Zero ? [angle, ONE] : sineAndCosine(angle);
}

function tangent(fpu: Fpu): void {
  replaceWithTwo(fpu, (angle) => {
    const [sine, cosine] = circle(fpu.environment, angle);
    return sine.isNumber ? [quotient(sine, cosine), ONE] : [sine, sine];
  });
}

/** The angle of a point with `x` and `y` not below zero. */
function angleInQuadrant(y: Float, x: Float): Float {
  if (y.kind === Class.Zero || y.kind < x.kind) return zero(false);
  if (y.kind > x.kind) return PI.scaled(-1);
  if (y.kind === Class.Infinite) return PI.scaled(-2);
  const slope = quotient(y, x);
  return slope.magnitude < 0
    ? arctangent(slope)
    : exactSum(PI.scaled(-1), arctangent(quotient(x, y)).negated());
}

const angleOfPoint = onNumbers((_, y, x) => {
  const angle = angleInQuadrant(y.withSign(false), x.withSign(false));
  return (x.isNegative ? exactSum(PI, angle.negated()) : angle).withSign(y.isNegative);
});

function timesLogarithm(environment: Environment, y: Float, x: Float): Float {
  if (x.kind === Class.Zero) {
    if (y.kind === Class.Zero) return environment.invalid();
    return y.kind === Class.Infinite ? y.negated() : pole(environment, !y.isNegative);
  }
  if (x.isNegative) return environment.invalid();
  return product(environment, y, x.kind === Class.Infinite ? x : binaryLogarithm(x));
}

function timesLogarithmOfNext(environment: Environment, y: Float, x: Float): Float {
  if (x.kind === Class.Zero) return product(environment, y, x);
  return timesLogarithm(environment, y, x.kind === Class.Finite ? exactSum(x, ONE) : x);
}

/** `st1` and `st0` give way to one result. */
function combining(operation: Binary): Translation {
  return onStack((fpu) => {
    fpu.set(1, operation(fpu.environment, fpu.get(1), fpu.get(0)));
    fpu.pop();
  });
}

/** Beyond -1 and 1 the manuals promise nothing, and processors leave the value as it is. */
function exponential(environment: Environment, x: Float): Float {
  if (x.kind === Class.Infinite) return x.isNegative ? ONE.negated() : x;
  if (x.kind === Class.Zero) return x;
  environment.noteDenormals(x);
  environment.raised |= Exception.Inexact;
  if (x.magnitude < 0) return powerOfTwoLessOne(x);
  const isMinusOne = exactSum(x, ONE).kind === Class.Zero;
  return isMinusOne ? x.scaled(-1) : x;
}

export const TRANSCENDENTALS: Translations = {
  fsin: trigonometric((fpu) => fpu.set(0, circle(fpu.environment, fpu.get(0))[0])),
  fcos: trigonometric((fpu) => fpu.set(0, circle(fpu.environment, fpu.get(0))[1])),
  fsincos: trigonometric((fpu) => replaceWithTwo(fpu, (angle) => circle(fpu.environment, angle)), true),
  fptan: trigonometric(tangent, true),
  fpatan: combining(angleOfPoint),
  fyl2x: combining(onNumbers(timesLogarithm)),
  fyl2xp1: combining(onNumbers(timesLogarithmOfNext)),
  f2xm1: onStack((fpu) => {
    const x = fpu.get(0);
    fpu.set(0, fpu.environment.propagate(x) ?? exponential(fpu.environment, x));
  }),
};
