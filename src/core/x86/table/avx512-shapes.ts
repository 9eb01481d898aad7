// The shapes of row that AVX-512 repeats. `bits` is the size of an element that can be broadcast,
// or 0 if none can be.

import { CpuLevel } from "../cpu.ts";
import { type Extension, extension, type Family } from "./family.ts";

export function avx512(name: string, ...families: Family[]): Extension {
  return extension(`AVX512${name}`, CpuLevel.IvyBridge, ...families);
}

export interface Shape {
  /** "{er}" or "{sae}". */
  readonly rounding?: string;
  readonly lengths?: string;
  readonly immediate?: boolean;
}

export function source(bits: number, part = "vec"): string {
  return `${part}/m${part}${bits ? `/b${bits}` : ""}`;
}

export function row(
  operands: string,
  opcode: string,
  { rounding = "", lengths = "xyz", immediate }: Shape = {},
): string {
  const modRm = opcode.includes("/") ? "" : " /r";
  return `${operands}${rounding}${immediate ? ", imm8" : ""} : evex.${lengths} ${opcode}${modRm}${immediate ? " ib" : ""}`;
}

export function unary(bits: number, opcode: string, shape?: Shape): string {
  return row(`vec{kz}, ${source(bits)}`, opcode, shape);
}

export function binary(bits: number, opcode: string, shape?: Shape): string {
  return row(`vec{kz}, (vec), ${source(bits)}`, opcode, shape);
}

/** Three operands, of which none can be left out. */
export function ternary(bits: number, opcode: string, shape?: Shape): string {
  return row(`vec{kz}, vec, ${source(bits)}`, opcode, shape);
}

export function comparison(bits: number, opcode: string, shape?: Shape): string {
  return row(`k{k}, vec, ${source(bits)}`, opcode, shape);
}

export function scalar(bits: number, opcode: string, shape?: Shape): string {
  return row(`xmm{kz}, (xmm), xmm/m${bits}`, opcode, { lengths: "lig", ...shape });
}

export function scalarTernary(bits: number, opcode: string, shape?: Shape): string {
  return row(`xmm{kz}, xmm, xmm/m${bits}`, opcode, { lengths: "lig", ...shape });
}

/** A store can be masked, but it cannot zero. */
export function store(part: string, opcode: string, shape?: Shape): string[] {
  return [row(`${part}{kz}, vec`, `${opcode} /mr`, shape), row(`m${part}{k}, vec`, opcode, shape)];
}

export function move(load: string, storeOpcode: string): string[] {
  return [unary(0, load), ...store("vec", storeOpcode)];
}

/** Only the chosen elements are in memory, so displacements count in elements. */
export function compress(bytes: number, opcode: string): string[] {
  return store("vec", opcode).map((text) => `${text} ; n${bytes}`);
}

export function expand(bytes: number, opcode: string): string {
  return `${unary(0, opcode)} ; n${bytes}`;
}

export const ROUNDING: Shape = { rounding: "{er}" };
export const SUPPRESSING: Shape = { rounding: "{sae}" };
export const IMMEDIATE: Shape = { immediate: true };
export const SUPPRESSING_IMMEDIATE: Shape = { ...SUPPRESSING, ...IMMEDIATE };

/** The last letter of an integer mnemonic, the size of its elements, and the W bit that picks it. */
export type Element = readonly [letter: string, bits: number, w: string];
export const DWORD_AND_QWORD: readonly Element[] = [
  ["d", 32, "w0"],
  ["q", 64, "w1"],
];
export const BYTE_AND_WORD: readonly Element[] = [
  ["b", 8, "w0"],
  ["w", 16, "w1"],
];
