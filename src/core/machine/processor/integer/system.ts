// Interrupts, system calls, and the little of the kernel's instructions that real mode has.

import { FaultError } from "../../memory/fault.ts";
import { Refusal } from "../core.ts";
import type { Emitter, Translation, Translations } from "../emitter.ts";
import { alike } from "../family.ts";
import { enterInterrupt } from "../interrupts.ts";
import { Slot } from "../slots.ts";
import { getBig, putSized } from "./sizes.ts";

/** `cr0` with a coprocessor, and with protection off. */
const MACHINE_STATUS = 0x10;
const PROTECTION_ENABLE = 1;

export function inRealMode(translation: Translation): Translation {
  return (emitter) => {
    const { mnemonic } = emitter.instruction;
    if (emitter.core.bits !== 16) throw new FaultError({ kind: "privileged", mnemonic });
    translation(emitter);
  };
}

function raise(emitter: Emitter, vector: number, isDue = (): boolean => true): void {
  const { core } = emitter;
  const { address } = emitter.site;
  emitter.emitLast(() => {
    if (!isDue()) return;
    if (core.bits === 16) enterInterrupt(core, vector, address);
    else core.stop = { kind: "interrupt", address, vector };
  });
}

function systemCall(emitter: Emitter): void {
  const { core, words } = emitter;
  if (core.bits !== 64) throw new FaultError({ kind: "invalidOpcode" });
  const stop = { kind: "syscall", address: emitter.site.address } as const;
  emitter.emitLast(() => {
    words.copyWithin(Slot.Rcx, Slot.Rip, Slot.Rip + 2);
    core.registers.setNumberAt(Slot.R11, core.registers.flags);
    core.stop = stop;
  });
}

function halt(emitter: Emitter): void {
  emitter.emitLast(() => {
    emitter.core.stop = { kind: "halt", address: emitter.site.address };
  });
}

function checkBounds(emitter: Emitter): void {
  const { registers } = emitter.core;
  const { size } = emitter;
  const index = emitter.read(0);
  const bounds = emitter.read(1, 2 * size);
  const signed = (value: bigint): bigint => BigInt.asIntN(8 * size, value);
  emitter.emit(() => {
    const value = signed(getBig(registers, index, size));
    const pair = getBig(registers, bounds, 8);
    if (value < signed(pair) || value > signed(pair >> BigInt(8 * size)))
      throw new FaultError({ kind: "boundRange" });
  });
}

function readMachineStatus(emitter: Emitter): void {
  emitter.write(0, (target) => () => putSized(emitter.words, target, MACHINE_STATUS, 0, emitter.size));
}

function writeMachineStatus(emitter: Emitter): void {
  const source = emitter.read(emitter.operands.length - 1);
  emitter.emit(() => {
    if (emitter.words[source] & PROTECTION_ENABLE) throw new Refusal({ kind: "protectedMode" });
  });
}

export const moveSystemRegister = inRealMode((emitter) => {
  const [target, source] = emitter.operands.map(({ register }) => register?.name);
  if (target === "cr0") writeMachineStatus(emitter);
  else if (source === "cr0") readMachineStatus(emitter);
  else throw new Refusal({ kind: "unsupported", mnemonic: `mov ${target}, ${source}`, extension: "system" });
});

export const doNothing: Translation = (emitter) => emitter.emit(() => undefined);

const NO_EFFECT =
  "nop pause lfence mfence sfence endbr32 endbr64 rdsspd rdsspq cldemote " +
  "prefetch prefetchw prefetchnta prefetcht0 prefetcht1 prefetcht2 prefetchit0 prefetchit1 prefetchwt1";
const FOR_THE_KERNEL = "lldt ltr invlpg rdmsr wrmsr rdpmc swapgs sysret sysexit xsetbv";

export const SYSTEM: Translations = {
  ...alike(NO_EFFECT, doNothing),
  clflush: (emitter) => emitter.load(Slot.Spare, 1),
  ...alike("ud0 ud1 ud2 ud2a ud2b", () => {
    throw new FaultError({ kind: "invalidOpcode" });
  }),
  int: (emitter) => raise(emitter, Number(emitter.operands[0].value) & 0xff),
  ...alike("int3 int03", (emitter: Emitter) => raise(emitter, 3)),
  ...alike("int1 int01 icebp", (emitter: Emitter) => raise(emitter, 1)),
  into: (emitter) => raise(emitter, 4, () => emitter.words[Slot.Overflow] < 0),
  bound: checkBounds,
  syscall: systemCall,
  hlt: inRealMode(halt),
  smsw: inRealMode(readMachineStatus),
  lmsw: inRealMode(writeMachineStatus),
  // The descriptor tables matter only in protected mode, where the run stops.
  ...alike("lgdt lidt clts invd wbinvd", inRealMode(doNothing)),
  ...alike(
    FOR_THE_KERNEL,
    inRealMode((emitter) => {
      throw emitter.unsupported();
    }),
  ),
};
