import { FaultError } from "../../memory/fault.ts";
import type { Emitter, Translations } from "../emitter.ts";
import type { Registers } from "../registers.ts";
import { Slot } from "../slots.ts";
import { getBig, paddingOf, put, putBig, putSized } from "./sizes.ts";

/** Below this, a quotient of doubles truncates to the exact one. */
const EXACT = 2 ** 52;

interface Division {
  readonly registers: Registers;
  readonly size: number;
  readonly isSigned: boolean;
  // Slots. The low half of the dividend, and then the quotient, are in `rax`.
  readonly divisor: number;
  readonly high: number;
}

/** Rounded, if it is beyond 2^53. */
function numberAt(words: Int32Array, slot: number, size: number, isSigned: boolean): number {
  if (size === 8) return (isSigned ? words[slot + 1] : words[slot + 1] >>> 0) * 2 ** 32 + (words[slot] >>> 0);
  const padding = paddingOf(size);
  return isSigned ? (words[slot] << padding) >> padding : (words[slot] << padding) >>> padding;
}

/** Declines what is too large for doubles, and what faults. `range` is 2 to the size in bits. */
function divideSmall({ registers, size, isSigned, divisor, high }: Division, range: number): boolean {
  const { words } = registers;
  const upper = numberAt(words, high, size, isSigned);
  const isNegativeLow = isSigned && numberAt(words, Slot.Rax, size, true) < 0;
  const dividend = (isNegativeLow ? upper + 1 : upper) * range + numberAt(words, Slot.Rax, size, isSigned);
  const by = numberAt(words, divisor, size, isSigned);
  const quotient = Math.trunc(dividend / by);
  if (!(Math.abs(dividend) < EXACT && Math.abs(quotient) < (isSigned ? range / 2 : range))) return false;
  if (size === 8 && upper !== (isNegativeLow ? -1 : 0)) return false;
  const remainder = dividend - quotient * by;
  putSized(words, Slot.Rax, quotient | 0, Math.floor(quotient / 2 ** 32), size);
  putSized(words, high, remainder | 0, Math.floor(remainder / 2 ** 32), size);
  return true;
}

function divideLarge({ registers, size, isSigned, divisor, high }: Division): void {
  const bits = 8 * size;
  const wrap = isSigned ? BigInt.asIntN : BigInt.asUintN;
  const by = wrap(bits, getBig(registers, divisor, size));
  if (by === 0n) throw new FaultError({ kind: "divideByZero" });
  const dividend = wrap(
    2 * bits,
    (getBig(registers, high, size) << BigInt(bits)) | getBig(registers, Slot.Rax, size),
  );
  const quotient = dividend / by;
  if (quotient !== wrap(bits, quotient)) throw new FaultError({ kind: "divideOverflow" });
  putBig(registers, Slot.Rax, quotient, size);
  putBig(registers, high, dividend - quotient * by, size);
}

function divide(emitter: Emitter, isSigned: boolean): void {
  const { words, size } = emitter;
  const high = size === 1 ? Slot.Spare : Slot.Rdx;
  const division = { registers: emitter.core.registers, size, isSigned, divisor: emitter.read(0), high };
  const range = 2 ** (8 * size);
  emitter.emit(() => {
    if (size === 1) words[high] = words[Slot.Rax] >> 8;
    if (!divideSmall(division, range)) divideLarge(division);
    if (size === 1) put(words, Slot.Rax, words[high] << 8, ~0xff00);
  });
}

export const DIVISION: Translations = {
  div: (emitter) => divide(emitter, false),
  idiv: (emitter) => divide(emitter, true),
};
