// The `.debug_line` section: a program that, when run, gives the address of each line.

import type { Section } from "../../object/module.ts";
import type { DebugSection } from "./debug-section.ts";
import { ExtendedOpcode, LineOpcode } from "./dwarf-constants.ts";
import type { SourceLine } from "./source-lines.ts";

/** Lines whose addresses ascend. It ends with its section. */
export interface Sequence {
  readonly section: Section;
  readonly lines: SourceLine[];
}

interface LineTable {
  readonly version: number;
  readonly addressSize: number;
  readonly folders: readonly string[];
  readonly files: readonly { readonly name: string; readonly folder: number }[];
  /** From a line's path to an index into `files`. */
  readonly fileNumbers: ReadonlyMap<string, number>;
  readonly sequences: readonly Sequence[];
  readonly reproducible: boolean;
}

// One "special" opcode adds from -5 to 8 to the line, and a little to the address.
const LINE_BASE = -5;
const LINE_RANGE = 14;
/** Of each standard opcode, from 1. */
const OPERAND_COUNTS = [0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1];
const FIRST_SPECIAL = OPERAND_COUNTS.length + 1;

/** Groups the lines to which `keyOf` gives the same key. Those without one are not code. */
export function sequencesOf(
  lines: readonly SourceLine[],
  keyOf: (section: Section, offset: number) => object | undefined,
): Sequence[] {
  const sequences = new Map<object, Sequence>();
  for (const line of lines) {
    const { section, offset } = line;
    const key = section && keyOf(section, offset);
    if (key && !sequences.get(key)?.lines.push(line)) sequences.set(key, { section, lines: [line] });
  }
  return [...sequences.values()];
}

export function writeLineTable(out: DebugSection, table: LineTable): void {
  out.counted(() => {
    out.u16(table.version).counted(() => {
      out.bytes([1, 1, LINE_BASE, LINE_RANGE, FIRST_SPECIAL, ...OPERAND_COUNTS]);
      for (const folder of table.folders) out.text(folder);
      out.u8(0);
      for (const { name, folder } of table.files) writeOperand(out.text(name), folder, table).u16(0);
      out.u8(0);
    });
    for (const sequence of table.sequences) writeSequence(out, sequence, table);
  });
}

function writeSequence(out: DebugSection, { section, lines }: Sequence, table: LineTable): void {
  const { addressSize, fileNumbers } = table;
  out.bytes([LineOpcode.Extended, 1 + addressSize, ExtendedOpcode.SetAddress]).address(addressSize, section);
  let [file, line, offset] = [0, 1, 0];
  for (const next of lines) {
    const nextFile = fileNumbers.get(next.path) ?? 0;
    if (nextFile !== file) writeOperand(out.u8(LineOpcode.SetFile), nextFile + 1, table);
    file = nextFile;
    // As in NASM, a line with the number of the last gets no row, and nor does line 1 at the start.
    if (next.line === line) continue;
    writeRow(out, next.line - line, next.offset - offset);
    ({ line, offset } = next);
  }
  writeOperand(out.u8(LineOpcode.AdvanceAddress), section.size - offset, table);
  out.bytes([LineOpcode.Extended, 1, ExtendedOpcode.EndSequence]);
}

function writeRow(out: DebugSection, lineStep: number, addressStep: number): void {
  const special = FIRST_SPECIAL + lineStep - LINE_BASE + LINE_RANGE * addressStep;
  if (lineStep >= LINE_BASE && lineStep < LINE_BASE + LINE_RANGE && special < 256)
    return void out.u8(special);
  out.u8(LineOpcode.AdvanceLine).varying(lineStep, true);
  if (addressStep > 0) out.u8(LineOpcode.AdvanceAddress).varying(addressStep);
  out.u8(LineOpcode.Copy);
}

/** NASM writes these as one byte, which spoils the table from 128 on. Only a copy of its file does too. */
function writeOperand(out: DebugSection, value: number, { reproducible }: LineTable): DebugSection {
  return reproducible ? out.u8(value) : out.varying(value);
}
