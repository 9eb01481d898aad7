import { IMPLIED_PREFIXES } from "../../core/x86/decoder/lead.ts";
import { type Form, FormFlag, NONE, Scheme } from "../../core/x86/form.ts";
import { Kind } from "../../core/x86/kinds.ts";
import type { Dice } from "../dice.ts";

const MAPS = [[], [0x0f], [0x0f, 0x38], [0x0f, 0x3a]];

function legacyLead(dice: Dice, form: Form, bits: number): number[] {
  const isString = /^(movs|cmps|stos|lods|scas)[bwdq]$/.test(form.mnemonic) && form.slots.length === 0;
  const needsW = form.w === 1 || (form.operandSize === 64 && !(form.flags & FormFlag.Default64));
  const hasRex = bits === 64 && (needsW || dice.chance(0.5));
  return [
    ...(isString && dice.chance(0.7) ? [dice.pick([0xf2, 0xf3])] : []),
    // qemu does not survive every misplaced lock.
    ...(dice.chance(form.flags & FormFlag.Lockable ? 0.1 : 0.01) && bits === 64 ? [0xf0] : []),
    ...(form.operandSize === 16 ? [0x66] : []),
    ...(form.mandatoryPrefix ? [form.mandatoryPrefix] : []),
    ...(hasRex ? [0x40 | (needsW ? 8 : 0) | dice.below(8)] : []),
    ...MAPS[form.map],
  ];
}

function vexLead(dice: Dice, form: Form, bits: number): number[] {
  const w = form.w === NONE ? 0 : form.w;
  const vvvv = form.vvvvOperand === NONE ? 0 : dice.below(bits === 64 ? 16 : 8);
  const length = form.vectorLength === NONE ? 0 : form.vectorLength;
  const last = (w << 7) | ((15 - vvvv) << 3) | (length << 2) | IMPLIED_PREFIXES.indexOf(form.mandatoryPrefix);
  return [0xc4, ((bits === 64 ? dice.below(8) : 7) << 5) | form.map, last];
}

function modRm(dice: Dice, form: Form): number[] {
  if (form.rmOperand === NONE) return form.regOperand === NONE ? [] : [0xc0 | (dice.below(8) << 3)];
  const { kinds } = form.slots[form.rmOperand];
  const isRegister = kinds & Kind.AnyRegister && (!(kinds & Kind.AnyMemory) || dice.chance(0.5));
  const reg = form.digit === NONE ? dice.below(8) : form.digit;
  const rm = kinds & Kind.VectorIndexed ? 4 : dice.below(8);
  return [((isRegister ? 3 : dice.below(3)) << 6) | (reg << 3) | rm];
}

/** Bytes that start with an instruction of about this form, with random operands. */
export function randomEncoding(dice: Dice, form: Form, bits: number): Uint8Array {
  const changesAddressSize = form.addressSize === 0 ? dice.chance(0.15) : form.addressSize !== bits;
  const opcode = [...form.opcode];
  if (form.opcodeOperand !== NONE) opcode[opcode.length - 1] += dice.below(8);
  return Uint8Array.from([
    ...(changesAddressSize ? [0x67] : []),
    ...(form.scheme === Scheme.Vex ? vexLead : legacyLead)(dice, form, bits),
    ...opcode,
    ...modRm(dice, form),
    ...dice.list(12, () =>
      dice.chance(0.6) ? dice.below(256) : dice.pick([0, 1, 0x7f, 0x80, 0xff, dice.below(33)]),
    ),
  ]);
}
