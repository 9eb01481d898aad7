import { fromBigInt, type Integer } from "../source/integer.ts";

interface NumberReading {
  readonly value: Integer;
  /** It needs more than 64 bits, and `value` has the low ones. */
  readonly overflows: boolean;
}

const UNDERSCORE = 0x5f;

const RADIX_LETTERS: Readonly<Record<string, number>> = {
  b: 2,
  y: 2,
  o: 8,
  q: 8,
  d: 10,
  t: 10,
  h: 16,
  x: 16,
};

/** The radix that a letter stands for, as in `0x10` or `10h`, or 0. */
export function radixOfLetter(letter: string | undefined): number {
  return (letter && RADIX_LETTERS[letter.toLowerCase()]) || 0;
}

function digitValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x7a ? lower - 0x61 + 10 : Infinity;
}

/** The first character that is neither a digit of the radix nor an underscore. */
export function findStrayDigit(digits: string, radix: number): string | undefined {
  for (const digit of digits) if (digit !== "_" && digitValue(digit.charCodeAt(0)) >= radix) return digit;
  return undefined;
}

/** Where both ends look like a radix mark, as in `0x1b` or `0bh`, the larger radix wins. */
export function splitRadix(text: string): { radix: number; digits: string } {
  const dollar = text.length > 1 && text[0] === "$";
  const prefix = dollar ? 16 : text.length > 2 && text[0] === "0" ? radixOfLetter(text[1]) : 0;
  const suffix = text.length > 1 ? radixOfLetter(text[text.length - 1]) : 0;
  if (prefix > suffix) return { radix: prefix, digits: text.slice(dollar ? 1 : 2) };
  if (suffix > prefix) return { radix: suffix, digits: text.slice(0, -1) };
  return { radix: 10, digits: text };
}

function readLongNumber(digits: string, radix: number): NumberReading {
  let value = 0n;
  let overflows = false;
  for (const digit of digits.replaceAll("_", "")) {
    value = value * BigInt(radix) + BigInt(digitValue(digit.charCodeAt(0)));
    overflows ||= value >> 64n !== 0n;
    value = BigInt.asUintN(64, value);
  }
  return { value: fromBigInt(value), overflows };
}

/** Reads an integer constant in any of NASM's notations. Undefined if it is malformed. */
export function readNumber(text: string): NumberReading | undefined {
  if (text === "") return undefined;
  const { radix, digits } = splitRadix(text);
  let value = 0;
  for (let i = 0; i < digits.length; i++) {
    const code = digits.charCodeAt(i);
    if (code === UNDERSCORE) continue;
    const digit = digitValue(code);
    if (digit >= radix) return undefined;
    value = value * radix + digit;
  }
  return Number.isSafeInteger(value) ? { value, overflows: false } : readLongNumber(digits, radix);
}

/** A string used as a number: its first `size` bytes, least significant first. */
export function readCharacters(text: string, size: number): NumberReading {
  if (text.length === 1) return { value: text.charCodeAt(0), overflows: false };
  let value = 0n;
  for (let i = Math.min(text.length, size) - 1; i >= 0; i--)
    value = (value << 8n) | BigInt(text.charCodeAt(i));
  return { value: fromBigInt(value), overflows: /[^\0]/.test(text.slice(size)) };
}
