// Picks the first form that fits the operands and that the mode, the cpu and the prefixes allow.

import { type Form, FormFlag, Scheme, SizeRule, type Slot } from "../form.ts";
import { OperandFlag } from "../instruction.ts";
import { Mark } from "../kinds.ts";
import { type Mode, Optimization } from "../mode.ts";
import { PrefixCode, PrefixGroup } from "../prefixes.ts";
import type { Argument, Job } from "./job.ts";
import { asksForRex, countPrefixBytes, withBnd } from "./legacy-prefixes.ts";

export const enum Fit {
  No,
  /** It would, if a size that was left out were the form's. */
  WithSize,
  Yes,
}

const SHORT_JUMP_LENGTH = 2;

export function fitsKind(slot: Slot, argument: Argument): boolean {
  return (slot.kinds & argument.kinds) !== 0 && (!slot.register || slot.register === argument.register);
}

export function fitsMarks(slot: Slot, { marks }: Argument): boolean {
  return ((marks & ~slot.marks) | (slot.requiredMarks & ~marks)) === 0;
}

/** A broadcast of a register is refused later. */
export function fitsCopies(slot: Slot, argument: Argument, job: Job): boolean {
  return argument.register !== undefined || job.instruction.copies * slot.elementSize === slot.size;
}

/** The size that a keyword on this operand would have to name. */
export function sizeFor(slot: Slot, argument: Argument): number {
  return argument.marks & Mark.Broadcast ? slot.elementSize : slot.keywordSize;
}

export function fitsSize(slot: Slot, argument: Argument): Fit {
  const { sizeRule } = slot;
  if (argument.size !== 0) {
    const fits =
      sizeRule === SizeRule.Ignored ||
      (sizeRule !== SizeRule.Refused && argument.size === sizeFor(slot, argument));
    return fits ? Fit.Yes : Fit.No;
  }
  if (argument.register) return Fit.Yes;
  return sizeRule === SizeRule.Inferred ? Fit.WithSize : sizeRule === SizeRule.Required ? Fit.No : Fit.Yes;
}

export function fitsOperands(form: Form, job: Job): Fit {
  let fit = Fit.Yes;
  for (let i = 0; i < job.count; i++) {
    const slot = form.slots[i];
    const argument = job.arguments[i];
    if (!fitsKind(slot, argument) || !fitsMarks(slot, argument)) return Fit.No;
    if (argument.marks & Mark.Broadcast && !fitsCopies(slot, argument, job)) return Fit.No;
    const sizeFit = fitsSize(slot, argument);
    if (sizeFit === Fit.No) return Fit.No;
    if (sizeFit === Fit.WithSize) fit = sizeFit;
  }
  return fit;
}

/** Whether a prefix such as `{evex}`, or else the `cpu` directive, allows the kind of encoding. */
export function allowsScheme({ scheme, flags }: Form, { prefixes, mode }: Job): boolean {
  const asked = prefixes & PrefixGroup.Scheme;
  if (scheme === Scheme.Legacy) return asked === 0 || (asked === PrefixCode.Rex && mode.bits === 64);
  if (scheme === Scheme.Evex) return asked === 0 ? mode.cpu.evex : asked === PrefixCode.Evex;
  if (asked !== 0) return asked >= PrefixCode.Vex;
  return mode.cpu.vex && (!(flags & FormFlag.LateVex) || mode.cpu.latevex || !mode.cpu.evex);
}

function allowsRepeatPrefix({ flags }: Form, prefixes: number): boolean {
  switch (prefixes & PrefixGroup.Repeat) {
    case PrefixCode.Xacquire:
    case PrefixCode.Xrelease:
      return !(flags & FormFlag.AvoidsElision);
    case PrefixCode.Bnd:
    case PrefixCode.NoBnd:
      return (flags & (FormFlag.TakesBnd | FormFlag.Relaxed)) !== 0;
    case PrefixCode.Repne:
    case PrefixCode.Repnz:
      return (flags & (FormFlag.TakesBnd | FormFlag.Relaxed)) !== FormFlag.TakesBnd;
    default:
      return true;
  }
}

function relaxes(form: Form, { optimization, keepsJumpsNear }: Mode): boolean {
  if (keepsJumpsNear || optimization === Optimization.Minimal) return false;
  return optimization === Optimization.Full || !(form.flags & FormFlag.NotAtO0);
}

function isWithinShortReach(form: Form, job: Job): boolean {
  const target = job.arguments[0];
  if (target.operand.flags & OperandFlag.Strict || !relaxes(form, job.mode)) return false;
  job.dependsOnDistance = true;
  job.prefixes = withBnd(job.prefixes, form, job.mode);
  if (target.isUnknown) return true;
  if (target.target !== job.section) return false;
  const length =
    countPrefixBytes(job.prefixes, job.mode.bits) + SHORT_JUMP_LENGTH + Number(asksForRex(job.prefixes));
  const distance = Number(target.value) - job.offset - length;
  return distance >= -128 && distance <= 127;
}

function isAvailable(form: Form, job: Job): boolean {
  const { mode } = job;
  if (!(form.modes & mode.bits) || form.level > mode.cpu.level) return false;
  if (form.flags & FormFlag.OptimizedOnly && mode.optimization !== Optimization.Full) return false;
  if (job.prefixes !== 0 && !allowsRepeatPrefix(form, job.prefixes)) return false;
  return !(form.flags & FormFlag.Relaxed) || isWithinShortReach(form, job);
}

function agreeOnSizes(one: Form, other: Form, job: Job): boolean {
  for (let i = 0; i < job.count; i++) {
    const argument = job.arguments[i];
    if (argument.register || argument.size !== 0) continue;
    const mine = one.slots[i];
    const theirs = other.slots[i];
    if (mine.sizeRule !== SizeRule.Inferred || theirs.sizeRule !== SizeRule.Inferred) continue;
    if (sizeFor(mine, argument) !== sizeFor(theirs, argument)) return false;
  }
  return true;
}

/**
 * A form that fits as written wins. Failing that, sizes that were left out are inferred, provided
 * that all the forms that would then fit agree on them, even those that this mode lacks.
 */
export function findForm(forms: readonly Form[], job: Job): Form | undefined {
  const firstKinds = job.count > 0 ? job.arguments[0].kinds : -1;
  const secondKinds = job.count > 1 ? job.arguments[1].kinds : -1;
  let firstCandidate: Form | undefined;
  let inferred: Form | undefined;
  let isAmbiguous = false;
  for (let i = 0; i < forms.length; i++) {
    const form = forms[i];
    if (!(form.firstKinds & firstKinds) || !(form.secondKinds & secondKinds)) continue;
    const fit = fitsOperands(form, job);
    if (fit === Fit.No || !allowsScheme(form, job)) continue;
    if (fit === Fit.Yes) {
      if (isAvailable(form, job)) return form;
      continue;
    }
    if (!firstCandidate) firstCandidate = form;
    else if (!agreeOnSizes(firstCandidate, form, job)) isAmbiguous = true;
    if (!inferred && isAvailable(form, job)) inferred = form;
  }
  return isAmbiguous ? undefined : inferred;
}
