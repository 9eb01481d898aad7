import { ByteKind } from "../reference/byte-kind.ts";
import type { Decoded, DecodedOperand } from "../x86/decoder/decoded.ts";
import { addressOf } from "../x86/decoder/format.ts";
import { describeOperands } from "../x86/describe.ts";
import { NONE, Scheme } from "../x86/form.ts";
import { type BitField, cutIntoFields, memoryOperand } from "./bit-fields.ts";

export interface EncodingPart {
  readonly name: string;
  readonly kind: ByteKind;
  readonly bytes: readonly number[];
  /** Empty where the bytes are one number. */
  readonly fields: readonly BitField[];
  readonly notes: readonly string[];
}

export interface PlacedInstruction {
  readonly decoded: Decoded;
  readonly bytes: readonly number[];
  readonly address: bigint;
  /** Describes the relocation of the field at an offset in the instruction, if it has one. */
  relocationAt(offset: number): string | undefined;
}

export interface EncodingDiagram {
  /** "add r/m32, imm8" */
  readonly form: string;
  readonly bits: number;
  readonly parts: readonly EncodingPart[];
}

type Description = Pick<EncodingPart, "name"> & { size: number; layout?: string; notes?: string[] };

const VECTOR_PREFIXES: Readonly<Partial<Record<number, Description>>> = {
  0xc5: { name: "VEX", size: 2, layout: ":8 ~R ~vvvv:4 L pp:2" },
  0xc4: { name: "VEX", size: 3, layout: ":8 ~R ~X ~B map:5 W ~vvvv:4 L pp:2" },
  0x8f: { name: "XOP", size: 3, layout: ":8 ~R ~X ~B map:5 W ~vvvv:4 L pp:2" },
  0x62: { name: "EVEX", size: 4, layout: ":8 ~R ~X ~B ~R' :1 map:3 W ~vvvv:4 :1 pp:2 z L'L:2 b ~V' aaa:3" },
};

const LEGACY_PREFIXES: Readonly<Partial<Record<number, string>>> = {
  0x26: "segment es",
  0x2e: "segment cs",
  0x36: "segment ss",
  0x3e: "segment ds",
  0x64: "segment fs",
  0x65: "segment gs",
  0x66: "the other operand size",
  0x67: "the other address size",
  0x9b: "wait",
  0xf0: "lock",
  0xf2: "repne",
  0xf3: "rep",
};

function signedHex(value: number | bigint): string {
  return `${value < 0 ? "-" : ""}0x${(value < 0 ? -value : value).toString(16).toUpperCase()}`;
}

function spellNumber(value: number | bigint): string {
  return value > -10 && value < 10 ? `${value}` : `${signedHex(value)} = ${value}`;
}

function describePrefix(byte: number, { form }: Decoded): Description {
  const vector = form.scheme === Scheme.Legacy ? undefined : VECTOR_PREFIXES[byte];
  if (vector) return vector;
  if (byte >> 4 === 4) return { name: "REX", size: 1, layout: ":4 W R X B" };
  const note = byte === form.mandatoryPrefix ? "part of the opcode" : LEGACY_PREFIXES[byte];
  return { name: "prefix", size: 1, notes: note ? [note] : [] };
}

function describeOpcode(size: number, { form, mnemonic }: Decoded): Description {
  if (form.opcodeOperand === NONE) return { name: "opcode", size, notes: [mnemonic] };
  return { name: "opcode", size, layout: `:${8 * size - 3} register:3` };
}

function valueOf(operand: Exclude<DecodedOperand, { type: "register" }>): number | bigint {
  if (operand.type === "immediate") return operand.value;
  return operand.type === "memory" ? operand.displacement : operand.distance;
}

/** A displacement, a jump's distance or an immediate. */
function describeNumber(
  { decoded, address, bytes, relocationAt }: PlacedInstruction,
  at: number,
): Description {
  const name = decoded.kinds[at] === ByteKind.Immediate ? "immediate" : "displacement";
  const operand = decoded.operands.find(
    (other) => other.type !== "register" && other.place.at === at && other.place.size > 0,
  );
  if (!operand || operand.type === "register")
    return { name, size: 1, notes: ["selects a register or a variant"] };
  const { size } = operand.place;
  const value = valueOf(operand);
  const notes = [spellNumber(value)];
  const relocation = relocationAt(at);
  const isRelative = operand.type === "relative" || (operand.type === "memory" && operand.isRipRelative);
  const target = isRelative ? addressOf(decoded, operand, address) : undefined;
  if (target !== undefined && !(relocation && value === 0))
    notes.push(`from the end, to ${signedHex(target)}`);
  const stored = (bytes[at] << 24) >> 24;
  if (operand === memoryOperand(decoded) && size === 1 && stored !== Number(value)) {
    notes.push(`stored as ${stored} × ${Number(value) / stored}`);
  }
  return { name, size, notes: relocation ? [...notes, relocation] : notes };
}

function describePart(instruction: PlacedInstruction, at: number): Description {
  const { decoded, bytes } = instruction;
  switch (decoded.kinds[at]) {
    case ByteKind.Prefix:
      return describePrefix(bytes[at], decoded);
    case ByteKind.ModRm:
      return { name: "ModRM", size: 1, layout: "mod:2 reg:3 r/m:3" };
    case ByteKind.Sib:
      return { name: "SIB", size: 1, layout: "scale:2 index:3 base:3" };
    case ByteKind.Opcode: {
      let end = at;
      while (decoded.kinds[end] === ByteKind.Opcode) end++;
      return describeOpcode(end - at, decoded);
    }
    default:
      return describeNumber(instruction, at);
  }
}

export function drawEncoding(instruction: PlacedInstruction): EncodingDiagram {
  const { decoded } = instruction;
  const parts: EncodingPart[] = [];
  for (let at = 0; at < decoded.length;) {
    const { name, size, layout, notes = [] } = describePart(instruction, at);
    const bytes = instruction.bytes.slice(at, at + size);
    const fields = layout ? cutIntoFields(bytes, layout, decoded) : [];
    parts.push({ name, kind: decoded.kinds[at], bytes, fields, notes });
    at += size;
  }
  return { form: `${decoded.mnemonic} ${describeOperands(decoded.form)}`.trim(), bits: decoded.bits, parts };
}
