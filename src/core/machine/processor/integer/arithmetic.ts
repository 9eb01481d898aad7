// Addition, subtraction and logic.

import { Code, type Step, withShortcut } from "../shortcuts.ts";
import type { Emitter, Translation, Translations } from "../emitter.ts";
import { family } from "../family.ts";
import { carryOf, setLogicFlags, setResultFlags } from "../flags.ts";
import { Slot } from "../slots.ts";
import { paddingOf, putSized, signExtend } from "./sizes.ts";

/** `target = left OP right`, in slots. */
interface Operation {
  readonly words: Int32Array;
  readonly size: number;
  readonly target: number;
  readonly left: number;
  readonly right: number;
}

const ADDS = 0;
const SUBTRACTS = -1;

const enum CarryUse {
  Sets,
  TakesAndSets,
  Keeps,
}

/** A subtraction adds the complement and 1, and complements the carry. */
function addition(
  { words, size, target, left, right }: Operation,
  invert: number,
  use = CarryUse.Sets,
): Step {
  const takes = use === CarryUse.TakesAndSets ? -1 : 0;
  const carry = use === CarryUse.Keeps ? Slot.Spare : Slot.Carry;
  const padding = paddingOf(size);
  const isWide = size === 8;
  const code = isWide ? Code.AddWide : Code.AddNarrow;
  const shortcut = { code, target, left, right, amount: padding, offset: carry, mask: invert };
  return withShortcut(takes ? undefined : shortcut, () => {
    const a = signExtend(words[left], padding);
    const b = signExtend(words[right], padding) ^ invert;
    const low = signExtend(a + b + (((words[Slot.Carry] & takes) ^ invert) >>> 31), padding);
    const aTop = isWide ? words[left + 1] : a;
    const bTop = isWide ? words[right + 1] ^ invert : b;
    const top = isWide ? (aTop + bTop + (carryOf(a, b, low) >>> 31)) | 0 : low;
    putSized(words, target, low, top, size);
    setResultFlags(words, low, top);
    words[carry] = carryOf(aTop, bTop, top) ^ invert;
    words[Slot.Adjust] = a ^ b ^ low ^ invert;
    words[Slot.Overflow] = (aTop ^ top) & (bTop ^ top);
  });
}

/** Which bits of the result are set: those that both operands have, and those that just one has. */
function logic({ words, size, target, left, right }: Operation, both: number, one: number): Step {
  const padding = paddingOf(size);
  const code = size === 8 ? Code.LogicWide : Code.LogicNarrow;
  const combine = (a: number, b: number): number => (a & b & both) | ((a ^ b) & one);
  return withShortcut({ code, target, left, right, amount: padding, offset: both, mask: one }, () => {
    const low = signExtend(combine(words[left], words[right]), padding);
    const top = size === 8 ? combine(words[left + 1], words[right + 1]) : low;
    putSized(words, target, low, top, size);
    setLogicFlags(words, low, top);
  });
}

export function comparison(words: Int32Array, left: number, right: number, size: number): Step {
  return OPERATIONS.sub({ words, size, target: Slot.Spare, left, right });
}

export const OPERATIONS = {
  add: (operation: Operation): Step => addition(operation, ADDS),
  adc: (operation: Operation): Step => addition(operation, ADDS, CarryUse.TakesAndSets),
  sub: (operation: Operation): Step => addition(operation, SUBTRACTS),
  sbb: (operation: Operation): Step => addition(operation, SUBTRACTS, CarryUse.TakesAndSets),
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
  ...family("*", { inc: ADDS, dec: SUBTRACTS }, (invert) => (emitter: Emitter) => {
    inPlace(emitter, emitter.constants.slotOf(1), (operation) => addition(operation, invert, CarryUse.Keeps));
  }),
  cmp: flagsOnly(OPERATIONS.sub),
  test: flagsOnly(OPERATIONS.and),
  neg: (emitter) => {
    const { words, size } = emitter;
    emitter.modify(0, (target) => OPERATIONS.sub({ words, size, target, left: Slot.Nothing, right: target }));
  },
  not: (emitter) => {
    const { words, size } = emitter;
    emitter.modify(0, (target) => () => putSized(words, target, ~words[target], ~words[target + 1], size));
  },
  adcx: addThrough(Slot.Carry),
  adox: addThrough(Slot.Overflow),
};
