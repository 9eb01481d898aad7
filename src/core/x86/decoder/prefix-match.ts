// Whether a form goes with the prefixes that were read, and which of them it leaves over.

import { type Form, FormFlag, NONE, Scheme } from "../form.ts";
import { PrefixCode } from "../prefixes.ts";
import { Rex } from "../registers.ts";
import type { Bits, DecodedPrefixes } from "./decoded.ts";
import type { Lead } from "./lead.ts";

/** In 64-bit mode these work on 64 bits with no REX.W, though their forms name no size. */
const STACK_OPERATIONS = /^(push|pop|pushf|popf|call|jmp|ret|enter|leave)$/;

function usualOperandSize(bits: Bits): Bits {
  return bits === 16 ? 16 : 32;
}

function fitsW(form: Form, lead: Lead): boolean {
  return form.w === NONE || (form.w === 1) === ((lead.rex & Rex.W) !== 0);
}

function fitsMandatoryPrefix({ mandatoryPrefix, flags }: Form, lead: Lead): boolean {
  if (mandatoryPrefix === 0x66) return lead.hasOperandSize && lead.repeat === 0;
  if (mandatoryPrefix !== 0) return lead.repeat === mandatoryPrefix;
  return !(flags & FormFlag.NoPrefix) || (!lead.hasOperandSize && lead.repeat === 0);
}

function fitsOperandSize(form: Form, lead: Lead): boolean {
  if (form.flags & FormFlag.ModeSized) return lead.operandSize === usualOperandSize(lead.bits);
  if (form.operandSize === 0 || form.operandSize === 64) return true;
  return form.mandatoryPrefix === 0x66 ? lead.operandSize !== 64 : form.operandSize === lead.operandSize;
}

export function fitsPrefixes(form: Form, lead: Lead): boolean {
  if (!(form.modes & lead.bits) || !fitsW(form, lead)) return false;
  if (form.scheme !== Scheme.Legacy) return form.mandatoryPrefix === lead.impliedPrefix;
  if (form.flags & FormFlag.NoRexB && lead.rex & Rex.B) return false;
  if (form.impliedPrefixes & PrefixCode.Wait && !lead.wait) return false;
  if (form.addressSize !== 0 && form.addressSize !== lead.addressSize) return false;
  return fitsMandatoryPrefix(form, lead) && fitsOperandSize(form, lead);
}

function spareOperandSize(form: Form, lead: Lead): Bits | 0 {
  const isLegacy = form.scheme === Scheme.Legacy;
  if (isLegacy && (form.operandSize !== 0 || form.w === 1 || form.mandatoryPrefix === 0x66)) return 0;
  if (isLegacy && lead.operandSize === 64 && !(form.flags & FormFlag.Default64)) return 64;
  if (!lead.hasOperandSize) return 0;
  return lead.bits === 16 ? 32 : 16;
}

export function takesLockAsRex(form: Form, lead: Lead): boolean {
  return lead.lock && (form.flags & FormFlag.LockAsRex) !== 0;
}

export function sparePrefixes(form: Form, lead: Lead): DecodedPrefixes {
  return {
    lock: lead.lock && !takesLockAsRex(form, lead),
    repeat: form.scheme === Scheme.Legacy && form.mandatoryPrefix === lead.repeat ? 0 : lead.repeat,
    segment: lead.segment,
    wait: lead.wait && !(form.impliedPrefixes & PrefixCode.Wait),
    spareOperandSize: spareOperandSize(form, lead),
    spareAddressSize: lead.hasAddressSize && form.addressSize === 0,
  };
}

export function effectiveOperandSize(form: Form, lead: Lead): Bits {
  if (form.operandSize === 64 || form.mnemonic === "pushfq" || form.mnemonic === "popfq") return 64;
  if (form.scheme !== Scheme.Legacy || form.mandatoryPrefix === 0x66 || form.w !== NONE)
    return form.w === 1 ? 64 : 32;
  const isFar = form.digit === 3 || form.digit === 5;
  const isStackWide = lead.bits === 64 && !isFar && STACK_OPERATIONS.test(form.mnemonic);
  return isStackWide && lead.operandSize === 32 ? 64 : lead.operandSize;
}
