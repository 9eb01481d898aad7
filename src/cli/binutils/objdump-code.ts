// objdump's -d and -D. The columns are GNU's. Names follow the instruction as a NASM comment.

import { hex, hexBytes } from "../../core/formats/numbers.ts";
import type { CodeArea } from "../../core/inspect/code-areas.ts";
import { type Instruction, instructionAt, stretchesOf } from "../../core/inspect/disassembly.ts";
import { relocationTarget } from "../../core/inspect/relocations.ts";
import { printable } from "./objects.ts";

export interface CodeStyle {
  /** Of a whole address. */
  readonly digits: number;
  readonly wide: boolean;
  readonly showsBytes: boolean;
  readonly showsZeros: boolean;
  readonly showsRelocations: boolean;
}

const BYTES_PER_LINE = 7;
const LONG_RUN = 8;
const SHORT_TAIL = 3;

export function* disassembly(area: CodeArea, style: CodeStyle): Generator<string> {
  const width = addressWidth(area, style.digits);
  if (area.size === 0) return;
  yield `\nDisassembly of section ${printable(area.name)}:`;
  for (const { label, start, end } of stretchesOf(area)) {
    yield `\n${hex(area.address + BigInt(start), style.digits)} <${printable(label)}>:`;
    if (area.bytes.length === 0) yield "\t...";
    for (let at = start; at < Math.min(end, area.bytes.length);) {
      const instruction = instructionAt(area, at, end);
      const isRelocated = style.showsRelocations && instruction.relocations.length > 0;
      const skipped = style.showsZeros || isRelocated ? 0 : zerosToSkip(area.bytes.subarray(at, end));
      yield skipped > 0 ? "\t..." : instructionLines(area, instruction, width, style);
      at += skipped || instruction.bytes.length;
    }
  }
}

/** Leading zeros go in fours, and at least one space stays. */
function addressWidth({ address, size }: CodeArea, digits: number): number {
  return Math.min(digits, 4 * Math.ceil((hex(address + BigInt(size)).length + 1) / 4));
}

/** A long run goes in fours, as the next instruction may start with a zero. */
function zerosToSkip(rest: Uint8Array): number {
  const run = rest.findIndex((byte) => byte !== 0);
  if (run >= 0) return run >= LONG_RUN ? run - (run % 4) : 0;
  return rest.length >= LONG_RUN || rest.length < SHORT_TAIL ? rest.length : 0;
}

function instructionLines(area: CodeArea, instruction: Instruction, width: number, style: CodeStyle): string {
  const { address, bytes, text, references, relocations } = instruction;
  const perLine = style.wide || !style.showsBytes ? bytes.length : BYTES_PER_LINE;
  const start = (at: number): string => `${hex(address + BigInt(at)).padStart(width)}:\t`;
  const digits = (at: number): string => `${hexBytes(bytes.subarray(at, at + perLine), " ")} `;
  const comment =
    references.length > 0 ? ` ; ${references.map((name) => `<${printable(name)}>`).join(" ")}` : "";
  let lines =
    start(0) + (style.showsBytes ? `${digits(0).padEnd(3 * BYTES_PER_LINE)}\t` : "") + text + comment;
  for (let at = perLine; at < bytes.length; at += perLine) lines += `\n${start(at)}${digits(at)}`;
  for (const relocation of style.showsRelocations ? relocations : []) {
    const place = hex(area.address + relocation.offset);
    lines += `${style.wide ? "\t" : "\n\t\t\t"}${place}: ${relocation.type}\t${printable(relocationTarget(relocation))}`;
  }
  return lines;
}
