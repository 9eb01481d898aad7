/**
 * A signed 64-bit integer. It is a `number` whenever it is a safe integer and a `bigint` only
 * otherwise, so `===` compares two of them and most arithmetic allocates nothing.
 */
export type Integer = number | bigint;

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** Wraps to 64 bits. */
export function fromBigInt(value: bigint): Integer {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped <= MAX_SAFE && wrapped >= -MAX_SAFE ? Number(wrapped) : wrapped;
}

export function toUnsigned(value: Integer): bigint {
  return BigInt.asUintN(64, BigInt(value));
}

/** The number of binary digits of a value that is not negative, of any size. */
export function bitLength(value: bigint): number {
  const digits = value.toString(16);
  return 4 * digits.length + 28 - Math.clz32(parseInt(digits[0], 16));
}

/** The low 32 bits, signed. */
export function low32(value: Integer): number {
  return typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
}

/** The high 32 bits, signed. */
function high32(value: Integer): number {
  return typeof value === "number" ? Math.floor(value / 2 ** 32) | 0 : Number(value >> 32n);
}

export function add(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (Number.isSafeInteger(sum)) return sum;
  }
  return fromBigInt(BigInt(a) + BigInt(b));
}

export function subtract(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (Number.isSafeInteger(difference)) return difference;
  }
  return fromBigInt(BigInt(a) - BigInt(b));
}

export function multiply(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number") {
    // Adding zero turns -0 into 0.
    const product = a * b + 0;
    if (Number.isSafeInteger(product)) return product;
  }
  return fromBigInt(BigInt(a) * BigInt(b));
}

/** Stores the low `size` bytes, least significant first. Beyond 8 bytes the sign is extended. */
export function storeInteger(bytes: Uint8Array, at: number, value: Integer, size: number): void {
  const low = low32(value);
  for (let i = 0; i < size && i < 4; i++) bytes[at + i] = low >> (8 * i);
  if (size <= 4) return;
  const high = high32(value);
  for (let i = 4; i < size; i++) bytes[at + i] = high >> (i < 8 ? 8 * (i - 4) : 31);
}

/** The same number. One from a `Float64Array` would make V8 box every field that it is stored in. */
export function asSmallInteger(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}
