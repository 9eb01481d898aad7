// Says why no form was found, by asking less and less of the forms until some are left.

import { describeOperands } from "../describe.ts";
import type { Job } from "../encoder/job.ts";
import { allowsScheme, Fit, fitsKind, fitsOperands, sizeFor } from "../encoder/matcher.ts";
import { type Form, FormFlag } from "../form.ts";
import type { Mnemonic } from "../mnemonics.ts";
import { explainUnavailable } from "./availability.ts";
import { checkKeywords, explainMissingSize } from "./keywords.ts";
import { explainKinds } from "./kinds.ts";
import { either, type Explanation } from "./words.ts";

const IMPLIED_OPERANDS: Readonly<Partial<Record<string, string>>> = {
  mul: "the other factor is always in al, ax, eax or rax; 'imul' can name both",
  div: "the dividend is always in ax, dx:ax, edx:eax or rdx:rax",
  idiv: "the dividend is always in ax, dx:ax, edx:eax or rdx:rax",
};

function explainCount(job: Job, { name, forms }: Mnemonic): Explanation {
  const counts = forms.map(({ slots }) => slots.length).sort();
  const most = counts[counts.length - 1];
  const wanted =
    most === 0
      ? "no operands"
      : `${either(counts.map(String))} operand${counts[0] === 1 && most === 1 ? "" : "s"}`;
  const usable = forms.filter(
    ({ flags, modes, slots }) => !(flags & FormFlag.Alias) && modes & job.mode.bits && slots.length > 0,
  );
  const example =
    usable.find(({ slots, operandSize }) => operandSize === 32 && slots.every(({ register }) => !register)) ??
    usable.at(0);
  const note = IMPLIED_OPERANDS[name] ?? (example && `for example, '${name} ${describeOperands(example)}'`);
  return {
    message: `'${name}' takes ${wanted}, but has ${job.count}${note ? `; ${note}` : ""}`,
    span: job.count > most ? job.arguments[most].operand : job.instruction,
  };
}

function disagreeOnSize(job: Job, forms: readonly Form[]): boolean {
  return job.usedArguments().some((argument, position) => {
    const sizes = new Set(forms.map(({ slots }) => sizeFor(slots[position], argument)));
    return !argument.register && argument.size === 0 && sizes.size > 1;
  });
}

export function explainMismatch(job: Job, mnemonic: Mnemonic): Explanation {
  const forms = mnemonic.formsWith(job.count);
  if (forms.length === 0) return explainCount(job, mnemonic);
  const ofKind = forms.filter(({ slots }) =>
    slots.every((slot, index) => fitsKind(slot, job.arguments[index])),
  );
  if (ofKind.length === 0) return explainKinds(job, forms);
  const checked = checkKeywords(job, ofKind);
  if ("message" in checked) return checked;
  const exact = checked.filter((form) => fitsOperands(form, job) === Fit.Yes);
  if (exact.length > 0) return explainUnavailable(job, exact);
  const inferred = checked.filter((form) => fitsOperands(form, job) === Fit.WithSize);
  const competing = inferred.filter((form) => allowsScheme(form, job));
  return inferred.length === 0 || disagreeOnSize(job, competing)
    ? explainMissingSize(job, checked)
    : explainUnavailable(job, inferred);
}
