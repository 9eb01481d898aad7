import { LONGEST_TEXT, textTooLong } from "../environment/machine.ts";
import { refusal } from "../environment/system.ts";
import { errorText } from "../linux/errors.ts";
import { Class } from "../processor/float/value.ts";
import type { Arguments } from "./calling.ts";
import { formatFloat } from "./float-format.ts";
import { FLOAT_FORMATS } from "./floats.ts";
import type { Library } from "./library.ts";

interface Directive {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly length: string;
  readonly conversion: string;
}

const DIRECTIVE = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(hh|ll|[hlqLjzt]?)([^]?)/g;
const RADIXES: Readonly<Partial<Record<string, number>>> = {
  d: 10,
  i: 10,
  u: 10,
  o: 8,
  x: 16,
  X: 16,
  b: 2,
  B: 2,
};

/** The size of the integer that a length modifier means. */
export function integerSize(length: string, wordSize: number): number {
  return { "": 4, hh: 1, h: 2, l: wordSize, z: wordSize, t: wordSize }[length] ?? 8;
}

/** Byte strings in and out. */
export function formatText(library: Library, format: string, args: Arguments): string {
  let text = "";
  let done = 0;
  for (const match of format.matchAll(DIRECTIVE)) {
    const directive = readDirective(match, args);
    const { conversion, length } = directive;
    text += format.slice(done, match.index);
    done = match.index + match[0].length;
    if (
      text.length + Math.max(directive.width, conversion === "s" ? 0 : (directive.precision ?? 0)) >
      LONGEST_TEXT
    )
      throw textTooLong();
    if (conversion === "$" || (length === "l" && /[cs]/.test(conversion))) {
      throw refusal(
        `the emulator's printf does not have ${conversion === "$" ? "numbered arguments" : "wide characters"}: '${match[0]}'`,
      );
    }
    if (conversion === "n")
      library.machine.writeIntegers(
        args.pointer(),
        [text.length],
        integerSize(length, library.machine.wordSize),
      );
    else text += convert(library, directive, args) ?? match[0];
  }
  return text + format.slice(done);
}

function readDirective(
  [, flags, widthText, precisionText, length, conversion]: RegExpMatchArray,
  args: Arguments,
): Directive {
  const width = widthText === "*" ? args.int() : Number(widthText);
  const precision = precisionText === "*" ? args.int() : Number(precisionText ?? -1);
  return {
    flags: width < 0 ? `${flags}-` : flags,
    width: Math.abs(width),
    precision: precision < 0 ? undefined : precision,
    length,
    conversion,
  };
}

function convert(library: Library, directive: Directive, args: Arguments): string | undefined {
  const { machine } = library;
  const { conversion, precision = Infinity, length } = directive;
  if (RADIXES[conversion]) {
    const size = integerSize(length, machine.wordSize);
    const value = args.integer(size);
    return formatInteger(directive, /[di]/.test(conversion) ? BigInt.asIntN(8 * size, value) : value);
  }
  if (/[fega]/i.test(conversion)) return formatReal(directive, args);
  if (conversion === "%") return "%";
  if (conversion === "c") return pad(directive, String.fromCharCode(args.int() & 0xff));
  if (conversion === "m") return pad(directive, errorText(library.errno).slice(0, precision));
  if (conversion === "p") {
    const value = args.integer();
    return value === 0n
      ? pad(directive, "(nil)")
      : formatInteger({ ...directive, flags: `${directive.flags}#` }, value);
  }
  if (conversion !== "s") return undefined;
  const address = args.pointer();
  return pad(
    directive,
    address !== 0 ? machine.readString(address, precision) : precision < 6 ? "" : "(null)",
  );
}

function pad({ flags, width }: Directive, text: string): string {
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

function padNumber(directive: Directive, prefix: string, digits: string, takesZeros: boolean): string {
  const { flags, width, conversion } = directive;
  const hasZeros = takesZeros && flags.includes("0") && !flags.includes("-");
  const text = pad(directive, prefix + (hasZeros ? digits.padStart(width - prefix.length, "0") : digits));
  return conversion < "a" ? text.toUpperCase() : text;
}

function signOf({ flags }: Directive, isNegative: boolean): string {
  return isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function formatInteger(directive: Directive, value: bigint): string {
  const { conversion, precision, flags } = directive;
  const radix = RADIXES[conversion] ?? 16;
  const digits = (value === 0n ? "" : (value < 0n ? -value : value).toString(radix)).padStart(
    precision ?? 1,
    "0",
  );
  const sign = /[dip]/.test(conversion) ? signOf(directive, value < 0n) : "";
  const isMarked = flags.includes("#") && (radix === 8 ? !digits.startsWith("0") : value !== 0n);
  const mark = isMarked ? ({ 2: "0b", 8: "0", 16: "0x" }[radix] ?? "") : "";
  return padNumber(directive, sign + mark, digits, precision === undefined);
}

function formatReal(directive: Directive, args: Arguments): string {
  const { conversion, precision, flags, length } = directive;
  const size = /L|ll|q/.test(length) ? 10 : 8;
  const value = FLOAT_FORMATS[size].decode(args.float(size));
  const style = {
    conversion: conversion.toLowerCase(),
    precision,
    isAlternate: flags.includes("#"),
    isExtended: size === 10,
  };
  const text = formatFloat(value.withSign(false), style);
  const mark = text.startsWith("0x") ? "0x" : "";
  return padNumber(
    directive,
    signOf(directive, value.isNegative) + mark,
    text.slice(mark.length),
    value.kind <= Class.Finite,
  );
}
