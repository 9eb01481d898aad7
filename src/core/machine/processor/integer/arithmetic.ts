// Addition, subtraction and logic. Each has one step for 64 bits and one for the narrow sizes.

import type { Step } from "../block.ts";
import type { Emitter, Translation, Translations } from "../emitter.ts";
import { family } from "../family.ts";
import { borrowOf, carryOf, setLogicFlags, setResultFlags } from "../flags.ts";
import { Slot } from "../slots.ts";
import { keptBy, paddingOf, put, putSized, signExtend } from "./sizes.ts";

/** `target = left OP right`, in slots. */
export interface Operation {
  readonly words: Int32Array;
  readonly size: number;
  readonly target: number;
  readonly left: number;
  readonly right: number;
}

const enum CarryUse {
  Sets,
  TakesAndSets,
  Keeps,
}

function addition({ words, size, target, left, right }: Operation, use = CarryUse.Sets): Step {
  const takes = use === CarryUse.TakesAndSets ? 1 : 0;
  const carry = use === CarryUse.Keeps ? Slot.Spare : Slot.Carry;
  if (size === 8) {
    return () => {
      const a = words[left];
      const b = words[right];
      const aHigh = words[left + 1];
      const bHigh = words[right + 1];
      const low = (a + b + (takes && words[Slot.Carry] >>> 31)) | 0;
      const high = (aHigh + bHigh + (carryOf(a, b, low) >>> 31)) | 0;
      words[target] = low;
      words[target + 1] = high;
      setResultFlags(words, low, high);
      words[carry] = carryOf(aHigh, bHigh, high);
      words[Slot.Adjust] = a ^ b ^ low;
      words[Slot.Overflow] = (aHigh ^ high) & (bHigh ^ high);
    };
  }
  const padding = paddingOf(size);
  const kept = keptBy(size);
  return () => {
    const a = signExtend(words[left], padding);
    const b = signExtend(words[right], padding);
    const sum = signExtend(a + b + (takes && words[Slot.Carry] >>> 31), padding);
    put(words, target, sum, kept);
    setResultFlags(words, sum, sum);
    words[carry] = carryOf(a, b, sum);
    words[Slot.Adjust] = a ^ b ^ sum;
    words[Slot.Overflow] = (a ^ sum) & (b ^ sum);
  };
}

function subtraction({ words, size, target, left, right }: Operation, use = CarryUse.Sets): Step {
  const takes = use === CarryUse.TakesAndSets ? 1 : 0;
  const carry = use === CarryUse.Keeps ? Slot.Spare : Slot.Carry;
  if (size === 8) {
    return () => {
      const a = words[left];
      const b = words[right];
      const aHigh = words[left + 1];
      const bHigh = words[right + 1];
      const low = (a - b - (takes && words[Slot.Carry] >>> 31)) | 0;
      const high = (aHigh - bHigh - (borrowOf(a, b, low) >>> 31)) | 0;
      words[target] = low;
      words[target + 1] = high;
      setResultFlags(words, low, high);
      words[carry] = borrowOf(aHigh, bHigh, high);
      words[Slot.Adjust] = a ^ b ^ low;
      words[Slot.Overflow] = (aHigh ^ bHigh) & (aHigh ^ high);
    };
  }
  const padding = paddingOf(size);
  const kept = keptBy(size);
  return () => {
    const a = signExtend(words[left], padding);
    const b = signExtend(words[right], padding);
    const difference = signExtend(a - b - (takes && words[Slot.Carry] >>> 31), padding);
    put(words, target, difference, kept);
    setResultFlags(words, difference, difference);
    words[carry] = borrowOf(a, b, difference);
    words[Slot.Adjust] = a ^ b ^ difference;
    words[Slot.Overflow] = (a ^ b) & (a ^ difference);
  };
}

/** Which bits of the result are set: those that both operands have, and those that just one has. */
function logic({ words, size, target, left, right }: Operation, both: number, one: number): Step {
  if (size === 8) {
    return () => {
      const low = combine(words[left], words[right], both, one);
      const high = combine(words[left + 1], words[right + 1], both, one);
      words[target] = low;
      words[target + 1] = high;
      setLogicFlags(words, low, high);
    };
  }
  const padding = paddingOf(size);
  const kept = keptBy(size);
  return () => {
    const result = signExtend(combine(words[left], words[right], both, one), padding);
    put(words, target, result, kept);
    setLogicFlags(words, result, result);
  };
}

function combine(a: number, b: number, both: number, one: number): number {
  return (a & b & both) | ((a ^ b) & one);
}

export function comparison(words: Int32Array, left: number, right: number, size: number): Step {
  return subtraction({ words, size, target: Slot.Spare, left, right });
}

export const OPERATIONS = {
  add: (operation: Operation): Step => addition(operation),
  adc: (operation: Operation): Step => addition(operation, CarryUse.TakesAndSets),
  sub: (operation: Operation): Step => subtraction(operation),
  sbb: (operation: Operation): Step => subtraction(operation, CarryUse.TakesAndSets),
  and: (operation: Operation): Step => logic(operation, -1, 0),
  or: (operation: Operation): Step => logic(operation, -1, -1),
  xor: (operation: Operation): Step => logic(operation, 0, -1),
};

function inPlace(emitter: Emitter, right: number, makeStep: (operation: Operation) => Step): void {
  const { words, size } = emitter;
  emitter.modify(0, (target) => makeStep({ words, size, target, left: target, right }));
}

function flagsOnly(makeStep: (operation: Operation) => Step): Translation {
  return (emitter) => {
    const { words, size } = emitter;
    emitter.emit(
      makeStep({ words, size, target: Slot.Spare, left: emitter.read(0), right: emitter.read(1) }),
    );
  };
}

/** `adcx` and `adox` carry through one flag, and leave the others. */
function addThrough(flag: Slot): Translation {
  return (emitter) => {
    const { words, size } = emitter;
    const right = emitter.read(1);
    emitter.modify(0, (target) => () => {
      const low = (words[target] + words[right] + (words[flag] >>> 31)) | 0;
      const carry = carryOf(words[target], words[right], low);
      const high = (words[target + 1] + words[right + 1] + (carry >>> 31)) | 0;
      words[flag] = size === 8 ? carryOf(words[target + 1], words[right + 1], high) : carry;
      putSized(words, target, low, high, size);
    });
  };
}

export const ARITHMETIC: Translations = {
  ...family("*", OPERATIONS, (makeStep) => (emitter: Emitter) => inPlace(emitter, emitter.read(1), makeStep)),
  ...family("*", { inc: addition, dec: subtraction }, (makeStep) => (emitter: Emitter) => {
    inPlace(emitter, emitter.constants.slotOf(1), (operation) => makeStep(operation, CarryUse.Keeps));
  }),
  cmp: flagsOnly(OPERATIONS.sub),
  test: flagsOnly(OPERATIONS.and),
  neg: (emitter) => {
    const { words, size } = emitter;
    emitter.modify(0, (target) => subtraction({ words, size, target, left: Slot.Nothing, right: target }));
  },
  not: (emitter) => {
    const { words, size } = emitter;
    emitter.modify(0, (target) => () => putSized(words, target, ~words[target], ~words[target + 1], size));
  },
  adcx: addThrough(Slot.Carry),
  adox: addThrough(Slot.Overflow),
};
