// a.out: a header, code, data, their relocations, symbols and names. Its addresses count from the
// start of the code, as if the three sections were already joined.

import type { Anchor } from "../../object/anchor.ts";
import { isShared, isSpecialName, type ModuleSymbol, type Relocation, Section } from "../../object/module.ts";
import { low32, storeInteger } from "../../source/integer.ts";
import { ByteWriter } from "../byte-writer.ts";
import { directiveMacros } from "../directive-macros.ts";
import type { FormatContext, OutputFormat, WrittenFile } from "../format.ts";
import { alignUp } from "../numbers.ts";
import { ThreeSectionWriter } from "./base-writer.ts";

const enum SymbolType {
  Global = 1,
  Absolute = 2,
  /** `.data` and `.bss` have the next even numbers. */
  Text = 4,
  /** A second entry of a symbol, whose value is its size. */
  Size = 0x0d,
  Data = 0x100,
  Function = 0x200,
}

const enum RelocationFlag {
  Relative = 0x01,
  OfSymbol = 0x08,
  ViaOffsetTable = 0x10,
  ViaJumpTable = 0x20,
}

interface Entry {
  readonly symbol: ModuleSymbol;
  readonly index: number;
  readonly type: number;
  readonly value: number;
  readonly size: number | undefined;
}

/** What a relocation refers to. Without an entry, that is the target's section. */
interface Reference {
  readonly flags: number;
  readonly entry: Entry | undefined;
}

const SPECIAL_NAMES = ["..gotpc", "..gotoff", "..got", "..plt", "..sym"];
/** Any start of these words will do. */
const TYPES = { function: SymbolType.Function, data: SymbolType.Data, object: SymbolType.Data };
const LINUX_MAGIC = 0x00640107;
const BSD_MAGIC = 0x07018600;
const POSITION_INDEPENDENT = 0x40;
const HEADER_SIZE = 32;
const NOP = 0x90;

class AoutWriter extends ThreeSectionWriter {
  private readonly isBsd = this.formatName === "aoutb";
  private readonly entries: Entry[] = [];
  private readonly externals = new Map<Anchor, Entry>();
  private entryCount = 0;
  private isPositionIndependent = false;

  constructor(name: string, context: FormatContext) {
    super(name, context);
    if (this.isBsd) for (const name of SPECIAL_NAMES) context.defineSymbol(name, { kind: "special", name });
  }

  write(): WrittenFile {
    const { text, data } = this;
    const relocations = [text, data].map((section) => this.relocationTable(section));
    const [symbols, names] = this.symbolTable();
    const file = new ByteWriter();
    file.u32(this.isBsd ? BSD_MAGIC | (this.isPositionIndependent ? POSITION_INDEPENDENT : 0) : LINUX_MAGIC);
    for (const { size } of this.sections) file.u32(alignUp(size, 4));
    file.u32(symbols.length).u32(0).u32(relocations[0].length).u32(relocations[1].length);
    for (const { bytes } of [text, data]) file.bytes(bytes).bytes(Array(-bytes.length & 3).fill(NOP));
    file.bytes(relocations[0]).bytes(relocations[1]).bytes(symbols);
    file.u32(names.length + 4).bytes(names);
    return { bytes: file.finish(), sections: this.placed(HEADER_SIZE, HEADER_SIZE + this.startOf(data)) };
  }

  protected declare(symbol: ModuleSymbol): void {
    const { name, anchor, linkage } = symbol;
    if (isSpecialName(name)) return SPECIAL_NAMES.includes(name) ? undefined : this.refuseSpecialName(name);
    const isExternal = anchor !== undefined && !(anchor instanceof Section);
    const isGlobal = isShared(linkage);
    const { type, size } = this.readAttributes(symbol, isGlobal && !isExternal);
    const entry = {
      symbol,
      index: this.entryCount,
      type: isExternal ? SymbolType.Global : type | this.typeOf(anchor) | Number(isGlobal),
      value: isExternal && linkage !== "common" ? 0 : low32(symbol.value),
      size,
    };
    this.entries.push(entry);
    this.entryCount += size === undefined ? 1 : 2;
    if (isExternal) this.externals.set(anchor, entry);
  }

  private readAttributes(symbol: ModuleSymbol, isExported: boolean): { type: number; size?: number } {
    const { log } = this.context;
    if (!symbol.attributes) return { type: 0 };
    const [, word = "", sizeText] = /^([^ ]*)(?: +(.*))?$/s.exec(symbol.attributes) ?? [];
    const [, type = 0] = Object.entries(TYPES).find(([name]) => name.startsWith(word.toLowerCase())) ?? [];
    if (!isExported) log.error(`in ${this.formatName}, only a global that is defined here takes attributes`);
    else if (type === 0) log.error(`'${word}' is not a type of symbol; write function, data or object`);
    else if (sizeText === undefined) return { type };
    else if (!this.isBsd) log.error("aout does not record the size of a symbol; aoutb does");
    else return { type, size: low32(this.context.evaluateAt(symbol, sizeText, "a symbol's size") ?? 0) };
    return { type };
  }

  private symbolTable(): [symbols: Uint8Array, names: Uint8Array] {
    const [symbols, names] = [new ByteWriter(), new ByteWriter()];
    for (const { symbol, type, value, size } of this.entries) {
      const nameAt = names.length + 4;
      names.text(symbol.name);
      symbols.u32(nameAt).u32(type);
      symbols.u32(value + this.startOf(symbol.anchor));
      if (size !== undefined) symbols.u32(nameAt).u32(SymbolType.Size).u32(size);
    }
    return [symbols.finish(), names.finish()];
  }

  /** Also puts each addend in its field. */
  private relocationTable(section: Section): Uint8Array {
    const table = new ByteWriter();
    for (const relocation of section.relocations) {
      const { target, offset, size, relativeTo } = relocation;
      const reference = target || relativeTo !== undefined ? this.refer(relocation) : undefined;
      const entry = reference?.entry ?? (target && this.externals.get(target));
      const base = reference?.entry ? -reference.entry.value : this.startOf(target);
      storeInteger(section.bytes, offset, low32(relocation.addend) + base - (relativeTo ?? 0), size);
      if (!reference) continue;
      const namesSymbol = entry && relocation.wrt?.name !== "..gotoff";
      const flags = reference.flags | (namesSymbol ? RelocationFlag.OfSymbol : 0) | (size & 6);
      table.u32(offset).u32((entry?.index ?? this.typeOf(target)) | (flags << 24));
    }
    return table.finish();
  }

  private refer(relocation: Relocation): Reference | undefined {
    const { target, wrt, relativeTo } = relocation;
    const plain = (flags: number): Reference => ({ flags, entry: undefined });
    if (target?.kind === "segment" || target?.kind === "special")
      return this.refuse(relocation, "segments to refer to");
    if (!wrt) return plain(relativeTo === undefined ? 0 : RelocationFlag.Relative);
    if (wrt.kind !== "special") return this.refuse(relocation, "such use of 'wrt'");
    if ((wrt.name === "..plt") !== (relativeTo !== undefined)) {
      const kind = relativeTo === undefined ? "absolute" : "relative";
      return this.refuse(relocation, `${kind} references with 'wrt ${wrt.name}'`);
    }
    this.isPositionIndependent ||= wrt.name !== "..sym";
    if (wrt.name === "..plt") return plain(RelocationFlag.Relative | RelocationFlag.ViaJumpTable);
    if (wrt.name === "..gotpc") return plain(RelocationFlag.Relative);
    return wrt.name === "..gotoff" ? this.referToLocal(relocation) : this.referToGlobal(relocation);
  }

  private referToLocal(relocation: Relocation): Reference | undefined {
    const entry = this.entries.find(
      ({ symbol, type }) => symbol.anchor === relocation.target && !(type & SymbolType.Global),
    );
    if (entry) return { flags: RelocationFlag.ViaOffsetTable, entry };
    return this.refuse(relocation, "'wrt ..gotoff' without a label that is not global in the same section");
  }

  /** `..got` needs a global at the very address. For `..sym`, the nearest one before it will do. */
  private referToGlobal(relocation: Relocation): Reference | undefined {
    const offset = low32(relocation.addend);
    const isExact = relocation.wrt?.name === "..got";
    const flags = isExact ? RelocationFlag.ViaOffsetTable : 0;
    const globals = this.entries.filter(
      ({ symbol, type }) => symbol.anchor === relocation.target && type > 1 && type & SymbolType.Global,
    );
    let entry: Entry | undefined;
    for (const global of globals)
      if (global.value <= offset && global.value >= (entry?.value ?? -Infinity)) entry = global;
    const isFound = isExact ? (entry?.value ?? 0) === offset : true;
    if (isFound && (entry || globals.length === 0)) return { flags, entry };
    return this.refuse(relocation, `'wrt ${relocation.wrt?.name}' without a global symbol at the address`);
  }

  private typeOf(anchor: Anchor | undefined): number {
    return anchor instanceof Section
      ? SymbolType.Text + 2 * this.sections.indexOf(anchor)
      : SymbolType.Absolute;
  }

  private startOf(anchor: Anchor | undefined): number {
    const dataStart = alignUp(this.text.size, 4);
    return anchor === this.data
      ? dataStart
      : anchor === this.bss
        ? dataStart + alignUp(this.data.size, 4)
        : 0;
  }
}

function aoutFormat(name: string, description: string): OutputFormat {
  return {
    name,
    description,
    extension: ".o",
    defaultBits: 32,
    addressSize: 4,
    families: [],
    macros: directiveMacros(),
    createWriter: (context) => new AoutWriter(name, context),
  };
}

export const aout = aoutFormat("aout", "a.out for early Linux");
export const aoutb = aoutFormat("aoutb", "a.out for NetBSD, FreeBSD and OpenBSD");
