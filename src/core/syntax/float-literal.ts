// Reads the text of a floating-point constant into a binary fraction.
//
// NASM scales a decimal constant in 192-bit arithmetic that truncates, so a constant that lies exactly
// on a rounding boundary can come out just beside it. The same precision here gives the same bytes.

import { bitLength } from "../source/integer.ts";
import { Timing } from "../source/reporter.ts";
import { findStrayDigit, radixOfLetter } from "./numbers.ts";

export const PRECISION = 192;
export const MAX_DECIMAL_DIGITS = 52;

/** `fraction / 2^PRECISION * 2^exponent`, where the top bit of `fraction` is set unless it is 0. */
export interface BinaryFraction {
  readonly fraction: bigint;
  readonly exponent: number;
}

interface FloatLiteral extends BinaryFraction {
  /** Decimal digits past `MAX_DECIMAL_DIGITS` were ignored. */
  readonly tooLong: boolean;
}

interface Flaw {
  readonly reason: string;
  readonly timing: Timing;
}

const PRECISION_BITS = BigInt(PRECISION);
const FULL_PRODUCT = 1n << (2n * PRECISION_BITS - 1n);
const FIVE: BinaryFraction = { fraction: 5n << (PRECISION_BITS - 3n), exponent: 3 };
const ONE_FIFTH: BinaryFraction = { fraction: (4n << PRECISION_BITS) / 5n + 1n, exponent: -2 };

/** `value * 2^exponent`, truncated. */
function normalize(value: bigint, exponent: number): BinaryFraction {
  const length = bitLength(value);
  return { fraction: value << BigInt(PRECISION - length), exponent: exponent + length };
}

function times(a: BinaryFraction, b: BinaryFraction): BinaryFraction {
  // Both top bits are set, so the product lacks at most one bit of the full length.
  const product = a.fraction * b.fraction;
  const exponent = a.exponent + b.exponent;
  return product >= FULL_PRODUCT
    ? { fraction: product >> PRECISION_BITS, exponent }
    : { fraction: product >> (PRECISION_BITS - 1n), exponent: exponent - 1 };
}

/** Enough for the largest power that a constant can come to, with its digits. */
const SQUARINGS = 28;

function repeatedSquares(base: BinaryFraction): BinaryFraction[] {
  const squares = [base];
  for (let last = base; squares.length < SQUARINGS;) squares.push((last = times(last, last)));
  return squares;
}

const POWERS_OF_FIVE = repeatedSquares(FIVE);
const POWERS_OF_ONE_FIFTH = repeatedSquares(ONE_FIFTH);

function timesPowerOfTen(value: BinaryFraction, power: number): BinaryFraction {
  const factors = power < 0 ? POWERS_OF_ONE_FIFTH : POWERS_OF_FIVE;
  let product = { fraction: value.fraction, exponent: value.exponent + power };
  for (let rest = Math.abs(power), bit = 0; rest > 0; rest >>= 1, bit++) {
    if (rest & 1) product = times(product, factors[bit]);
  }
  return product;
}

function readDecimal(whole: string, decimals: string, power: number): FloatLiteral {
  const significant = (whole + decimals).replace(/^0+/, "");
  if (significant === "") return { fraction: 0n, exponent: 0, tooLong: false };
  const kept = significant.slice(0, MAX_DECIMAL_DIGITS);
  const guardBits = 2 * PRECISION;
  const belowOne = normalize((BigInt(kept) << BigInt(guardBits)) / 10n ** BigInt(kept.length), -guardBits);
  const scaled = timesPowerOfTen(belowOne, power + significant.length - decimals.length);
  return { ...scaled, tooLong: kept !== significant };
}

function readBinary(digits: string, radix: number, exponent: number): FloatLiteral {
  const prefix = radix === 16 ? "0x0" : radix === 8 ? "0o0" : "0b0";
  return { ...normalize(BigInt(prefix + digits), exponent), tooLong: false };
}

function flaw(reason: string, timing = Timing.EveryPass): Flaw {
  return { reason, timing };
}

/** Gives the value, or what is wrong with the text. */
export function readFloatLiteral(text: string): FloatLiteral | Flaw {
  const marked = text[0] === "$" ? 16 : text[0] === "0" ? radixOfLetter(text[1]) : 0;
  const radix = marked || 10;
  const body = text.slice(text[0] === "$" ? 1 : marked ? 2 : 0).replaceAll("_", "");
  const split = body.search(radix === 10 ? /e/i : /p/i);
  const [whole, decimals = "", ...extra] = (split < 0 ? body : body.slice(0, split)).split(".");
  if (extra.length > 0) return flaw("it has more than one point");
  const stray = findStrayDigit(whole + decimals, radix);
  if (stray)
    return flaw(
      `'${stray}' is not a digit in base ${radix}`,
      radix === 10 ? Timing.FinalPass : Timing.EveryPass,
    );
  const powerText = split < 0 ? "" : body.slice(split + 1);
  if (!/^[+-]?\d*$/.test(powerText)) return flaw(`its exponent '${powerText}' is not a decimal number`);
  // Past this every format has overflowed or underflowed.
  const bound = radix === 10 ? 5000 : 20_000;
  const power = Math.max(-bound, Math.min(bound, Number(powerText) || 0));
  if (radix === 10) return readDecimal(whole, decimals, power);
  return readBinary(whole + decimals, radix, power - decimals.length * Math.log2(radix));
}
