// Puts an ELF file together for the linker, strip and objcopy.

import { DEFAULT_LIMITS } from "../../source/limits.ts";
import { ByteWriter } from "../byte-writer.ts";
import { FormatError } from "../damage.ts";
import { encodeRecords, type WordSize } from "../fields.ts";
import { alignUp } from "../numbers.ts";
import { ElfClass, SectionIndex, SectionType, SymbolBinding } from "./constants.ts";
import type { ElfHeader, ElfSection, ElfSegment } from "./reader.ts";
import { HEADER, SECTION, SEGMENT, SYMBOL } from "./records.ts";
import type { ElfSymbol } from "./tables.ts";

export interface NewSection extends Omit<ElfSection, "index" | "offset"> {
  /** Set if the section is already in the image. Otherwise its bytes are appended. */
  readonly offset?: number;
}

type PlacedSection = NewSection & { readonly offset: number; readonly isAppended: boolean };

export type NewSymbol = Omit<ElfSymbol, "section">;

interface NewFile {
  readonly wordSize: WordSize;
  readonly header: Pick<ElfHeader, "type" | "machine" | "entry"> &
    Partial<Pick<ElfHeader, "osAbi" | "abiVersion" | "flags" | "segmentsOffset">>;
  readonly segments: readonly ElfSegment[];
  /** The start of the file: what the segments load, with room for the headers. */
  readonly image: Uint8Array;
  /** From index 1, less the table of section names. If there are none, there is no section table. */
  readonly sections: readonly NewSection[];
}

const MAGIC = 0x464c457f;
const LITTLE_ENDIAN = 1;
const MOST_FILE_ALIGNMENT = 4096;

export class StringTable {
  private readonly writer = new ByteWriter().u8(0);
  private readonly offsets = new Map([["", 0]]);

  add(name: string): number {
    let offset = this.offsets.get(name);
    if (offset === undefined) {
      offset = this.writer.length;
      this.offsets.set(name, offset);
      checkFileSize(offset + name.length);
      this.writer.text(name);
    }
    return offset;
  }

  finish(): Uint8Array {
    return this.writer.finish();
  }
}

export function checkFileSize(size: number | bigint): void {
  const limit = DEFAULT_LIMITS.outputBytes;
  if (size > limit) {
    throw new FormatError(
      `the output would be ${size} bytes, more than the limit of ${limit / 2 ** 20} MiB; ` +
        "look for sections that are far apart or have a huge alignment",
    );
  }
}

export function newSection(name: string, type: SectionType, bytes: Uint8Array): NewSection {
  const size = bytes.length;
  return { name, type, bytes, size, flags: 0, address: 0n, link: 0, info: 0, alignment: 1, entrySize: 0 };
}

export const NULL_SYMBOL: NewSymbol = {
  name: "",
  value: 0n,
  size: 0,
  binding: SymbolBinding.Local,
  type: 0,
  other: 0,
  sectionIndex: SectionIndex.Undefined,
};

/** The null symbol is put first. */
export function encodeSymbols(
  wordSize: WordSize,
  symbols: readonly NewSymbol[],
  names: StringTable,
): Uint8Array {
  const records = [NULL_SYMBOL, ...symbols].map(
    ({ name, value, size, binding, type, other, sectionIndex }) => {
      return { name: names.add(name), value, size, info: (binding << 4) | type, other, sectionIndex };
    },
  );
  return encodeRecords(SYMBOL[wordSize], records);
}

/** `.symtab`, to be section `index`, and `.strtab` to follow it. Local symbols must come first. */
export function symbolSections(
  wordSize: WordSize,
  symbols: readonly NewSymbol[],
  index: number,
): NewSection[] {
  const names = new StringTable();
  const table = {
    ...newSection(".symtab", SectionType.SymbolTable, encodeSymbols(wordSize, symbols, names)),
    link: index + 1,
    info: symbols.findLastIndex(({ binding }) => binding === SymbolBinding.Local) + 2,
    alignment: wordSize,
    entrySize: SYMBOL[wordSize].size,
  };
  return [table, newSection(".strtab", SectionType.StringTable, names.finish())];
}

export function writeElf(file: NewFile): Uint8Array {
  const { wordSize, segments } = file;
  const { sections, names, end } = placeSections(file);
  const sectionCount = sections.length;
  const sectionsOffset = sectionCount > 0 ? alignUp(end, wordSize) : 0;
  const bytes = new Uint8Array(Math.max(end, sectionsOffset + sectionCount * SECTION[wordSize].size));
  bytes.set(file.image);
  for (const section of sections) if (section.isAppended) bytes.set(section.bytes, section.offset);
  const records = sections.map((section) => ({ ...section, name: names.add(section.name) }));
  bytes.set(encodeRecords(SECTION[wordSize], records), sectionsOffset);
  const { segmentsOffset = HEADER[wordSize].size } = file.header;
  const header = {
    magic: MAGIC,
    elfClass: wordSize === 8 ? ElfClass.Bits64 : ElfClass.Bits32,
    byteOrder: LITTLE_ENDIAN,
    identityVersion: 1,
    osAbi: 0,
    abiVersion: 0,
    padding: 0,
    version: 1,
    flags: 0,
    ...file.header,
    segmentsOffset: segments.length > 0 ? segmentsOffset : 0,
    sectionsOffset,
    headerSize: HEADER[wordSize].size,
    segmentSize: segments.length > 0 ? SEGMENT[wordSize].size : 0,
    segmentCount: segments.length,
    sectionSize: sectionCount > 0 ? SECTION[wordSize].size : 0,
    sectionCount,
    namesIndex: Math.max(0, sectionCount - 1),
  };
  bytes.set(encodeRecords(HEADER[wordSize], [header]));
  bytes.set(encodeRecords(SEGMENT[wordSize], segments), header.segmentsOffset);
  return bytes;
}

/** Adds the null section and the table of names. `end` is that of the last bytes before the section table. */
function placeSections(file: NewFile): { sections: PlacedSection[]; names: StringTable; end: number } {
  const names = new StringTable();
  let end = Math.max(file.image.length, HEADER[file.wordSize].size);
  if (file.sections.length === 0) return { sections: [], names, end };
  if (file.sections.length + 2 > SectionIndex.FirstReserved) {
    throw new FormatError(`writing a file of ${file.sections.length} sections is not supported`);
  }
  for (const { name } of [...file.sections, { name: ".shstrtab" }]) names.add(name);
  const all: NewSection[] = [
    { ...newSection("", SectionType.Null, new Uint8Array(0)), alignment: 0, offset: 0 },
    ...file.sections,
    newSection(".shstrtab", SectionType.StringTable, names.finish()),
  ];
  const sections = all.map((section) => {
    if (section.offset !== undefined) return { ...section, offset: section.offset, isAppended: false };
    const offset = alignUp(end, Math.min(section.alignment, MOST_FILE_ALIGNMENT));
    end = offset + section.bytes.length;
    checkFileSize(end);
    return { ...section, offset, isAppended: true };
  });
  return { sections, names, end };
}
