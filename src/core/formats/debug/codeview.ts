// CodeView 8: `.debug$S` holds the files, lines and symbols, and `.debug$T` the types.

import { md5 } from "@noble/hashes/legacy";
import type { Module, ModuleSymbol, Section } from "../../object/module.ts";
import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import type { WriteOptions } from "../format.ts";
import { DebugSection } from "./debug-section.ts";
import { type DataType, dataTypes, numberFiles, type SourceLine, sourceLines } from "./source-lines.ts";

interface CodeViewTarget {
  readonly is64Bit: boolean;
  readonly log: DiagnosticLog;
  /** The symbols that lie in a section. */
  readonly symbols: readonly ModuleSymbol[];
  /** The first section whose name starts with `.text`. */
  readonly text: Section | undefined;
  readonly isCode: (section: object | undefined, offset?: number) => boolean;
}

/** Six bytes that the linker fills with an offset and the number of a section. */
interface CodeViewReference {
  readonly offset: number;
  readonly name: string;
}

const SIGNATURE = 4;

const enum Subsection {
  Symbols = 0xf1,
  Lines,
  Names,
  Checksums,
}

const enum Kind {
  ObjectName = 0x1101,
  Label = 0x1105,
  LocalData = 0x110c,
  GlobalData,
  Compiler = 0x1116,
  Procedure = 0x1008,
  Arguments = 0x1201,
}

/** By the size of an element. */
const TYPES: Readonly<Record<number, number>> = {
  1: 0x20,
  2: 0x21,
  4: 0x22,
  8: 0x23,
  10: 0x42,
  16: 0x43,
  32: 0x44,
  64: 0x45,
};
const FLOAT_TYPE = 0x40;
const CHECKSUM_ENTRY_SIZE = 24;
const IS_STATEMENT = 0x8000_0000;

/** One type: a procedure with no arguments and no result. */
export function codeViewTypes(): Uint8Array {
  const [voidType, firstType] = [3, 0x1000];
  const out = new DebugSection(".debug$T").u32(SIGNATURE);
  out.u16(6).u16(Kind.Arguments).u32(0);
  return out.u16(14).u16(Kind.Procedure).u32(voidType).u32(0).u32(firstType).finish();
}

export class CodeViewSymbols {
  readonly bytes: Uint8Array;
  readonly references: CodeViewReference[] = [];
  private readonly out = new DebugSection(".debug$S").u32(SIGNATURE);

  constructor(
    module: Module,
    private readonly options: WriteOptions,
    private readonly target: CodeViewTarget,
  ) {
    const lines = sourceLines(module);
    const files = numberFiles(lines);
    const { text, symbols } = target;
    this.writeFiles([...files.keys()], lines);
    if (text) this.subsection(Subsection.Lines, () => this.writeLines(text, lines, files));
    this.subsection(Subsection.Symbols, () => {
      this.writeProducer();
      dataTypes(symbols, module).forEach((type, at) => this.writeSymbol(symbols[at], type));
    });
    this.bytes = this.out.finish();
  }

  private subsection(kind: Subsection, write: () => void): void {
    this.out.u32(kind).counted(write).align(4);
  }

  private reference(name: string): DebugSection {
    this.references.push({ offset: this.out.length, name });
    return this.out.zeros(6);
  }

  private writeFiles(paths: readonly string[], lines: readonly SourceLine[]): void {
    const { out, options, target } = this;
    const names = paths.map((path) => options.realPath(path));
    this.subsection(Subsection.Names, () => ["", ...names].forEach((name) => out.text(name)));
    let nameOffset = 1;
    this.subsection(Subsection.Checksums, () =>
      paths.forEach((path, at) => {
        const content = options.readFile(path);
        if (!content) {
          target.log.origin = lines.find((line) => line.path === path)?.origin;
          target.log.error(`CodeView needs the checksum of '${path}', and that file cannot be read`);
        }
        out
          .u32(nameOffset)
          .bytes([16, 1])
          .bytes(md5(content ?? ""))
          .u16(0);
        nameOffset += names[at].length + 1;
      }),
    );
  }

  /** As in NASM, the offsets run on through all the sections whose names start with `.text`. */
  private writeLines(text: Section, lines: readonly SourceLine[], files: ReadonlyMap<string, number>): void {
    const rows = [...files].map((): [number, number][] => []);
    let position = 0;
    for (const { path, line, section, offset, size } of lines) {
      if (this.target.isCode(section, offset)) rows[files.get(path) ?? 0].push([position, line]);
      if (section?.name.startsWith(".text")) position += size;
    }
    const out = this.reference(".text").u16(0).u32(text.size);
    rows.forEach((pairs, file) => {
      out
        .u32(file * CHECKSUM_ENTRY_SIZE)
        .u32(pairs.length)
        .u32(12 + 8 * pairs.length);
      for (const [offset, line] of pairs) out.u32(offset).u32(line | IS_STATEMENT);
    });
  }

  private writeProducer(): void {
    const { out, options } = this;
    const path = options.realPath(options.outputName);
    out
      .u16(7 + path.length)
      .u16(Kind.ObjectName)
      .u32(0)
      .text(path);
    const name = options.reproducible ? "The Netwide Assembler 2.16.01" : "asmpad";
    const [language, processor] = ["N", this.target.is64Bit ? 0xd0 : 6];
    out
      .u16(23 + name.length)
      .u16(Kind.Compiler)
      .u32(language.charCodeAt(0))
      .u16(processor);
    // No version of a front end, then the version of the language.
    out.zeros(6).u16(2).u16(16).u16(100).text(name).u16(0);
  }

  private writeSymbol({ name, anchor, linkage }: ModuleSymbol, type: DataType | undefined): void {
    const { out } = this;
    if (this.target.isCode(anchor)) {
      out.u16(10 + name.length).u16(Kind.Label);
      this.reference(name).u8(0).text(name);
      return;
    }
    out.u16(13 + name.length).u16(linkage === "global" ? Kind.GlobalData : Kind.LocalData);
    out.u32(!type ? 0 : type.isFloat && type.elementSize === 4 ? FLOAT_TYPE : TYPES[type.elementSize]);
    this.reference(name).text(name);
  }
}
