import { bitsOfFloat } from "./floats.ts";
import { define, type Invocation, type LibraryFunction, type LibraryFunctions } from "./function.ts";

type Operation = (x: number, y: number) => number;

const QUIET_NAN = 0x7ff8n << 48n;
/** For these glibc gives a NaN without a sign. The rest give the processor's own, which has one. */
const UNSIGNED_NANS = ["asin", "acos", "log10"];

function roundAway(x: number): number {
  return Math.sign(x) * Math.round(Math.abs(x));
}

function roundToEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * roundAway(x / 2) : roundAway(x);
}

function isNegative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

/** Exact where the result is an integer, which the engine's own does not promise. */
function power(x: number, y: number): number {
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return 1;
  const isExact =
    Number.isInteger(x) && x !== 0 && Number.isInteger(y) && y >= 0 && Number.isFinite(x ** y) && y <= 1024;
  return isExact ? Number(BigInt(x) ** BigInt(y)) : x ** y;
}

const { sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh } = Math;
const { exp, expm1, log, log2, log10, log1p, sqrt, cbrt, floor, ceil, trunc } = Math;

const UNARY: Readonly<Record<string, Operation>> = {
  ...{ sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh },
  ...{ exp, expm1, log, log2, log10, log1p, sqrt, cbrt, floor, ceil, trunc },
  exp2: (x) => power(2, x),
  fabs: Math.abs,
  round: roundAway,
  rint: roundToEven,
  nearbyint: roundToEven,
};

const BINARY: Readonly<Record<string, Operation>> = {
  pow: power,
  atan2: Math.atan2,
  hypot: Math.hypot,
  fmod: (x, y) => x % y,
  fmin: (x, y) => (x < y || Number.isNaN(y) ? x : y),
  fmax: (x, y) => (x > y || Number.isNaN(y) ? x : y),
  fdim: (x, y) => (x <= y ? 0 : x - y),
  copysign: (x, y) => (isNegative(x) === isNegative(y) ? x : -x),
};

function real(name: string, signature: string, operation: Operation): LibraryFunction {
  return define(signature, ({ library, args }) => {
    const result = operation(args[0], args[1]);
    if (Math.abs(result) === Infinity && args.every(Number.isFinite)) library.fail("ERANGE", 0);
    if (!Number.isNaN(result)) return result;
    const isDomainError = !args.some(Number.isNaN);
    if (isDomainError) library.fail("EDOM", 0);
    const hasSign = BigInt(isDomainError && !UNSIGNED_NANS.includes(name));
    return signature[0] === "d" ? (hasSign << 63n) | QUIET_NAN : (hasSign << 31n) | 0x7fc00000n;
  });
}

/** Each for `double` and, with an `f` after its name, for `float`. */
function bothPrecisions(
  operations: Readonly<Record<string, Operation>>,
  signature: string,
): LibraryFunctions {
  return Object.fromEntries(
    Object.entries(operations).flatMap(([name, operation]) => [
      [name, real(name, signature, operation)],
      [`${name}f`, real(name, signature.replaceAll("d", "f"), operation)],
    ]),
  );
}

function rounder(round: (x: number) => number): LibraryFunction {
  return define("l:d", ({ machine, args: [x] }) => {
    const limit = 2 ** (machine.bits - 1);
    return Math.abs(round(x)) < limit ? round(x) : -limit;
  });
}

function storeDoubles({ machine }: Invocation, ...pairs: (readonly [number, number])[]): number {
  for (const [address, value] of pairs) machine.writeIntegers(address, [bitsOfFloat(value, 8)], 8);
  return 0;
}

export const MATH_FUNCTIONS: LibraryFunctions = {
  ...bothPrecisions(UNARY, "d:d"),
  ...bothPrecisions(BINARY, "d:dd"),
  ...bothPrecisions({ ldexp: (x, y) => x * 2 ** (y >> 1) * 2 ** (y - (y >> 1)) }, "d:di"),
  lround: rounder(roundAway),
  lrint: rounder(roundToEven),
  sincos: define("v:dpp", (call) =>
    storeDoubles(call, [call.args[1], sin(call.args[0])], [call.args[2], cos(call.args[0])]),
  ),
  modf: define("d:dp", (call) => {
    const [x, address] = call.args;
    storeDoubles(call, [address, trunc(x)]);
    return Math.abs(x) === Infinity ? 1 / x : x % 1;
  }),
};
