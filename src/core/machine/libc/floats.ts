// Floating-point values held exactly, so that printing and reading them rounds once, as glibc does.

import { bitLength } from "../../source/integer.ts";

/** In bytes. 10 is the x87's format. */
export type FloatSize = 4 | 8 | 10;

/** A finite value is `mantissa * 2 ** exponent`. */
export interface ExactFloat {
  readonly kind: "finite" | "inf" | "nan";
  readonly negative: boolean;
  readonly mantissa: bigint;
  readonly exponent: number;
  readonly size: FloatSize;
}

interface ParsedFloat {
  /** How many characters make the number. */
  readonly length: number;
  readonly bits: bigint;
  readonly isOutOfRange: boolean;
}

const FORMATS = {
  4: { precision: 24, fieldBits: 23n, topExponent: 0xff },
  8: { precision: 53, fieldBits: 52n, topExponent: 0x7ff },
  10: { precision: 64, fieldBits: 64n, topExponent: 0x7fff },
};
const NUMBER =
  /^[ \t-\r]*([+-]?)(?:(inf(?:inity)?|nan(?:\(\w*\))?)|0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?|(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?)/i;
/** More digits than these can only break a tie. */
const MOST_DIGITS = 12_000;
const LARGEST_POWER = 80_000;

/** The exponent of the last bit of a denormal. */
function leastExponent(size: FloatSize): number {
  const { precision, topExponent } = FORMATS[size];
  return 2 - (topExponent >> 1) - precision;
}

export function decodeFloat(bits: bigint, size: FloatSize): ExactFloat {
  const { precision, fieldBits, topExponent } = FORMATS[size];
  const biased = Number(bits >> fieldBits) & topExponent;
  const field = BigInt.asUintN(Number(fieldBits), bits);
  const isSpecial = biased === topExponent;
  return {
    kind: !isSpecial ? "finite" : BigInt.asUintN(precision - 1, field) === 0n ? "inf" : "nan",
    negative: BigInt.asIntN(8 * size, bits) < 0n,
    mantissa: biased > 0 && size !== 10 ? field | (1n << fieldBits) : field,
    exponent: leastExponent(size) + Math.max(0, biased - 1),
    size,
  };
}

/** To the nearest, and a tie to the even one. */
export function divideRounding(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const twice = 2n * (numerator % denominator);
  return quotient + (twice > denominator ? 1n : twice === denominator ? quotient & 1n : 0n);
}

function pack(negative: boolean, biased: number, mantissa: bigint, size: FloatSize): bigint {
  const { fieldBits } = FORMATS[size];
  return (
    (BigInt(negative) << BigInt(8 * size - 1)) |
    (BigInt(biased) << fieldBits) |
    BigInt.asUintN(Number(fieldBits), mantissa)
  );
}

function special(negative: boolean, kind: "inf" | "nan", size: FloatSize): bigint {
  const { precision, topExponent } = FORMATS[size];
  return pack(negative, topExponent, (kind === "inf" ? 2n : 3n) << BigInt(precision - 2), size);
}

function encodeRatio(
  negative: boolean,
  [numerator, denominator]: readonly bigint[],
  size: FloatSize,
): Omit<ParsedFloat, "length"> {
  const { precision, topExponent } = FORMATS[size];
  if (numerator === 0n) return { bits: pack(negative, 0, 0n, size), isOutOfRange: false };
  const scaled = (power: number): [bigint, bigint] =>
    power < 0 ? [numerator << BigInt(-power), denominator] : [numerator, denominator << BigInt(power)];
  let exponent = Math.max(leastExponent(size), bitLength(numerator) - bitLength(denominator) - precision);
  while (bitLength(divideRounding(...scaled(exponent))) > precision) exponent++;
  const [top, bottom] = scaled(exponent);
  const mantissa = divideRounding(top, bottom);
  const biased = bitLength(mantissa) < precision ? 0 : exponent - leastExponent(size) + 1;
  if (biased >= topExponent) return { bits: special(negative, "inf", size), isOutOfRange: true };
  return { bits: pack(negative, biased, mantissa, size), isOutOfRange: biased === 0 && top % bottom !== 0n };
}

function times(value: bigint, base: bigint, power: number): bigint[] {
  const factor = base ** BigInt(Math.min(Math.abs(power), LARGEST_POWER));
  return power < 0 ? [value, factor] : [value * factor, 1n];
}

export function convertFloat({ kind, negative, mantissa, exponent }: ExactFloat, size: FloatSize): bigint {
  return kind === "finite"
    ? encodeRatio(negative, times(mantissa, 2n, exponent), size).bits
    : special(negative, kind, size);
}

/** Reads the longest number that the text starts with, as `strtod` does. */
export function parseFloatText(text: string, size: FloatSize): ParsedFloat | undefined {
  const match: (string | undefined)[] | null = NUMBER.exec(text);
  if (!match) return undefined;
  const [all = "", sign, word, hexWhole] = match;
  const negative = sign === "-";
  if (word)
    return {
      length: all.length,
      bits: special(negative, /^i/i.test(word) ? "inf" : "nan", size),
      isOutOfRange: false,
    };
  const isHex = hexWhole !== undefined;
  const [whole = "", fraction = "", power = "0"] = match.slice(isHex ? 3 : 6);
  const digits = (whole + fraction).replace(/^0+/, "");
  const kept = digits.slice(0, MOST_DIGITS) + (/[^0]/.test(digits.slice(MOST_DIGITS)) ? "1" : "");
  const shift = (digits.length - kept.length - fraction.length) * (isHex ? 4 : 1) + Number(power);
  const ratio = times(BigInt((isHex ? "0x0" : "0") + kept), isHex ? 2n : 10n, shift);
  return { length: all.length, ...encodeRatio(negative, ratio, size) };
}

export function floatFromBits(bits: bigint, size: 4 | 8): number {
  const { buffer } = BigUint64Array.of(bits);
  return (size === 4 ? new Float32Array(buffer) : new Float64Array(buffer))[0];
}

export function bitsOfFloat(value: number, size: 4 | 8): bigint {
  return new BigUint64Array((size === 4 ? Float32Array.of(value, 0) : Float64Array.of(value)).buffer)[0];
}
