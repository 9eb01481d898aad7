// Everything about one file, for the Inspect panel. The worker keeps the inspection, and sends the
// page its overview and the rows that are on screen.

import { readAnyObject } from "../formats/any-object.ts";
import { type Archive, isArchive, MEMBER_HEADER_SIZE, readArchive } from "../formats/archive.ts";
import { FileType, Machine } from "../formats/elf/constants.ts";
import { readInterpreter } from "../formats/elf/dynamic-tables.ts";
import { type ElfFile, isX86 } from "../formats/elf/reader.ts";
import { hex } from "../formats/numbers.ts";
import { fromByteString } from "../source/byte-strings.ts";
import type { Bits } from "../x86/decoder/decoded.ts";
import { flatArea, isCode, sectionAreas, segmentAreas } from "./code-areas.ts";
import { disassemblyTable } from "./disassembly-table.ts";
import { elfTables } from "./elf-tables.ts";
import { foreignTable } from "./foreign-tables.ts";
import { contains, type NamedRange, type Overview, type Row, type Table } from "./model.ts";
import { machineName } from "./names.ts";
import { archiveRegions, elfRegions, foreignRegions } from "./regions.ts";
import { findStrings, type FoundString } from "./strings.ts";

export interface Inspection {
  readonly overview: Overview;
  /** `table` is an index in `overview.tables`. */
  rowCount(table: number): number;
  rows(table: number, start: number, count: number): Row[];
  /** The fields at a byte (several where a hand-made file overlaps them), or else the region that it is in. */
  namesAt(offset: number): NamedRange[];
}

/** How to disassemble a flat file, which does not say. */
export interface InspectOptions {
  /** 64 by default. */
  readonly bits?: Bits;
  readonly origin?: number;
}

type Findings = Omit<Overview, "tables"> & { readonly tables: readonly Table[] };

const LONGEST_SHOWN_STRING = 1000;
const FILE_KINDS: Readonly<Partial<Record<number, string>>> = {
  [FileType.Relocatable]: "object",
  [FileType.Executable]: "executable",
  [FileType.Shared]: "shared object",
  [FileType.Core]: "core dump",
};
const PROCESSORS: Readonly<Partial<Record<number, string>>> = {
  [Machine.I386]: "i386",
  [Machine.X86_64]: "x86-64",
};

/** Takes any bytes. To look into a member of an archive, inspect the bytes of its row's `target`. */
export function inspect(bytes: Uint8Array, options: InspectOptions = {}): Inspection {
  const file = readAnyObject(bytes);
  const findings = file
    ? examineObject(file)
    : isArchive(bytes)
      ? examineArchive(bytes)
      : examineFlat(bytes, options);
  const tables = [...findings.tables, stringTable(bytes)];
  const rowCount = (table: number): number => tables.at(table)?.rowCount() ?? 0;
  return {
    overview: { ...findings, tables: tables.map(({ kind, title, columns }) => ({ kind, title, columns })) },
    rowCount,
    rows: (table, start, count) =>
      Array.from({ length: Math.min(count, rowCount(table) - start) }, (_, index) =>
        tables[table].row(start + index),
      ),
    namesAt(offset) {
      const fields = tables.flatMap((table) => table.fieldAt?.(offset) ?? []);
      return fields.length > 0 ? fields : findings.regions.filter((region) => contains(region, offset));
    },
  };
}

function examineObject(file: ElfFile): Findings {
  const { foreign, damage } = file;
  const { type, machine } = file.header;
  const isDynamic = readInterpreter(file) !== undefined;
  const kind = isDynamic ? "dynamic executable" : (FILE_KINDS[type] ?? "file");
  const summary = `${foreign?.family ?? `ELF${file.wordSize * 8}`} ${kind} for ${PROCESSORS[machine] ?? machineName(machine)}`;
  const tables = foreign?.tables.map(foreignTable) ?? elfTables(file);
  if (isX86(machine)) {
    const code = file.sections.filter(isCode);
    tables.push(disassemblyTable(() => (code.length > 0 ? sectionAreas(file, code) : segmentAreas(file))));
  }
  const regions = foreign ? foreignRegions(file, foreign) : elfRegions(file);
  return { kind: foreign ? "foreign" : "elf", summary, tables, regions, damage };
}

function examineArchive(bytes: Uint8Array): Findings {
  const archive = readArchive(bytes);
  const { members, damage } = archive;
  const summary = `Archive of ${members.length} ${members.length === 1 ? "member" : "members"}`;
  return {
    kind: "archive",
    summary,
    tables: [memberTable(archive)],
    regions: archiveRegions(archive, bytes.length),
    damage,
  };
}

function examineFlat(bytes: Uint8Array, { bits = 64, origin = 0 }: InspectOptions): Findings {
  const { length } = bytes;
  const code = disassemblyTable(() => [flatArea("", bytes, bits, BigInt(origin))]);
  const regions = length > 0 ? [{ name: "Contents", kind: "code", offset: 0, size: length } as const] : [];
  return { kind: "flat", summary: "Flat binary", tables: [code], regions, damage: [] };
}

function memberTable({ members }: Archive): Table {
  return {
    kind: "members",
    title: "Members",
    columns: ["Name", "Offset", "Size"],
    rowCount: () => members.length,
    row(index) {
      const { name, offset, bytes } = members[index];
      return {
        cells: [fromByteString(name), `0x${hex(offset)}`, `${bytes.length}`].map((text) => ({ text })),
        range: { offset: offset - MEMBER_HEADER_SIZE, size: MEMBER_HEADER_SIZE },
        target: { offset, size: bytes.length },
      };
    },
  };
}

function stringTable(bytes: Uint8Array): Table {
  let found: FoundString[] | undefined;
  const strings = (): FoundString[] => (found ??= [...findStrings(bytes)]);
  return {
    kind: "strings",
    title: "Strings",
    columns: ["Offset", "Text"],
    rowCount: () => strings().length,
    row(index) {
      const { offset, size, text } = strings()[index];
      const shown = size > LONGEST_SHOWN_STRING ? `${text.slice(0, LONGEST_SHOWN_STRING)}…` : text;
      return { cells: [{ text: `0x${hex(offset)}` }, { text: shown }], range: { offset, size } };
    },
  };
}
