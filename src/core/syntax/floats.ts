import { type Reporter, Timing } from "../source/reporter.ts";
import type { Span } from "../source/sources.ts";
import { type BinaryFraction, MAX_DECIMAL_DIGITS, PRECISION, readFloatLiteral } from "./float-literal.ts";

export interface FloatFormat {
  readonly size: number;
  readonly exponentBits: number;
  /** The x87's format stores the leading 1 that the others imply. */
  readonly storesLeadingOne: boolean;
}

/** What the `float` directive sets. */
export interface FloatMode {
  readonly rounding: "near" | "up" | "down" | "zero";
  readonly denormalsAreZero: boolean;
}

export const DEFAULT_FLOAT_MODE: FloatMode = { rounding: "near", denormalsAreZero: false };

const QUARTER = { size: 1, exponentBits: 4, storesLeadingOne: false };
const HALF = { size: 2, exponentBits: 5, storesLeadingOne: false };
const BRAIN = { size: 2, exponentBits: 8, storesLeadingOne: false };
const SINGLE = { size: 4, exponentBits: 8, storesLeadingOne: false };
const DOUBLE = { size: 8, exponentBits: 11, storesLeadingOne: false };
const EXTENDED = { size: 10, exponentBits: 15, storesLeadingOne: true };
const QUAD = { size: 16, exponentBits: 15, storesLeadingOne: false };

/** The operators that give up to 64 bits of a float, from bit `shift`, as an integer. */
export const FLOAT_FUNCTIONS: readonly { name: string; format: FloatFormat; shift: bigint }[] = [
  { name: "float8", format: QUARTER, shift: 0n },
  { name: "float16", format: HALF, shift: 0n },
  { name: "bfloat16", format: BRAIN, shift: 0n },
  { name: "float32", format: SINGLE, shift: 0n },
  { name: "float64", format: DOUBLE, shift: 0n },
  { name: "float80m", format: EXTENDED, shift: 0n },
  { name: "float80e", format: EXTENDED, shift: 64n },
  { name: "float128l", format: QUAD, shift: 0n },
  { name: "float128h", format: QUAD, shift: 64n },
];

export function floatFormatOfSize(size: number): FloatFormat | undefined {
  return [QUARTER, HALF, SINGLE, DOUBLE, EXTENDED, QUAD].find((format) => format.size === size);
}

interface FloatConstant extends Span {
  readonly text: string;
  readonly negative: boolean;
}

/** Turns constants into the bits of one format. */
export class FloatEncoder {
  /** The bits below the exponent. */
  private readonly fieldBits: bigint;
  private readonly leadingOne: bigint;
  private readonly maxExponent: number;

  constructor(
    private readonly format: FloatFormat,
    private readonly mode: FloatMode,
    private readonly reporter: Reporter,
  ) {
    this.fieldBits = BigInt(8 * format.size - 1 - format.exponentBits);
    this.leadingOne = 1n << (format.storesLeadingOne ? this.fieldBits - 1n : this.fieldBits);
    this.maxExponent = 2 ** format.exponentBits - 1;
  }

  /** Undefined after an error. */
  encode(constant: FloatConstant): bigint | undefined {
    const magnitude = this.magnitude(constant);
    if (magnitude === undefined || !constant.negative) return magnitude;
    return magnitude | (1n << BigInt(8 * this.format.size - 1));
  }

  private magnitude(constant: FloatConstant): bigint | undefined {
    const { text } = constant;
    if (text.startsWith("__?")) return this.special(text.slice(3, -3).toLowerCase());
    if (/p$/i.test(text)) return this.packedDecimal(text.slice(0, -1), constant);
    if (/^0p/i.test(text)) return this.packedDecimal(text.slice(2), constant);
    const literal = readFloatLiteral(text);
    if ("reason" in literal) {
      const { reason, timing } = literal;
      this.reporter.error(`'${text}' is not a floating-point number: ${reason}`, constant, timing);
      return this.special("nan");
    }
    if (literal.tooLong) {
      const message = `only the first ${MAX_DECIMAL_DIGITS} digits of a floating-point number count`;
      this.reporter.warn("float-toolong", message, constant, Timing.FinalPass);
    }
    return literal.fraction === 0n ? 0n : this.finite(literal, constant);
  }

  private special(name: string): bigint {
    const payload = name === "infinity" ? 0n : name === "snan" ? 1n : this.leadingOne >> 1n;
    return this.pack(this.maxExponent, this.leadingOne | payload);
  }

  private pack(exponent: number, significand: bigint): bigint {
    return (BigInt(exponent) << this.fieldBits) | BigInt.asUintN(Number(this.fieldBits), significand);
  }

  private finite({ fraction, exponent }: BinaryFraction, constant: FloatConstant): bigint {
    const biased = exponent - 1 + (this.maxExponent >> 1);
    if (biased > this.maxExponent) return this.overflow(constant);
    // The fraction is lined up under the sign and exponent first, and bits that fall off are lost.
    const headBits = this.format.exponentBits + Number(this.format.storesLeadingOne);
    const aligned = fraction >> BigInt(headBits + Math.max(0, 1 - biased));
    const halves = this.round(aligned, BigInt(PRECISION - 8 * this.format.size), constant.negative);
    const significand = halves >> 1n;
    if (biased < 1)
      return significand >= this.leadingOne ? this.pack(1, significand) : this.tiny(halves, constant);
    if (significand < 2n * this.leadingOne) return this.pack(biased, significand);
    return biased + 1 >= this.maxExponent
      ? this.overflow(constant)
      : this.pack(biased + 1, significand >> 1n);
  }

  /**
   * Gives the value in halves of the last bit. NASM rounds up by adding one half, so even away from
   * zero a value moves only from the halfway point on.
   */
  private round(value: bigint, droppedBits: bigint, negative: boolean): bigint {
    const halves = value >> (droppedBits - 1n);
    const dropped = BigInt.asUintN(Number(droppedBits), value);
    const half = 1n << (droppedBits - 1n);
    const { rounding } = this.mode;
    const nearestIsUp = dropped > half || (dropped === half && (halves & 2n) !== 0n);
    const up = rounding === "near" ? nearestIsUp : dropped !== 0n && rounding === (negative ? "down" : "up");
    return up ? halves + 1n : halves;
  }

  private overflow(constant: FloatConstant): bigint {
    const message = `${constant.text} is too large for ${this.describe()}, and becomes infinity`;
    this.reporter.warn("float-overflow", message, constant, Timing.FinalPass);
    return this.special("infinity");
  }

  private tiny(halves: bigint, constant: FloatConstant): bigint {
    if (halves === 0n || this.mode.denormalsAreZero) {
      const message = `${constant.text} is too small for ${this.describe()}, and becomes zero`;
      this.reporter.warn("float-underflow", message, constant, Timing.FinalPass);
      return 0n;
    }
    const message = `${constant.text} is denormal as ${this.describe()}, and loses precision`;
    this.reporter.warn("float-denorm", message, constant, Timing.FinalPass);
    return halves >> 1n;
  }

  private packedDecimal(text: string, constant: FloatConstant): bigint | undefined {
    const digits = text.replaceAll("_", "");
    if (this.format !== EXTENDED || /\D/.test(digits)) {
      const rule = this.format === EXTENDED ? "has only decimal digits" : "takes 10 bytes, so use dt";
      this.reporter.error(`'${constant.text}' is packed BCD, which ${rule}`, constant);
      return undefined;
    }
    if (digits.length > 18) {
      this.reporter.warn("other", "packed BCD keeps only the last 18 digits", constant, Timing.FinalPass);
    }
    return BigInt(`0x0${digits.slice(-18)}`);
  }

  private describe(): string {
    return `a float of ${8 * this.format.size} bits`;
  }
}
