import { decode } from "../../x86/decoder/decode.ts";
import type { Decoded, DecodedOperand } from "../../x86/decoder/decoded.ts";
import { MAX_LENGTH } from "../../x86/decoder/lead.ts";
import { FormFlag, NONE, Scheme } from "../../x86/form.ts";
import { Kind, Mark } from "../../x86/kinds.ts";
import { findRegister, type Register } from "../../x86/registers.ts";
import { FaultError } from "../memory/fault.ts";
import { type Core, Refusal } from "./core.ts";
import { type Instruction, type Operand, Repeat } from "./instruction.ts";
import { Segment } from "./registers.ts";

const NOTHING: Operand = { size: 0, register: undefined, address: undefined, value: 0n };

function sizeOf({ kind, size }: Register): number {
  if (kind & Kind.Vector) return kind & Kind.AnyYmm ? 32 : 16;
  return kind & Kind.Mmx ? 8 : size;
}

function operandOf(operand: DecodedOperand, { operandSize, mnemonic, bits }: Decoded, next: bigint): Operand {
  switch (operand.type) {
    case "register":
      return { ...NOTHING, size: sizeOf(operand.register), register: operand.register };
    case "immediate":
      // The table leaves the dword of `imul` unsigned, as NASM does, but the processor extends its sign.
      return { ...NOTHING, value: BigInt(mnemonic === "imul" ? Number(operand.value) | 0 : operand.value) };
    case "relative":
      return {
        ...NOTHING,
        value: BigInt.asUintN(bits === 64 ? 64 : operandSize, next + BigInt(operand.distance)),
      };
    case "memory": {
      const { base, index, scale, size, isRipRelative } = operand;
      const displacement = BigInt(operand.displacement) + (isRipRelative ? next : 0n);
      return { ...NOTHING, size, address: { base, index, scale, displacement } };
    }
  }
}

/** Spells out what a name such as `cmpltps` or `faddp` leaves unsaid. */
function operandsOf(decoded: Decoded, rip: number): Operand[] {
  const { form, length } = decoded;
  const operands = decoded.operands.map((operand) => operandOf(operand, decoded, BigInt(rip + length)));
  if (form.suffix !== NONE) return [...operands, { ...NOTHING, value: BigInt(form.suffix) }];
  const targetsOther = operands[0]?.register?.kind === Kind.Fpu && [0xdc, 0xde].includes(form.opcode[0]);
  return targetsOther ? [operands[0], { ...NOTHING, register: findRegister("st0") }] : operands;
}

function mnemonicOf({ mnemonic, form }: Decoded): string {
  if (form.suffix === NONE) return mnemonic.startsWith("hint_nop") ? "nop" : mnemonic;
  return mnemonic.replace(/^(v?cmp).+(..)$/, "$1$2").replace(/^(v?pclmul).+$/, "$1qdq");
}

function instructionOf(decoded: Decoded, rip: number): Instruction {
  const { form, prefixes, bits } = decoded;
  const segment = prefixes.segment?.number;
  return {
    mnemonic: mnemonicOf(decoded),
    extension: form.extension,
    isVex: form.scheme === Scheme.Vex,
    isFar: form.slots.some(({ marks }) => marks & (Mark.Far | Mark.Colon)),
    length: decoded.length,
    operands: operandsOf(decoded, rip),
    operandSize: decoded.operandSize / 8,
    addressSize: decoded.addressSize / 8,
    segment: bits === 64 && segment !== undefined && segment < Segment.Fs ? undefined : segment,
    repeat:
      prefixes.repeat === 0
        ? Repeat.None
        : prefixes.repeat === 0xf3
          ? Repeat.WhileEqual
          : Repeat.WhileUnequal,
  };
}

function isLockMisplaced({ prefixes, form, operands }: Decoded): boolean {
  const isLockable = form.flags & FormFlag.Lockable || form.mnemonic === "xchg";
  return prefixes.lock && !(isLockable && operands.some(({ type }) => type === "memory"));
}

/** Decodes the instruction at a linear address, or throws why it cannot run. */
export function fetchInstruction({ memory, bits }: Core, address: number, rip: number): Instruction {
  const fault = memory.check(address, MAX_LENGTH, "execute");
  const decoded = decode(memory.peek(address, fault ? Number(fault.address) - address : MAX_LENGTH), 0, bits);
  if (decoded === "truncated" && fault) throw new FaultError({ ...fault, size: 1 });
  if (typeof decoded === "string" || isLockMisplaced(decoded))
    throw new FaultError({ kind: "invalidOpcode" });
  const { mnemonic, scheme, extension } = decoded.form;
  if (scheme === Scheme.Evex || scheme === Scheme.Xop)
    throw new Refusal({ kind: "unsupported", mnemonic, extension });
  return instructionOf(decoded, rip);
}
