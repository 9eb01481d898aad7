// Why operands of the right kinds do not fit: something is written on one, or is missing from it.

import type { Argument, Job } from "../encoder/job.ts";
import { Fit, fitsCopies, fitsMarks, fitsSize, sizeFor } from "../encoder/matcher.ts";
import { type Form, SizeRule, type Slot } from "../form.ts";
import { SIZE_NAMES } from "../instruction.ts";
import { Kind, Mark } from "../kinds.ts";
import { describeArgument, either, type Explanation, sizeWords } from "./words.ts";

const MARK_NAMES: readonly (readonly [number, string])[] = [
  [Mark.To, "'to'"],
  [Mark.Colon, "a segment and ':'"],
  [Mark.Far, "'far'"],
  [Mark.Near, "'near'"],
  [Mark.Short, "'short'"],
  [Mark.Mask, "a mask"],
  [Mark.Zeroing, "{z}"],
  [Mark.Broadcast, "a broadcast"],
  [Mark.Rounding, "a rounding mode"],
  [Mark.SuppressExceptions, "{sae}"],
  [Mark.AnyRun, "a number added to a register"],
];

function markName(marks: number): string {
  return MARK_NAMES.find(([mark]) => marks & mark)?.[1] ?? "";
}

function explainMarks(name: string, slots: readonly Slot[], argument: Argument): string {
  const allowed = slots.reduce((all, slot) => all | slot.marks, 0);
  const extra = argument.marks & ~allowed;
  if (extra === 0) {
    const missing = slots[0].requiredMarks & ~argument.marks;
    return missing
      ? `${name} needs ${markName(missing)} here`
      : `${name} cannot take these keywords together`;
  }
  const refusal = `${name} cannot take ${markName(extra)} here`;
  if (extra & Mark.AnyRun) return `${refusal}; an address goes in brackets`;
  if (extra & Mark.Rounding && allowed & Mark.SuppressExceptions) return `${refusal}, only {sae}`;
  if (extra & Mark.SuppressExceptions && allowed & Mark.Rounding)
    return `${refusal}, only a mode such as {rn-sae}`;
  return refusal;
}

function explainBroadcast(slots: readonly Slot[]): string {
  return `this broadcast must be ${either(slots.map(({ size, elementSize }) => `{1to${size / elementSize}}`))}`;
}

function explainSize(job: Job, name: string, slots: readonly Slot[], argument: Argument): string {
  const sizes = slots
    .filter(({ sizeRule }) => sizeRule !== SizeRule.Refused)
    .map((slot) => sizeFor(slot, argument));
  const written = `'${SIZE_NAMES[argument.size]}'`;
  if (sizes.length === 0) return `${name} takes no size keyword here: remove ${written}`;
  const register = job.usedArguments().find(({ kinds }) => kinds & Kind.General)?.register;
  const partner = register ? ` with ${register.name}` : "";
  const widens =
    name === "'mov'" &&
    argument.kinds & Kind.Memory &&
    argument.size < sizes[0] &&
    argument !== job.arguments[0];
  const advice = widens ? "; to widen the value, use 'movzx', or 'movsx' if it is signed" : "";
  return `${name}${partner} needs ${sizeWords(sizes)} here, not ${written}${advice}`;
}

/** For operands with no size keyword, of which several sizes would do. */
export function explainMissingSize(job: Job, forms: readonly Form[]): Explanation {
  const unsized = job.usedArguments().filter(({ register, size }) => !register && size === 0);
  const argument = unsized.find(({ kinds }) => kinds & Kind.Memory) ?? unsized.at(0) ?? job.arguments[0];
  const position = job.arguments.indexOf(argument);
  const inMode = forms.filter(({ modes }) => modes & job.mode.bits);
  const sizes = (inMode.length > 0 ? inMode : forms).map(({ slots }) => sizeFor(slots[position], argument));
  const subject = argument.kinds & Kind.Memory ? "this memory operand" : describeArgument(argument);
  return {
    message: `nothing says how large ${subject} is: put ${sizeWords(sizes.filter((size) => size > 0))} before it`,
    span: argument.operand,
  };
}

/** `forms` all take operands of these kinds. Gives those that also take the keywords, or else the reason. */
export function checkKeywords(job: Job, forms: readonly Form[]): readonly Form[] | Explanation {
  const name = `'${forms[0].mnemonic}'`;
  let remaining = forms;
  for (const [position, argument] of job.usedArguments().entries()) {
    const isBroadcast = argument.marks & Mark.Broadcast;
    const tests: [(slot: Slot) => boolean, (slots: Slot[]) => string][] = [
      [(slot) => fitsMarks(slot, argument), (slots) => explainMarks(name, slots, argument)],
      [(slot) => !isBroadcast || fitsCopies(slot, argument, job), explainBroadcast],
      [
        (slot) => argument.size === 0 || fitsSize(slot, argument) === Fit.Yes,
        (slots) => explainSize(job, name, slots, argument),
      ],
    ];
    for (const [passes, explain] of tests) {
      const passing = remaining.filter(({ slots }) => passes(slots[position]));
      if (passing.length === 0) {
        return { message: explain(remaining.map(({ slots }) => slots[position])), span: argument.operand };
      }
      remaining = passing;
    }
  }
  return remaining;
}
