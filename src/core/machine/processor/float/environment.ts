import type { Range } from "./formats.ts";
import { Class, DEFAULT_NAN, finite, Float, infinity, QUIET, zero } from "./value.ts";

/** The bits are the same in MXCSR and in the x87 status word. */
export const enum Exception {
  Invalid = 1,
  Denormal = 2,
  DivideByZero = 4,
  Overflow = 8,
  Underflow = 16,
  Inexact = 32,
  All = 63,
}

const EXCEPTION_NAMES = [
  "invalid operation",
  "denormal operand",
  "division by zero",
  "overflow",
  "underflow",
  "inexact result",
];

export function exceptionNames(exceptions: number): string {
  return EXCEPTION_NAMES.filter((_, bit) => exceptions & (1 << bit)).join(", ");
}

export const enum Rounding {
  Nearest,
  Down,
  Up,
  TowardZero,
}

/** How one instruction rounds, and the exceptions that it has met. */
export class Environment {
  rounding = Rounding.Nearest;
  /** Sets of `Exception`s. */
  masked: number = Exception.All;
  raised = 0;
  flushesToZero = false;
  /** The last rounding went away from zero. */
  roundedUp = false;

  /** Of two NaNs, x87 keeps the one with the larger payload and SSE the first. */
  constructor(private readonly unit: "x87" | "sse") {}

  invalid(): Float {
    this.raised |= Exception.Invalid;
    return DEFAULT_NAN;
  }

  /** The result, if an operand is not a number. */
  propagate(...operands: Float[]): Float | undefined {
    let kept: Float | undefined;
    for (const operand of operands) {
      if (operand.isNumber) continue;
      if (operand.kind === Class.Unsupported) return this.invalid();
      if (operand.isSignaling) this.raised |= Exception.Invalid;
      if (!kept || (this.unit === "x87" && outranks(operand, kept))) kept = operand;
    }
    return kept && new Float(Class.NaN, kept.isNegative, kept.significand | QUIET);
  }

  noteDenormals(...operands: Float[]): void {
    if (operands.some((operand) => operand.isDenormal)) this.raised |= Exception.Denormal;
  }

  round(value: Float, { precision, bias }: Range): Float {
    if (value.kind !== Class.Finite) return value;
    const { magnitude } = value;
    const earlier = this.raised;
    this.raised = 0;
    let result = this.roundAt(value, magnitude - precision + 1);
    // A result is too small or too large by what it is after rounding.
    if (magnitude < 1 - bias && result.magnitude < 1 - bias)
      result = this.underflow(value, 2 - bias - precision);
    else if (magnitude >= bias && result.magnitude > bias) result = this.overflow(value, precision, bias);
    this.raised |= earlier;
    return result;
  }

  /** Rounds to a multiple of `2 ** exponent`. */
  roundAt(value: Float, exponent: number): Float {
    this.roundedUp = false;
    if (value.kind !== Class.Finite || value.exponent >= exponent) return value;
    const dropped = BigInt(exponent - value.exponent);
    const kept = value.significand >> dropped;
    const rest = value.significand - (kept << dropped);
    if (rest !== 0n) {
      this.raised |= Exception.Inexact;
      const half = 1n << (dropped - 1n);
      const isNearerAbove = rest > half || (rest === half && (kept & 1n) === 1n);
      this.roundedUp = this.rounding === Rounding.Nearest ? isNearerAbove : this.leadsAway(value);
    }
    return finite(value.isNegative, this.roundedUp ? kept + 1n : kept, exponent);
  }

  /** Undefined, with the exception raised, unless it is at least `least` and at most `most`. */
  toInteger(value: Float, least: bigint, most: bigint): bigint | undefined {
    const earlier = this.raised;
    if (value.kind <= Class.Finite) {
      const rounded = this.roundAt(value, 0);
      const integer = rounded.signed << BigInt(rounded.exponent);
      if (integer >= least && integer <= most) return integer;
    }
    this.raised = earlier | Exception.Invalid;
    this.roundedUp = false;
    return undefined;
  }

  /** What does not fit becomes the most negative number. */
  toSigned(value: Float, size: number): bigint {
    const limit = 1n << BigInt(8 * size - 1);
    return this.toInteger(value, -limit, limit - 1n) ?? -limit;
  }

  private leadsAway({ isNegative }: Float): boolean {
    return this.rounding === (isNegative ? Rounding.Down : Rounding.Up);
  }

  private underflow(value: Float, exponent: number): Float {
    this.raised = this.flushesToZero ? Exception.Inexact : 0;
    const result = this.flushesToZero ? zero(value.isNegative) : this.roundAt(value, exponent);
    if (this.raised || !(this.masked & Exception.Underflow)) this.raised |= Exception.Underflow;
    return result;
  }

  private overflow(value: Float, precision: number, bias: number): Float {
    this.raised |= Exception.Overflow | Exception.Inexact;
    this.roundedUp = this.rounding === Rounding.Nearest || this.leadsAway(value);
    if (this.roundedUp) return infinity(value.isNegative);
    return finite(value.isNegative, (1n << BigInt(precision)) - 1n, bias - precision + 1);
  }
}

function outranks(nan: Float, other: Float): boolean {
  return nan.significand === other.significand ? !nan.isNegative : nan.significand > other.significand;
}
