// Writes a decoded instruction as ndisasm does.

import { hex, hexByte } from "../../formats/numbers.ts";
import { toUnsigned } from "../../source/integer.ts";
import { displacementScale, nasmScale } from "../addressing.ts";
import { FieldKind, FormFlag, Scheme, SizeRule, type Slot } from "../form.ts";
import { SIZE_NAMES } from "../instruction.ts";
import { Kind, Mark } from "../kinds.ts";
import type { Decoded, DecodedOperand, ImmediateOperand, MemoryOperand, RelativeOperand } from "./decoded.ts";

interface FormatOptions {
  /** Of the instruction's first byte. */
  readonly address: bigint;
  /** Gives the text for a jump's target or for an address with no register, or undefined for the number. */
  readonly nameAddress?: (address: bigint, operand: MemoryOperand | RelativeOperand) => string | undefined;
}

const STRAY_PREFIXES: Readonly<Partial<Record<number, string>>> = {
  0x26: "es",
  0x2e: "cs",
  0x36: "ss",
  0x3e: "ds",
  0x64: "fs",
  0x65: "gs",
  0x9b: "wait",
  0xf0: "lock",
  0xf2: "repne",
  0xf3: "rep",
};

function literal(value: bigint | number): string {
  return `0x${hex(value)}`;
}

function signedLiteral(value: number): string {
  return value < 0 ? `-${literal(-value)}` : `+${literal(value)}`;
}

/** Where a jump goes, or what an address with no register names. Undefined for other operands. */
export function addressOf(decoded: Decoded, operand: DecodedOperand, address: bigint): bigint | undefined {
  const end = address + BigInt(decoded.length);
  if (operand.type === "relative") {
    const { size } = operand.place;
    return BigInt.asUintN(
      size === 1 || decoded.bits === 64 ? decoded.bits : size * 8,
      end + BigInt(operand.distance),
    );
  }
  if (operand.type !== "memory" || operand.base || operand.index) return undefined;
  return BigInt.asUintN(
    decoded.addressSize,
    (operand.isRipRelative ? end : 0n) + BigInt(operand.displacement),
  );
}

function namedAddress(
  decoded: Decoded,
  operand: MemoryOperand | RelativeOperand,
  options: FormatOptions,
): string {
  const address = addressOf(decoded, operand, options.address) ?? 0n;
  return options.nameAddress?.(address, operand) ?? literal(address);
}

function sizeKeyword({ sizeRule, keywordSize }: Slot): string {
  return sizeRule === SizeRule.Inferred || sizeRule === SizeRule.Required
    ? `${SIZE_NAMES[keywordSize]} `
    : "";
}

function markKeyword({ requiredMarks }: Slot): string {
  if (requiredMarks & Mark.Distance)
    return requiredMarks & Mark.Far ? "far " : requiredMarks & Mark.Near ? "near " : "short ";
  return requiredMarks & Mark.To ? "to " : "";
}

/** Whether NASM would turn this displacement into other bytes, which mean another address. */
function isScaledWrongly(
  { form, rounding }: Decoded,
  { place, displacement, copies }: MemoryOperand,
): boolean {
  if (form.scheme !== Scheme.Evex || place.size === 0 || displacement === 0) return false;
  const scale = nasmScale(form, copies > 0, rounding !== undefined);
  const scaled = Number(displacement) / scale;
  return (
    scale !== displacementScale(form, copies > 0) &&
    Number.isInteger(scaled) &&
    scaled >= -128 &&
    scaled <= 127
  );
}

function displacementKeyword(decoded: Decoded, memory: MemoryOperand, isOffset: boolean): string {
  const { bits, addressSize } = decoded;
  const keyword = `${SIZE_NAMES[memory.place.size]} `;
  if (isOffset) return addressSize === 64 || (addressSize !== bits && bits !== 64) ? keyword : "";
  if ((memory.hasSib && bits === 16) || (memory.base && isScaledWrongly(decoded, memory))) {
    return addressSize === 16 ? "word " : "dword ";
  }
  return !memory.base && !memory.hasSib && addressSize !== 64 && (addressSize === 32 || bits !== 16)
    ? keyword
    : "";
}

function addressTerms(decoded: Decoded, memory: MemoryOperand, options: FormatOptions): string {
  const { base, index, scale, place } = memory;
  if (!base && !index) return namedAddress(decoded, memory, options);
  const scaled = index ? `${index.name}${scale > 1 ? `*${scale}` : ""}` : "";
  const displacement = place.size > 0 ? signedLiteral(Number(memory.displacement)) : "";
  if (decoded.form.flags & FormFlag.SplitAddress && index) {
    return `${base?.name ?? ""}${base ? displacement : displacement.replace("+", "")},${scaled}`;
  }
  return `${[base?.name, scaled].filter(Boolean).join("+")}${displacement}`;
}

function formatMemory(decoded: Decoded, slot: Slot, memory: MemoryOperand, options: FormatOptions): string {
  const isOffset = slot.kinds === Kind.Offset;
  const segment = decoded.prefixes.segment ? `${decoded.prefixes.segment.name}:` : "";
  const width = displacementKeyword(decoded, memory, isOffset);
  const opening = isOffset ? segment + width : `${width}${memory.isRipRelative ? "rel " : ""}${segment}`;
  const size = memory.copies ? `${SIZE_NAMES[memory.size]} ` : sizeKeyword(slot);
  const broadcast = memory.copies ? `{1to${memory.copies}}` : "";
  return `${size}${markKeyword(slot)}[${opening}${addressTerms(decoded, memory, options)}]${broadcast}`;
}

function formatImmediate({ form }: Decoded, index: number, { value, place }: ImmediateOperand): string {
  if (place.size === 0) return "1";
  const isSignedByte =
    place.size === 1 &&
    form.fields.some(({ operand, kind }) => operand === index && kind === FieldKind.Signed);
  return (
    sizeKeyword(form.slots[index]) +
    (isSignedByte ? signedLiteral(Number(value)) : literal(toUnsigned(value)))
  );
}

function formatValue(decoded: Decoded, index: number, options: FormatOptions): string {
  const slot = decoded.form.slots[index];
  const operand = decoded.operands[index];
  switch (operand.type) {
    case "register": {
      const run = slot.marks & Mark.RegisterQuad ? "+3" : slot.marks & Mark.RegisterPair ? "+1" : "";
      return `${markKeyword(slot)}${operand.register.name}${run}`;
    }
    case "memory":
      return formatMemory(decoded, slot, operand, options);
    case "immediate":
      return formatImmediate(decoded, index, operand);
    case "relative":
      return sizeKeyword(slot) + markKeyword(slot) + namedAddress(decoded, operand, options);
  }
}

function decorators({ mask, zeroing, rounding }: Decoded, { marks }: Slot): string {
  const masking = marks & Mark.Mask ? `${mask ? `{k${mask}}` : ""}${zeroing ? "{z}" : ""}` : "";
  return rounding && marks & Mark.RoundingOrSae ? `${masking},{${rounding}}` : masking;
}

function repeatName({ prefixes: { repeat, lock }, form: { flags }, operands }: Decoded): string {
  const elides =
    operands.some(({ type }) => type === "memory") && (lock || flags & FormFlag.ElidesWithoutLock);
  if (repeat === 0xf2)
    return elides && flags & FormFlag.TakesXacquire
      ? "xacquire"
      : flags & FormFlag.TakesBnd
        ? "bnd"
        : "repne";
  return elides && flags & FormFlag.TakesXrelease ? "xrelease" : flags & FormFlag.Compares ? "repe" : "rep";
}

function prefixNames(decoded: Decoded): string[] {
  const { prefixes, operands, addressSize } = decoded;
  const hasMemory = operands.some(({ type }) => type === "memory");
  const showsAddressSize =
    decoded.bits === 16 ? operands.every(({ type }) => type === "register") : operands.length === 0;
  return [
    hasMemory ? "" : (prefixes.segment?.name ?? ""),
    prefixes.wait ? "wait" : "",
    prefixes.repeat ? repeatName(decoded) : "",
    prefixes.lock ? "lock" : "",
    prefixes.spareOperandSize ? `o${prefixes.spareOperandSize}` : "",
    prefixes.spareAddressSize && showsAddressSize ? `a${addressSize}` : "",
  ].filter(Boolean);
}

export function formatInstruction(decoded: Decoded, options: FormatOptions): string {
  const { slots } = decoded.form;
  const operands = slots.map((slot, index) => {
    const separator = index === 0 ? " " : slots[index - 1].marks & Mark.Colon ? ":" : ",";
    return separator + formatValue(decoded, index, options) + decorators(decoded, slot);
  });
  return [...prefixNames(decoded), decoded.mnemonic].join(" ") + operands.join("");
}

/** What to show for a byte that starts no instruction. */
export function formatStrayByte(byte: number, bits: number): string {
  if (bits === 64 && (byte & 0xf0) === 0x40) {
    const letters = [..."wrxb"].filter((_, index) => byte & (8 >> index)).join("");
    return letters ? `rex.${letters}` : "rex";
  }
  if (byte === 0x66) return bits === 16 ? "o32" : "o16";
  if (byte === 0x67) return bits === 32 ? "a16" : "a32";
  return STRAY_PREFIXES[byte] ?? `db 0x${hexByte(byte)}`;
}
