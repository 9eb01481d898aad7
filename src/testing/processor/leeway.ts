// What the manuals leave open. It is copied from the reference's result before the two are compared.

import { Decoder, DecoderOptions, RflagsBits } from "iced-x86";
import { Flag } from "../../core/machine/processor/flags.ts";
import { General } from "../../core/machine/processor/registers.ts";
import { Status } from "../../core/machine/processor/x87/unit.ts";
import { type Case, OPERAND_OFFSET } from "./cases.ts";
import { Signal } from "./emulation.ts";
import { At, CODE, type Snapshot } from "./snapshot.ts";

const RESUME = 1 << 16;
const FLAGS = {
  CF: Flag.Carry,
  PF: Flag.Parity,
  AF: Flag.Adjust,
  ZF: Flag.Zero,
  SF: Flag.Sign,
  OF: Flag.Overflow,
};
const CODES = { C0: Status.C0, C1: Status.C1, C2: Status.C2, C3: Status.C3 };

/** Of the given flags, those that iced-x86 knows to be undefined. */
function undefinedAmong({ decoded, before }: Case, flags: Readonly<Record<string, number>>): number {
  const decoder = new Decoder(decoded.bits, before.bytes.subarray(At.Code, At.Window), DecoderOptions.None);
  const instruction = decoder.decode();
  const open = instruction.rflagsUndefined;
  instruction.free();
  decoder.free();
  const isOpen = ([name]: [string, number]): boolean =>
    (open & RflagsBits[name as keyof typeof RflagsBits]) !== 0;
  return Object.entries(flags)
    .filter(isOpen)
    .reduce((mask, [, bit]) => mask | bit, 0);
}

/** The count of a shift or a rotation, and the bits of its target. */
export function shiftOf({ decoded, before }: Case): { count: number; bits: number } | undefined {
  if (!/^(s[ah][lr]d?|r[oc][lr])$/.test(decoded.mnemonic)) return undefined;
  const last = decoded.operands[decoded.operands.length - 1];
  const bits = 8 * decoded.form.slots[0].size;
  const count = last.type === "immediate" ? Number(last.value) : before.bytes[At.General + 8 * General.Rcx];
  return { count: count & (bits === 64 ? 63 : 31), bits };
}

function undefinedFlags(each: Case): number {
  const shift = shiftOf(each);
  if (!shift) return undefinedAmong(each, FLAGS);
  if (shift.count === 0) return 0;
  const overflow = shift.count > 1 ? Flag.Overflow : 0;
  if (each.decoded.mnemonic.startsWith("r")) return overflow;
  return overflow | Flag.Adjust | (shift.count >= shift.bits ? Flag.Carry : 0);
}

export function allowLeeway(each: Case, ours: Snapshot, theirs: Snapshot): void {
  const { mnemonic, operands } = each.decoded;
  const adopt = (at: number, size: number, mask = -1n): void =>
    ours.set(at, (ours.get(at, size) & ~mask) | (theirs.get(at, size) & mask), size);
  const adoptIfNear = (at: number, size: number, units: bigint): void => {
    const distance = ours.get(at, size) - theirs.get(at, size);
    if (distance >= -units && distance <= units) adopt(at, size);
  };
  adopt(At.Flags, 4, BigInt(undefinedFlags(each) | RESUME));
  if (each.decoded.form.extension === "x87") adopt(At.FpuStatus, 2, BigInt(undefinedAmong(each, CODES)));
  // qemu resets the x87 at a signal, and version 7.2 gets the carry of `blsi` wrong.
  if (each.decoded.bits === 32) adopt(0, At.LowerHalves);
  if (each.decoded.bits === 32 && mnemonic === "blsi") adopt(At.Flags, 1, BigInt(Flag.Carry));
  const signal = theirs.bytes[At.Signal];
  if (signal === Signal.Bus) theirs.bytes[At.Signal] = Signal.Segmentation;
  // A floating-point fault leaves its flag behind, and an MMX operand may have reset the x87.
  if (signal === Signal.Arithmetic) adopt(0, At.LowerHalves);
  // Intel clears C1 and AMD keeps it.
  if (/^f(cmov|u?comi)/.test(mnemonic)) adopt(At.FpuStatus, 2, BigInt(Status.C1));
  // These can be half done when they fault.
  if (theirs.get(At.Rip) === BigInt(CODE) && /gather|maskmov|^enter|^pusha|^popa/.test(mnemonic)) {
    adopt(0, At.Flags);
    adopt(At.Window, At.End - At.Window);
  }
  if (/^f(sin|cos|pa?tan|yl2x|2xm1)/.test(mnemonic)) {
    for (const at of [At.Stack, At.Stack + 16]) adoptIfNear(at, 10, 1n);
    // Whether the last bit was rounded, and which way.
    adopt(At.FpuStatus, 2, BigInt(Status.C1 | 0x30));
  }
  // The addresses of the last x87 instruction, and the host's mask of MXCSR.
  const image = At.Window + OPERAND_OFFSET;
  if (/^fn(stenv|save)/.test(mnemonic)) adopt(image + 12, 16);
  if (mnemonic.startsWith("fxsave")) {
    adopt(image + 6, 18);
    adopt(image + 28, 4);
  }
  if (/^v?(rcp|rsqrt)/.test(mnemonic) && operands[0].type === "register") {
    for (const bank of [At.LowerHalves, At.UpperHalves]) {
      for (let at = 0; at < 16; at += 4) adoptIfNear(bank + 16 * operands[0].register.number + at, 4, 6144n);
    }
  }
}
