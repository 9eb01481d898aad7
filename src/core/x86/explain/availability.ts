// Why a form that fits the operands cannot be used here.

import { Timing } from "../../source/reporter.ts";
import { CPU_LEVEL_NAMES } from "../cpu.ts";
import type { Job } from "../encoder/job.ts";
import { allowsScheme } from "../encoder/matcher.ts";
import { type Form, FormFlag, Modes, Scheme } from "../form.ts";
import { Kind } from "../kinds.ts";
import { PrefixGroup, prefixName } from "../prefixes.ts";
import { registersOf } from "../registers.ts";
import { findLongRegister } from "./registers.ts";
import { type Explanation, needsLongMode } from "./words.ts";

function explainNotLong(job: Job, form: Form): Explanation {
  const name = `'${form.mnemonic}'`;
  if (!job.instruction.mnemonic?.forms.some(({ modes }) => modes & Modes.Bits64)) {
    return { message: `${name} does not exist in 64-bit mode`, span: job.instruction };
  }
  const culprit = job.usedArguments().find(({ register, size }) => register || size !== 0);
  const span = culprit?.operand ?? job.instruction;
  const register = culprit?.register;
  if (register && register.kind & Kind.General) {
    const wide = registersOf(Kind.Register64)[register.number].name;
    return { message: `in 64-bit mode ${name} cannot take ${register.name}: use ${wide}`, span };
  }
  if (culprit?.size === 4) return { message: `in 64-bit mode ${name} takes a qword here, not a dword`, span };
  return { message: `this form of ${name} does not exist in 64-bit mode`, span };
}

function explainMode(job: Job, form: Form): Explanation {
  if (job.mode.bits === 64) return explainNotLong(job, form);
  const [register, argument = job.usedArguments().find(({ size }) => size === 8)] =
    findLongRegister(job) ?? [];
  const subject = register?.name ?? (argument ? `'${form.mnemonic}' on a qword` : `'${form.mnemonic}'`);
  return { message: needsLongMode(job, subject), span: argument?.operand ?? job.instruction };
}

function explainScheme(job: Job, form: Form): string {
  const asked = prefixName(job.prefixes, PrefixGroup.Scheme);
  if (asked === "{rex}" && job.mode.bits !== 64) return "{rex} exists only in 64-bit mode";
  if (asked) return `'${form.mnemonic}' has no encoding with ${asked} for these operands`;
  const needed = form.scheme === Scheme.Evex ? "evex" : "vex";
  const flag = form.flags & FormFlag.LateVex && job.mode.cpu.vex ? "latevex" : needed;
  return `this needs an encoding that is turned off: put {${needed}} before it, or write 'cpu ${flag}'`;
}

function explainLevel(job: Job, forms: readonly Form[]): string {
  const needed = CPU_LEVEL_NAMES[Math.min(...forms.map(({ level }) => level))][0];
  const chosen = CPU_LEVEL_NAMES[job.mode.cpu.level][0];
  return `this form of '${forms[0].mnemonic}' needs 'cpu ${needed}' or later, but 'cpu ${chosen}' is in force`;
}

/** `forms` all fit the operands. */
export function explainUnavailable(job: Job, forms: readonly Form[]): Explanation {
  const span = job.instruction;
  const allowed = forms.filter((form) => allowsScheme(form, job));
  if (allowed.length === 0) return { message: explainScheme(job, forms[0]), span };
  const inMode = allowed.filter(({ modes }) => modes & job.mode.bits);
  if (inMode.length === 0) return explainMode(job, allowed[0]);
  if (inMode.every(({ level }) => level > job.mode.cpu.level))
    return { message: explainLevel(job, inMode), span };
  const prefix = prefixName(job.prefixes, PrefixGroup.Repeat);
  const reason = prefix.endsWith("bnd") ? "; only near jumps, calls and returns do" : "";
  return { message: `this form of '${forms[0].mnemonic}' does not take '${prefix}'${reason}`, span };
}

export function warnOfObsolete(job: Job, { mnemonic, flags, level }: Form): void {
  const isNever = flags & FormFlag.NeverImplemented;
  const history = `this form of '${mnemonic}' ${isNever ? "was never implemented" : "is obsolete"}`;
  const [warningClass, outcome] =
    !isNever && level === job.mode.cpu.level
      ? (["obsolete-valid", "though this cpu still has it"] as const)
      : flags & FormFlag.ObsoleteNop
        ? (["obsolete-nop", "and does nothing"] as const)
        : (["obsolete-removed", "and this cpu does not have it"] as const);
  job.reporter.warn(warningClass, `${history}, ${outcome}`, job.instruction, Timing.FinalPass);
}
