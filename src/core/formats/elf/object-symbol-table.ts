import type { ByteWriter } from "../byte-writer.ts";
import type { WordSize } from "../fields.ts";
import { SectionIndex, SymbolBinding, SymbolType, SymbolVisibility } from "./constants.ts";
import type { ObjectSymbol } from "./object-symbols.ts";

/** The null symbol and the source file's. */
export const LEADING_SYMBOLS = 2;

type SymbolValue = Pick<ObjectSymbol, "value" | "size" | "visibility">;

const NO_VALUE: SymbolValue = { value: 0, size: 0, visibility: SymbolVisibility.Default };

export function shortIndex(index: number): number {
  return index < SectionIndex.FirstReserved ? index : SectionIndex.Extended;
}

interface TableContents {
  readonly wordSize: WordSize;
  readonly sourceName: string;
  readonly symbols: readonly ObjectSymbol[];
}

/**
 * The leading symbols, those of sections, then the locals and the globals. Their names are in the
 * order of their definitions. Making the table gives each symbol its `index` and `nameOffset`.
 */
export class ObjectSymbolTable {
  readonly count: number;
  readonly firstGlobal: number;
  readonly namesSize: number;
  private readonly ordered: readonly ObjectSymbol[];

  constructor(
    private readonly contents: TableContents,
    /** Of every section of the file. */
    private readonly sectionIndices: ReadonlyMap<unknown, number>,
    private readonly sectionsWithSymbols: readonly unknown[],
  ) {
    const locals: ObjectSymbol[] = [];
    const globals: ObjectSymbol[] = [];
    let namesSize = contents.sourceName.length + 2;
    for (const symbol of contents.symbols) {
      symbol.nameOffset = namesSize;
      namesSize += symbol.source.name.length + 1;
      (symbol.binding === SymbolBinding.Local ? locals : globals).push(symbol);
    }
    let count = LEADING_SYMBOLS + sectionsWithSymbols.length;
    this.firstGlobal = count + locals.length;
    this.ordered = locals.concat(globals);
    for (const symbol of this.ordered) symbol.index = count++;
    this.count = count;
    this.namesSize = namesSize;
  }

  writeNames(writer: ByteWriter): void {
    writer.u8(0).text(this.contents.sourceName);
    for (const { source } of this.contents.symbols) writer.text(source.name);
  }

  writeRecords(writer: ByteWriter): void {
    const isWide = this.contents.wordSize === 8;
    const write = (name: number, info: number, section: number, more: SymbolValue = NO_VALUE): void => {
      writer.u32(name);
      if (!isWide) writer.u32(more.value).u32(more.size);
      writer.u8(info).u8(more.visibility).u16(section);
      if (isWide) writer.u64(more.value).u64(more.size);
    };
    write(0, 0, SectionIndex.Undefined);
    write(1, SymbolType.File, SectionIndex.Absolute);
    for (const section of this.sectionsWithSymbols)
      write(0, SymbolType.Section, shortIndex(this.indexOf(section)));
    for (const symbol of this.ordered)
      write(symbol.nameOffset, (symbol.binding << 4) | symbol.type, this.sectionField(symbol), symbol);
  }

  /** For each symbol, the index of its section if that does not fit its record. */
  writeLongIndices(writer: ByteWriter): void {
    writer.zeros(4 * LEADING_SYMBOLS);
    for (const section of [...this.sectionsWithSymbols, ...this.ordered.map(({ source }) => source.anchor)]) {
      const index = this.indexOf(section);
      writer.u32(index >= SectionIndex.FirstReserved ? index : 0);
    }
  }

  private sectionField({ source: { anchor, linkage } }: ObjectSymbol): number {
    if (linkage === "common") return SectionIndex.Common;
    return anchor ? shortIndex(this.indexOf(anchor)) : SectionIndex.Absolute;
  }

  private indexOf(section: unknown): number {
    return this.sectionIndices.get(section) ?? SectionIndex.Undefined;
  }
}
