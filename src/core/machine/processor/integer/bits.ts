// Testing, finding and counting bits.

import { AT_ADDRESS } from "../access-steps.ts";
import type { Step } from "../shortcuts.ts";
import type { Emitter, Translation, Translations } from "../emitter.ts";
import { Flag, writeStatus } from "../flags.ts";
import { Slot } from "../slots.ts";
import { keptBy, paddingOf, putSized, signExtend } from "./sizes.ts";

type BitChange = (word: number, bit: number) => number;

/** A bit number in a register reaches beyond the memory operand, in either direction. */
function locateBit(emitter: Emitter, bitNumber: number): void {
  const { words, size } = emitter;
  const { sum, segment } = emitter.memoryOperand();
  const padding = paddingOf(size);
  const [findOperand, ...addSegment] = emitter.addressSteps(sum, segment);
  const moved = { base: Slot.Address, index: Slot.Spare, shift: 0, displacement: 0n };
  const [move] = emitter.addressSteps(moved, segment);
  emitter.emit(() => {
    const low = signExtend(words[bitNumber], padding);
    const high = size === 8 ? words[bitNumber + 1] : low >> 31;
    words[Slot.Spare] = ((low >>> 3) | (high << 29)) & -size;
    words[Slot.Spare + 1] = high >> 3;
  });
  emitter.steps.push(findOperand, move, ...addSegment);
}

function testBit(change?: BitChange): Translation {
  return (emitter) => {
    const { words, size, operands, core } = emitter;
    const bitNumber = emitter.read(1);
    const clearsHigh = size === 4;
    const makeStep =
      (slot: number): Step =>
      () => {
        const position = words[bitNumber] & (8 * size - 1);
        const word = slot + (position >> 5);
        words[Slot.Carry] = words[word] << (31 - position);
        if (!change) return;
        words[word] = change(words[word], 1 << position);
        if (clearsHigh) words[slot + 1] = 0;
      };
    if (operands[0].address && operands[1].register) {
      locateBit(emitter, bitNumber);
      if (change) emitter.modifyAt(AT_ADDRESS, Slot.Operands, size, makeStep);
      else
        emitter.steps.push(() => core.bus.load(Slot.Address, Slot.Operands, size), makeStep(Slot.Operands));
    } else if (change) emitter.modify(0, makeStep);
    else emitter.emit(makeStep(emitter.read(0)));
  };
}

function trailingZeros(low: number, high: number): number {
  return low === 0 ? 63 - Math.clz32(high & -high) : 31 - Math.clz32(low & -low);
}

function highestBit(low: number, high: number): number {
  return high === 0 ? 31 - Math.clz32(low) : 63 - Math.clz32(high);
}

function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Gives the result for a zero-extended source, or -1 to leave the target as it is. */
type Count = (words: Int32Array, low: number, high: number, bits: number) => number;

function counting(count: Count): Translation {
  return (emitter) => {
    const { words, size } = emitter;
    const source = emitter.read(1);
    const mask = ~keptBy(size);
    emitter.write(0, (target) => () => {
      const result = count(words, words[source] & mask, size === 8 ? words[source + 1] : 0, 8 * size);
      if (result >= 0) putSized(words, target, result, 0, size);
    });
  };
}

function scan(find: (low: number, high: number) => number): Translation {
  return counting((words, low, high) => {
    words[Slot.Zero] = low | high;
    return (low | high) === 0 ? -1 : find(low, high);
  });
}

function countZeros(count: (low: number, high: number, bits: number) => number): Translation {
  return counting((words, low, high, bits) => {
    const isZero = (low | high) === 0;
    words[Slot.Carry] = isZero ? -1 : 0;
    words[Slot.Zero] = isZero ? bits : count(low, high, bits);
    return words[Slot.Zero];
  });
}

const CASTAGNOLI = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (-(remainder & 1) & 0x82f63b78);
  return remainder;
});

function checksum(emitter: Emitter): void {
  const { words, bytes } = emitter.core.registers;
  const { size } = emitter.operands[1];
  const first = 4 * emitter.read(1);
  emitter.modify(0, (target) => () => {
    let remainder = words[target];
    for (let at = first; at < first + size; at++) {
      remainder = (remainder >>> 8) ^ CASTAGNOLI[(remainder ^ bytes[at]) & 0xff];
    }
    putSized(words, target, remainder, 0, 4);
  });
}

export const BITS: Translations = {
  bt: testBit(),
  bts: testBit((word, bit) => word | bit),
  btr: testBit((word, bit) => word & ~bit),
  btc: testBit((word, bit) => word ^ bit),
  bsf: scan(trailingZeros),
  bsr: scan(highestBit),
  tzcnt: countZeros(trailingZeros),
  lzcnt: countZeros((low, high, bits) => bits - 1 - highestBit(low, high)),
  popcnt: counting((words, low, high) => {
    writeStatus(words, (low | high) === 0 ? Flag.Zero : 0);
    return countOnes(low) + countOnes(high);
  }),
  crc32: checksum,
};
