// The two processors, and what each of their relocations computes.

import { Machine, RelocationI386 as I386, RelocationX86_64 as X64 } from "../formats/elf/constants.ts";
import type { WordSize } from "../formats/fields.ts";
import type { Emulation } from "./options.ts";

/** What a slot of the global offset table (GOT) holds. */
export type SlotKind =
  "address" | "jump" | "threadOffset" | "negatedThreadOffset" | "tlsVariable" | "tlsBlock";

/** A relocation stores `value + addend - base`. */
export interface Formula {
  readonly value:
    | "address"
    | "call"
    | "got"
    | "size"
    | "threadOffset"
    | "negatedThreadOffset"
    | "tlsBlockOffset"
    | { readonly slot: SlotKind };
  /** `gotIfRegister` is the GOT, unless the instruction's address has no base register to add it. */
  readonly base?: "place" | "got" | "gotIfRegister";
  readonly bytes: 1 | 2 | 4 | 8;
  /** How the processor extends the field. Otherwise either is taken to be meant. */
  readonly range?: "signed" | "unsigned";
}

export interface Target {
  readonly emulation: Emulation;
  readonly label: string;
  readonly machine: Machine;
  readonly wordSize: WordSize;
  readonly baseAddress: bigint;
  readonly dynamicLinker: string;
  readonly formulas: ReadonlyMap<number, Formula>;
  /** The types of the relocations that are left for run time. */
  readonly runTime: Readonly<Record<"copy" | "jumpSlot" | "indirect", number>>;
}

const SIGNED = { bytes: 4, range: "signed" } as const;
const RELATIVE = { ...SIGNED, base: "place" } as const;
const ADDRESS_SLOT = { slot: "address" } as const;

const X86_64_TARGET: Target = {
  emulation: "elf_x86_64",
  label: "x86-64",
  machine: Machine.X86_64,
  wordSize: 8,
  baseAddress: 0x400000n,
  dynamicLinker: "/lib64/ld-linux-x86-64.so.2",
  runTime: { copy: X64.Copy, jumpSlot: X64.JumpSlot, indirect: X64.IndirectRelative },
  formulas: new Map<number, Formula>([
    [X64.Absolute64, { value: "address", bytes: 8 }],
    [X64.Absolute32, { value: "address", bytes: 4, range: "unsigned" }],
    [X64.Absolute32Signed, { value: "address", ...SIGNED }],
    [X64.Absolute16, { value: "address", bytes: 2 }],
    [X64.Absolute8, { value: "address", bytes: 1 }],
    [X64.Relative64, { value: "address", base: "place", bytes: 8 }],
    [X64.Relative32, { value: "address", ...RELATIVE }],
    [X64.Relative16, { value: "address", base: "place", bytes: 2 }],
    [X64.Relative8, { value: "address", ...RELATIVE, bytes: 1 }],
    [X64.Plt32, { value: "call", ...RELATIVE }],
    [X64.PltOffset64, { value: "call", base: "got", bytes: 8 }],
    [X64.Got32, { value: ADDRESS_SLOT, base: "got", ...SIGNED }],
    [X64.Got64, { value: ADDRESS_SLOT, base: "got", bytes: 8 }],
    [X64.GotPlt64, { value: ADDRESS_SLOT, base: "got", bytes: 8 }],
    [X64.GotEntryRelative32, { value: ADDRESS_SLOT, ...RELATIVE }],
    [X64.GotEntryRelativeRelaxable, { value: ADDRESS_SLOT, ...RELATIVE }],
    [X64.GotEntryRelativeRelaxableRex, { value: ADDRESS_SLOT, ...RELATIVE }],
    [X64.GotEntryRelative64, { value: ADDRESS_SLOT, base: "place", bytes: 8 }],
    [X64.GotOffset64, { value: "address", base: "got", bytes: 8 }],
    [X64.GotRelative32, { value: "got", ...RELATIVE }],
    [X64.GotRelative64, { value: "got", base: "place", bytes: 8 }],
    [X64.Size32, { value: "size", bytes: 4, range: "unsigned" }],
    [X64.Size64, { value: "size", bytes: 8 }],
    [X64.TlsThreadOffset32, { value: "threadOffset", ...SIGNED }],
    [X64.TlsThreadOffset64, { value: "threadOffset", bytes: 8 }],
    [X64.TlsModuleOffset32, { value: "tlsBlockOffset", ...SIGNED }],
    [X64.TlsModuleOffset64, { value: "tlsBlockOffset", bytes: 8 }],
    [X64.TlsGotThreadOffset, { value: { slot: "threadOffset" }, ...RELATIVE }],
    [X64.TlsGeneralDynamic, { value: { slot: "tlsVariable" }, ...RELATIVE }],
    [X64.TlsLocalDynamic, { value: { slot: "tlsBlock" }, ...RELATIVE }],
  ]),
};

const I386_TARGET: Target = {
  emulation: "elf_i386",
  label: "i386",
  machine: Machine.I386,
  wordSize: 4,
  baseAddress: 0x8048000n,
  dynamicLinker: "/lib/ld-linux.so.2",
  runTime: { copy: I386.Copy, jumpSlot: I386.JumpSlot, indirect: I386.IndirectRelative },
  formulas: new Map<number, Formula>([
    [I386.Absolute32, { value: "address", bytes: 4 }],
    [I386.Absolute16, { value: "address", bytes: 2 }],
    [I386.Absolute8, { value: "address", bytes: 1 }],
    [I386.Relative32, { value: "address", base: "place", bytes: 4 }],
    [I386.Relative16, { value: "address", base: "place", bytes: 2 }],
    [I386.Relative8, { value: "address", ...RELATIVE, bytes: 1 }],
    [I386.Plt32, { value: "call", base: "place", bytes: 4 }],
    [I386.Got32, { value: ADDRESS_SLOT, base: "gotIfRegister", bytes: 4 }],
    [I386.Got32Relaxable, { value: ADDRESS_SLOT, base: "gotIfRegister", bytes: 4 }],
    [I386.GotOffset, { value: "address", base: "got", bytes: 4 }],
    [I386.GotRelative, { value: "got", base: "place", bytes: 4 }],
    [I386.Size32, { value: "size", bytes: 4 }],
    [I386.TlsLocalExec, { value: "threadOffset", bytes: 4 }],
    [I386.TlsLocalExecNegated, { value: "negatedThreadOffset", bytes: 4 }],
    [I386.TlsModuleOffset, { value: "tlsBlockOffset", bytes: 4 }],
    [I386.TlsInitialExec, { value: { slot: "threadOffset" }, bytes: 4 }],
    [I386.TlsGotInitialExec, { value: { slot: "threadOffset" }, base: "got", bytes: 4 }],
    [I386.TlsInitialExecNegated, { value: { slot: "negatedThreadOffset" }, base: "got", bytes: 4 }],
    [I386.TlsGeneralDynamic, { value: { slot: "tlsVariable" }, base: "got", bytes: 4 }],
    [I386.TlsLocalDynamic, { value: { slot: "tlsBlock" }, base: "got", bytes: 4 }],
  ]),
};

export const TARGETS: readonly Target[] = [X86_64_TARGET, I386_TARGET];

export function targetFor(machine: number): Target | undefined {
  return TARGETS.find((target) => target.machine === machine);
}
