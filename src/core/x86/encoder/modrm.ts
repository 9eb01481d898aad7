// Chooses the ModRM byte, the SIB byte and the width of the displacement for an address.

import { BaseHint } from "../../assembler/evaluator.ts";
import { low32 } from "../../source/integer.ts";
import { Timing } from "../../source/reporter.ts";
import {
  ADDRESSES_16,
  displacementScale,
  nasmScale,
  NO_BASE,
  NO_BASE_16,
  NO_INDEX,
  SIB_FOLLOWS,
} from "../addressing.ts";
import { explainAddress } from "../explain/addresses.ts";
import { hintAtWrongScale } from "../explain/unsound.ts";
import { type Form, FormFlag, NONE, Scheme } from "../form.ts";
import { OperandFlag } from "../instruction.ts";
import { Kind, Mark } from "../kinds.ts";
import { type Register, Rex } from "../registers.ts";
import { isRipRelative } from "./address-terms.ts";
import type { Argument, Job } from "./job.ts";

const STACK_POINTER = 4;
const WIDE = Kind.Register32 | Kind.Register64;

/** How an address is encoded. One plan is filled again for each. */
export class AddressPlan {
  /** The mod and r/m fields, in their places. */
  modRm = 0;
  /** `NONE` if there is no such byte. */
  sib = NONE;
  displacementSize = 0;
  /** What EVEX holds in place of the displacement, or 0. */
  compressed = 0;
  isRipRelative = false;
  /** The X and B bits. */
  rex = 0;
}

function swap(address: Argument): void {
  const { base } = address;
  address.base = address.index;
  address.index = base;
}

function isHinted(address: Argument, register: Register | undefined, hint: BaseHint): boolean {
  return address.hint === hint && address.hintRegister === register;
}

/** Whether `index*scale` should become `index+index*(scale-1)`, which needs no displacement. */
function splits(address: Argument, index: Register, isSplitForm: boolean): boolean {
  const { scale, hint } = address;
  if (isSplitForm) return hint === BaseHint.Summed;
  if (scale !== 2) return scale === 3 || scale === 5 || scale === 9;
  return (
    index.number !== STACK_POINTER &&
    (hint === BaseHint.Summed || !(address.operand.flags & OperandFlag.NoSplit))
  );
}

/** Whether `eax*1` is to stay an index. */
function staysIndex(address: Argument, base: Register, isSplitForm: boolean): boolean {
  if (!isHinted(address, base, BaseHint.NotBase)) return false;
  return (
    isSplitForm ||
    ((address.operand.flags & OperandFlag.NoSplit) !== 0 && (base.number & 7) !== STACK_POINTER)
  );
}

/** Decides which register is the base and which the index, as NASM does. */
function arrange(address: Argument, isSplitForm: boolean): void {
  const { base, index } = address;
  if (base && index) {
    const isReversed = isHinted(address, base, BaseHint.NotBase) || isHinted(address, index, BaseHint.Base);
    if (address.scale === 1 && isReversed) swap(address);
  } else if (base) {
    address.scale = 1;
    if (staysIndex(address, base, isSplitForm)) swap(address);
  } else if (index && splits(address, index, isSplitForm)) {
    address.base = index;
    address.scale--;
  }
  if (address.scale === 1 && address.index?.number === STACK_POINTER) swap(address);
}

/** Gives false if the displacement is not a small enough multiple of the form's unit. */
function compress(plan: AddressPlan, job: Job, form: Form, displacement: number): boolean {
  const address = job.arguments[form.rmOperand];
  const isBroadcast = (address.marks & Mark.Broadcast) !== 0;
  const trueScale = displacementScale(form, isBroadcast);
  const scale = nasmScale(form, isBroadcast, (job.marks() & Mark.RoundingOrSae) !== 0);
  const scaled = displacement / scale;
  if (displacement & (scale - 1) || scaled < -128 || scaled > 127) return false;
  plan.compressed = scaled | 0;
  if (scale !== trueScale && scaled !== 0) hintAtWrongScale(job, address, scaled * trueScale);
  return true;
}

/** 0, 1 or 2: no displacement, a byte, or one of full width. */
function chooseMod(plan: AddressPlan, job: Job, form: Form, needsOne: boolean): number {
  const address = job.arguments[form.rmOperand];
  const unused = job.addressSize === 16 ? 16 : 0;
  const displacement = (low32(address.value) << unused) >> unused;
  const written = address.operand.displacementSize;
  if (written > 1) return 2;
  const isSettled = !address.target && !address.isUnknown;
  if (displacement === 0 && isSettled && !needsOne && written === 0) return 0;
  if (form.scheme !== Scheme.Evex) {
    return written === 1 || (isSettled && displacement >= -128 && displacement <= 127) ? 1 : 2;
  }
  return isSettled && compress(plan, job, form, low32(address.value)) ? 1 : 2;
}

function plan16(plan: AddressPlan, job: Job, form: Form, address: Argument): boolean {
  const { base, index, scale } = address;
  if (address.operand.displacementSize > 2 || (index && scale !== 1)) return false;
  const names = base && index ? [base.name, index.name].sort().join("+") : (base ?? index)?.name;
  const rm = ADDRESSES_16.indexOf(names ?? "");
  if (rm < 0) return false;
  const mod = chooseMod(plan, job, form, rm === NO_BASE_16);
  plan.modRm = (mod << 6) | rm;
  plan.displacementSize = mod;
  return true;
}

function planWide(plan: AddressPlan, job: Job, form: Form, address: Argument): boolean {
  const written = address.operand.displacementSize;
  if (written === 2 || written === 8 || (address.base && !(address.base.kind & WIDE))) return false;
  if (!(address.kinds & Kind.VectorIndexed)) {
    if (address.index && !(address.index.kind & WIDE && address.index.size * 8 === job.addressSize))
      return false;
    arrange(address, (form.flags & FormFlag.SplitAddress) !== 0);
    if (address.index?.number === STACK_POINTER) return false;
  }
  const { base, index } = address;
  const scale = index ? address.scale : 1;
  if (scale !== 1 && scale !== 2 && scale !== 4 && scale !== 8) return false;
  const baseBits = base ? base.number & 7 : NO_BASE;
  const mod = base ? chooseMod(plan, job, form, baseBits === NO_BASE) : 0;
  const hasSib = index !== undefined || baseBits === STACK_POINTER || (form.flags & FormFlag.NeedsSib) !== 0;
  if (hasSib)
    plan.sib = ((31 - Math.clz32(scale)) << 6) | ((index ? index.number & 7 : NO_INDEX) << 3) | baseBits;
  plan.modRm = (mod << 6) | (hasSib ? SIB_FOLLOWS : baseBits);
  plan.displacementSize = base && mod < 2 ? mod : 4;
  plan.rex = (base && base.number & 8 ? Rex.B : 0) | (index && index.number & 8 ? Rex.X : 0);
  return true;
}

function planAbsolute(plan: AddressPlan, job: Job, form: Form, address: Argument): boolean {
  const { operand } = address;
  plan.isRipRelative = isRipRelative(job, address);
  if (plan.isRipRelative && (!address.target || address.isRelative)) {
    const message = "this address is a plain number, so it is encoded as absolute and not relative to rip";
    // A symbol that is defined further down may well be an address.
    if (!address.isUnknown) job.reporter.warn("ea-absolute", message, operand, Timing.FinalPass);
    plan.isRipRelative = false;
  }
  const needsSib = (form.flags & FormFlag.NeedsSib) !== 0;
  if (plan.isRipRelative && needsSib) return false;
  plan.displacementSize = job.addressSize === 16 ? 2 : 4;
  if (operand.displacementSize !== 0 && operand.displacementSize !== plan.displacementSize) {
    const message = `the size in these brackets is ignored: with no register, the address takes ${plan.displacementSize} bytes`;
    job.reporter.warn("ea-dispsize", message, operand);
  }
  if (needsSib || (job.mode.bits === 64 && !plan.isRipRelative)) {
    plan.modRm = SIB_FOLLOWS;
    plan.sib = (NO_INDEX << 3) | NO_BASE;
  } else {
    plan.modRm = job.addressSize === 16 ? NO_BASE_16 : NO_BASE;
  }
  return true;
}

function planIndirect(plan: AddressPlan, job: Job, form: Form, address: Argument): boolean {
  if (address.kinds & Kind.VectorIndexed & ~form.slots[form.rmOperand].kinds) return false;
  if (!(job.addressSize === 16 ? plan16 : planWide)(plan, job, form, address)) return false;
  if (address.operand.flags & OperandFlag.Relative) {
    const message = "'rel' is ignored: an address with a register cannot be relative to rip";
    job.reporter.warn("other", message, address.operand);
  }
  return true;
}

/** Gives false after an error. */
export function planAddress(plan: AddressPlan, job: Job, form: Form): boolean {
  const address = job.arguments[form.rmOperand];
  plan.sib = NONE;
  plan.compressed = plan.rex = 0;
  plan.isRipRelative = false;
  if (form.indexOperand !== NONE) {
    // An index in the brackets is dropped. Of two plain registers, that is the later in the alphabet.
    const { base, index, scale } = address;
    if (base && index && scale === 1 && index.name < base.name) address.base = index;
    address.index = address.hintRegister = job.arguments[form.indexOperand].register;
    address.scale = 1;
    address.hint = BaseHint.NotBase;
  }
  const rounds = address.marks & Mark.RoundingOrSae;
  const choose = address.base || address.index ? planIndirect : planAbsolute;
  if (!rounds && choose(plan, job, form, address)) return true;
  if (job.hasFaultyOperand) return false;
  // With a rounding mode, NASM cannot infer a size, so it gets no further than looking for a form.
  const timing =
    rounds && address.size === 0 && !(address.marks & Mark.Broadcast) ? Timing.FinalPass : Timing.EveryPass;
  job.reporter.error(explainAddress(job, form, address), address.operand, timing);
  return false;
}
