// Symbols as nm and objdump list them.

import {
  SectionFlag,
  SectionIndex,
  SectionType,
  SymbolBinding,
  SymbolType,
} from "../formats/elf/constants.ts";
import { readSymbolVersions, type SymbolVersion } from "../formats/elf/dynamic-tables.ts";
import { type ElfFile, type ElfSection, findSection } from "../formats/elf/reader.ts";
import { hasBytes, isAllocated, isDebugSection } from "../formats/elf/sections.ts";
import { displayName, type ElfSymbol, readSymbols } from "../formats/elf/tables.ts";

export interface ListedSymbol extends ElfSymbol {
  /** nm's letter for its kind. */
  readonly letter: string;
  readonly version: SymbolVersion | undefined;
}

/** Without the null symbol. Section symbols take their section's name. */
export function listSymbols(file: ElfFile, dynamic: boolean): ListedSymbol[] {
  if (file.foreign && !dynamic)
    return file.foreign.symbols.map((symbol) => ({
      ...symbol,
      letter: symbol.letter ?? letterOf(symbol),
      version: undefined,
    }));
  const table = findSection(file, dynamic ? SectionType.DynamicSymbols : SectionType.SymbolTable);
  const versions = dynamic ? readSymbolVersions(file) : [];
  return readSymbols(file, table)
    .map((symbol, index) => ({
      ...symbol,
      name: displayName(symbol),
      letter: letterOf(symbol),
      version: versions.at(index),
    }))
    .slice(1);
}

/** In an object, a symbol's value counts from the start of its section, which in Mach-O has an address. */
export function symbolAddress({ foreign }: ElfFile, { value, section }: ElfSymbol): bigint {
  return foreign && section ? section.address + value : value;
}

export function isUndefined({ sectionIndex }: ElfSymbol): boolean {
  return sectionIndex === SectionIndex.Undefined;
}

export function isCommon({ sectionIndex }: ElfSymbol): boolean {
  return sectionIndex === SectionIndex.Common;
}

/** File and section symbols, which only a debugger wants. */
export function isDebugging({ type }: ElfSymbol): boolean {
  return type === SymbolType.File || type === SymbolType.Section;
}

export function sectionNameOf(symbol: ElfSymbol): string {
  return symbol.section?.name ?? (isUndefined(symbol) ? "*UND*" : isCommon(symbol) ? "*COM*" : "*ABS*");
}

/** `@VERSION`, or `@@VERSION` for the default one. The symbol that names a version has none. */
export function versionSuffix(name: string, version: SymbolVersion | undefined): string {
  if (!version || version.name === name) return "";
  return `${version.kind === "default" ? "@@" : "@"}${version.name}`;
}

function letterOf(symbol: ElfSymbol): string {
  const { binding, type, section } = symbol;
  const weakLetter = type === SymbolType.Object ? "v" : "w";
  if (isCommon(symbol)) return "C";
  if (isUndefined(symbol)) return binding === SymbolBinding.Weak ? weakLetter : "U";
  if (type === SymbolType.IndirectFunction) return "i";
  if (binding === SymbolBinding.Weak) return weakLetter.toUpperCase();
  if (binding === SymbolBinding.Unique) return "u";
  const letter = section ? sectionLetter(section) : "a";
  return binding === SymbolBinding.Local ? letter : letter.toUpperCase();
}

function sectionLetter(section: ElfSection): string {
  const isWritable = section.flags & SectionFlag.Write;
  if (section.flags & SectionFlag.Execute) return "t";
  if (!hasBytes(section)) return "b";
  if (isAllocated(section)) return isWritable ? "d" : "r";
  if (isDebugSection(section.name)) return "N";
  return isWritable ? "?" : "n";
}
