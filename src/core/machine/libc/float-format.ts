import { Class, type Float } from "../processor/float/value.ts";

interface FloatStyle {
  /** `f`, `e`, `g` or `a`. */
  readonly conversion: string;
  readonly precision: number | undefined;
  /** The `#` flag: keep the point, and the zeros of `g`. */
  readonly isAlternate?: boolean;
  /** It came from the x87's format, for which `a` has more digits. */
  readonly isExtended?: boolean;
}

/** Past this many places, every digit of any float is 0. */
const EXACT_PLACES = 17_000;

/** As `printf` writes it, in lower case and without padding. */
export function formatFloat(value: Float, style: FloatStyle): string {
  const word = value.kind === Class.Infinite ? "inf" : "nan";
  return (value.isNegative ? "-" : "") + (value.kind <= Class.Finite ? magnitude(value, style) : word);
}

/** To the nearest, and a tie to the even one. */
function divideRounding(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const twice = 2n * (numerator % denominator);
  return quotient + (twice > denominator ? 1n : twice === denominator ? quotient & 1n : 0n);
}

function magnitude(value: Float, style: FloatStyle): string {
  const { conversion, precision, isAlternate = false } = style;
  if (conversion === "a") return hexadecimal(value, style);
  const places = precision ?? 6;
  if (conversion === "f") return fixed(value, places, isAlternate);
  if (conversion === "e") return scientific(value, places, isAlternate);
  const count = Math.max(places, 1);
  const { power } = significant(value, count);
  const text =
    power < -4 || power >= count
      ? scientific(value, count - 1, isAlternate)
      : fixed(value, count - 1 - power, isAlternate);
  if (isAlternate || !text.includes(".")) return text;
  const [digits, ...exponent] = text.split("e");
  return [withoutZeros(digits).replace(/\.$/, ""), ...exponent].join("e");
}

function withoutZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

/** The digits of the value times `10 ** places`. */
function scaledDigits({ significand, exponent }: Float, places: number): string {
  if (significand === 0n) return "0";
  const exact = Math.min(places, EXACT_PLACES);
  const numerator = (significand << BigInt(Math.max(exponent, 0))) * 10n ** BigInt(Math.max(exact, 0));
  const denominator = (1n << BigInt(Math.max(-exponent, 0))) * 10n ** BigInt(Math.max(-exact, 0));
  return String(divideRounding(numerator, denominator)) + "0".repeat(places - exact);
}

function withPoint(digits: string, at: number, keepsPoint: boolean): string {
  return at < digits.length || keepsPoint ? `${digits.slice(0, at)}.${digits.slice(at)}` : digits;
}

function fixed(value: Float, places: number, keepsPoint: boolean): string {
  const digits = scaledDigits(value, places).padStart(places + 1, "0");
  return withPoint(digits, digits.length - places, keepsPoint);
}

/** The first `count` digits, and the power of ten of the first. */
function significant(value: Float, count: number): { digits: string; power: number } {
  if (value.significand === 0n) return { digits: "0".repeat(count), power: 0 };
  let power = Math.floor(Math.log10(Number(value.significand)) + value.exponent * Math.log10(2)) - 1;
  let digits = scaledDigits(value, count - 1 - power);
  while (digits.length > count) digits = scaledDigits(value, count - 1 - ++power);
  return { digits, power };
}

function signed(power: number, width: number): string {
  return (power < 0 ? "-" : "+") + String(Math.abs(power)).padStart(width, "0");
}

function scientific(value: Float, places: number, keepsPoint: boolean): string {
  const { digits, power } = significant(value, places + 1);
  return `${withPoint(digits, 1, keepsPoint)}e${signed(power, 2)}`;
}

function hexadecimal(
  { significand, exponent }: Float,
  { precision, isAlternate = false, isExtended }: FloatStyle,
): string {
  const whole = isExtended ? 15 : 13;
  const places = Math.min(precision ?? whole, whole);
  const rounded = divideRounding(significand, 16n ** BigInt(whole - places))
    .toString(16)
    .padStart(places + 1, "0");
  const carried = rounded.length - places - 1;
  const fraction = rounded.slice(1, places + 1);
  const digits =
    rounded[0] + (precision === undefined ? withoutZeros(fraction) : fraction.padEnd(precision, "0"));
  return `0x${withPoint(digits, 1, isAlternate)}p${signed(significand === 0n ? 0 : exponent + 4 * (whole + carried), 1)}`;
}
