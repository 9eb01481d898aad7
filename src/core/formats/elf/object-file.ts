// Lays out a relocatable file as NASM does: header, section table, then each section's bytes on a
// 16-byte boundary.

import { ByteWriter } from "../byte-writer.ts";
import { encodeRecords, type WordSize } from "../fields.ts";
import { alignUp } from "../numbers.ts";
import { ELF_MAGIC, ElfClass, FileType, type Machine, SectionIndex, SectionType } from "./constants.ts";
import type { DebugPart } from "./object-debug.ts";
import type { ObjectRelocation, RelocationRules } from "./object-relocations.ts";
import type { ObjectSection } from "./object-sections.ts";
import { LEADING_SYMBOLS, ObjectSymbolTable, shortIndex } from "./object-symbol-table.ts";
import { ObjectSymbol } from "./object-symbols.ts";
import { HEADER, relocationLayout, SECTION, SYMBOL } from "./records.ts";

interface ObjectContents {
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

/** Sizes come first, so that tables are written straight into the file. */
interface Filling {
  readonly fileSize: number;
  fill(writer: ByteWriter): void;
}

interface FileSection extends Filling {
  readonly name: string;
  readonly type: SectionType;
  /** Where that is not its size in the file. */
  readonly size?: number;
  readonly flags?: number;
  readonly link?: number;
  readonly info?: number;
  readonly alignment?: number;
  readonly entrySize?: number;
}

const FILE_ALIGNMENT = 16;
const HEADER_SPACE = 64;
const NAMES_SECTION = ".shstrtab";
const BLANK_RECORD = {
  name: 0,
  type: 0,
  flags: 0,
  address: 0,
  offset: 0,
  size: 0,
  link: 0,
  info: 0,
  alignment: 0,
  entrySize: 0,
};

function holding(bytes: Uint8Array): Filling {
  return { fileSize: bytes.length, fill: (writer) => writer.bytes(bytes) };
}

export class ObjectFile {
  private readonly indices: ReadonlyMap<unknown, number>;
  /** Of the sections that have a symbol. */
  private readonly symbolIndices: ReadonlyMap<unknown, number>;
  private readonly symbolTable: ObjectSymbolTable;
  private readonly namesIndex: number;
  private readonly symbolsIndex: number;

  constructor(private readonly contents: ObjectContents) {
    const { sections, debug } = contents;
    const all = [...sections, ...debug.map((part) => (part.isRelocations ? part : part.section))];
    const withSymbols = [...sections, ...debug.filter((part) => part.hasSymbol).map((part) => part.section)];
    this.indices = new Map(all.map((section, at) => [section, at + 1]));
    this.symbolIndices = new Map(withSymbols.map((section, at) => [section, at + LEADING_SYMBOLS]));
    this.symbolTable = new ObjectSymbolTable(contents, this.indices, withSymbols);
    this.namesIndex = all.length + 1;
    this.symbolsIndex = this.namesIndex + 1;
  }

  /** `offsets` are those of the contents' sections. */
  write(): { bytes: Uint8Array; offsets: number[] } {
    const { wordSize } = this.contents;
    const sections = this.allSections();
    const count = sections.length + 1;
    let end = alignUp(HEADER_SPACE + count * SECTION[wordSize].size, FILE_ALIGNMENT);
    let nameOffset = 1;
    const records = sections.map((section) => {
      const {
        type,
        fileSize,
        size = fileSize,
        flags = 0,
        link = 0,
        info = 0,
        alignment = 1,
        entrySize = 0,
      } = section;
      const place = { name: nameOffset, address: 0, offset: end };
      nameOffset += section.name.length + 1;
      end += alignUp(fileSize, FILE_ALIGNMENT);
      return { ...place, type, flags, size, link, info, alignment, entrySize };
    });
    const bytes = new Uint8Array(end);
    this.writeHeader(new ByteWriter(bytes), count);
    bytes.set(encodeRecords(SECTION[wordSize], [this.nullSection(count), ...records]), HEADER_SPACE);
    const offsets = records.map(({ offset }) => offset);
    sections.forEach((section, at) => section.fill(new ByteWriter(bytes.subarray(offsets[at]))));
    return { bytes, offsets };
  }

  private allSections(): FileSection[] {
    const { sections, debug } = this.contents;
    const before = [
      ...sections.map(({ name, bytes, size, traits }) => ({ name, size, ...traits, ...holding(bytes) })),
      ...debug.map((part) => this.debugSection(part)),
    ];
    const after = [...this.symbolSections(), ...this.relocationSections()];
    const names = new ByteWriter().u8(0);
    for (const { name } of [...before, { name: NAMES_SECTION }, ...after]) names.text(name);
    return [
      ...before,
      { name: NAMES_SECTION, type: SectionType.StringTable, ...holding(names.finish()) },
      ...after,
    ];
  }

  private writeHeader(writer: ByteWriter, sectionCount: number): void {
    const { wordSize, machine, osAbi, abiVersion } = this.contents;
    writer.byteString(ELF_MAGIC);
    writer.bytes([wordSize === 8 ? ElfClass.Bits64 : ElfClass.Bits32, 1, 1, osAbi, abiVersion]).align(16);
    writer.u16(FileType.Relocatable).u16(machine).u32(1);
    // There is no entry point, and there are no segments.
    writer.word(wordSize, 0).word(wordSize, 0).word(wordSize, HEADER_SPACE);
    writer.u32(0).u16(HEADER[wordSize].size).u32(0).u16(SECTION[wordSize].size);
    writer.u16(sectionCount < SectionIndex.FirstReserved ? sectionCount : 0).u16(shortIndex(this.namesIndex));
  }

  /** It holds the counts that are too large for the header. */
  private nullSection(count: number): typeof BLANK_RECORD {
    const size = count >= SectionIndex.FirstReserved ? count : 0;
    const link = this.namesIndex >= SectionIndex.FirstReserved ? this.namesIndex : 0;
    return { ...BLANK_RECORD, size, link };
  }

  private symbolSections(): FileSection[] {
    const { wordSize, sections } = this.contents;
    const table = this.symbolTable;
    const records: FileSection = {
      name: ".symtab",
      type: SectionType.SymbolTable,
      fileSize: table.count * SYMBOL[wordSize].size,
      fill: (writer) => table.writeRecords(writer),
      link: this.symbolsIndex + 1,
      info: table.firstGlobal,
      alignment: wordSize,
      entrySize: SYMBOL[wordSize].size,
    };
    const names: FileSection = {
      name: ".strtab",
      type: SectionType.StringTable,
      fileSize: table.namesSize,
      fill: (writer) => table.writeNames(writer),
    };
    const longIndices: FileSection = {
      name: ".symtab_shndx",
      type: SectionType.ExtendedSectionIndices,
      fileSize: 4 * table.count,
      fill: (writer) => table.writeLongIndices(writer),
      link: this.symbolsIndex,
    };
    return sections.length >= SectionIndex.FirstReserved ? [records, names, longIndices] : [records, names];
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
    return { name: section.name, type, link, alignment, entrySize, ...holding(section.finish()) };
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
    const entrySize = relocationLayout(wordSize, rules.hasAddends).size;
    return {
      name: (rules.hasAddends ? ".rela" : ".rel") + section.name,
      type: rules.hasAddends ? SectionType.RelocationsWithAddends : SectionType.Relocations,
      fileSize: relocations.length * entrySize,
      fill: (writer) => this.writeRelocations(writer, relocations),
      link: this.symbolsIndex,
      info: this.indices.get(section),
      alignment: wordSize,
      entrySize,
    };
  }

  private writeRelocations(writer: ByteWriter, relocations: readonly ObjectRelocation[]): void {
    const { wordSize, rules } = this.contents;
    for (const { offset, type, target, addend } of relocations) {
      const symbol = target instanceof ObjectSymbol ? target.index : (this.symbolIndices.get(target) ?? 0);
      if (wordSize === 8) writer.u64(offset).u32(type).u32(symbol);
      else writer.u32(offset).u32((symbol << 8) | type);
      if (rules.hasAddends) writer.word(wordSize, addend);
    }
  }
}
