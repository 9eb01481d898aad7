// Facts about ModRM and SIB bytes that the encoder and the decoder share.

import { type Form, NONE } from "./form.ts";

export const SIB_FOLLOWS = 4;
export const NO_INDEX = 4;
/** With mod 0, the numbers of ebp and of bp stand for a displacement alone. */
export const NO_BASE = 5;
export const NO_BASE_16 = 6;

/** In the order of their r/m values. */
export const ADDRESSES_16: readonly string[] = ["bx+si", "bx+di", "bp+si", "bp+di", "si", "di", "bp", "bx"];

/** The units in which the processor reads a one-byte displacement of an EVEX form. */
export function displacementScale(form: Form, isBroadcast: boolean): number {
  if (form.displacementScale !== NONE) return form.displacementScale;
  const slot = form.slots[form.rmOperand];
  return isBroadcast ? slot.elementSize : slot.size;
}

/** The units in which NASM writes it, which for a few forms are not the same. */
export function nasmScale(form: Form, isBroadcast: boolean, rounds: boolean): number {
  const scale = isBroadcast || rounds ? form.nasmScaleWithB : form.nasmScale;
  return scale === NONE ? displacementScale(form, isBroadcast) : scale;
}
