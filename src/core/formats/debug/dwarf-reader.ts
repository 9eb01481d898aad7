// Runs the programs of `.debug_line`, to learn which line made which addresses.

import type { ElfFile } from "../elf/reader.ts";
import { type Address, DebugCursor } from "./debug-cursor.ts";
import { ExtendedOpcode, LineOpcode } from "./dwarf-constants.ts";
import { DwarfValues, type Unit, unitsIn } from "./dwarf-units.ts";

export interface LineRange {
  readonly start: Address;
  /** Undefined if it runs up to the next line. */
  readonly end: bigint | undefined;
  /** A byte string. */
  readonly path: string;
  readonly line: number;
  /** Tells apart the blocks that a compiler made of one line. */
  readonly discriminator: number;
}

interface Header {
  readonly addressUnit: number;
  readonly lineBase: number;
  readonly lineRange: number;
  /** For each standard opcode, from 1. */
  readonly operandCounts: readonly number[];
  /** By the numbers that the program uses. */
  readonly paths: readonly string[];
}

interface Entry {
  readonly name: string;
  readonly folder: number;
}

const enum Content {
  Path = 1,
  Folder,
}

export function* dwarfLineRanges(file: ElfFile): Iterable<LineRange> {
  const values = new DwarfValues(file);
  const directories = values.directories();
  const cursor = new DebugCursor(file, ".debug_line");
  for (const unit of unitsIn(cursor)) {
    const header = readHeader(cursor, unit, values, directories.get(unit.start) ?? "");
    while (cursor.at < unit.end) yield* runSequence(cursor, unit.end, header);
  }
}

/** Leaves the cursor at the program. */
function readHeader(cursor: DebugCursor, unit: Unit, values: DwarfValues, directory: string): Header {
  const { version, offsetSize } = unit;
  if (version >= 5) cursor.skip(2);
  const program = cursor.number(offsetSize) + cursor.at;
  const addressUnit = cursor.number(1);
  cursor.skip(version >= 4 ? 2 : 1);
  const [lineBase, lineRange] = [(cursor.number(1) << 24) >> 24, cursor.number(1)];
  if (lineRange === 0) cursor.fail("has a range of 0 lines");
  const operandCounts = Array.from({ length: cursor.number(1) - 1 }, () => cursor.number(1));
  const [folders, files] = [false, true].map((areFiles) =>
    version >= 5 ? describedEntries(cursor, unit, values) : plainEntries(cursor, areFiles),
  );
  const base = version >= 5 ? (folders.at(0)?.name ?? "") : directory;
  const paths = files.map(({ name, folder }) =>
    [base, (folder > 0 && folders.at(folder)?.name) || "", name].reduce(join),
  );
  cursor.at = program;
  return { addressUnit, lineBase, lineRange, operandCounts, paths };
}

function join(folder: string, path: string): string {
  return folder === "" || path.startsWith("/") ? path : path === "" ? folder : `${folder}/${path}`;
}

/** These count from 1. */
function plainEntries(cursor: DebugCursor, areFiles: boolean): Entry[] {
  const entries = [{ name: "", folder: 0 }];
  for (let name; (name = cursor.text()) !== "";) {
    const [folder] = areFiles ? [cursor.varying(), cursor.varying(), cursor.varying()] : [0];
    entries.push({ name, folder });
  }
  return entries;
}

function describedEntries(cursor: DebugCursor, unit: Unit, values: DwarfValues): Entry[] {
  const columns = Array.from({ length: cursor.number(1) }, () => [cursor.varying(), cursor.varying()]);
  const length = cursor.varying();
  if (length > unit.end - cursor.at) cursor.fail(`has no room for ${length} names`);
  return Array.from({ length }, () => {
    const row = new Map(columns.map(([content, form]) => [content, values.read(cursor, form, unit)]));
    return { name: String(row.get(Content.Path)), folder: Number(row.get(Content.Folder) ?? 0) };
  });
}

function runSequence(cursor: DebugCursor, end: number, header: Header): LineRange[] {
  const { addressUnit, lineBase, lineRange, operandCounts, paths } = header;
  const rows: Omit<LineRange, "end">[] = [];
  let address: Address = { value: 0n, section: undefined };
  let [file, line, discriminator] = [1, 1, 0];
  const advance = (bytes: number): void =>
    void (address = { ...address, value: address.value + BigInt(bytes) });
  const addRow = (): void => {
    rows.push({ start: address, path: paths.at(file) ?? "<unknown>", line, discriminator });
    discriminator = 0;
  };
  while (cursor.at < end) {
    const opcode = cursor.number(1);
    const special = (opcode === LineOpcode.AddConstantToAddress ? 255 : opcode) - operandCounts.length - 1;
    if (special >= 0) advance(addressUnit * Math.floor(special / lineRange));
    if (opcode > operandCounts.length) line += lineBase + (special % lineRange);
    if (opcode > operandCounts.length || opcode === LineOpcode.Copy) addRow();
    else if (opcode === LineOpcode.AdvanceAddress) advance(addressUnit * cursor.varying());
    else if (opcode === LineOpcode.AdvanceAddressByWord) advance(cursor.number(2));
    else if (opcode === LineOpcode.AdvanceLine) line += cursor.varying(true);
    else if (opcode === LineOpcode.SetFile) file = cursor.varying();
    else if (opcode !== LineOpcode.Extended)
      for (let i = 0; i < operandCounts[opcode - 1]; i++) cursor.varying();
    else {
      const length = cursor.varying() - 1;
      const extended = cursor.number(1);
      if (extended === ExtendedOpcode.EndSequence) break;
      if (extended === ExtendedOpcode.SetAddress && length > 0) address = cursor.address(length);
      else if (extended === ExtendedOpcode.SetDiscriminator) discriminator = cursor.varying();
      else cursor.skip(length);
    }
  }
  return rows.map((row, at) => ({ ...row, end: (rows.at(at + 1)?.start ?? address).value }));
}
