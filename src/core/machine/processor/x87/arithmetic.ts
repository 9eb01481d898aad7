import type { Emitter, Translation, Translations } from "../emitter.ts";
import { family } from "../family.ts";
import {
  add,
  type Binary,
  divide,
  multiply,
  onNumbers,
  pole,
  squareRoot,
  subtract,
} from "../float/arithmetic.ts";
import { Class, finite, type Float, fromInteger, infinity, zero } from "../float/value.ts";
import { floatSource, integerSource, type Source } from "./operands.ts";
import { emitX87, type Fpu, onStack, Status } from "./unit.ts";

function reversed(operation: Binary): Binary {
  return (environment, left, right) => operation(environment, right, left);
}

const OPERATIONS = {
  add,
  mul: multiply,
  sub: subtract,
  subr: reversed(subtract),
  div: divide,
  divr: reversed(divide),
};

/** With two operands the first is the target, and else `st0` is. */
function arithmetic(operation: Binary, sourceOf: (emitter: Emitter) => Source, pops: number): Translation {
  return (emitter) => {
    const target = emitter.operands.length === 2 ? (emitter.operands[0].register?.number ?? 0) : 0;
    const source = sourceOf(emitter);
    emitX87(emitter, (fpu) => {
      fpu.set(target, operation(fpu.environment, fpu.get(target), source(fpu)), fpu.range);
      fpu.pop(pops);
    });
  };
}

/** Replaces `st0`, and pushes a second result. */
export function replaceWithTwo(fpu: Fpu, compute: (value: Float) => [first: Float, pushed: Float]): void {
  const { environment } = fpu;
  const value = fpu.get(0);
  const nan = fpu.grow() ? environment.propagate(value) : environment.invalid();
  const [first, pushed] = nan ? [nan, nan] : compute(value);
  fpu.set(0, pushed);
  fpu.set(1, first);
}

function extract(fpu: Fpu): void {
  replaceWithTwo(fpu, (value) => {
    if (value.kind === Class.Zero) return [pole(fpu.environment, true), value];
    if (value.kind === Class.Infinite) return [infinity(false), value];
    fpu.environment.noteDenormals(value);
    return [fromInteger(BigInt(value.magnitude)), value.scaled(-value.magnitude)];
  });
}

/** Scaling by more than this overflows or underflows whatever the value. */
const LARGEST_POWER = 1 << 16;

const scale = onNumbers((environment, value, power) => {
  if (power.kind === Class.Infinite) {
    if (value.kind === (power.isNegative ? Class.Infinite : Class.Zero)) return environment.invalid();
    return power.isNegative ? zero(value.isNegative) : infinity(value.isNegative);
  }
  const distance = Math.min(Number(power.significand << BigInt(power.exponent)), LARGEST_POWER);
  return value.scaled(power.isNegative ? -distance : distance);
});

function quotientCodes(quotient: bigint): number {
  return (quotient & 1n ? Status.C1 : 0) | (quotient & 2n ? Status.C3 : 0) | (quotient & 4n ? Status.C0 : 0);
}

/** Exponents that are 64 or more apart take several goes, and C2 says that more are needed. */
function reduce(fpu: Fpu, dividend: Float, divisor: Float, toNearest: boolean): Float {
  const gap = dividend.magnitude - divisor.magnitude;
  const isPartial = gap >= 64;
  const step = isPartial ? divisor.scaled(gap - 32 - (gap % 32)) : divisor;
  const exponent = Math.min(dividend.exponent, step.exponent);
  const [whole, part] = [dividend, step].map(
    (value) => value.significand << BigInt(value.exponent - exponent),
  );
  const [below, rest] = [whole / part, whole % part];
  const goesOver =
    toNearest && !isPartial && (2n * rest > part || (2n * rest === part && (below & 1n) === 1n));
  fpu.setCodes(isPartial ? Status.C2 : quotientCodes(goesOver ? below + 1n : below));
  return finite(dividend.isNegative !== goesOver, goesOver ? part - rest : rest, exponent);
}

function remainder(toNearest: boolean): Translation {
  return onStack((fpu) => {
    fpu.setCodes(0, Status.C2);
    const compute = onNumbers((environment, dividend, divisor) => {
      if (dividend.kind === Class.Infinite || divisor.kind === Class.Zero) return environment.invalid();
      fpu.setCodes(0);
      const isDone = dividend.kind === Class.Zero || divisor.kind === Class.Infinite;
      return isDone ? dividend : reduce(fpu, dividend, divisor, toNearest);
    });
    fpu.set(0, compute(fpu.environment, fpu.get(0), fpu.get(1)));
  });
}

function roundToInteger(fpu: Fpu): void {
  const { environment } = fpu;
  const value = fpu.get(0);
  environment.noteDenormals(value);
  const rounded = environment.propagate(value) ?? environment.roundAt(value, 0);
  const { roundedUp } = environment;
  fpu.set(0, rounded);
  environment.roundedUp = roundedUp;
}

export const ARITHMETIC: Translations = {
  ...family("f*", OPERATIONS, (operation) => arithmetic(operation, floatSource, 0)),
  ...family("f*p", OPERATIONS, (operation) => arithmetic(operation, floatSource, 1)),
  ...family("fi*", OPERATIONS, (operation) => arithmetic(operation, integerSource, 0)),
  fsqrt: onStack((fpu) => fpu.set(0, squareRoot(fpu.environment, fpu.get(0)), fpu.range)),
  fscale: onStack((fpu) => fpu.set(0, scale(fpu.environment, fpu.get(0), fpu.get(1)))),
  fxtract: onStack(extract),
  fprem: remainder(false),
  fprem1: remainder(true),
  frndint: onStack(roundToInteger),
};
