import { FaultError } from "../../memory/fault.ts";
import type { Translation, Translations } from "../emitter.ts";
import { Flag, readFlags, writeStatus } from "../flags.ts";
import { Slot } from "../slots.ts";
import { put } from "./sizes.ts";
import { inRealMode } from "./system.ts";

function simple(work: (words: Int32Array) => void): Translation {
  return (emitter) => {
    const { words } = emitter;
    emitter.emit(() => work(words));
  };
}

export const FLAG_CONTROL: Translations = {
  clc: simple((words) => (words[Slot.Carry] = 0)),
  stc: simple((words) => (words[Slot.Carry] = -1)),
  cmc: simple((words) => (words[Slot.Carry] ^= -1)),
  cld: simple((words) => (words[Slot.OtherFlags] &= ~Flag.Direction)),
  std: simple((words) => (words[Slot.OtherFlags] |= Flag.Direction)),
  cli: inRealMode(simple((words) => (words[Slot.OtherFlags] &= ~Flag.Interrupt))),
  sti: inRealMode(simple((words) => (words[Slot.OtherFlags] |= Flag.Interrupt))),
  lahf: simple((words) => put(words, Slot.Rax, readFlags(words) << 8, ~0xff00)),
  sahf: simple((words) =>
    writeStatus(words, (readFlags(words) & Flag.Overflow) | ((words[Slot.Rax] >> 8) & 0xff)),
  ),
  salc: (emitter) => {
    const { words, core } = emitter;
    if (core.bits === 64) throw new FaultError({ kind: "invalidOpcode" });
    emitter.emit(() => put(words, Slot.Rax, words[Slot.Carry] >> 31, ~0xff));
  },
};
