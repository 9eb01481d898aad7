import type { Step } from "../shortcuts.ts";
import type { Emitter, Translations } from "../emitter.ts";
import { Slot } from "../slots.ts";
import { keptBy, paddingOf, put, signExtend } from "./sizes.ts";

const WORD = 2 ** 32;

/** The high word of an unsigned product. The double is inexact, but by far less than one word. */
export function multiplyHigh(a: number, b: number): number {
  return (((a >>> 0) * (b >>> 0) - (Math.imul(a, b) >>> 0)) / WORD + 0.5) >>> 0;
}

interface Product {
  readonly words: Int32Array;
  readonly size: number;
  readonly isSigned: boolean;
  readonly setsFlags: boolean;
  // Slots. The high half is written last.
  readonly left: number;
  readonly right: number;
  readonly low: number;
  readonly high: number;
}

function setOverflow(words: Int32Array, overflows: boolean): void {
  words[Slot.Carry] = words[Slot.Overflow] = overflows ? -1 : 0;
}

function narrowProduct({ words, size, isSigned, setsFlags, left, right, low, high }: Product): Step {
  const padding = paddingOf(size);
  const kept = keptBy(size);
  const mask = isSigned ? -1 : ~kept;
  const signMask = isSigned ? -1 : 0;
  return () => {
    const a = signExtend(words[left], padding) & mask;
    const b = signExtend(words[right], padding) & mask;
    const product = Math.imul(a, b);
    const correction = (((a >> 31) & b) + ((b >> 31) & a)) & signMask;
    const upper = size === 4 ? (multiplyHigh(a, b) - correction) | 0 : product >> (8 * size);
    put(words, low, product, kept);
    put(words, high, upper, kept);
    if (setsFlags) setOverflow(words, upper !== (((product << padding) >> 31) & signMask));
  };
}

function wideProduct({ words, isSigned, setsFlags, left, right, low, high }: Product): Step {
  const signMask = isSigned ? -1 : 0;
  return () => {
    const a0 = words[left];
    const a1 = words[left + 1];
    const b0 = words[right];
    const b1 = words[right + 1];
    const aSign = (a1 >> 31) & signMask;
    const bSign = (b1 >> 31) & signMask;
    // Each column is summed in a double, and carries into the next.
    const second = multiplyHigh(a0, b0) + (Math.imul(a0, b1) >>> 0) + (Math.imul(a1, b0) >>> 0);
    const crossed = multiplyHigh(a0, b1) + multiplyHigh(a1, b0) + (Math.imul(a1, b1) >>> 0);
    const third = Math.floor(second / WORD) + crossed - ((b0 & aSign) >>> 0) - ((a0 & bSign) >>> 0);
    const fourth = (Math.floor(third / WORD) + multiplyHigh(a1, b1) - (b1 & aSign) - (a1 & bSign)) | 0;
    words[low] = Math.imul(a0, b0);
    words[low + 1] = second;
    words[high] = third;
    words[high + 1] = fourth;
    const extension = (second >> 31) & signMask;
    if (setsFlags) setOverflow(words, (third | 0) !== extension || fourth !== extension);
  };
}

function productStep(product: Product): Step {
  return product.size === 8 ? wideProduct(product) : narrowProduct(product);
}

function multiplyAccumulator(emitter: Emitter, isSigned: boolean): void {
  const { words, size } = emitter;
  const right = emitter.read(0);
  const high = size === 1 ? Slot.Spare : Slot.Rdx;
  emitter.emit(
    productStep({ words, size, isSigned, setsFlags: true, left: Slot.Rax, right, low: Slot.Rax, high }),
  );
  if (size === 1) emitter.emit(() => put(words, Slot.Rax, words[high] << 8, ~0xff00));
}

function multiplySigned(emitter: Emitter): void {
  const { words, size, operands } = emitter;
  if (operands.length === 1) {
    multiplyAccumulator(emitter, true);
    return;
  }
  const left = emitter.read(operands.length - 2);
  const right = emitter.read(operands.length - 1);
  emitter.write(0, (low) =>
    productStep({ words, size, isSigned: true, setsFlags: true, left, right, low, high: Slot.Spare }),
  );
}

function multiplyWithoutFlags(emitter: Emitter): void {
  const { words, size } = emitter;
  const [high, low, right] = [0, 1, 2].map((index) => emitter.read(index));
  emitter.emit(
    productStep({ words, size, isSigned: false, setsFlags: false, left: Slot.Rdx, right, low, high }),
  );
}

export const MULTIPLICATION: Translations = {
  mul: (emitter) => multiplyAccumulator(emitter, false),
  imul: multiplySigned,
  mulx: multiplyWithoutFlags,
};
