// Instructions in NASM syntax, with the names of what they refer to.

import { lastAtOrBelow } from "../formats/numbers.ts";
import { decode } from "../x86/decoder/decode.ts";
import type { Decoded } from "../x86/decoder/decoded.ts";
import { addressOf, formatInstruction, formatStrayByte } from "../x86/decoder/format.ts";
import type { CodeArea } from "./code-areas.ts";
import type { NamedRelocation } from "./relocations.ts";

/** From one label to the next, as offsets in the area. */
export interface Stretch {
  readonly label: string;
  readonly start: number;
  readonly end: number;
}

export interface Instruction {
  readonly address: bigint;
  readonly bytes: Uint8Array;
  readonly text: string;
  /** Byte strings. */
  readonly references: readonly string[];
  readonly relocations: readonly NamedRelocation[];
}

export function stretchesOf({ labels, address, size }: CodeArea): Stretch[] {
  const starts = [...labels.map((label) => Number(label.address - address)), size];
  return labels.map(({ name }, index) => ({ label: name, start: starts[index], end: starts[index + 1] }));
}

function decodeAt({ bytes, bits }: CodeArea, at: number, end: number): Decoded | undefined {
  const decoded = decode(bytes.subarray(at, end), 0, bits, { forListing: true });
  if (typeof decoded !== "string" && !decoded.prefixes.wait) return decoded;
  // The processor's rules accept the idle prefixes that compilers pad with, and keep `wait` apart.
  const lenient = decode(bytes.subarray(at, end), 0, bits);
  return typeof lenient === "string" ? undefined : lenient;
}

/** A byte that starts no instruction stands alone. */
export function instructionLength(area: CodeArea, at: number, end: number): number {
  return decodeAt(area, at, end)?.length ?? 1;
}

export function instructionAt(area: CodeArea, at: number, end: number): Instruction {
  const decoded = decodeAt(area, at, end);
  const address = area.address + BigInt(at);
  const next = at + (decoded?.length ?? 1);
  const firstFrom = (offset: number): number =>
    lastAtOrBelow(area.relocations, ({ offset: own }) => own, BigInt(offset - 1)) + 1;
  const relocations = area.relocations.slice(firstFrom(at), firstFrom(next));
  const relocated = relocations.flatMap((relocation) => area.describeRelocation?.(relocation, next) ?? []);
  return {
    address,
    bytes: area.bytes.subarray(at, next),
    text: decoded ? formatInstruction(decoded, { address }) : formatStrayByte(area.bytes[at], area.bits),
    references: decoded && relocations.length === 0 ? namedOperands(area, decoded, address) : relocated,
    relocations,
  };
}

function namedOperands(area: CodeArea, decoded: Decoded, address: bigint): string[] {
  return decoded.operands.flatMap((operand) => {
    if (operand.type === "register") return [];
    const isCertain = operand.type === "relative" || (operand.type === "memory" && operand.isRipRelative);
    if (isCertain) return area.describe(addressOf(decoded, operand, address) ?? 0n, false) ?? [];
    if (operand.place.size < 4) return [];
    const number = BigInt(operand.type === "memory" ? operand.displacement : operand.value);
    return area.describe(BigInt.asUintN(area.bits, number), true) ?? [];
  });
}
