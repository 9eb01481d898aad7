// A header, the section table, each section's bytes and relocations, the symbols, and their names.

import { ByteWriter } from "../byte-writer.ts";
import {
  ALIGNMENT_SHIFT,
  type Flavor,
  HEADER_SIZE,
  Machine,
  MOST_RELOCATIONS,
  NAME_SIZE,
  SECTION_SIZE,
  SectionFlag,
  SectionNumber,
  StorageClass,
  SYMBOL_SIZE,
} from "./constants.ts";
import type { CoffRelocation } from "./relocations.ts";
import type { CoffSection, CoffSections } from "./sections.ts";
import type { CoffSymbol } from "./symbols.ts";

interface CoffContents {
  readonly flavor: Flavor;
  readonly sourceName: string;
  /** In seconds since 1970. */
  readonly time: number;
  readonly sections: CoffSections;
  readonly symbols: readonly CoffSymbol[];
  readonly relocations: ReadonlyMap<CoffSection, readonly CoffRelocation[]>;
}

/** Little-endian, with no line numbers. */
const PLAIN_COFF_FLAGS = 0x104;

/** The file and each section take two records, and one for absolute addresses follows them. */
export function firstSymbolIndex({ all }: CoffSections): number {
  return 2 + 2 * all.length + 1;
}

export class CoffFile {
  /** Where the bytes of each section start. */
  readonly offsets = new Map<CoffSection, number>();
  private readonly indices = new Map<CoffRelocation["target"], number>();
  private readonly nameOffsets = new Map<CoffSection | CoffSymbol, number>();
  private readonly names = new ByteWriter();
  private readonly headers = new ByteWriter();
  private readonly body = new ByteWriter();
  private readonly symbolTable = new ByteWriter();

  constructor(private readonly contents: CoffContents) {
    const { sections, symbols } = contents;
    const first = firstSymbolIndex(sections);
    sections.all.forEach((section, at) => this.indices.set(section, 2 + 2 * at));
    this.indices.set(undefined, first - 1);
    symbols.forEach((symbol, at) => this.indices.set(symbol, first + at));
    for (const section of sections.named) this.addName(section, section.contents.name);
    for (const symbol of symbols) this.addName(symbol, symbol.name);
  }

  write(): Uint8Array {
    const { flavor, sourceName, time, sections, symbols } = this.contents;
    const { headers, body, symbolTable, names } = this;
    this.ownSymbol(".file", SectionNumber.Debug, StorageClass.File, 1).byteString(
      padded(sourceName, SYMBOL_SIZE),
    );
    sections.all.forEach((section, at) => this.writeSection(section, at + 1));
    this.ownSymbol(".absolut", SectionNumber.Absolute, StorageClass.Static, 0);
    for (const symbol of symbols) this.writeSymbol(symbol);
    const file = new ByteWriter()
      .u16(flavor === "win64" ? Machine.X86_64 : Machine.I386)
      .u16(sections.all.length);
    file
      .u32(time)
      .u32(this.position())
      .u32(symbolTable.length / SYMBOL_SIZE);
    file.u16(0).u16(flavor === "coff" ? PLAIN_COFF_FLAGS : 0);
    for (const part of [headers, body, symbolTable]) file.bytes(part.finish());
    return file
      .u32(4 + names.length)
      .bytes(names.finish())
      .finish();
  }

  private position(): number {
    return HEADER_SIZE + SECTION_SIZE * this.contents.sections.all.length + this.body.length;
  }

  private addName(owner: CoffSection | CoffSymbol, name: string): void {
    if (name.length <= NAME_SIZE) return;
    this.nameOffsets.set(owner, 4 + this.names.length);
    this.names.text(name);
  }

  private writeSection(section: CoffSection, number: number): void {
    const { contents, comdat, tail } = section;
    const { headers, body } = this;
    const parts = contents.holdsBytes ? [contents.bytes, ...tail] : [];
    const start = contents.holdsBytes ? this.position() : 0;
    for (const part of parts) body.bytes(part);
    const end = start && this.position();
    const size = start ? end - start : contents.size;
    const count = this.writeRelocations(section);
    if (start) this.offsets.set(section, start);

    const nameOffset = this.nameOffsets.get(section);
    headers.byteString(
      padded(nameOffset ? `/${String(nameOffset).padStart(7, "0")}` : contents.name, NAME_SIZE),
    );
    headers.zeros(8).u32(size).u32(start).u32(end).u32(0).u32(Math.min(count, MOST_RELOCATIONS));
    headers.u32(flagsOf(section) | (count > MOST_RELOCATIONS ? SectionFlag.ManyRelocations : 0));

    const extra = this.ownSymbol(contents.name, number, StorageClass.Static, 1).u32(size).u16(count).u16(0);
    if (comdat) extra.u32(parts.reduce(checksum, 0)).u16(comdat.leader).u32(comdat.selection);
    else extra.zeros(10);
  }

  /** Gives the number of records. */
  private writeRelocations(section: CoffSection): number {
    const { body } = this;
    const relocations = this.contents.relocations.get(section) ?? [];
    const count = relocations.length + Number(relocations.length >= MOST_RELOCATIONS);
    if (count > MOST_RELOCATIONS) body.u32(count).zeros(6);
    for (const { offset, target, type } of relocations)
      body
        .u32(offset)
        .u32(this.indices.get(target) ?? 0)
        .u16(type);
    return count;
  }

  private ownSymbol(name: string, section: number, storage: StorageClass, extraRecords: number): ByteWriter {
    return this.symbolTable
      .byteString(padded(name, NAME_SIZE))
      .u32(0)
      .u16(section)
      .u16(0)
      .u8(storage)
      .u8(extraRecords);
  }

  private writeSymbol(symbol: CoffSymbol): void {
    const { name, value, place, type, isExternal } = symbol;
    const out = this.symbolTable;
    const nameOffset = this.nameOffsets.get(symbol);
    if (nameOffset) out.u32(0).u32(nameOffset);
    else out.byteString(padded(name, NAME_SIZE));
    const section = typeof place === "object" ? (this.indices.get(place) ?? 0) / 2 : place;
    out
      .u32(value)
      .u16(section ?? SectionNumber.Undefined)
      .u16(type);
    out.u16(isExternal ? StorageClass.External : StorageClass.Static);
  }
}

function padded(name: string, size: number): string {
  return name.slice(0, size).padEnd(size, "\0");
}

function flagsOf({ kind, comdat, statedAlignment, leastAlignment }: CoffSection): number {
  const alignment = Math.max(statedAlignment || kind.alignment, leastAlignment);
  return kind.flags | (comdat ? SectionFlag.Comdat : 0) | ((32 - Math.clz32(alignment)) << ALIGNMENT_SHIFT);
}

/** CRC-32, without its inversions at the start and the end. */
function checksum(sum: number, bytes: Uint8Array): number {
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb8_8320 : 0);
  }
  return sum;
}
