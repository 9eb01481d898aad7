// The string comparisons of SSE4.2.

import { family } from "../family.ts";
import { Flag, writeStatus } from "../flags.ts";
import { getBig } from "../integer/sizes.ts";
import { Slot } from "../slots.ts";
import { setLane, signedLane, unsignedLane } from "./lanes.ts";
import type { VectorEmitter, VectorTranslation, VectorTranslations } from "./vector-emitter.ts";

const enum Control {
  Words = 1,
  Signed = 2,
  Negated = 16,
  NegatedWithinText = 32,
  /** The last match in place of the first, or a mask of whole lanes in place of bits. */
  OtherOutput = 64,
}

type Match = (pattern: readonly number[], text: readonly number[], index: number, count: number) => boolean;

/** Any of a set, within ranges, equal at each place, and the start of a substring. */
const MATCHES: readonly Match[] = [
  (set, text, index) => set.includes(text[index]),
  (ranges, text, index) =>
    ranges.some((low, at) => at % 2 === 0 && text[index] >= low && text[index] <= ranges[at + 1]),
  (other, text, index) => other[index] === text[index],
  (needle, text, index, count) =>
    needle.every((unit, at) => index + at >= count || unit === text[index + at]),
];

/** The units of an operand up to its end: the first zero, or else what a register says. */
function unitsOf(vector: VectorEmitter, slot: number, lengthSlot: number | undefined): number[] {
  const control = vector.immediate ?? 0;
  const size = control & Control.Words ? 2 : 1;
  const get = control & Control.Signed ? signedLane : unsignedLane;
  const units = Array.from({ length: 16 / size }, (_, index) => get(vector.words, slot, index, size));
  if (lengthSlot === undefined) return units.slice(0, [...units, 0].indexOf(0));
  const lengthSize = Math.max(vector.emitter.instruction.operandSize, 4);
  const length = BigInt.asIntN(8 * lengthSize, getBig(vector.registers, lengthSlot, lengthSize));
  return units.slice(0, Math.abs(Number(length)));
}

/** Sets the flags, and gives a bit for each place. */
function compare(
  vector: VectorEmitter,
  pattern: readonly number[],
  text: readonly number[],
  count: number,
): number {
  const control = vector.immediate ?? 0;
  const matches = MATCHES[(control >> 2) & 3];
  let found = 0;
  for (let index = 0; index < count; index++) if (matches(pattern, text, index, count)) found |= 1 << index;
  if (control & Control.Negated)
    found ^= (1 << (control & Control.NegatedWithinText ? text.length : count)) - 1;
  const ends = (text.length < count ? Flag.Zero : 0) | (pattern.length < count ? Flag.Sign : 0);
  writeStatus(vector.words, ends | (found ? Flag.Carry : 0) | (found & 1 ? Flag.Overflow : 0));
  return found;
}

function comparison(hasLengths: boolean, givesMask: boolean): VectorTranslation {
  return (vector) => {
    const { words, registers, emitter } = vector;
    const [first, second] = vector.sources();
    const control = vector.immediate ?? 0;
    const count = control & Control.Words ? 8 : 16;
    emitter.emit(() => {
      const pattern = unitsOf(vector, first, hasLengths ? Slot.Rax : undefined);
      const found = compare(
        vector,
        pattern,
        unitsOf(vector, second, hasLengths ? Slot.Rdx : undefined),
        count,
      );
      if (!givesMask) {
        const chosen = control & Control.OtherOutput ? found : found & -found;
        registers.setNumberAt(Slot.Rcx, found === 0 ? count : 31 - Math.clz32(chosen));
        return;
      }
      words.fill(0, Slot.Vectors, Slot.Vectors + (emitter.instruction.isVex ? 8 : 4))[Slot.Vectors] = found;
      if (!(control & Control.OtherOutput)) return;
      for (let index = 0; index < count; index++)
        setLane(words, Slot.Vectors, index, 16 / count, -((found >> index) & 1));
    });
  };
}

export const TEXT: VectorTranslations = {
  ...family("pcmp*stri", { e: true, i: false }, (hasLengths) => comparison(hasLengths, false)),
  ...family("pcmp*strm", { e: true, i: false }, (hasLengths) => comparison(hasLengths, true)),
};
