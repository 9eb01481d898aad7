// Floats as bits and as text. They are read exactly and rounded once, as in glibc.

import { quotient } from "../processor/float/arithmetic.ts";
import { Environment, Exception } from "../processor/float/environment.ts";
import { DOUBLE, EXTENDED, SINGLE } from "../processor/float/formats.ts";
import { DEFAULT_NAN, type Float, fromInteger, infinity } from "../processor/float/value.ts";

/** In bytes. 10 is the x87's format. */
export type FloatSize = 4 | 8 | 10;

interface ParsedFloat {
  /** How many characters make the number. */
  readonly length: number;
  readonly bits: bigint;
  readonly isOutOfRange: boolean;
}

export const FLOAT_FORMATS = { 4: SINGLE, 8: DOUBLE, 10: EXTENDED };
const NUMBER =
  /^[ \t-\r]*([+-]?)(?:(inf(?:inity)?|nan(?:\(\w*\))?)|0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?|(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?)/i;
/** More digits than these can only break a tie. */
const MOST_DIGITS = 12_000;
const LARGEST_POWER = 80_000;

function valueOfDigits(
  [whole = "", fraction = "", power = "0"]: (string | undefined)[],
  isHex: boolean,
): Float {
  const digits = (whole + fraction).replace(/^0+/, "");
  const kept = digits.slice(0, MOST_DIGITS) + (/[^0]/.test(digits.slice(MOST_DIGITS)) ? "1" : "");
  const shift = (digits.length - kept.length - fraction.length) * (isHex ? 4 : 1) + Number(power);
  const integer = BigInt((isHex ? "0x0" : "0") + kept);
  const factor = (isHex ? 2n : 10n) ** BigInt(Math.min(Math.abs(shift), LARGEST_POWER));
  return shift < 0 ? quotient(fromInteger(integer), fromInteger(factor)) : fromInteger(integer * factor);
}

/** Reads the longest number that the text starts with, as `strtod` does. */
export function parseFloatText(text: string, size: FloatSize): ParsedFloat | undefined {
  const match: (string | undefined)[] | null = NUMBER.exec(text);
  if (!match) return undefined;
  const [all = "", sign, word, hexWhole] = match;
  const isHex = hexWhole !== undefined;
  const named = word && (/^i/i.test(word) ? infinity(false) : DEFAULT_NAN);
  const value = named || valueOfDigits(match.slice(isHex ? 3 : 6), isHex);
  const environment = new Environment("sse");
  const format = FLOAT_FORMATS[size];
  return {
    length: all.length,
    bits: format.encode(environment.round(value.withSign(sign === "-"), format)),
    isOutOfRange: (environment.raised & (Exception.Overflow | Exception.Underflow)) !== 0,
  };
}

export function floatFromBits(bits: bigint, size: 4 | 8): number {
  const { buffer } = BigUint64Array.of(bits);
  return (size === 4 ? new Float32Array(buffer) : new Float64Array(buffer))[0];
}

export function bitsOfFloat(value: number, size: 4 | 8): bigint {
  return new BigUint64Array((size === 4 ? Float32Array.of(value, 0) : Float64Array.of(value)).buffer)[0];
}
