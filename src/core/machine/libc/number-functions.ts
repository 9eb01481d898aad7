import { type FloatSize, parseFloatText } from "./floats.ts";
import {
  define,
  type Invocation,
  type LibraryFunction,
  type LibraryFunctions,
  procedure,
} from "./function.ts";
import type { Library } from "./library.ts";

const PAST_ANY_RANGE = 2n ** 65n;

/** Reads the integer that the text starts with. A radix of 0 is chosen by the prefix. */
export function parseInteger(
  text: string,
  wantedRadix: number,
): { value: bigint; length: number } | undefined {
  const [lead = "", sign] = /^[ \t-\r]*([+-]?)/.exec(text) ?? [];
  const isMarkedHex =
    wantedRadix % 16 === 0 &&
    wantedRadix <= 16 &&
    /^0x[\da-f]/i.test(text.slice(lead.length, lead.length + 3));
  const radix = wantedRadix || (isMarkedHex ? 16 : text[lead.length] === "0" ? 8 : 10);
  const start = lead.length + (isMarkedHex ? 2 : 0);
  let value = 0n;
  let length = start;
  for (let digit; (digit = parseInt(text.charAt(length), 36)) < radix; length++) {
    if (value < PAST_ANY_RANGE) value = value * BigInt(radix) + BigInt(digit);
  }
  return length === start ? undefined : { value: sign === "-" ? -value : value, length };
}

/** A value that does not fit becomes the nearest that does, and sets `errno`. */
export function clampInteger(library: Library, value: bigint, size: number, isSigned: boolean): bigint {
  const most = (1n << BigInt(8 * size - Number(isSigned))) - 1n;
  const least = isSigned ? -most - 1n : -most;
  if (value >= least && value <= most) return isSigned ? value : BigInt.asUintN(8 * size, value);
  library.fail("ERANGE", 0);
  return isSigned && value < 0n ? least : most;
}

function reportEnd({ machine, args }: Invocation, length: number): void {
  if (args[1]) machine.writeIntegers(args[1], [args[0] + length]);
}

function integerReader(signature: string, isSigned: boolean): LibraryFunction {
  return define(signature, (call) => {
    const { library, machine, args } = call;
    const radix = args.at(2) ?? 10;
    if (radix < 0 || radix === 1 || radix > 36) return library.fail("EINVAL", 0);
    const parsed = parseInteger(machine.readString(args[0]), radix);
    reportEnd(call, parsed?.length ?? 0);
    return clampInteger(library, parsed?.value ?? 0n, signature[0] === "q" ? 8 : machine.wordSize, isSigned);
  });
}

function floatReader(signature: string, size: FloatSize): LibraryFunction {
  return define(signature, (call) => {
    const parsed = parseFloatText(call.machine.readString(call.args[0]), size);
    reportEnd(call, parsed?.length ?? 0);
    if (parsed?.isOutOfRange) call.library.fail("ERANGE", 0);
    return parsed?.bits ?? 0n;
  });
}

function absolute({ rest }: Invocation, size: number): bigint {
  const value = BigInt.asIntN(8 * size, rest.integer(size));
  return value < 0n ? -value : value;
}

const SEED = procedure("v:i", ({ library, args }) => library.random.seed(args[0]));

export const NUMBER_FUNCTIONS: LibraryFunctions = {
  atoi: integerReader("i:s", true),
  atol: integerReader("l:s", true),
  atoll: integerReader("q:s", true),
  strtol: integerReader("l:spi", true),
  strtoll: integerReader("q:spi", true),
  strtoul: integerReader("u:spi", false),
  strtoull: integerReader("q:spi", false),
  atof: floatReader("d:s", 8),
  strtof: floatReader("f:sp", 4),
  strtod: floatReader("d:sp", 8),
  strtold: floatReader("L:sp", 10),
  abs: define("i:i", ({ args }) => Math.abs(args[0])),
  labs: define("l:.", (call) => absolute(call, call.machine.wordSize)),
  llabs: define("q:.", (call) => absolute(call, 8)),
  rand: define("i:", ({ library }) => library.random.next()),
  random: define("l:", ({ library }) => library.random.next()),
  srand: SEED,
  srandom: SEED,
};
