// objdump's -f, -h, -t, -r and -s.

import {
  FileType,
  Machine,
  SectionFlag,
  SectionType,
  SegmentType,
  SymbolBinding,
  SymbolType,
} from "../../core/formats/elf/constants.ts";
import { type ElfFile, type ElfSection, findSection } from "../../core/formats/elf/reader.ts";
import {
  hasBytes,
  isAllocated,
  isDebugSection,
  isLinkTimeRelocations,
  loadAddress,
} from "../../core/formats/elf/sections.ts";
import { isSymbolTable, readGroup } from "../../core/formats/elf/tables.ts";
import { hex } from "../../core/formats/numbers.ts";
import { visibilityName } from "../../core/inspect/names.ts";
import { type NamedRelocation, relocationTarget } from "../../core/inspect/relocations.ts";
import {
  isCommon,
  isDebugging,
  isUndefined,
  type ListedSymbol,
  listSymbols,
  sectionNameOf,
  symbolAddress,
} from "../../core/inspect/symbols.ts";
import { hexRows } from "./hex-dump.ts";
import { coffKeeps, coffSectionTraits, coffSymbolRows } from "./objdump-coff.ts";
import { printable, word } from "./objects.ts";

function namesOfTrue(conditions: Readonly<Record<string, unknown>>): string {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(", ");
}

function relocatedSections(file: ElfFile): Set<number> {
  if (file.foreign)
    return new Set([...file.foreign.relocations].flatMap(([index, { length }]) => (length > 0 ? index : [])));
  return new Set(file.sections.filter((table) => isLinkTimeRelocations(file, table)).map(({ info }) => info));
}

export function fileSummary(file: ElfFile): string[] {
  const { header, sections, segments, wordSize } = file;
  const traits = [
    ["HAS_RELOC", 0x1, relocatedSections(file).size > 0 || coffKeeps(file, 1)],
    ["EXEC_P", 0x2, header.type === FileType.Executable],
    ["HAS_LINENO", 0x4, coffKeeps(file, 4)],
    ["HAS_DEBUG", 0x8, coffKeeps(file, 0x200)],
    ["HAS_SYMS", 0x10, sections.some(isSymbolTable) || file.foreign?.symbols.length],
    ["HAS_LOCALS", 0x20, coffKeeps(file, 8)],
    ["DYNAMIC", 0x40, header.type === FileType.Shared],
    ["D_PAGED", 0x100, segments.some(({ type }) => type === SegmentType.Load)],
  ] as const;
  const present = traits.filter(([, , holds]) => holds);
  const bits = present.reduce((all, [, bit]) => all | bit, 0);
  const x86_64 = wordSize === 8 ? "i386:x86-64" : "i386:x64-32";
  const architecture =
    header.machine === Machine.X86_64 ? x86_64 : header.machine === Machine.I386 ? "i386" : "UNKNOWN!";
  return [
    `architecture: ${architecture}, flags 0x${hex(bits, 8)}:`,
    present.map(([name]) => name).join(", "),
    `start address 0x${word(file, header.entry)}`,
  ];
}

/** `sections` maps each section to show to its number. */
export function sectionTable(
  file: ElfFile,
  sections: ReadonlyMap<ElfSection, number>,
  wide: boolean,
): string[] {
  const relocated = relocatedSections(file);
  const moreTraits = coffSectionTraits(file);
  const nameWidth = [...sections.keys()].reduce(
    (most, { name }) => Math.max(most, wide ? name.length : 0),
    13,
  );
  const addressColumns = ["VMA", "LMA"].map((title) => title.padEnd(file.wordSize * 2)).join("  ");
  const rows = [...sections].map(([section, number]) => {
    const { name, size, address, offset, alignment } = section;
    const columns = [
      hex(size, 8),
      word(file, address),
      word(file, loadAddress(file, section)),
      hex(offset, 8),
      `2**${Math.ceil(Math.log2(alignment || 1))}`,
    ];
    const traits = namesOfTrue({
      ...sectionTraits(file, section, relocated.has(section.index)),
      ...moreTraits(section),
    });
    return `${`${number}`.padStart(3)} ${printable(name).padEnd(nameWidth)} ${columns.join("  ")}${wide ? "" : "\n".padEnd(17)}  ${traits}`;
  });
  return [
    "Sections:",
    `Idx ${"Name".padEnd(nameWidth)} Size      ${addressColumns}  File off  Algn${wide ? "  Flags" : ""}`,
    ...rows,
  ];
}

function sectionTraits(file: ElfFile, section: ElfSection, isRelocated: boolean): Record<string, unknown> {
  const { flags, name, type } = section;
  const isLoaded = isAllocated(section) && hasBytes(section);
  const isDebug = !isAllocated(section) && isDebugSection(name);
  return {
    CONTENTS: hasBytes(section),
    ALLOC: isAllocated(section),
    LOAD: isLoaded,
    RELOC: isRelocated,
    READONLY: !(flags & SectionFlag.Write),
    CODE: flags & SectionFlag.Execute,
    DATA: isLoaded && !(flags & SectionFlag.Execute),
    DEBUGGING: isDebug,
    EXCLUDE: flags & SectionFlag.Exclude,
    THREAD_LOCAL: flags & SectionFlag.ThreadLocal,
    GROUP: type === SectionType.Group,
    OCTETS: !file.foreign && !isAllocated(section) && /^\.(z?debug|note\.gnu)/.test(name),
    LINK_ONCE_DISCARD: type === SectionType.Group && readGroup(file, section)[0] & 1,
  };
}

export function symbolTable(
  file: ElfFile,
  dynamic: boolean,
  isShown: (section: string) => boolean,
): string[] {
  const symbols = listSymbols(file, dynamic);
  const hasVersions = findSection(file, SectionType.SymbolVersions) !== undefined;
  const rows = symbols
    .filter((symbol) => isShown(sectionNameOf(symbol)))
    .map((symbol) => {
      const [value, size] = isCommon(symbol)
        ? [symbol.size, symbol.value]
        : [symbolAddress(file, symbol), symbol.size];
      const version = hasVersions ? versionColumn(symbol, dynamic) : "";
      const visibility = symbol.other & 3 ? ` .${visibilityName(symbol.other).toLowerCase()}` : "";
      const start = `${word(file, value)} ${symbolTraits(symbol, dynamic)} ${printable(sectionNameOf(symbol))}`;
      return `${start}\t${word(file, size)}${version}${visibility} ${printable(symbol.name)}`;
    });
  const shown = file.foreign?.family === "COFF" ? coffSymbolRows(file) : rows;
  return [
    `${dynamic ? "DYNAMIC " : ""}SYMBOL TABLE:`,
    ...(symbols.length > 0 ? shown : ["no symbols"]),
    "",
    "",
  ];
}

function versionColumn({ version }: ListedSymbol, dynamic: boolean): string {
  const name = printable(version?.name ?? (dynamic ? "Base" : ""));
  return (version && version.kind !== "default" ? ` (${name})` : `  ${name}`).padEnd(13);
}

function symbolTraits(symbol: ListedSymbol, dynamic: boolean): string {
  const { binding, type } = symbol;
  const isOffered = binding === SymbolBinding.Global && !isUndefined(symbol) && !isCommon(symbol);
  const scope =
    binding === SymbolBinding.Local ? "l" : binding === SymbolBinding.Unique ? "u" : isOffered ? "g" : " ";
  const isObject = type === SymbolType.Object || type === SymbolType.Common;
  return [
    scope,
    binding === SymbolBinding.Weak ? "w  " : "   ",
    type === SymbolType.IndirectFunction ? "i" : " ",
    isDebugging(symbol) ? "d" : dynamic ? "D" : " ",
    type === SymbolType.Function ? "F" : type === SymbolType.File ? "f" : isObject ? "O" : " ",
  ].join("");
}

export function relocationTable(
  file: ElfFile,
  section: ElfSection,
  relocations: readonly NamedRelocation[],
): string[] {
  if (relocations.length === 0) return [];
  const rows = relocations.map(
    (relocation) =>
      `${word(file, relocation.offset)} ${relocation.type.padEnd(16)}  ${printable(relocationTarget(relocation, file.wordSize * 2))}`,
  );
  const columns = `${"OFFSET".padEnd(file.wordSize * 2)} TYPE              VALUE`;
  return [`RELOCATION RECORDS FOR [${printable(section.name)}]:`, columns, ...rows, "", ""];
}

export function* sectionContents({ name, address, bytes }: ElfSection): Generator<string> {
  if (bytes.length === 0) return;
  const digits = Math.max(4, hex(address + BigInt(bytes.length - 1)).length);
  yield `Contents of section ${printable(name)}:`;
  for (const { offset, groups, text } of hexRows(bytes))
    yield ` ${hex(address + offset, digits)} ${groups} ${text.padEnd(16)}`;
}
