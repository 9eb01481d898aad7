import { Code, type Step, withShortcut } from "../shortcuts.ts";
import type { Registers } from "../registers.ts";

export const SIZES = { b: 1, w: 2, d: 4, q: 8 };

/** How far to shift a value of 1, 2 or 4 bytes to bring its sign to the top. */
export function paddingOf(size: number): number {
  return 32 - 8 * Math.min(size, 4);
}

/** The bits of the low word that a write of 1, 2 or 4 bytes leaves alone. */
export function keptBy(size: number): number {
  return ~(-1 >>> paddingOf(size));
}

export function signExtend(value: number, padding: number): number {
  return (value << padding) >> padding;
}

/** Writes a narrow register. Only a write of 4 bytes, which keeps nothing, clears the high half. */
export function put(words: Int32Array, slot: number, value: number, kept: number): void {
  words[slot] = (words[slot] & kept) | (value & ~kept);
  words[slot + 1] &= kept >> 31;
}

/** Writes a register of any size. */
export function putSized(words: Int32Array, slot: number, low: number, high: number, size: number): void {
  put(words, slot, low, keptBy(size));
  if (size === 8) words[slot + 1] = high;
}

export function copyStep(words: Int32Array, target: number, source: number, size: number): Step {
  const kept = keptBy(size);
  if (size < 4) return () => put(words, target, words[source], kept);
  const highMask = size === 8 ? -1 : 0;
  return withShortcut({ code: Code.Copy, target, left: source, mask: highMask }, () => {
    words[target] = words[source];
    words[target + 1] = words[source + 1] & highMask;
  });
}

/** Unsigned. For instructions that are too rare to need two halves. */
export function getBig({ quads }: Registers, slot: number, size: number): bigint {
  return BigInt.asUintN(8 * size, quads[slot / 2]);
}

export function putBig({ words, quads }: Registers, slot: number, value: bigint, size: number): void {
  if (size === 8) quads[slot / 2] = value;
  else put(words, slot, Number(BigInt.asIntN(32, value)), keptBy(size));
}
