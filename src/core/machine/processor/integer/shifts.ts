// A shift, a rotation and a double shift differ only in the bits that come in: zeros, the sign, the
// value itself or another register. So there is one step for each direction, in two widths.

import { Code, type Step, withShortcut } from "../shortcuts.ts";
import type { Emitter, Translation, Translations } from "../emitter.ts";
import { setResultFlags } from "../flags.ts";
import { Slot } from "../slots.ts";
import { getBig, keptBy, paddingOf, put, putBig, signExtend } from "./sizes.ts";

const enum Fill {
  Zeros,
  Sign,
  Itself,
  SecondOperand,
}

const enum Sets {
  Nothing,
  CarryAndOverflow,
  All,
}

interface Shift {
  readonly words: Int32Array;
  readonly size: number;
  readonly isLeft: boolean;
  readonly sets: Sets;
  /** All ones if the sign comes in. */
  readonly signMask: number;
  // Slots.
  readonly target: number;
  readonly source: number;
  readonly fill: number;
  readonly count: number;
}

/** The high word of `high:low` shifted left by 0 to 31. */
function funnelLeft(high: number, low: number, count: number): number {
  return (high << count) | ((low >>> 1) >>> (31 - count));
}

/** The low word of `high:low` shifted right by 0 to 31. */
function funnelRight(high: number, low: number, count: number): number {
  return (low >>> count) | ((high << 1) << (31 - count));
}

function narrowShift({ words, size, isLeft, sets, signMask, target, source, fill, count }: Shift): Step {
  const padding = paddingOf(size);
  const kept = keptBy(size);
  // A count can exceed the size, so the fill is repeated across the word.
  const repeater = size === 4 ? 1 : size === 2 ? 0x10001 : 0x1010101;
  return () => {
    const distance = words[count] & 31;
    const value = signExtend(words[source], padding);
    const incoming = Math.imul(words[fill] & ~kept, repeater) | ((value >> 31) & signMask);
    const joined = isLeft
      ? (value << padding) | (incoming & ~(-1 << padding))
      : (value & ~kept) | (incoming & kept);
    const result = isLeft
      ? funnelLeft(joined, incoming, distance) >> padding
      : signExtend(funnelRight(incoming, joined, distance), padding);
    put(words, target, result, kept);
    if (distance === 0 || sets === Sets.Nothing) return;
    words[Slot.Carry] = joined << (isLeft ? distance - 1 : 32 - distance);
    words[Slot.Overflow] = value ^ result;
    if (sets === Sets.All) setResultFlags(words, result, result);
  };
}

function wideShift({ words, isLeft, sets, signMask, target, source, fill, count }: Shift): Step {
  return () => {
    const distance = words[count] & 63;
    const low = words[source];
    const high = words[source + 1];
    const sign = (high >> 31) & signMask;
    const fillLow = words[fill] | sign;
    const fillHigh = words[fill + 1] | sign;
    const isFar = distance >= 32;
    const rest = distance & 31;
    let newLow: number;
    let newHigh: number;
    if (isLeft) {
      newHigh = isFar ? funnelLeft(low, fillHigh, rest) : funnelLeft(high, low, rest);
      newLow = isFar ? funnelLeft(fillHigh, fillLow, rest) : funnelLeft(low, fillHigh, rest);
    } else {
      newLow = isFar ? funnelRight(fillLow, high, rest) : funnelRight(high, low, rest);
      newHigh = isFar ? funnelRight(fillHigh, fillLow, rest) : funnelRight(fillLow, high, rest);
    }
    words[target] = newLow;
    words[target + 1] = newHigh;
    if (distance === 0 || sets === Sets.Nothing) return;
    const lastOut = isLeft ? 64 - distance : distance - 1;
    words[Slot.Carry] = (lastOut >= 32 ? high : low) << (31 - lastOut);
    words[Slot.Overflow] = high ^ newHigh;
    if (sets === Sets.All) setResultFlags(words, newLow, newHigh);
  };
}

/** Those that set no flags are the BMI2 ones, which have a source apart from the target. */
function shift(direction: "left" | "right", incoming: Fill, sets: Sets): Translation {
  return (emitter) => {
    const { words, size, operands } = emitter;
    const count = emitter.read(operands.length - 1);
    const second = operands.length === 3 ? emitter.read(1) : Slot.Nothing;
    emitter.modify(0, (target) => {
      const source = sets === Sets.Nothing ? second : target;
      const fill =
        incoming === Fill.Itself ? source : incoming === Fill.SecondOperand ? second : Slot.Nothing;
      const signMask = incoming === Fill.Sign ? -1 : 0;
      const isLeft = direction === "left";
      const makeStep = size === 8 ? wideShift : narrowShift;
      const step = makeStep({ words, size, isLeft, sets, signMask, target, source, fill, count });
      const amount = Number(operands[1].value);
      const isPlain = sets === Sets.All && incoming <= Fill.Sign && size >= 4 && amount > 0 && amount < 32;
      const code = isLeft ? Code.ShiftLeft : Code.ShiftRight;
      return isPlain
        ? withShortcut({ code, target, amount, offset: signMask, mask: size === 8 ? -1 : 0 }, step)
        : step;
    });
  };
}

function rotateThroughCarry(emitter: Emitter, isLeft: boolean): void {
  const { words, size } = emitter;
  const { registers } = emitter.core;
  const bits = BigInt(8 * size);
  const count = emitter.read(1);
  emitter.modify(0, (target) => () => {
    const masked = words[count] & (size === 8 ? 63 : 31);
    const distance = BigInt(masked) % (bits + 1n);
    const left = isLeft ? distance : bits + 1n - distance;
    const ring = getBig(registers, target, size) | (BigInt(words[Slot.Carry] >>> 31) << bits);
    const turned = (ring << left) | (ring >> (bits + 1n - left));
    putBig(registers, target, turned, size);
    if (masked === 0) return;
    words[Slot.Carry] = -Number((turned >> bits) & 1n);
    words[Slot.Overflow] = -Number(((ring ^ turned) >> (bits - 1n)) & 1n);
  });
}

export const SHIFTS: Translations = {
  shl: shift("left", Fill.Zeros, Sets.All),
  sal: shift("left", Fill.Zeros, Sets.All),
  shr: shift("right", Fill.Zeros, Sets.All),
  sar: shift("right", Fill.Sign, Sets.All),
  rol: shift("left", Fill.Itself, Sets.CarryAndOverflow),
  ror: shift("right", Fill.Itself, Sets.CarryAndOverflow),
  shld: shift("left", Fill.SecondOperand, Sets.All),
  shrd: shift("right", Fill.SecondOperand, Sets.All),
  shlx: shift("left", Fill.Zeros, Sets.Nothing),
  shrx: shift("right", Fill.Zeros, Sets.Nothing),
  sarx: shift("right", Fill.Sign, Sets.Nothing),
  rorx: shift("right", Fill.Itself, Sets.Nothing),
  rcl: (emitter) => rotateThroughCarry(emitter, true),
  rcr: (emitter) => rotateThroughCarry(emitter, false),
};
