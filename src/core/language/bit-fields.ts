import type { Decoded, MemoryOperand } from "../x86/decoder/decoded.ts";
import { NONE } from "../x86/form.ts";

export interface BitField {
  readonly name: string;
  readonly bits: string;
  readonly meaning: string;
}

type Meaning = (value: number, decoded: Decoded) => string;

const MAPS = ["", "0F", "0F 38", "0F 3A"];
const IMPLIED_PREFIXES = ["no prefix", "as 66", "as F3", "as F2"];

export function memoryOperand({ operands }: Decoded): MemoryOperand | undefined {
  return operands.find((operand) => operand.type === "memory");
}

function registerAt({ operands }: Decoded, index: number): string | undefined {
  const operand = index === NONE ? undefined : operands[index];
  return operand?.type === "register" ? operand.register.name : undefined;
}

function extension(text: string, activeValue: number): Meaning {
  return (value) => (value === activeValue ? text : "");
}

function describeMod(mod: number, decoded: Decoded): string {
  const size = memoryOperand(decoded)?.place.size;
  if (mod === 3 || size === undefined) return "register";
  return mod === 0 ? "memory" : `memory + disp${8 * size}`;
}

function describeRm(_: number, decoded: Decoded): string {
  const memory = memoryOperand(decoded);
  if (!memory) return registerAt(decoded, decoded.form.rmOperand) ?? "opcode";
  if (memory.hasSib) return "see SIB";
  if (memory.isRipRelative) return "rip + disp32";
  const registers = [memory.base?.name, memory.index?.name].filter(Boolean);
  return registers.length > 0 ? `[${registers.join("+")}]` : `disp${8 * memory.place.size} only`;
}

function describeLength(value: number, { form }: Decoded): string {
  return form.vectorLength === NONE ? "ignored" : `${128 << value}-bit`;
}

function describeLengthOrRounding(value: number, decoded: Decoded): string {
  const { rounding } = decoded;
  if (!rounding) return describeLength(value, decoded);
  return rounding.includes("-") ? rounding : "ignored";
}

/** A name with ~ is stored inverted. */
const MEANINGS: Readonly<Record<string, Meaning>> = {
  W: (value, { form }) =>
    form.extension === "base" ? (value ? "64-bit" : "") : form.w === NONE ? "" : "opcode",
  R: extension("reg + 8", 1),
  X: extension("index + 8", 1),
  B: extension("r/m + 8", 1),
  "~R": extension("reg + 8", 0),
  "~X": (value, decoded) => (value ? "" : memoryOperand(decoded) ? "index + 8" : "r/m + 16"),
  "~B": extension("r/m + 8", 0),
  "~R'": extension("reg + 16", 0),
  "~V'": (value, { form }) => (value ? "" : form.vvvvOperand === NONE ? "index + 16" : "vvvv + 16"),
  "~vvvv": (_, decoded) => registerAt(decoded, decoded.form.vvvvOperand) ?? "unused",
  map: (value) => MAPS.at(value) ?? `map ${value}`,
  pp: (value) => IMPLIED_PREFIXES[value],
  L: describeLength,
  "L'L": describeLengthOrRounding,
  z: extension("zeroing", 1),
  b: (value, decoded) => (value ? (decoded.rounding ? "sae" : `1to${memoryOperand(decoded)?.copies}`) : ""),
  aaa: (value) => (value ? `k${value}` : "no mask"),
  mod: describeMod,
  reg: (value, decoded) => registerAt(decoded, decoded.form.regOperand) ?? `opcode /${value}`,
  "r/m": describeRm,
  scale: (value) => `× ${1 << value}`,
  index: (_, decoded) => memoryOperand(decoded)?.index?.name ?? "none",
  base: (_, decoded) => memoryOperand(decoded)?.base?.name ?? "none",
  register: (_, decoded) => registerAt(decoded, decoded.form.opcodeOperand) ?? "",
};

/** Cuts bytes into the fields of a layout such as `mod:2 reg:3 r/m:3`. A field with no name is fixed. */
export function cutIntoFields(bytes: readonly number[], layout: string, decoded: Decoded): BitField[] {
  const all = bytes.map((byte) => byte.toString(2).padStart(8, "0")).join("");
  let at = 0;
  return layout.split(" ").map((field) => {
    const [name, width = "1"] = field.split(":");
    const bits = all.slice(at, (at += Number(width)));
    return { name, bits, meaning: name ? MEANINGS[name](parseInt(bits, 2), decoded) : "" };
  });
}
