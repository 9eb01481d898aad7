// Why no form takes operands of these kinds.

import type { Argument, Job } from "../encoder/job.ts";
import { fitsKind } from "../encoder/matcher.ts";
import type { Form } from "../form.ts";
import { Kind } from "../kinds.ts";
import { type Register, registersOf, Rex } from "../registers.ts";
import { describeArgument, describeSlots, type Explanation, ORDINALS } from "./words.ts";

function resized(register: Register, kind: Kind): string {
  return registersOf(kind)[register.rex === Rex.Forbidden ? register.number - 4 : register.number].name;
}

function resizingAdvice(name: string, to: Register, from: Register): string {
  if (name !== "mov" || to.size < from.size) {
    const advice = `use ${resized(from, to.kind)}`;
    return to.size < from.size ? `${advice} for the low part` : `widen ${from.name} first, and ${advice}`;
  }
  if (from.size < 4)
    return `to widen the value, write 'movzx ${to.name}, ${from.name}', or 'movsx' if it is signed`;
  return `write 'mov ${resized(to, from.kind)}, ${from.name}', which clears the top half, or 'movsxd' if it is signed`;
}

function explainRegisterSizes(job: Job, forms: readonly Form[]): Explanation | undefined {
  const [{ register: to }, second] = job.arguments;
  const from = second.register;
  if (job.count < 2 || !to || !from || !(to.kind & Kind.General) || !(from.kind & Kind.General))
    return undefined;
  const isPair = ({ slots }: Form): boolean =>
    slots.slice(0, 2).every((slot) => !slot.register && slot.kinds & to.kind);
  const name = forms[0].mnemonic;
  if (to.size === from.size || name.startsWith("movs") || !forms.some(isPair)) return undefined;
  const sizes = `${to.name} has ${to.size * 8} bits and ${from.name} has ${from.size * 8}`;
  return {
    message: `'${name}' needs registers of one size, but ${sizes}; ${resizingAdvice(name, to, from)}`,
    span: second.operand,
  };
}

function explainTwoAddresses(job: Job, forms: readonly Form[]): Explanation | undefined {
  const addresses = job.usedArguments().filter(({ kinds }) => kinds & Kind.Memory);
  if (addresses.length < 2 || !forms.some(({ slots }) => slots.some(({ kinds }) => kinds & Kind.Memory)))
    return undefined;
  const name = forms[0].mnemonic;
  const example =
    forms[0].extension === "base" ? `: 'mov eax, [source]', then '${name} [destination], eax'` : "";
  return {
    message: `'${name}' cannot have two memory operands; go through a register${example}`,
    span: addresses[1].operand,
  };
}

function adviceFor(job: Job, position: number, accepted: number): string {
  const name = job.instruction.mnemonic?.name ?? "";
  const { kinds, target, register } = job.arguments[position];
  if (register && register.kind & Kind.Vector && register.number > 15 && accepted & (register.kind >> 3)) {
    return "; this form has no registers above 15";
  }
  if (name === "mov" && job.usedArguments().some((other) => other.kinds & (Kind.Vector | Kind.Mmx))) {
    return "; vector registers have their own moves, such as 'movd', 'movq' and 'movups'";
  }
  if (name === "lea" && position === 1) return "; an address goes in brackets";
  if (name === "movzx" && kinds === Kind.Register32)
    return "; a plain 'mov' to a 32-bit register clears the top half";
  if (!(kinds & Kind.Immediate)) return "";
  if (target && accepted & Kind.Memory) return "; to use what is stored there, put it in brackets";
  if (position === 0 && job.count > 1)
    return name === "cmp" || name === "test" ? "; the constant goes second" : "; the destination comes first";
  if (name === "mul" || name === "imul")
    return "; write 'imul eax, eax, 7', or load the constant into a register";
  return accepted & Kind.AnyRegister ? "; load it into a register first" : "";
}

function fitsAllBut(form: Form, values: readonly Argument[], skipped: number): boolean {
  return values.every(
    (argument, position) => position === skipped || fitsKind(form.slots[position], argument),
  );
}

/** The operand to blame, and the forms that take the others, or at least those before it. */
function findCulprit(values: readonly Argument[], forms: readonly Form[]): [number, readonly Form[]] {
  const hopeless = values.findIndex(
    (argument, position) => !forms.some(({ slots }) => fitsKind(slots[position], argument)),
  );
  for (const position of hopeless < 0 ? [...values.keys()].reverse() : [hopeless]) {
    const others = forms.filter((form) => fitsAllBut(form, values, position));
    if (others.length > 0) return [position, others];
  }
  if (hopeless >= 0) return [hopeless, forms];
  const count = values.findIndex(
    (_, end) => !forms.some((form) => fitsAllBut(form, values.slice(0, end + 1), -1)),
  );
  return [count, forms.filter((form) => fitsAllBut(form, values.slice(0, count), -1))];
}

/** `forms` are those with the right number of operands. */
export function explainKinds(job: Job, forms: readonly Form[]): Explanation {
  const common = explainTwoAddresses(job, forms) ?? explainRegisterSizes(job, forms);
  if (common) return common;
  const values = job.usedArguments();
  const [position, candidates] = findCulprit(values, forms);
  const inMode = candidates.filter(({ modes }) => modes & job.mode.bits);
  const slots = (inMode.length > 0 ? inMode : candidates).map((form) => form.slots[position]);
  const subject = `the ${job.count > 1 ? `${ORDINALS[position]} ` : ""}operand of '${forms[0].mnemonic}'`;
  const partner = candidates.length < forms.length && values.find((_, other) => other !== position);
  const context = partner ? `with ${describeArgument(partner)}, ` : "";
  const advice = adviceFor(
    job,
    position,
    slots.reduce((all, slot) => all | slot.kinds, 0),
  );
  return {
    message: `${context}${subject} must be ${describeSlots(slots)}, not ${describeArgument(values[position])}${advice}`,
    span: values[position].operand,
  };
}
