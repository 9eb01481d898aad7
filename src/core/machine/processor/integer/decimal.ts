// The adjustments for decimal digits, which 64-bit mode lacks.

import { FaultError } from "../../memory/fault.ts";
import type { Emitter, Translation, Translations } from "../emitter.ts";
import { Flag, setLogicFlags } from "../flags.ts";
import { Slot } from "../slots.ts";
import { keptBy, put, signExtend } from "./sizes.ts";

function needsAdjusting(words: Int32Array): boolean {
  return (words[Slot.Rax] & 15) > 9 || (words[Slot.Adjust] & Flag.Adjust) !== 0;
}

function finish(words: Int32Array, value: number, size: number): void {
  put(words, Slot.Rax, value, keptBy(size));
  setLogicFlags(words, signExtend(value, 24), signExtend(value, 24));
}

/** `direction` is 1 after an addition and -1 after a subtraction. */
function adjustPacked(direction: number): Translation {
  return (emitter) => {
    const { words } = emitter;
    emitter.emit(() => {
      const before = words[Slot.Rax] & 0xff;
      const adjustsLow = needsAdjusting(words);
      const adjustsHigh = before > 0x99 || words[Slot.Carry] < 0;
      const partial = before + (adjustsLow ? 6 * direction : 0);
      finish(words, partial + (adjustsHigh ? 0x60 * direction : 0), 1);
      words[Slot.Adjust] = adjustsLow ? Flag.Adjust : 0;
      words[Slot.Carry] = adjustsHigh || partial < 0 ? -1 : 0;
    });
  };
}

function adjustUnpacked(direction: number): Translation {
  return (emitter) => {
    const { words } = emitter;
    emitter.emit(() => {
      const adjusts = needsAdjusting(words);
      finish(words, (words[Slot.Rax] + (adjusts ? 0x106 * direction : 0)) & 0xff0f, 2);
      words[Slot.Adjust] = words[Slot.Carry] = adjusts ? -1 : 0;
    });
  };
}

function baseOf({ operands }: Emitter): number {
  return operands.length > 0 ? Number(operands[0].value) & 0xff : 10;
}

export const DECIMAL: Translations = {
  daa: adjustPacked(1),
  das: adjustPacked(-1),
  aaa: adjustUnpacked(1),
  aas: adjustUnpacked(-1),
  aam: (emitter) => {
    const { words } = emitter;
    const base = baseOf(emitter);
    if (base === 0) throw new FaultError({ kind: "divideByZero" });
    emitter.emit(() => {
      const value = words[Slot.Rax] & 0xff;
      finish(words, ((value / base) << 8) | (value % base), 2);
    });
  },
  aad: (emitter) => {
    const { words } = emitter;
    const base = baseOf(emitter);
    emitter.emit(() => finish(words, (((words[Slot.Rax] >> 8) & 0xff) * base + words[Slot.Rax]) & 0xff, 2));
  },
};
