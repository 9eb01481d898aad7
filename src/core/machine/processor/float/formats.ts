import { Class, finite, Float, infinity, UNSUPPORTED, zero } from "./value.ts";

/** What rounding needs to know of a format. */
export interface Range {
  /** In bits, with the leading one. */
  readonly precision: number;
  /** The exponent of the largest number. That of the smallest normal one is `1 - bias`. */
  readonly bias: number;
}

export class Format implements Range {
  readonly bias: number;
  private readonly topField: number;
  private readonly leadingOne: bigint;
  /** The 80-bit format stores its leading one. */
  private readonly storedBits: bigint;
  private readonly signBit: bigint;
  private readonly payloadShift: bigint;

  /** `size` is in bytes. */
  constructor(
    readonly size: number,
    readonly precision: number,
    exponentBits: number,
  ) {
    this.bias = 2 ** (exponentBits - 1) - 1;
    this.topField = 2 ** exponentBits - 1;
    this.leadingOne = 1n << BigInt(precision - 1);
    this.storedBits = BigInt(8 * size - 1 - exponentBits);
    this.signBit = 1n << BigInt(8 * size - 1);
    this.payloadShift = BigInt(64 - precision);
  }

  decode(bits: bigint): Float {
    const isNegative = bits >= this.signBit;
    const field = Number(bits >> this.storedBits) & this.topField;
    const stored = bits & ((1n << this.storedBits) - 1n);
    const exponent = Math.max(field, 1) - this.bias - this.precision + 1;
    if (field === 0)
      return stored === 0n ? zero(isNegative) : new Float(Class.Finite, isNegative, stored, exponent, true);
    if (this.size === 10 && stored < this.leadingOne) return UNSUPPORTED;
    if (field < this.topField) return finite(isNegative, stored | this.leadingOne, exponent);
    const payload = stored & (this.leadingOne - 1n);
    return payload === 0n
      ? infinity(isNegative)
      : new Float(Class.NaN, isNegative, payload << this.payloadShift);
  }

  /** The value must fit already. */
  encode(value: Float): bigint {
    const sign = value.isNegative ? this.signBit : 0n;
    if (value.kind === Class.Zero) return sign;
    if (value.kind !== Class.Finite) {
      return sign | this.join(this.topField, this.leadingOne | (value.significand >> this.payloadShift));
    }
    const field = Math.max(value.magnitude + this.bias, 0);
    const exponent = Math.max(field, 1) - this.bias - this.precision + 1;
    return sign | this.join(field, value.significand << BigInt(value.exponent - exponent));
  }

  private join(field: number, significand: bigint): bigint {
    return (BigInt(field) << this.storedBits) | (significand & ((1n << this.storedBits) - 1n));
  }
}

export const HALF = new Format(2, 11, 5);
export const SINGLE = new Format(4, 24, 8);
export const DOUBLE = new Format(8, 53, 11);
export const EXTENDED = new Format(10, 64, 15);
