// A header, one segment that lists all the sections, their bytes, their relocations, and the symbols.

import { add } from "../../source/integer.ts";
import { ByteWriter } from "../byte-writer.ts";
import type { WordSize } from "../fields.ts";
import { alignUp, compare } from "../numbers.ts";
import {
  MAGIC,
  NAME_SIZE,
  OBJECT_FILE,
  PROCESSOR,
  RELOCATION_SIZE,
  SectionFlag,
  SEGMENT_COMMAND,
  SYMBOLS_COMMAND,
  SymbolType,
} from "./constants.ts";
import type { MachoRelocation } from "./relocations.ts";
import { MachoSection } from "./sections.ts";
import type { MachoSymbol } from "./symbols.ts";

const ANY_PROCESSOR_MODEL = 3;
const ALL_ACCESS = 7;
const SYMBOLS_COMMAND_SIZE = 24;

export class MachoFile {
  /** Where the bytes of each section start. */
  readonly offsets = new Map<MachoSection, number>();
  private readonly out = new ByteWriter();
  private readonly segmentCommandSize: number;
  private readonly commandsSize: number;
  private readonly bytesStart: number;
  private readonly bytesEnd: number;
  private memorySize = 0;
  /** Local symbols as they come, then exported and undefined ones, each by name. */
  private readonly ordered: readonly MachoSymbol[];

  /** Gives the sections their addresses. */
  constructor(
    private readonly wordSize: WordSize,
    private readonly sections: readonly MachoSection[],
    private readonly symbols: readonly MachoSymbol[],
  ) {
    this.segmentCommandSize = 40 + 4 * wordSize + sections.length * (56 + 3 * wordSize);
    this.commandsSize = this.segmentCommandSize + (symbols.length > 0 ? SYMBOLS_COMMAND_SIZE : 0);
    let end = (this.bytesStart = 24 + wordSize + this.commandsSize);
    for (const section of sections) {
      const padding = section.holdsBytes ? alignUp(end, 4) - end : 0;
      section.address = alignUp(this.memorySize, section.alignment);
      this.memorySize = section.address + sizeOf(section) + padding;
      if (!section.holdsBytes) continue;
      this.offsets.set(section, end + padding);
      end += padding + sizeOf(section);
    }
    this.bytesEnd = end;
    const rank = ({ type }: MachoSymbol): number =>
      !isExternal(type) ? 0 : type & SymbolType.InSection ? 1 : 2;
    this.ordered = [...symbols].sort((a, b) => rank(a) - rank(b) || (rank(a) && compare(a.name, b.name)));
  }

  /** `relocations` are for each of the sections. */
  write(flags: number, relocations: readonly (readonly MachoRelocation[])[]): Uint8Array {
    const { out, wordSize, sections, symbols } = this;
    out.u32(MAGIC[wordSize]).u32(PROCESSOR[wordSize]).u32(ANY_PROCESSOR_MODEL).u32(OBJECT_FILE);
    out
      .u32(symbols.length > 0 ? 2 : 1)
      .u32(this.commandsSize)
      .u32(flags)
      .align(wordSize);
    out.u32(SEGMENT_COMMAND[wordSize]).u32(this.segmentCommandSize).zeros(NAME_SIZE);
    this.words(0, this.memorySize, this.bytesStart, this.bytesEnd - this.bytesStart);
    out.u32(ALL_ACCESS).u32(ALL_ACCESS).u32(sections.length).u32(0);
    let offset = alignUp(this.bytesEnd, wordSize);
    sections.forEach((section, at) => {
      this.writeSectionHeader(section, relocations[at], offset);
      offset += RELOCATION_SIZE * relocations[at].length;
    });
    const { names, nameOffsets } = this.layOutNames();
    if (symbols.length > 0) {
      out.u32(SYMBOLS_COMMAND).u32(SYMBOLS_COMMAND_SIZE).u32(offset).u32(symbols.length);
      out.u32(offset + symbols.length * (8 + wordSize)).u32(names.length);
    }
    for (const { bytes, tail } of this.offsets.keys()) out.align(4).bytes(bytes).bytes(tail);
    out.align(wordSize);
    this.writeRelocations(relocations);
    for (const symbol of this.ordered) {
      const { type, section, value } = symbol;
      out
        .u32(nameOffsets.get(symbol) ?? 0)
        .u8(type)
        .u8(section?.index ?? 0)
        .u16(0);
      this.words(add(value, section?.address ?? 0));
    }
    return out.bytes(names).finish();
  }

  private words(...values: (number | bigint)[]): void {
    for (const value of values) this.out.word(this.wordSize, value);
  }

  private writeSectionHeader(
    section: MachoSection,
    relocations: readonly MachoRelocation[],
    start: number,
  ): void {
    const { out } = this;
    const { length } = relocations;
    // `.rodata` moves to the read-only segment if the loader has nothing to write in it.
    const moves =
      section.name === "__DATA,__const" &&
      length === 0 &&
      !section.isSpelledOut &&
      !this.sections.some(({ name }) => name === "__TEXT,__const");
    for (const name of [section.ownName, moves ? "__TEXT" : section.segmentName])
      out.byteString(name.padEnd(NAME_SIZE, "\0"));
    this.words(section.address, sizeOf(section));
    out
      .u32(this.offsets.get(section) ?? 0)
      .u32(Math.log2(section.alignment))
      .u32(length && start)
      .u32(length);
    const external = relocations.some(({ target }) => isSymbol(target))
      ? SectionFlag.HasExternalRelocations
      : 0;
    out.u32(section.flags | (length && SectionFlag.HasLocalRelocations) | external).zeros(4 + this.wordSize);
  }

  /** Each section's are in descending order. */
  private writeRelocations(relocations: readonly (readonly MachoRelocation[])[]): void {
    const indices = new Map(this.ordered.map((symbol, index) => [symbol, index]));
    for (const { offset, size, type, isRelative, target } of relocations.flatMap((list) =>
      [...list].reverse(),
    )) {
      const index = (isSymbol(target) ? indices.get(target) : target?.index) ?? 0;
      const shape =
        Number(isRelative) | (Math.log2(size) << 1) | (Number(isSymbol(target)) << 3) | (type << 4);
      this.out.u32(offset).u32(index | (shape << 24));
    }
  }

  private layOutNames(): { names: Uint8Array; nameOffsets: Map<MachoSymbol, number> } {
    const names = new ByteWriter().u8(0);
    const nameOffsets = new Map<MachoSymbol, number>();
    for (const external of [true, false]) {
      for (const symbol of this.symbols.filter(({ type }) => isExternal(type) === external)) {
        nameOffsets.set(symbol, names.length);
        names.text(symbol.name);
      }
    }
    return { names: names.finish(), nameOffsets };
  }
}

function sizeOf({ size, tail }: MachoSection): number {
  return size + tail.length;
}

function isExternal(type: number): boolean {
  return (type & SymbolType.External) !== 0;
}

function isSymbol(target: MachoRelocation["target"]): target is MachoSymbol {
  return target !== undefined && !(target instanceof MachoSection);
}
