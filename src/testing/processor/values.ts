// Random values that lean towards the edges.

import type { Dice } from "../dice.ts";

function randomBits(dice: Dice, bits: number): bigint {
  let value = 0n;
  for (let made = 0; made < bits; made += 24) value = (value << 24n) | BigInt(dice.below(1 << 24));
  return BigInt.asUintN(bits, value);
}

export function edgyInteger(dice: Dice, bits: number): bigint {
  const near = (value: bigint): bigint => value + BigInt(dice.between(-1, 1));
  const value = dice.pick([
    () => randomBits(dice, bits),
    () => randomBits(dice, bits),
    () => randomBits(dice, dice.between(1, bits)),
    () => -randomBits(dice, dice.between(1, bits)),
    () => near(0n),
    () => BigInt(dice.below(70)),
    () => near(1n << BigInt(dice.below(bits))),
    () => near(BigInt(dice.pick([1, -1])) << BigInt(dice.pick([7, 8, 15, 16, 31, 32, bits - 1]))),
  ])();
  return BigInt.asUintN(bits, value);
}

const EXPONENT_BITS: Readonly<Record<number, number>> = { 2: 5, 4: 8, 8: 11, 10: 15 };
/** Where the integers and the narrower formats end. */
const BORDERS = [15, 16, 23, 31, 52, 59, 63, 127, 1023, -14, -24, -126, -149, -1022, -1074];

/** The bits of a float of 2, 4, 8 or 10 bytes. */
export function edgyFloat(dice: Dice, size: number): bigint {
  const top = 2 ** EXPONENT_BITS[size] - 1;
  const bias = top >> 1;
  const fractionBits = size === 10 ? 63 : 8 * size - 1 - EXPONENT_BITS[size];
  const usual = bias + dice.between(-3, 8);
  const border = bias + dice.pick(BORDERS) + dice.between(-1, 1);
  const choices = [
    0,
    top,
    dice.below(top),
    dice.pick([1, 2, top - 1, bias >> 1]),
    border,
    bias - 1,
    usual,
    usual,
    usual,
  ];
  const field = Math.min(Math.max(dice.pick(choices), 0), top);
  const short = randomBits(dice, 4) << BigInt(fractionBits - 4);
  const fraction = dice.pick([0n, short, edgyInteger(dice, fractionBits), randomBits(dice, fractionBits)]);
  const head = BigInt(dice.below(2) * (top + 1) + field);
  if (size < 10) return (head << BigInt(fractionBits)) | fraction;
  const hasLeadingOne = field > 0 !== dice.chance(0.02);
  return (head << 64n) | (BigInt(hasLeadingOne) << 63n) | fraction;
}
