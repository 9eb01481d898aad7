// Reads the tables that sections hold: symbols, relocations and section groups.

import { noteDamage } from "../damage.ts";
import { numberAt, readBigField, readField } from "../fields.ts";
import { SectionIndex, SectionType, SymbolBinding, SymbolType } from "./constants.ts";
import { type ElfFile, type ElfSection, stringAt } from "./reader.ts";
import { relocationLayout, SYMBOL } from "./records.ts";

export interface ElfSymbol {
  readonly name: string;
  readonly value: bigint;
  readonly size: number;
  readonly binding: number;
  readonly type: number;
  /** The visibility is in its low two bits. */
  readonly other: number;
  /** As the file has it: an index, or one of `SectionIndex`. */
  readonly sectionIndex: number;
  readonly section: ElfSection | undefined;
}

export interface ElfRelocation {
  readonly offset: bigint;
  readonly type: number;
  readonly symbol: number;
  /** Undefined where the addend is in the bytes to be relocated, as on i386. */
  readonly addend: bigint | undefined;
}

/** Reads each whole entry of `section`, given its offset in the file. */
export function readEntries<Entry>(
  file: ElfFile,
  section: ElfSection,
  entrySize: number,
  read: (at: number, index: number) => Entry,
): Entry[] {
  if (section.size % entrySize !== 0) {
    noteDamage(file.damage, section.offset, `section ${section.index} ends in the middle of an entry`);
  }
  const entries: Entry[] = [];
  for (let index = 0; (index + 1) * entrySize <= section.bytes.length; index++) {
    entries.push(read(section.offset + index * entrySize, index));
  }
  return entries;
}

export function isSymbolTable({ type }: ElfSection): boolean {
  return type === SectionType.SymbolTable || type === SectionType.DynamicSymbols;
}

export function readSymbols(file: ElfFile, table: ElfSection | undefined): ElfSymbol[] {
  if (!table || !isSymbolTable(table)) return [];
  const { bytes } = file;
  const { fields, size } = SYMBOL[file.wordSize];
  const extended = file.extendedIndices.get(table.index);
  return readEntries(file, table, size, (at, index) => {
    const info = readField(bytes, at, fields.info);
    const sectionIndex = readField(bytes, at, fields.sectionIndex);
    const ordinaryIndex = sectionIndex < SectionIndex.FirstReserved ? sectionIndex : 0;
    const realIndex =
      extended && sectionIndex === SectionIndex.Extended
        ? numberAt(extended.bytes, index * 4, 4)
        : ordinaryIndex;
    if (realIndex >= file.sections.length) {
      noteDamage(file.damage, at, `symbol ${index} is in section ${realIndex}, which does not exist`);
    }
    return {
      name: stringAt(file, table.link, readField(bytes, at, fields.name), at),
      value: readBigField(bytes, at, fields.value),
      size: readField(bytes, at, fields.size),
      binding: info >> 4,
      type: info & 15,
      other: readField(bytes, at, fields.other),
      sectionIndex,
      section: realIndex === 0 ? undefined : file.sections.at(realIndex),
    };
  });
}

export function isRelocationTable({ type }: ElfSection): boolean {
  return type === SectionType.Relocations || type === SectionType.RelocationsWithAddends;
}

export function readRelocations(file: ElfFile, table: ElfSection): ElfRelocation[] {
  const { bytes, wordSize } = file;
  const hasAddends = table.type === SectionType.RelocationsWithAddends;
  const { fields, size } = relocationLayout(wordSize, hasAddends);
  const symbols = file.sections.at(table.link);
  const symbolCount = symbols && isSymbolTable(symbols) ? symbols.bytes.length / SYMBOL[wordSize].size : 0;
  return readEntries(file, table, size, (at) => {
    const symbol = readField(bytes, at, fields.symbol);
    if (symbol > 0 && symbol + 1 > symbolCount) {
      noteDamage(file.damage, at, `a relocation refers to symbol ${symbol}, which does not exist`);
    }
    return {
      offset: readBigField(bytes, at, fields.offset),
      type: readField(bytes, at, fields.type),
      symbol,
      addend: hasAddends ? BigInt.asIntN(wordSize * 8, readBigField(bytes, at, fields.addend)) : undefined,
    };
  });
}

/** A group's flags, then the indices of its sections. */
export function readGroup(file: ElfFile, group: ElfSection): number[] {
  return readEntries(file, group, 4, (at) => numberAt(file.bytes, at, 4));
}

/** Whether its object gives it to the others of a link. */
export function isExported({ binding, sectionIndex }: ElfSymbol): boolean {
  return binding !== SymbolBinding.Local && sectionIndex !== SectionIndex.Undefined;
}

/** Section symbols have no name of their own. */
export function displayName(symbol: ElfSymbol): string {
  return symbol.name || (symbol.type === SymbolType.Section ? (symbol.section?.name ?? "") : "");
}

/** Reads a symbol table, given its section index, at most once. */
export function symbolTables(file: ElfFile): (index: number) => readonly ElfSymbol[] {
  const tables = new Map<number, ElfSymbol[]>();
  return (index) => {
    const symbols = tables.get(index) ?? readSymbols(file, file.sections.at(index));
    tables.set(index, symbols);
    return symbols;
  };
}
