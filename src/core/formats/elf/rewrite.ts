// Copies an ELF file without some of its sections and symbols, for strip and objcopy.
// What the segments load stays at its offset, so an executable still runs.

import { fromByteString } from "../../source/byte-strings.ts";
import { ByteWriter } from "../byte-writer.ts";
import { FormatError, refuseDamaged } from "../damage.ts";
import { encodeRecords, writeField } from "../fields.ts";
import {
  FileType,
  SectionFlag,
  SectionIndex,
  SectionType,
  SegmentType,
  SymbolBinding,
  SymbolType,
} from "./constants.ts";
import { type NewSection, symbolSections, writeElf } from "./file-writer.ts";
import { type ElfFile, type ElfSection, findSection } from "./reader.ts";
import { relocationLayout, SEGMENT, SYMBOL } from "./records.ts";
import {
  contentSections,
  isAllocated,
  isDebugSection,
  isInSegment,
  isLinkTimeRelocations,
} from "./sections.ts";
import {
  displayName,
  type ElfRelocation,
  type ElfSymbol,
  isRelocationTable,
  readGroup,
  readRelocations,
  readSymbols,
} from "./tables.ts";

export interface RewriteOptions {
  readonly strip?: "all" | "debug" | "unneeded";
  readonly discardLocals?: boolean;
  readonly keepsSection?: (name: string) => boolean;
  readonly keepSymbols?: readonly string[];
  readonly removeSymbols?: readonly string[];
}

export function rewriteElf(file: ElfFile, options: RewriteOptions): Uint8Array {
  refuseDamaged(file);
  if (file.sections.length === 0) return file.bytes;
  const output = new Rewriter(file, options).write();
  refuseDamaged(file);
  return output;
}

/** Maps old indices to new ones, which start at 1. */
function renumber(indices: readonly number[]): Map<number, number> {
  return new Map(indices.map((index, position) => [index, position + 1]));
}

class Rewriter {
  private readonly symbols: ElfSymbol[];
  private readonly symbolTable: ElfSection | undefined;
  /** By the index of their table. */
  private readonly relocations = new Map<number, ElfRelocation[]>();
  /** The members of the groups that stay. */
  private readonly grouped = new Set<number>();
  private readonly sectionIndices: Map<number, number>;
  private readonly symbolIndices: Map<number, number>;

  constructor(
    private readonly file: ElfFile,
    private readonly options: RewriteOptions,
  ) {
    this.symbolTable = findSection(file, SectionType.SymbolTable);
    this.symbols = readSymbols(file, this.symbolTable);
    this.sectionIndices = renumber(this.chooseSections());
    this.symbolIndices = renumber(this.chooseSymbols());
  }

  write(): Uint8Array {
    const { file } = this;
    const image = this.loadedImage();
    const sections = [...this.sectionIndices.keys()].map((index) =>
      this.copySection(file.sections[index], image),
    );
    const symbols = [...this.symbolIndices.keys()]
      .map((index) => this.symbols[index])
      .map((symbol) => ({ ...symbol, sectionIndex: this.sectionIndexOf(symbol) }));
    if (symbols.length > 0) sections.push(...symbolSections(file.wordSize, symbols, sections.length + 1));
    const segments = file.segments.filter((segment) => {
      const held = file.sections.filter((section) => isInSegment(section, segment));
      const holdsHeaders = segment.type === SegmentType.Load && segment.offset === 0 && segment.fileSize > 0;
      return holdsHeaders || held.length === 0 || held.some(({ index }) => this.sectionIndices.has(index));
    });
    return writeElf({ wordSize: file.wordSize, header: file.header, segments, image, sections });
  }

  private chooseSections(): number[] {
    const { file } = this;
    const { strip, discardLocals, keepsSection = () => true } = this.options;
    const isDebug = (section: ElfSection): boolean => !isAllocated(section) && isDebugSection(section.name);
    const contents = contentSections(file).filter(
      (section) => keepsSection(section.name) && !((strip || discardLocals) && isDebug(section)),
    );
    const kept = new Set(contents.map(({ index }) => index));
    for (const table of file.sections) {
      if (!isLinkTimeRelocations(file, table) || !kept.has(table.info)) continue;
      const entries = readRelocations(file, table).filter(({ symbol }) => this.survivesStripAll(symbol));
      if (entries.length === 0) continue;
      this.relocations.set(table.index, entries);
      kept.add(table.index);
    }
    for (const group of contents.filter(({ type }) => type === SectionType.Group)) {
      const members = readGroup(file, group)
        .slice(1)
        .filter((index) => kept.has(index));
      if (members.length === 0 || !this.survivesStripAll(group.info)) kept.delete(group.index);
      else members.forEach((index) => this.grouped.add(index));
    }
    return [...kept].sort((left, right) => left - right);
  }

  private survivesStripAll(index: number): boolean {
    const { strip, keepSymbols = [] } = this.options;
    return strip !== "all" || keepSymbols.includes(this.symbols.at(index)?.name ?? "");
  }

  private chooseSymbols(): number[] {
    const needed = new Set([...this.relocations.values()].flat().map(({ symbol }) => symbol));
    for (const { index, type, info } of this.file.sections) {
      if (type === SectionType.Group && this.sectionIndices.has(index)) needed.add(info);
    }
    const chosen = [...this.symbols.keys()].slice(1).filter((index) => {
      const symbol = this.symbols[index];
      const isGone =
        (symbol.section && !this.sectionIndices.has(symbol.section.index)) ||
        this.options.removeSymbols?.includes(symbol.name);
      if (isGone && needed.has(index)) {
        throw new FormatError(
          `'${fromByteString(displayName(symbol))}' cannot be removed, as a relocation that stays needs it`,
        );
      }
      return !isGone && (needed.has(index) || this.isWanted(symbol));
    });
    const isGlobal = (index: number): number => Number(this.symbols[index].binding !== SymbolBinding.Local);
    return chosen.sort((left, right) => isGlobal(left) - isGlobal(right));
  }

  private isWanted({ name, type, binding, section, sectionIndex }: ElfSymbol): boolean {
    const { strip, discardLocals, keepSymbols = [], keepsSection = () => true } = this.options;
    if (keepSymbols.includes(name)) return true;
    // When only some sections are copied, so are only their symbols.
    if (strip === "all" || (!section && !keepsSection("*ABS*"))) return false;
    if (type === SymbolType.File || type === SymbolType.Section) return !strip;
    if (binding === SymbolBinding.Local) return strip !== "unneeded" && !discardLocals;
    const isOffered = sectionIndex !== SectionIndex.Undefined || binding === SymbolBinding.Weak;
    return strip !== "unneeded" || (isOffered && this.file.header.type === FileType.Relocatable);
  }

  private sectionIndexOf({ section, sectionIndex }: ElfSymbol): number {
    return section ? (this.sectionIndices.get(section.index) ?? SectionIndex.Absolute) : sectionIndex;
  }

  /** The file as far as the segments reach, with the sections that go cleared. */
  private loadedImage(): Uint8Array {
    const { bytes, header, segments, sections, wordSize } = this.file;
    const tableEnd =
      segments.length > 0 ? header.segmentsOffset + segments.length * SEGMENT[wordSize].size : 0;
    const end = segments.reduce(
      (most, { offset, fileSize }) => Math.max(most, fileSize && offset + fileSize),
      tableEnd,
    );
    const image = new Uint8Array(bytes.subarray(0, end));
    for (const section of sections) {
      if (!this.sectionIndices.has(section.index))
        image.fill(0, section.offset, section.offset + section.bytes.length);
    }
    const table = findSection(this.file, SectionType.DynamicSymbols);
    const { size, fields } = SYMBOL[wordSize];
    readSymbols(this.file, table).forEach((symbol, index) => {
      writeField(
        image,
        (table?.offset ?? 0) + index * size,
        fields.sectionIndex,
        this.sectionIndexOf(symbol),
      );
    });
    return image;
  }

  private copySection(section: ElfSection, image: Uint8Array): NewSection {
    const { sectionIndices } = this;
    const bytes = this.newContents(section);
    const isInImage =
      image.length > 0 && isAllocated(section) && section.offset + bytes.length <= image.length;
    const staysPut = isInImage || (image.length > 0 && section.type === SectionType.NoBits);
    const linksToSymbols = section.link === this.symbolTable?.index && this.symbolIndices.size > 0;
    const infoIsSection = isRelocationTable(section) || section.flags & SectionFlag.InfoLink;
    const infoIndices =
      section.type === SectionType.Group ? this.symbolIndices : infoIsSection ? sectionIndices : undefined;
    const leavesGroup = section.flags & SectionFlag.Group && !this.grouped.has(section.index);
    return {
      ...section,
      bytes,
      size: section.type === SectionType.NoBits ? section.size : bytes.length,
      offset: staysPut ? section.offset : undefined,
      flags: section.flags - (leavesGroup ? SectionFlag.Group : 0),
      link: linksToSymbols ? sectionIndices.size + 1 : (sectionIndices.get(section.link) ?? 0),
      info: infoIndices ? (infoIndices.get(section.info) ?? 0) : section.info,
    };
  }

  private newContents(section: ElfSection): Uint8Array {
    const relocations = this.relocations.get(section.index);
    if (relocations) {
      return encodeRecords(
        relocationLayout(this.file.wordSize, section.type === SectionType.RelocationsWithAddends),
        relocations.map(({ offset, type, symbol, addend = 0n }) => ({
          offset,
          type,
          addend,
          symbol: this.symbolIndices.get(symbol) ?? 0,
        })),
      );
    }
    if (section.type !== SectionType.Group) return section.bytes;
    const [flags, ...members] = readGroup(this.file, section);
    const writer = new ByteWriter().u32(flags);
    for (const index of members.flatMap((member) => this.sectionIndices.get(member) ?? [])) writer.u32(index);
    return writer.finish();
  }
}
