// BMI1 and BMI2, less their shifts, counts and multiplication.

import type { Translation, Translations } from "../emitter.ts";
import { setLogicFlags } from "../flags.ts";
import { Slot } from "../slots.ts";
import { getBig, putBig } from "./sizes.ts";

/** Of the one or two sources, which are unsigned. */
type Rule<Result> = (first: bigint, second: bigint, bits: bigint) => Result;

/** With no rule for the carry, it sets no flags. */
function bitField(compute: Rule<bigint>, carries?: Rule<boolean>): Translation {
  return (emitter) => {
    const { words, size, operands } = emitter;
    const { registers } = emitter.core;
    const bits = BigInt(8 * size);
    const firstSlot = emitter.read(1);
    const secondSlot = operands.length > 2 ? emitter.read(2) : Slot.Nothing;
    emitter.write(0, (target) => () => {
      const first = getBig(registers, firstSlot, size);
      const second = getBig(registers, secondSlot, size);
      putBig(registers, target, compute(first, second, bits), size);
      if (!carries) return;
      setLogicFlags(words, words[target], words[size === 8 ? target + 1 : target]);
      words[Slot.Carry] = carries(first, second, bits) ? -1 : 0;
    });
  };
}

function lowBits(value: bigint, count: bigint): bigint {
  return BigInt.asUintN(Number(count & 0xffn), value);
}

/** Pairs the bits of the mask with the lowest bits, and moves those of the value one way or the other. */
function spread(value: bigint, mask: bigint, deposits: boolean): bigint {
  let result = 0n;
  for (let rest = mask, packed = 1n; rest !== 0n; rest &= rest - 1n, packed <<= 1n) {
    const lowest = rest & -rest;
    if (value & (deposits ? packed : lowest)) result |= deposits ? lowest : packed;
  }
  return result;
}

const never = (): boolean => false;
const isZero = (value: bigint): boolean => value === 0n;

export const BIT_FIELDS: Translations = {
  andn: bitField((first, second) => ~first & second, never),
  bextr: bitField((value, field) => lowBits(value >> (field & 0xffn), field >> 8n), never),
  blsr: bitField((value) => value & (value - 1n), isZero),
  blsmsk: bitField((value) => value ^ (value - 1n), isZero),
  blsi: bitField(
    (value) => value & -value,
    (value) => value !== 0n,
  ),
  bzhi: bitField(lowBits, (_, count, bits) => (count & 0xffn) >= bits),
  pdep: bitField((value, mask) => spread(value, mask, true)),
  pext: bitField((value, mask) => spread(value, mask, false)),
};
