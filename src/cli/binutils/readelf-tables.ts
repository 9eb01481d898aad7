// readelf's -s, -r, -d and -x.

import { SectionType, SymbolType } from "../../core/formats/elf/constants.ts";
import {
  readDynamicTable,
  readSymbolVersions,
  type SymbolVersion,
} from "../../core/formats/elf/dynamic-tables.ts";
import type { ElfFile, ElfSection } from "../../core/formats/elf/reader.ts";
import { relocationName } from "../../core/formats/elf/relocation-names.ts";
import {
  displayName,
  type ElfRelocation,
  type ElfSymbol,
  isRelocationTable,
  readEntries,
  readRelocations,
  readSymbols,
  symbolTables,
} from "../../core/formats/elf/tables.ts";
import { bigIntAt } from "../../core/formats/fields.ts";
import { hex } from "../../core/formats/numbers.ts";
import { describeDynamicEntries } from "../../core/inspect/dynamic-entries.ts";
import { bindingName, sectionIndexName, symbolTypeName, visibilityName } from "../../core/inspect/names.ts";
import { versionSuffix } from "../../core/inspect/symbols.ts";
import { hexRows } from "./hex-dump.ts";
import { printable, word } from "./objects.ts";
import { counted, fitName, prefixedHex, type View } from "./readelf-text.ts";

function entries(count: number): string {
  return counted(count, "entry", "entries");
}

function versionsOf(file: ElfFile, table: ElfSection | undefined): (SymbolVersion | undefined)[] {
  return table?.type === SectionType.DynamicSymbols ? readSymbolVersions(file) : [];
}

export function symbolTable(view: View, table: ElfSection): string[] {
  const { file } = view;
  const symbols = readSymbols(file, table);
  const versions = versionsOf(file, table);
  return [
    "",
    `Symbol table '${printable(table.name)}' contains ${entries(symbols.length)}:`,
    `   Num:    Value  ${" ".repeat(file.wordSize * 2 - 8)}Size Type    Bind   Vis      Ndx Name`,
    ...symbols.map(
      (symbol, index) => `${`${index}`.padStart(6)}: ${symbolRow(view, symbol, versions.at(index))}`,
    ),
  ];
}

function symbolRow(view: View, symbol: ElfSymbol, version: SymbolVersion | undefined): string {
  const { size, sectionIndex, section } = symbol;
  const suffix =
    versionSuffix(symbol.name, version) + (version?.kind === "needed" ? ` (${version.number})` : "");
  const room = 21 - suffix.length;
  const name = fitName(view, displayName(symbol), Math.abs(room));
  return [
    word(view.file, symbol.value),
    size > 99999 ? `0x${hex(size)}` : `${size}`.padStart(5),
    symbolTypeName(symbol.type).padEnd(7),
    bindingName(symbol.binding).padEnd(6),
    visibilityName(symbol.other).padEnd(7),
    (section ? `${section.index}` : sectionIndexName(sectionIndex)).padStart(4),
    (view.wide ? name : name.padEnd(-room)) + printable(suffix),
  ].join(" ");
}

export function relocations(view: View): string[] {
  const { file } = view;
  const symbolsOf = symbolTables(file);
  const lines = file.sections.flatMap((table) => {
    if (table.size === 0) return [];
    if (table.type === SectionType.RelativeRelocations) return relativeRelocations(file, table);
    if (!isRelocationTable(table)) return [];
    const symbols = symbolsOf(table.link);
    const versions = versionsOf(file, file.sections.at(table.link));
    const rows = readRelocations(file, table).map((relocation) =>
      relocationRow(view, relocation, symbols.at(relocation.symbol), versions.at(relocation.symbol)),
    );
    const addend = table.type === SectionType.RelocationsWithAddends ? " + Addend" : "";
    return [...relocationTitle(table, rows.length), relocationColumns(view) + addend, ...rows];
  });
  if (lines.length > 0) return lines;
  const isDynamic = file.sections.length === 0 && readDynamicTable(file);
  return ["", `There are no ${isDynamic ? "static " : ""}relocations in this file.`];
}

function relocationTitle({ name, offset }: ElfSection, count: number): string[] {
  return [
    "",
    `Relocation section '${printable(name)}' at offset ${prefixedHex(offset)} contains ${entries(count)}:`,
  ];
}

function relocationColumns({ file, wide }: View): string {
  if (file.wordSize === 8) {
    return wide
      ? "    Offset             Info             Type               Symbol's Value  Symbol's Name"
      : "  Offset          Info           Type           Sym. Value    Sym. Name";
  }
  const names = wide ? "    Sym. Value  Symbol's Name" : "Sym.Value  Sym. Name";
  return ` Offset     Info    Type            ${names}`;
}

function relocationRow(
  view: View,
  relocation: ElfRelocation,
  symbol?: ElfSymbol,
  version?: SymbolVersion,
): string {
  const { file, wide } = view;
  const { offset, type, addend } = relocation;
  const isWide = file.wordSize === 8;
  const digits = isWide ? (wide ? 16 : 12) : 8;
  const info = (BigInt(relocation.symbol) << (isWide ? 32n : 8n)) | BigInt(type);
  const known = relocationName(file.header.machine, type);
  const typeName = known
    ? wide
      ? known.padEnd(22)
      : known.slice(0, 17).padEnd(17)
    : `unrecognized: ${hex(type).padEnd(7)}`;
  const start = `${hex(offset, digits)}  ${hex(info, digits)} ${typeName}`;
  if (relocation.symbol === 0 || !symbol)
    return addend === undefined ? start : start + " ".repeat(isWide ? 20 : 12) + hex(addend);
  const suffix = printable(versionSuffix(symbol.name, version));
  const name = displayName(symbol) || "<null>";
  const callWidth = isWide ? 14 : 8;
  const value =
    symbol.type === SymbolType.IndirectFunction
      ? `${fitName(view, name, callWidth)}${suffix}()${" ".repeat(Math.max(1, callWidth + 1 - fitName(view, name, callWidth).length))}`
      : word(file, symbol.value) + (isWide ? " " : "   ");
  const added = addend === undefined ? "" : addend < 0n ? ` - ${hex(-addend)}` : ` + ${hex(addend)}`;
  return `${start} ${value}${fitName(view, name, 22)}${suffix}${added}`;
}

/** An even word is an address. An odd one is a bit map of the words that follow the last address. */
function relativeRelocations(file: ElfFile, table: ElfSection): string[] {
  const size = file.wordSize;
  const step = BigInt(size);
  const words = readEntries(file, table, size, (at) => bigIntAt(file.bytes, at, size));
  const addresses: string[] = [];
  let next = 0n;
  for (const value of words) {
    const isMap = (value & 1n) === 1n;
    if (!isMap) next = value;
    for (let bit = 1n; bit < (isMap ? step * 8n : 2n); bit++, next += step) {
      if (!isMap || (value >> bit) & 1n) addresses.push(word(file, next));
    }
  }
  return [...relocationTitle(table, words.length), `  ${counted(addresses.length, "offset")}`, ...addresses];
}

export function dynamicSection({ file }: View): string[] {
  const table = readDynamicTable(file);
  if (!table) return ["", "There is no dynamic section in this file."];
  const typeWidth = file.wordSize === 8 ? 19 : 27;
  return [
    "",
    `Dynamic section at offset ${prefixedHex(table.offset)} contains ${entries(table.entries.length)}:`,
    "  Tag        Type                         Name/Value",
    ...describeDynamicEntries(file, table).map(
      ({ tag, name, value }) =>
        ` 0x${word(file, tag)} (${name})${" ".repeat(Math.max(1, typeWidth - name.length))}${printable(value)}`,
    ),
  ];
}

export function* hexDump({ file }: View, section: ElfSection): Generator<string> {
  const name = printable(section.name);
  if (section.bytes.length === 0) {
    yield `Section '${name}' has no data to dump.`;
    return;
  }
  yield `\nHex dump of section '${name}':`;
  if (
    file.sections.some((table) => isRelocationTable(table) && table.info === section.index && table.size > 0)
  ) {
    yield " NOTE: This section has relocations against it, but these have NOT been applied to this dump.";
  }
  for (const { offset, groups, text } of hexRows(section.bytes))
    yield `  0x${hex(section.address + offset, 8)} ${groups}${text}`;
  yield "";
}
