// Integer operations that bring several lanes together.

import { family } from "../family.ts";
import { Slot } from "../slots.ts";
import { minus, plus, saturating } from "./integers.ts";
import { setLane, signedLane, unsignedLane } from "./lanes.ts";
import type { VectorEmitter, VectorTranslation, VectorTranslations } from "./vector-emitter.ts";

/**
 * For each lane of the result, the slot and the number of the first of two source lanes. In each half, the
 * pairs of the first operand come before those of the second.
 */
export function pairsOf(vector: VectorEmitter, size: number): { slot: number; lane: number }[] {
  const [first, second] = vector.sources();
  const count = vector.half / size;
  return Array.from({ length: vector.size / size }, (_, index) => {
    const within = index % count;
    return { slot: within < count / 2 ? first : second, lane: index - within + ((2 * within) % count) };
  });
}

function pairwise(size: number, combine: (first: number, second: number) => number): VectorTranslation {
  return (vector) => {
    const { words } = vector;
    const pairs = pairsOf(vector, size);
    vector.produce(() => {
      pairs.forEach(({ slot, lane }, index) => {
        const result = combine(signedLane(words, slot, lane, size), signedLane(words, slot, lane + 1, size));
        setLane(words, Slot.Result, index, size, result);
      });
    });
  };
}

/** A pair of narrow lanes is one wide one. */
function pack(size: number, isSigned: boolean): VectorTranslation {
  const join = (low: number, high: number): number => (high << (8 * size)) | (low & (2 ** (8 * size) - 1));
  return pairwise(size, saturating(size, isSigned, join));
}

/** Of two runs of bytes in the register file. */
function distance(bytes: Uint8Array, first: number, second: number, length: number): number {
  let sum = 0;
  for (let at = 0; at < length; at++) sum += Math.abs(bytes[first + at] - bytes[second + at]);
  return sum;
}

function sumDifferences(vector: VectorEmitter): void {
  const { registers } = vector;
  const [first, second] = vector.sources();
  vector.produce(() => {
    for (let at = 0; at < vector.size / 4; at += 2) {
      registers.setNumberAt(
        Slot.Result + at,
        distance(registers.bytes, 4 * (first + at), 4 * (second + at), 8),
      );
    }
  });
}

function slideDifferences(vector: VectorEmitter): void {
  const { words, bytes } = vector.registers;
  const [first, second] = vector.sources();
  vector.produce(() => {
    for (let index = 0; index < vector.size / 2; index++) {
      const half = index >> 3;
      const control = (vector.immediate ?? 0) >> (3 * half);
      const window = 4 * first + 16 * half + (control & 4) + (index & 7);
      setLane(
        words,
        Slot.Result,
        index,
        2,
        distance(bytes, window, 4 * (second + 4 * half + (control & 3)), 4),
      );
    }
  });
}

function findLeast(vector: VectorEmitter): void {
  const { words } = vector;
  const source = vector.source();
  vector.produce(() => {
    const values = Array.from({ length: 8 }, (_, index) => unsignedLane(words, source, index, 2));
    const least = Math.min(...values);
    words.set([least | (values.indexOf(least) << 16), 0, 0, 0], Slot.Result);
  });
}

export const HORIZONTAL: VectorTranslations = {
  ...family("ph*w", { add: plus, sub: minus }, (combine) => pairwise(2, combine)),
  ...family("ph*d", { add: plus, sub: minus }, (combine) => pairwise(4, combine)),
  ...family("ph*sw", { add: plus, sub: minus }, (combine) => pairwise(2, saturating(2, true, combine))),
  ...family("packss*", { wb: 1, dw: 2 }, (size) => pack(size, true)),
  ...family("packus*", { wb: 1, dw: 2 }, (size) => pack(size, false)),
  psadbw: sumDifferences,
  mpsadbw: slideDifferences,
  phminposuw: findLeast,
};
