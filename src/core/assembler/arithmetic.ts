import { fromBigInt, type Integer, multiply, toUnsigned } from "../source/integer.ts";
import { Operator } from "../syntax/expression.ts";

function isInt32(value: number): boolean {
  return (value | 0) === value;
}

/** The common cases, without `BigInt`. Undefined if the operands are not one of them. */
function applyToNumbers(operator: Operator, a: number, b: number): Integer | undefined {
  switch (operator) {
    case Operator.And:
      return isInt32(a) && isInt32(b) ? a & b : undefined;
    case Operator.Or:
      return isInt32(a) && isInt32(b) ? a | b : undefined;
    case Operator.Xor:
      return isInt32(a) && isInt32(b) ? a ^ b : undefined;
    case Operator.ShiftLeft:
      return b >= 0 && b < 31 ? multiply(a, 1 << b) : undefined;
    case Operator.ShiftRight:
    case Operator.SignedShiftRight:
      return a >= 0 && isInt32(a) && b >= 0 && b < 32 ? a >> b : undefined;
    case Operator.Divide:
      return a >= 0 && b > 0 ? (a - (a % b)) / b : undefined;
    case Operator.Modulo:
      return a >= 0 && b > 0 ? a % b : undefined;
    default:
      return undefined;
  }
}

function applyToBigInts(operator: Operator, a: bigint, b: bigint): bigint {
  switch (operator) {
    case Operator.And:
      return a & b;
    case Operator.Or:
      return a | b;
    case Operator.Xor:
      return a ^ b;
    // A shift count wraps at 64, as it does on the processor.
    case Operator.ShiftLeft:
      return a << (b & 63n);
    case Operator.ShiftRight:
      return toUnsigned(a) >> (b & 63n);
    case Operator.SignedShiftRight:
      return a >> (b & 63n);
    case Operator.Divide:
      return toUnsigned(a) / toUnsigned(b);
    case Operator.Modulo:
      return toUnsigned(a) % toUnsigned(b);
    case Operator.SignedDivide:
      return a / b;
    default:
      return a % b;
  }
}

export function isDivision(operator: Operator): boolean {
  return operator >= Operator.Divide && operator <= Operator.SignedModulo;
}

/** Applies a binary operator that takes only plain numbers. A divisor must not be 0. */
export function applyBinary(operator: Operator, a: Integer, b: Integer): Integer {
  if (operator === Operator.LogicalAnd) return a !== 0 && b !== 0 ? 1 : 0;
  if (operator === Operator.LogicalOr) return a !== 0 || b !== 0 ? 1 : 0;
  if (operator === Operator.LogicalXor) return (a !== 0) !== (b !== 0) ? 1 : 0;
  const quick = typeof a === "number" && typeof b === "number" ? applyToNumbers(operator, a, b) : undefined;
  return quick ?? fromBigInt(applyToBigInts(operator, BigInt(a), BigInt(b)));
}

/** Whether a comparison holds, given the difference of its operands. */
export function holds(operator: Operator, difference: Integer): boolean {
  switch (operator) {
    case Operator.Equal:
      return difference === 0;
    case Operator.NotEqual:
      return difference !== 0;
    case Operator.Less:
      return difference < 0;
    case Operator.LessOrEqual:
      return difference <= 0;
    case Operator.GreaterOrEqual:
      return difference >= 0;
    default:
      return difference > 0;
  }
}

export function isPowerOfTwo(value: Integer): boolean {
  const unsigned = toUnsigned(value);
  return unsigned !== 0n && (unsigned & (unsigned - 1n)) === 0n;
}

export function log2(value: Integer, roundUp: boolean): number {
  const unsigned = toUnsigned(value);
  if (unsigned < 2n) return 0;
  return roundUp ? (unsigned - 1n).toString(2).length : unsigned.toString(2).length - 1;
}
