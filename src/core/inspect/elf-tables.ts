// An ELF file's tables of records.

import { SectionType, SymbolType } from "../formats/elf/constants.ts";
import { readDynamicTable } from "../formats/elf/dynamic-tables.ts";
import type { ElfFile, ElfSection } from "../formats/elf/reader.ts";
import { DYNAMIC_ENTRY, relocationLayout, SECTION, SEGMENT, SYMBOL } from "../formats/elf/records.ts";
import { relocationName } from "../formats/elf/relocation-names.ts";
import {
  displayName,
  type ElfSymbol,
  isRelocationTable,
  isSymbolTable,
  readRelocations,
  symbolTables,
} from "../formats/elf/tables.ts";
import { signedHex } from "../formats/numbers.ts";
import { targetFor } from "../linker/targets.ts";
import { fromByteString } from "../source/byte-strings.ts";
import { bytesAtAddress, inFile } from "./addresses.ts";
import { describeDynamicEntries } from "./dynamic-entries.ts";
import { headerTable } from "./header-table.ts";
import type { Table } from "./model.ts";
import {
  bindingName,
  sectionFlagLetters,
  sectionIndexName,
  sectionTypeName,
  segmentFlagLetters,
  segmentTypeName,
  symbolTypeName,
  visibilityName,
} from "./names.ts";
import { recordTable } from "./record-table.ts";

export function elfTables(file: ElfFile): Table[] {
  const symbolsOf = symbolTables(file);
  return [
    headerTable(file),
    segmentTable(file),
    sectionTable(file),
    ...file.sections.filter(isSymbolTable).map((table) => symbolTable(file, table, symbolsOf(table.index))),
    ...file.sections
      .filter(isRelocationTable)
      .map((table) => relocationTable(file, table, symbolsOf(table.link))),
    dynamicTable(file),
  ].filter((table) => table.rowCount() > 0);
}

function labelled(noun: string, index: number, name: string): string {
  return name ? `${noun} ${index} (${fromByteString(name)})` : `${noun} ${index}`;
}

function segmentTable(file: ElfFile): Table {
  return recordTable({
    kind: "segments",
    title: "Segments",
    layout: SEGMENT[file.wordSize],
    offset: file.header.segmentsOffset,
    entries: file.segments,
    nameOf: ({ type }, index) => labelled("segment", index, segmentTypeName(type)),
    target: ({ offset, fileSize }) => inFile(file, offset, fileSize),
    columns: {
      type: ["Type", "p_type", ({ type }) => segmentTypeName(type)],
      flags: [
        "Flags",
        "p_flags",
        ({ flags }) => segmentFlagLetters(flags).replace("E", "X").replaceAll(" ", "-"),
      ],
      offset: ["Offset", "p_offset", ({ offset }) => signedHex(offset)],
      address: ["Address", "p_vaddr", (segment) => signedHex(segment.address)],
      fileSize: ["In file", "p_filesz", ({ fileSize }) => fileSize],
      memorySize: ["In memory", "p_memsz", ({ memorySize }) => memorySize],
      alignment: ["Align", "p_align", ({ alignment }) => alignment],
      physicalAddress: ["Physical", "p_paddr", ({ physicalAddress }) => signedHex(physicalAddress)],
    },
  });
}

function sectionTable(file: ElfFile): Table {
  return recordTable({
    kind: "sections",
    title: "Sections",
    layout: SECTION[file.wordSize],
    offset: file.header.sectionsOffset,
    entries: file.sections,
    nameOf: ({ name }, index) => labelled("section", index, name),
    target: ({ offset, bytes }) => inFile(file, offset, bytes.length),
    columns: {
      name: ["Name", "sh_name", ({ name }) => fromByteString(name)],
      type: ["Type", "sh_type", ({ type }) => sectionTypeName(type)],
      flags: ["Flags", "sh_flags", ({ flags }) => sectionFlagLetters(flags)],
      address: ["Address", "sh_addr", (section) => signedHex(section.address)],
      offset: ["Offset", "sh_offset", ({ offset }) => signedHex(offset)],
      size: ["Size", "sh_size", ({ size }) => size],
      alignment: ["Align", "sh_addralign", ({ alignment }) => alignment],
      link: ["Link", "sh_link", ({ link }) => link],
      info: ["Info", "sh_info", ({ info }) => info],
      entrySize: ["Entry size", "sh_entsize", ({ entrySize }) => entrySize],
    },
  });
}

function symbolTable(file: ElfFile, table: ElfSection, symbols: readonly ElfSymbol[]): Table {
  return recordTable({
    kind: "symbols",
    title: table.type === SectionType.DynamicSymbols ? "Dynamic symbols" : "Symbols",
    layout: SYMBOL[file.wordSize],
    offset: table.offset,
    entries: symbols,
    nameOf: (symbol, index) => labelled("symbol", index, displayName(symbol)),
    target: ({ value, size, section, type }) =>
      section && type !== SymbolType.ThreadLocal
        ? bytesAtAddress(file, value, size || 1, section)
        : undefined,
    columns: {
      name: ["Name", "st_name", (symbol) => fromByteString(displayName(symbol))],
      value: ["Value", "st_value", ({ value }) => signedHex(value)],
      size: ["Size", "st_size", ({ size }) => size],
      info: ["Kind", "st_info", ({ binding, type }) => `${bindingName(binding)} ${symbolTypeName(type)}`],
      sectionIndex: [
        "Section",
        "st_shndx",
        ({ section, sectionIndex }) => fromByteString(section?.name ?? sectionIndexName(sectionIndex)),
      ],
      other: ["Visibility", "st_other", ({ other }) => visibilityName(other)],
    },
  });
}

function relocationTable(file: ElfFile, table: ElfSection, symbols: readonly ElfSymbol[]): Table {
  const { machine } = file.header;
  const formulas = targetFor(machine)?.formulas;
  const tableName = fromByteString(table.name);
  const symbolName = (index: number): string =>
    index < symbols.length ? fromByteString(displayName(symbols[index])) : "";
  return recordTable({
    kind: "relocations",
    title: `Relocations in ${tableName}`,
    layout: relocationLayout(file.wordSize, table.type === SectionType.RelocationsWithAddends),
    offset: table.offset,
    entries: readRelocations(file, table),
    nameOf: (_, index) => `relocation ${index} in ${tableName}`,
    target: ({ offset, type }) =>
      bytesAtAddress(file, offset, formulas?.get(type)?.bytes ?? file.wordSize, file.sections.at(table.info)),
    columns: {
      offset: ["Place", "r_offset", ({ offset }) => signedHex(offset)],
      type: ["Type", "r_info (type)", ({ type }) => relocationName(machine, type) ?? type],
      symbol: ["Symbol", "r_info (symbol)", ({ symbol }) => symbolName(symbol)],
      addend: ["Addend", "r_addend", ({ addend = 0n }) => signedHex(addend)],
    },
  });
}

function dynamicTable(file: ElfFile): Table {
  const table = readDynamicTable(file) ?? { offset: 0, entries: [] };
  return recordTable({
    kind: "dynamic",
    title: "Dynamic linking",
    layout: DYNAMIC_ENTRY[file.wordSize],
    offset: table.offset,
    entries: describeDynamicEntries(file, table),
    nameOf: ({ name }, index) => labelled("dynamic entry", index, name),
    columns: {
      tag: ["Tag", "d_tag", ({ name }) => name],
      value: ["Value", "d_val", ({ value }) => fromByteString(value)],
    },
  });
}
