// The objects of as86 and ld86: a header, symbols, names, and a stream of one-byte commands that
// carry bytes and relocations. There is no `.bss`, so its space goes at the end of the data.

import type { Anchor } from "../../object/anchor.ts";
import {
  isSpecialName,
  type Module,
  type ModuleSymbol,
  type Relocation,
  Section,
} from "../../object/module.ts";
import { low32, storeInteger } from "../../source/integer.ts";
import { ByteWriter } from "../byte-writer.ts";
import { directiveMacros } from "../directive-macros.ts";
import type { OutputFormat, WrittenFile } from "../format.ts";
import { addendFromFieldEnd, piecesOf } from "../pieces.ts";
import { ThreeSectionWriter } from "./base-writer.ts";

const enum Segment {
  Text = 0,
  Data = 3,
  Unknown = 15,
}

const enum SymbolFlag {
  Absolute = 0x10,
  Import = 0x40,
  Export = 0x80,
  Entry = 0x100,
}

const enum Command {
  /** The commands 1 to 3 set the width of the fields after them. */
  End = 0,
  /** Plus a width. */
  Skip = 0x10,
  /** Plus a segment. */
  Select = 0x20,
  /** Plus their number, with 0 for 64. */
  Bytes = 0x40,
  SegmentField = 0x80,
  SymbolField = 0xc0,
}

const RELATIVE = 0x20;
const WIDE_INDEX = 0x04;
const MAGIC = [0xa3, 0x86, 0x01, 0x00, 0x2a];
const FIXED_HEADER_SIZE = 27;
const LONGEST_RUN = 64;

/** The widths 0 to 3 stand for 0, 1, 2 and 4 bytes. */
function widthOf(value: number): number {
  return value < 0 || value > 0xffff ? 3 : value > 0xff ? 2 : Math.sign(value);
}

function ofWidth(value: number, width: number): number[] {
  return [value, value >> 8, value >> 16, value >> 24].slice(0, width === 3 ? 4 : width);
}

class As86Writer extends ThreeSectionWriter {
  private readonly symbols: ModuleSymbol[] = [];
  private readonly externals = new Map<Anchor | undefined, number>();
  private readonly commands = new ByteWriter();
  private fieldWidth = 0;

  write({ sourceName }: Module): WrittenFile {
    const { text, data, bss, commands } = this;
    for (const section of [text, data]) this.writeSection(section);
    const skipWidth = widthOf(bss.size);
    if (skipWidth > 0) commands.u8(Command.Skip + skipWidth).bytes(ofWidth(bss.size, skipWidth));
    commands.u8(Command.End);

    const names = new ByteWriter().text(sourceName.replace(/\.[^.]*$/, ""));
    const [textWidth, dataWidth] = [text, data].map(({ size }) => Math.max(2, widthOf(size)));
    if (widthOf(data.size + bss.size) > dataWidth)
      this.context.log.hint(
        "as in NASM's files, the header keeps only 16 bits of the size of .data and .bss",
      );
    const tables = new ByteWriter().bytes(ofWidth(text.size, textWidth));
    tables.bytes(ofWidth(data.size + bss.size, dataWidth)).u16(this.symbols.length);
    for (const symbol of this.symbols) this.writeSymbol(symbol, tables, names);

    const file = new ByteWriter().bytes(MAGIC).u32(FIXED_HEADER_SIZE - 2 + tables.length + names.length);
    file.u32(text.size + data.size + bss.size).u16(names.length);
    file.u16(0).u32(0x55555555);
    file.u32((textWidth << 24) | (dataWidth << 30));
    for (const part of [tables, names, commands]) file.bytes(part.finish());
    return { bytes: file.finish(), sections: this.placed() };
  }

  protected declare(symbol: ModuleSymbol): void {
    const { name, anchor, attributes } = symbol;
    if (attributes) this.context.log.error(`as86 has no attributes of symbols, such as ':${attributes}'`);
    if (isSpecialName(name) && name !== "..start") return this.refuseSpecialName(name);
    if (anchor?.kind === "external") this.externals.set(anchor, this.symbols.length);
    this.symbols.push(symbol);
  }

  private writeSymbol(symbol: ModuleSymbol, table: ByteWriter, names: ByteWriter): void {
    const value = low32(symbol.value) + this.startOf(symbol.anchor);
    table.u16(names.length).u16(this.flagsOf(symbol) | (widthOf(value) << 14));
    table.bytes(ofWidth(value, widthOf(value)));
    if (names.text(symbol.name).length <= 0xffff) return;
    this.context.log.moveTo(symbol.site);
    this.context.log.fatal("as86 has room for only 65535 bytes of symbol names");
  }

  private flagsOf({ name, anchor, linkage }: ModuleSymbol): number {
    const entry = name === "..start" ? SymbolFlag.Entry : 0;
    if (anchor?.kind === "external")
      return entry | SymbolFlag.Import | (linkage === "common" ? Segment.Data : Segment.Unknown);
    const place = anchor instanceof Section ? this.segmentNumber(anchor) : SymbolFlag.Absolute;
    return entry | place | (linkage === "global" ? SymbolFlag.Export : 0);
  }

  private writeSection(section: Section): void {
    this.commands.u8(Command.Select + this.segmentNumber(section));
    for (const { bytes, relocation } of piecesOf(section)) {
      if (relocation) this.writeField(section, relocation);
      for (let at = 0; bytes && at < bytes.length; at += LONGEST_RUN) {
        const run = bytes.subarray(at, at + LONGEST_RUN);
        this.commands.u8(Command.Bytes + (run.length % LONGEST_RUN)).bytes(run);
      }
    }
  }

  private writeField(section: Section, relocation: Relocation): void {
    const { commands } = this;
    const { target, size } = relocation;
    if (relocation.wrt) return this.refuse(relocation, "use for 'wrt'");
    if (!target) return this.refuse(relocation, "relative references to a fixed address");
    if (target.kind === "segment") return this.refuse(relocation, "segments to refer to");
    const addend = addendFromFieldEnd(relocation) + this.startOf(target);
    storeInteger(section.bytes, relocation.offset, addend, size);
    const width = Math.min(size, 3);
    if (width !== this.fieldWidth) commands.u8((this.fieldWidth = width));
    const relative = relocation.relativeTo === undefined ? 0 : RELATIVE;
    const index = this.externals.get(target);
    if (index === undefined) {
      commands.u8(Command.SegmentField | relative | this.segmentNumber(target)).bytes(ofWidth(addend, width));
    } else {
      commands.u8(Command.SymbolField | relative | (index > 0xff ? WIDE_INDEX : 0) | widthOf(addend));
      commands.bytes(ofWidth(index, index > 0xff ? 2 : 1)).bytes(ofWidth(addend, widthOf(addend)));
    }
  }

  private segmentNumber(section: Anchor): Segment {
    return section === this.text ? Segment.Text : Segment.Data;
  }

  private startOf(anchor: Anchor | undefined): number {
    return anchor === this.bss ? this.data.size : 0;
  }
}

export const as86: OutputFormat = {
  name: "as86",
  description: "objects for ld86, of the bin86 and dev86 tools",
  extension: ".o",
  defaultBits: 16,
  addressSize: 4,
  families: [],
  macros: directiveMacros(),
  createWriter: (context) => new As86Writer("as86", context),
};
