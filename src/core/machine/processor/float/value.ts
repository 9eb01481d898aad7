import { bitLength } from "../../../source/integer.ts";

export const enum Class {
  Zero,
  Finite,
  Infinite,
  NaN,
  /** An 80-bit pattern that is no number, or an empty x87 register. */
  Unsupported,
}

/** A finite value is exactly `significand * 2 ** exponent`. A NaN's payload is the low 63 bits. */
export class Float {
  constructor(
    readonly kind: Class,
    readonly isNegative: boolean,
    readonly significand = 0n,
    readonly exponent = 0,
    /** It was read from a denormal pattern. */
    readonly isDenormal = false,
  ) {}

  withSign(isNegative: boolean): Float {
    return new Float(this.kind, isNegative, this.significand, this.exponent, this.isDenormal);
  }

  negated(): Float {
    return this.withSign(!this.isNegative);
  }

  scaled(power: number): Float {
    return this.kind === Class.Finite
      ? finite(this.isNegative, this.significand, this.exponent + power)
      : this;
  }

  get signed(): bigint {
    return this.isNegative ? -this.significand : this.significand;
  }

  /** The exponent of the leading bit. */
  get magnitude(): number {
    return this.exponent + bitLength(this.significand) - 1;
  }

  get isNumber(): boolean {
    return this.kind < Class.NaN;
  }

  get isSignaling(): boolean {
    return this.kind === Class.NaN && (this.significand & QUIET) === 0n;
  }
}

export const QUIET = 1n << 62n;
export const DEFAULT_NAN = new Float(Class.NaN, true, QUIET);
export const UNSUPPORTED = new Float(Class.Unsupported, false);
export const ONE = new Float(Class.Finite, false, 1n);

export function zero(isNegative: boolean): Float {
  return new Float(Class.Zero, isNegative);
}

export function infinity(isNegative: boolean): Float {
  return new Float(Class.Infinite, isNegative);
}

export function finite(isNegative: boolean, significand: bigint, exponent: number): Float {
  return significand === 0n ? zero(isNegative) : new Float(Class.Finite, isNegative, significand, exponent);
}

export function fromInteger(value: bigint, exponent = 0): Float {
  return finite(value < 0n, value < 0n ? -value : value, exponent);
}
