// Lays out a relocatable file as NASM does: header, section table, then each section's bytes on a
// 16-byte boundary.

import { ByteWriter } from "../byte-writer.ts";
import { alignUp } from "../numbers.ts";
import {
  ELF_MAGIC,
  ElfClass,
  FileType,
  type Machine,
  SectionIndex,
  SectionType,
  SymbolBinding,
  SymbolType,
} from "./constants.ts";
import type { DebugPart } from "./object-debug.ts";
import type { ObjectRelocation, RelocationRules } from "./object-relocations.ts";
import type { ObjectSection } from "./object-sections.ts";
import { shortIndex, SymbolTableWriter } from "./object-symbol-table.ts";
import { ObjectSymbol } from "./object-symbols.ts";
import { encodeRecords, HEADER, relocationLayout, SECTION, SYMBOL, type WordSize } from "./records.ts";

export interface ObjectContents {
  readonly wordSize: WordSize;
  readonly machine: Machine;
  readonly rules: RelocationRules;
  readonly osAbi: number;
  readonly abiVersion: number;
  readonly sourceName: string;
  readonly sections: readonly ObjectSection[];
  readonly symbols: readonly ObjectSymbol[];
  /** For each of `sections`. */
  readonly relocations: readonly (readonly ObjectRelocation[])[];
  readonly debug: readonly DebugPart[];
}

interface FileSection {
  readonly name: string;
  readonly type: SectionType;
  bytes: Uint8Array;
  readonly size?: number;
  readonly flags?: number;
  readonly link?: number;
  readonly info?: number;
  readonly alignment?: number;
  readonly entrySize?: number;
}

const FILE_ALIGNMENT = 16;
const HEADER_SPACE = 64;
/** The null symbol and the source file's. */
const LEADING_SYMBOLS = 2;

export class ObjectFile {
  private readonly indices: ReadonlyMap<unknown, number>;
  /** Of the sections that have a symbol. */
  private readonly symbolIndices: ReadonlyMap<unknown, number>;
  private readonly namesIndex: number;
  private readonly symbolsIndex: number;

  constructor(private readonly contents: ObjectContents) {
    const { sections, debug } = contents;
    const all = [...sections, ...debug.map((part) => (part.isRelocations ? part : part.section))];
    const withSymbols = [...sections, ...debug.filter((part) => part.hasSymbol).map((part) => part.section)];
    this.indices = new Map(all.map((section, at) => [section, at + 1]));
    this.symbolIndices = new Map(withSymbols.map((section, at) => [section, at + LEADING_SYMBOLS]));
    this.namesIndex = all.length + 1;
    this.symbolsIndex = this.namesIndex + 1;
  }

  /** `offsets` are those of the contents' sections. */
  write(): { bytes: Uint8Array; offsets: number[] } {
    const { wordSize } = this.contents;
    const names: FileSection = { name: ".shstrtab", type: SectionType.StringTable, bytes: new Uint8Array(0) };
    const sections: FileSection[] = [
      ...this.contents.sections.map(({ name, bytes, size, traits }) => ({ name, bytes, size, ...traits })),
      ...this.contents.debug.map((part) => this.debugSection(part)),
      names,
      ...this.symbolSections(),
      ...this.relocationSections(),
    ];
    names.bytes = new ByteWriter()
      .byteString(`\0${sections.map(({ name }) => `${name}\0`).join("")}`)
      .finish();

    const count = sections.length + 1;
    let end = alignUp(HEADER_SPACE + count * SECTION[wordSize].size, FILE_ALIGNMENT);
    let nameOffset = 1;
    const records = sections.map((section) => {
      const {
        type,
        bytes,
        size = bytes.length,
        flags = 0,
        link = 0,
        info = 0,
        alignment = 1,
        entrySize = 0,
      } = section;
      const record = {
        name: nameOffset,
        type,
        flags,
        address: 0,
        offset: end,
        size,
        link,
        info,
        alignment,
        entrySize,
      };
      nameOffset += section.name.length + 1;
      end += alignUp(bytes.length, FILE_ALIGNMENT);
      return record;
    });
    const bytes = new Uint8Array(end);
    bytes.set(this.header(count));
    bytes.set(encodeRecords(SECTION[wordSize], [this.nullSection(count), ...records]), HEADER_SPACE);
    sections.forEach((section, at) => bytes.set(section.bytes, records[at].offset));
    return { bytes, offsets: records.map(({ offset }) => offset) };
  }

  private header(sectionCount: number): Uint8Array {
    const { wordSize, machine, osAbi, abiVersion } = this.contents;
    const writer = new ByteWriter().byteString(ELF_MAGIC);
    const word = (value: number): ByteWriter => (wordSize === 8 ? writer.u64(value) : writer.u32(value));
    writer.bytes([wordSize === 8 ? ElfClass.Bits64 : ElfClass.Bits32, 1, 1, osAbi, abiVersion]).align(16);
    writer
      .u16(FileType.Relocatable)
      .u16(machine)
      .u32(1)
      .zeros(2 * wordSize);
    word(HEADER_SPACE).u32(0).u16(HEADER[wordSize].size).u32(0).u16(SECTION[wordSize].size);
    writer.u16(sectionCount < SectionIndex.FirstReserved ? sectionCount : 0);
    return writer.u16(shortIndex(this.namesIndex)).finish();
  }

  /** It holds the counts that are too large for the header. */
  private nullSection(count: number): Record<(typeof SECTION)[8]["names"][number], number> {
    const size = count >= SectionIndex.FirstReserved ? count : 0;
    const link = this.namesIndex >= SectionIndex.FirstReserved ? this.namesIndex : 0;
    return {
      name: 0,
      type: 0,
      flags: 0,
      address: 0,
      offset: 0,
      size,
      link,
      info: 0,
      alignment: 0,
      entrySize: 0,
    };
  }

  private symbolSections(): FileSection[] {
    const { wordSize, sourceName, sections, symbols } = this.contents;
    const strings = new ByteWriter().u8(0).byteString(sourceName).u8(0);
    const table = new SymbolTableWriter(wordSize, symbols.length + sections.length + LEADING_SYMBOLS);
    table.add(0, 0, SectionIndex.Undefined);
    table.add(1, SymbolType.File, SectionIndex.Absolute);
    for (const section of this.symbolIndices.keys())
      table.add(0, SymbolType.Section, -(this.indices.get(section) ?? 0));
    const nameOffsets = symbols.map(({ source }) => {
      const offset = strings.length;
      strings.byteString(source.name).u8(0);
      return offset;
    });
    const addSymbols = (local: boolean): void =>
      symbols.forEach((symbol, at) => {
        if ((symbol.binding === SymbolBinding.Local) !== local) return;
        symbol.index = table.count;
        table.add(nameOffsets[at], (symbol.binding << 4) | symbol.type, this.sectionOf(symbol), symbol);
      });
    addSymbols(true);
    const info = table.count;
    addSymbols(false);
    const shape = {
      link: this.symbolsIndex + 1,
      info,
      alignment: wordSize,
      entrySize: SYMBOL[wordSize].size,
    };
    const extended = {
      name: ".symtab_shndx",
      type: SectionType.ExtendedSectionIndices,
      link: this.symbolsIndex,
    };
    return [
      { name: ".symtab", type: SectionType.SymbolTable, bytes: table.records.finish(), ...shape },
      { name: ".strtab", type: SectionType.StringTable, bytes: strings.finish() },
      ...(sections.length >= SectionIndex.FirstReserved
        ? [{ ...extended, bytes: table.longIndices.finish() }]
        : []),
    ];
  }

  /** A reserved index, or the negated index of a real section. */
  private sectionOf({ source: { anchor, linkage } }: ObjectSymbol): number {
    if (linkage === "common") return SectionIndex.Common;
    return anchor ? -(this.indices.get(anchor) ?? SectionIndex.Undefined) : SectionIndex.Absolute;
  }

  private debugSection(part: DebugPart): FileSection {
    const { section, type = SectionType.ProgramBits, alignment, entrySize } = part;
    const { types } = this.contents.rules.absolute[""];
    if (part.isRelocations)
      return this.relocationSection(
        section,
        section.references.map((field) => ({ ...field, type: types[field.size] })),
      );
    const link = part.linksToNext ? (this.indices.get(section) ?? 0) + 1 : 0;
    return { name: section.name, type, bytes: section.finish(), link, alignment, entrySize };
  }

  private relocationSections(): FileSection[] {
    const { sections, relocations } = this.contents;
    return sections.flatMap((section, at) =>
      relocations[at].length > 0 ? this.relocationSection(section, relocations[at]) : [],
    );
  }

  private relocationSection(
    section: { name: string },
    relocations: readonly ObjectRelocation[],
  ): FileSection {
    const { wordSize, rules } = this.contents;
    const layout = relocationLayout(wordSize, rules.hasAddends);
    const records = relocations.map(({ offset, type, target, addend }) => {
      const symbol = target instanceof ObjectSymbol ? target.index : (this.symbolIndices.get(target) ?? 0);
      return { offset, type, symbol, addend };
    });
    return {
      name: (rules.hasAddends ? ".rela" : ".rel") + section.name,
      type: rules.hasAddends ? SectionType.RelocationsWithAddends : SectionType.Relocations,
      bytes: encodeRecords(layout, records),
      link: this.symbolsIndex,
      info: this.indices.get(section),
      alignment: wordSize,
      entrySize: layout.size,
    };
  }
}
