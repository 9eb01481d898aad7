import { CPU_LEVEL_NAMES, CpuLevel } from "../cpu.ts";
import { Form, FormFlag, Modes, NONE, Scheme } from "../form.ts";
import { Kind } from "../kinds.ts";
import { findPrefix } from "../prefixes.ts";
import type { Extension, Rows } from "./family.ts";
import { parseOpcode, schemeOf } from "./opcode.ts";
import { applyQuirks } from "./quirks.ts";
import { parseSlot } from "./slot.ts";
import { variantsOf } from "./variants.ts";

const ELIDES = FormFlag.TakesXacquire | FormFlag.TakesXrelease;

const FLAGS: Readonly<Partial<Record<string, number>>> = {
  lock: FormFlag.Lockable | ELIDES,
  "lock-only": FormFlag.Lockable,
  "self-locking": FormFlag.Lockable | ELIDES | FormFlag.ElidesWithoutLock,
  xrelease: FormFlag.TakesXrelease | FormFlag.ElidesWithoutLock,
  "no-elision": FormFlag.AvoidsElision,
  bnd: FormFlag.TakesBnd,
  alias: FormFlag.Alias,
  optimized: FormFlag.OptimizedOnly | FormFlag.Alias,
  relaxed: FormFlag.Relaxed,
  "not-O0": FormFlag.NotAtO0,
  late: FormFlag.LateVex,
  obsolete: FormFlag.Obsolete,
  never: FormFlag.Obsolete | FormFlag.NeverImplemented,
  nop: FormFlag.ObsoleteNop,
  mib: FormFlag.SplitAddress,
  sib: FormFlag.NeedsSib,
  default64: FormFlag.Default64,
  "mode-sized": FormFlag.ModeSized,
  "lock-as-rex": FormFlag.LockAsRex,
  compares: FormFlag.Compares,
  "low-bytes": FormFlag.LowBytes,
  "decoder-only": FormFlag.DecoderOnly,
  "no-rex-b": FormFlag.NoRexB,
  unsound: FormFlag.Unsound,
};

const LEVELS = CPU_LEVEL_NAMES.map(([usual]) => usual);

const MODES: Readonly<Partial<Record<string, Modes>>> = {
  bits16: Modes.Bits16,
  bits32: Modes.Bits32,
  long: Modes.Bits64,
  legacy: Modes.Legacy,
  anymode: Modes.All,
};

function applyFlag(form: Form, flag: string): void {
  if (flag in FLAGS) form.flags |= FLAGS[flag] ?? 0;
  else if (flag in MODES) form.modes = MODES[flag] ?? 0;
  else if (LEVELS.includes(flag)) form.level = LEVELS.indexOf(flag);
  else if (/^n\d+$/.test(flag)) form.displacementScale = Number(flag.slice(1));
  else if (flag.startsWith("scaled")) form.nasmScale = Number(flag.slice(6));
  else if (flag.startsWith("b-scaled")) form.nasmScaleWithB = Number(flag.slice(8));
  else if (findPrefix(flag)) form.impliedPrefixes |= findPrefix(flag)?.code ?? 0;
  else if (flag !== "low-vectors" && flag !== "any-cpu")
    throw new Error(`the instruction table has an unknown flag '${flag}'`);
}

function applyDefaults(form: Form): void {
  const isLong =
    form.operandSize === 64 ||
    form.addressSize === 64 ||
    form.slots.some(({ kinds }) => (kinds & Kind.General) === Kind.Register64);
  if (isLong) form.modes = Modes.Bits64;
  if (form.addressSize === 16) form.modes = Modes.Legacy;
}

function applyImplications(form: Form): void {
  if (form.flags & FormFlag.Default64 && form.operandSize !== 0 && form.modes !== Modes.Bits64) {
    // The narrower sizes of a row such as that of `push`.
    form.flags &= ~FormFlag.Default64;
    if (form.operandSize === 32) form.modes = Modes.Legacy;
  }
  if (form.operandSize === 64 && !(form.flags & FormFlag.Default64)) form.w = 1;
  if (form.modes === Modes.Bits64) form.level = Math.max(form.level, CpuLevel.X64);
  form.firstKinds = form.slots.at(0)?.kinds ?? -1;
  form.secondKinds = form.slots.at(1)?.kinds ?? -1;
}

/** The form without an operand, whose place the operand before it takes as well. */
function withoutOperand(full: Form, omitted: number): Form {
  const form = Object.assign(new Form(full.mnemonic, full.extension), full);
  const shift = (operand: number): number => (operand !== NONE && operand >= omitted ? operand - 1 : operand);
  form.slots = full.slots.toSpliced(omitted, 1);
  form.regOperand = shift(full.regOperand);
  form.rmOperand = shift(full.rmOperand);
  form.vvvvOperand = shift(full.vvvvOperand);
  form.fields = full.fields.map((field) => ({ ...field, operand: shift(field.operand) }));
  form.flags |= FormFlag.Alias;
  applyImplications(form);
  return form;
}

function parseRow(mnemonic: string, extension: Extension, row: string): Form[] {
  const [operandText, encoding, flags = ""] = row.split(/(?:^| ): | ; /);
  const operands = operandText === "" ? [] : operandText.split(/, |(?<=:)/);
  const form = new Form(mnemonic, extension.name);
  form.level = extension.level;
  form.scheme = schemeOf(encoding);
  const upperRegisters = form.scheme === Scheme.Evex && !flags.includes("low-vectors");
  form.slots = operands.map((operand) => parseSlot(operand.replace(/[()]/g, ""), upperRegisters));
  parseOpcode(form, encoding);
  applyDefaults(form);
  for (const flag of flags.split(" ")) if (flag !== "") applyFlag(form, flag);
  const needs386 = (form.operandSize === 32 || form.addressSize === 32) && !flags.includes("any-cpu");
  if (needs386) form.level = Math.max(form.level, CpuLevel.I386);
  applyImplications(form);
  const optional = operands.findIndex((operand) => operand.startsWith("("));
  return optional < 0 ? [form] : [form, withoutOperand(form, optional)];
}

export function expandRows(mnemonic: string, extension: Extension, rows: Rows): Form[] {
  const variants = [rows].flat().flatMap(variantsOf);
  return applyQuirks(mnemonic, variants).flatMap((row) => parseRow(mnemonic, extension, row));
}
