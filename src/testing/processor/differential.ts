import { EXTENDED } from "../../core/machine/processor/float/formats.ts";
import { Class } from "../../core/machine/processor/float/value.ts";
import { formatInstruction } from "../../core/x86/decoder/format.ts";
import { type Form, FormFlag, Scheme } from "../../core/x86/form.ts";
import { Kind, Mark } from "../../core/x86/kinds.ts";
import { allMnemonicNames, findMnemonic } from "../../core/x86/mnemonics.ts";
import { Dice } from "../dice.ts";
import { type Case, randomCase } from "./cases.ts";
import { Emulation } from "./emulation.ts";
import { runOnReference } from "./harness.ts";
import { allowLeeway, shiftOf } from "./leeway.ts";
import { At, CODE, type Snapshot } from "./snapshot.ts";

export const GENERAL_EXTENSIONS = "base POPCNT LZCNT BMI1 BMI2 ADX MOVBE".split(" ");
export const EXTENSIONS = [
  ...GENERAL_EXTENSIONS,
  ..."x87 FXSR MMX SSE SSE2 SSE3 SSSE3 SSE4.1 SSE4.2 AVX AVX2 FMA F16C AES PCLMULQDQ".split(" "),
];

/** What would wreck the harness, or shows the host's own state. Other tests cover those that are emulated. */
const LEFT_OUT = /^(int.*|icebp|iret.*|retf.*|l[defgs]s|hint_nop.*|monitor|mwait)$/;
const SYSTEM_REGISTERS = Kind.Segment | Kind.Control | Kind.Debug | Kind.Test;

function isComparable(form: Form, bits: number): boolean {
  const isSpecial = form.slots.some(
    ({ kinds, marks }) => kinds & SYSTEM_REGISTERS || marks & (Mark.Far | Mark.Colon),
  );
  // Vendors differ on 16-bit branches in 64-bit mode.
  const isShortBranch = bits === 64 && form.operandSize === 16 && /^(jmp|call|ret)/.test(form.mnemonic);
  const isPlain = !(form.flags & FormFlag.Alias) && form.impliedPrefixes === 0 && form.scheme <= Scheme.Vex;
  return (
    (form.modes & bits) !== 0 && isPlain && !isSpecial && !isShortBranch && !LEFT_OUT.test(form.mnemonic)
  );
}

export function comparableForms(extensions: readonly string[], bits: number): Form[] {
  const forms = allMnemonicNames().flatMap((name) => findMnemonic(name)?.forms ?? []);
  return forms.filter((form) => extensions.includes(form.extension) && isComparable(form, bits));
}

function hasDefinedResult(each: Case): boolean {
  const shift = shiftOf(each);
  const top = EXTENDED.decode(each.before.get(At.Stack, 10));
  if (each.decoded.mnemonic === "fyl2xp1")
    return top.kind < Class.Infinite ? top.magnitude < -2 : !top.isNumber;
  return !(shift && each.decoded.mnemonic.endsWith("d") && shift.count > shift.bits);
}

/** qemu 7.2 takes the count of a `ret` as signed. */
function isMisrunByQemu({ decoded }: Case): boolean {
  const [first] = decoded.operands;
  const dropsMuch =
    decoded.mnemonic.startsWith("ret") && first?.type === "immediate" && first.value >= 0x8000;
  return decoded.bits === 32 && dropsMuch;
}

function casesOf(dice: Dice, form: Form, bits: 32 | 64, count: number): Case[] {
  const cases: Case[] = [];
  for (let tries = 0; cases.length < count; tries++) {
    if (tries > 50 * count)
      throw new Error(`no case of ${form.mnemonic} ${form.slots.map(({ text }) => text)}`);
    const made = randomCase(dice, form, bits);
    if (made && hasDefinedResult(made) && !isMisrunByQemu(made)) cases.push(made);
  }
  return cases;
}

function bank(name: string, start: number, count: number, size: number, stride = size): Part[] {
  return Array.from({ length: count }, (_, index) => [`${name}${index}`, start + index * stride, size]);
}

type Part = readonly [name: string, at: number, size: number];

const PARTS: readonly Part[] = [
  ["signal", At.Signal, 1],
  ["rip", At.Rip, 8],
  ["flags", At.Flags, 4],
  ["x87 control", At.FpuControl, 2],
  ["x87 status", At.FpuStatus, 2],
  ["x87 tags", At.FpuValid, 1],
  ["mxcsr", At.Mxcsr, 4],
  ...bank("r", At.General, 16, 8),
  ...bank("st", At.Stack, 8, 10, 16),
  ...bank("xmm", At.LowerHalves, 16, 16),
  ...bank("top of ymm", At.UpperHalves, 16, 16),
  ...bank("memory line ", At.Window, 64, 16),
];

function differences({ before }: Case, ours: Snapshot, theirs: Snapshot): string[] {
  const differs = ([, at, size]: Part): boolean => {
    for (let index = at; index < at + size; index++)
      if (ours.bytes[index] !== theirs.bytes[index]) return true;
    return false;
  };
  return PARTS.filter(differs).map(([name, at, size]) => {
    const [was, got, wanted] = [before, ours, theirs].map((snapshot) => snapshot.get(at, size).toString(16));
    return `${name} was ${was}, is ${got}, should be ${wanted}`;
  });
}

interface Mismatch {
  readonly case: Case;
  readonly text: string;
}

function compareCases(cases: readonly Case[], bits: 32 | 64): Mismatch[] {
  const results = runOnReference(
    bits,
    cases.map(({ before }) => before),
  );
  const emulation = new Emulation(bits);
  return cases.flatMap((each, index) => {
    const ours = emulation.run(each.before);
    if (differences(each, ours, results[index]).length === 0) return [];
    allowLeeway(each, ours, results[index]);
    const found = differences(each, ours, results[index]);
    if (found.length === 0) return [];
    const bytes = Buffer.from(each.before.bytes.subarray(At.Code, At.Code + each.decoded.length)).toString(
      "hex",
    );
    return [
      {
        case: each,
        text: `${formatInstruction(each.decoded, { address: BigInt(CODE) })} (${bytes}): ${found.join("; ")}`,
      },
    ];
  });
}

/**
 * Runs `count` cases of each form in the emulator and on the reference. Those that differ are run again,
 * since a hypervisor can disturb a case, about once in 100,000.
 */
export function findMismatches(
  forms: readonly Form[],
  bits: 32 | 64,
  count: number,
  seed: number,
): Mismatch[] {
  const dice = new Dice(seed);
  const cases = forms.flatMap((form) => casesOf(dice, form, bits, count));
  const suspects = compareCases(cases, bits).map((mismatch) => mismatch.case);
  return compareCases(suspects, bits);
}
