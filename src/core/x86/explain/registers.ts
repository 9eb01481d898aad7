// Errors about registers that fit a form, but that its prefix cannot name. Each gives false.

import type { Argument, Job } from "../encoder/job.ts";
import { type Form, FormFlag, Scheme } from "../form.ts";
import { Kind } from "../kinds.ts";
import { type Register, Rex } from "../registers.ts";
import { needsLongMode } from "./words.ts";

/** The operand itself, or those of its address. */
export function registersIn(argument: Argument): Register[] {
  const registers = argument.register ? [argument.register] : [argument.base, argument.index];
  return registers.filter((register) => register !== undefined);
}

function isLong({ kind, number, rex }: Register): boolean {
  return kind === Kind.Register64 || number > 7 || rex === Rex.Present;
}

/** The first register that only 64-bit mode has, and the operand that it is in. */
export function findLongRegister(job: Job): [Register, Argument] | undefined {
  for (const argument of job.usedArguments()) {
    const register = registersIn(argument).find(isLong);
    if (register) return [register, argument];
  }
  return undefined;
}

export function explainLongOperand(job: Job): false {
  const [register, argument] = findLongRegister(job) ?? [];
  const message = needsLongMode(job, register?.name ?? "'o64'");
  job.reporter.error(message, argument?.operand ?? job.instruction);
  return false;
}

export function explainHighByte(job: Job, form: Form): false {
  const high = job.usedArguments().find(({ register }) => register?.rex === Rex.Forbidden);
  const name = high?.register?.name ?? "";
  const other = findLongRegister(job)?.[0].name;
  const isNever = form.scheme !== Scheme.Legacy || form.flags & FormFlag.LowBytes;
  const cause = isNever
    ? `'${form.mnemonic}' cannot name ${name}`
    : `${name} cannot be named in an instruction with a REX prefix${other ? `, which ${other} needs` : ""}`;
  job.reporter.error(`${cause}; move it to ${name[0]}l or another low byte first`, high?.operand);
  return false;
}

export function explainVex2(job: Job, form: Form): void {
  const cause =
    form.map !== 1 || form.w === 1 ? `this form of '${form.mnemonic}'` : "a register above 7 in this place";
  job.reporter.error(`${cause} needs the three-byte VEX prefix, so {vex2} cannot be used`, job.instruction);
}
