// An instruction does not work its flags out. It leaves the words that they come from: carry, sign and
// overflow are the top bits of theirs, zero is set if its word is 0, parity is that of the low byte, and
// adjust is bit 4. Narrow values are sign-extended first, so the same formulas serve every size.

import { Slot } from "./slots.ts";

export const enum Flag {
  Carry = 1 << 0,
  Parity = 1 << 2,
  Adjust = 1 << 4,
  Zero = 1 << 6,
  Sign = 1 << 7,
  Trap = 1 << 8,
  Interrupt = 1 << 9,
  Direction = 1 << 10,
  Overflow = 1 << 11,
  Status = Carry | Parity | Adjust | Zero | Sign | Overflow,
}

const ALWAYS_SET = 1 << 1;

function hasEvenParity(word: number): boolean {
  return ((0x9669 >> ((word ^ (word >> 4)) & 15)) & 1) === 1;
}

export function readFlags(words: Int32Array): number {
  return (
    words[Slot.OtherFlags] |
    ALWAYS_SET |
    (words[Slot.Carry] < 0 ? Flag.Carry : 0) |
    (hasEvenParity(words[Slot.Parity]) ? Flag.Parity : 0) |
    (words[Slot.Adjust] & Flag.Adjust) |
    (words[Slot.Zero] === 0 ? Flag.Zero : 0) |
    (words[Slot.Sign] < 0 ? Flag.Sign : 0) |
    (words[Slot.Overflow] < 0 ? Flag.Overflow : 0)
  );
}

/** Sets the six status flags. */
export function writeStatus(words: Int32Array, flags: number): void {
  words[Slot.Carry] = -(flags & Flag.Carry);
  words[Slot.Parity] = ~flags & Flag.Parity;
  words[Slot.Adjust] = flags;
  words[Slot.Zero] = ~flags & Flag.Zero;
  words[Slot.Sign] = -(flags & Flag.Sign);
  words[Slot.Overflow] = -(flags & Flag.Overflow);
}

export function writeFlags(words: Int32Array, flags: number): void {
  writeStatus(words, flags);
  words[Slot.OtherFlags] = flags & ~Flag.Status;
}

/** Sets zero, sign and parity. A narrow result is sign-extended and passed as both halves. */
export function setResultFlags(words: Int32Array, low: number, high: number): void {
  words[Slot.Parity] = low;
  words[Slot.Zero] = low | high;
  words[Slot.Sign] = high;
}

/** Sets the flags as `and` does. */
export function setLogicFlags(words: Int32Array, low: number, high: number): void {
  setResultFlags(words, low, high);
  words[Slot.Carry] = 0;
  words[Slot.Adjust] = 0;
  words[Slot.Overflow] = 0;
}

/** The top bit says whether an addition carried. */
export function carryOf(left: number, right: number, sum: number): number {
  return (left & right) | ((left | right) & ~sum);
}

/** The top bit says whether a subtraction borrowed. */
export function borrowOf(left: number, right: number, difference: number): number {
  return (~left & right) | ((~left | right) & difference);
}

/** Holds if two words differ in sign, or if a third is 0. All are slots. */
interface Test {
  readonly sign: number;
  readonly otherSign: number;
  readonly zero: number | undefined;
}

function test(sign: Slot, otherSign: Slot, zero?: Slot): Test {
  return { sign, otherSign, zero };
}

/** For the even conditions: o, b, e, be, s, p, l and le. Parity takes more. */
const TESTS = [
  test(Slot.Overflow, Slot.Nothing),
  test(Slot.Carry, Slot.Nothing),
  test(Slot.Nothing, Slot.Nothing, Slot.Zero),
  test(Slot.Carry, Slot.Nothing, Slot.Zero),
  test(Slot.Sign, Slot.Nothing),
  undefined,
  test(Slot.Sign, Slot.Overflow),
  test(Slot.Sign, Slot.Overflow, Slot.Zero),
];

/** `condition` is the number in the opcode. Each odd one is the opposite of the one before, and has its test. */
export function testOf(condition: number): Test | undefined {
  return TESTS[condition >> 1];
}

export function holds(words: Int32Array, condition: number): boolean {
  const even = testOf(condition);
  const holdsEven = even
    ? (words[even.sign] ^ words[even.otherSign]) < 0 || (even.zero !== undefined && words[even.zero] === 0)
    : hasEvenParity(words[Slot.Parity]);
  return holdsEven === ((condition & 1) === 0);
}
