// From an address to its function, file and line, by the rules of GNU addr2line.

import { FileType, SectionType, SymbolBinding, SymbolType } from "../elf/constants.ts";
import { type ElfFile, type ElfSection, findSection } from "../elf/reader.ts";
import { type ElfSymbol, readSymbols } from "../elf/tables.ts";
import { DebugCursor } from "./debug-cursor.ts";
import { dwarfLineRanges, type LineRange } from "./dwarf-reader.ts";
import { StabType } from "./stabs.ts";

/** Its text is in byte strings. What is not known is empty or 0. */
export interface Location extends Pick<LineRange, "path" | "line" | "discriminator"> {
  readonly functionName: string;
}

interface Label {
  readonly symbol: ElfSymbol;
  /** The source file that the symbol table gives for it. */
  readonly path: string;
}

export class Locations {
  private readonly ranges: LineRange[];
  private readonly labels: Label[];

  /** Throws a `FormatError` if the debug information is damaged. */
  constructor(private readonly file: ElfFile) {
    this.ranges = [...dwarfLineRanges(file), ...stabLineRanges(file)];
    this.labels = labelsOf(file);
  }

  /** In an object file, an address counts from the start of its section. */
  find(section: ElfSection, address: bigint): Location | undefined {
    const isObject = this.file.header.type === FileType.Relocatable;
    let range: LineRange | undefined;
    for (const next of this.ranges) {
      const { start, end } = next;
      const isInSection = isObject ? start.section === section : start.value >= section.address;
      const covers = isInSection && start.value <= address && (end === undefined || address < end);
      if (covers && start.value >= (range?.start.value ?? 0n)) range = next;
    }
    let label: Label | undefined;
    for (const next of this.labels) {
      const { symbol } = next;
      if (symbol.section === section && symbol.value <= address && (!label || isNearer(symbol, label.symbol)))
        label = next;
    }
    const place = range ?? (label && { path: label.path, line: 0, discriminator: 0 });
    return place && { ...place, functionName: label?.symbol.name ?? "" };
  }
}

function isNearer(symbol: ElfSymbol, other: ElfSymbol): boolean {
  return symbol.value === other.value ? (symbol.size || 1) > (other.size || 1) : symbol.value > other.value;
}

function labelsOf(file: ElfFile): Label[] {
  const table = findSection(file, SectionType.SymbolTable) ?? findSection(file, SectionType.DynamicSymbols);
  const labels: Label[] = [];
  let [path, isOneFile] = ["", true];
  for (const [index, symbol] of readSymbols(file, table).entries()) {
    const { type, binding, name } = symbol;
    if (type === SymbolType.File) [path, isOneFile] = [name, index === 1];
    // Global symbols follow all the files' local ones, so they have a file only if there is just one.
    if (type === SymbolType.None || type === SymbolType.Function || type === SymbolType.IndirectFunction)
      labels.push({ symbol, path: isOneFile || binding === SymbolBinding.Local ? path : "" });
  }
  return labels;
}

function* stabLineRanges(file: ElfFile): Iterable<LineRange> {
  const cursor = new DebugCursor(file, ".stab");
  const names = new DebugCursor(file, ".stabstr");
  // Each object's records start with a header, and number their names from the start of its own.
  let [namesStart, namesEnd, path] = [0, 0, ""];
  while (cursor.at < cursor.size) {
    const [name, type, line, start] = [
      cursor.number(4),
      cursor.number(2) & 0xff,
      cursor.number(2),
      cursor.address(4),
    ];
    if (type === StabType.Header) [namesStart, namesEnd] = [namesEnd, namesEnd + Number(start.value)];
    else if (type === StabType.SourceFile || type === StabType.IncludedFile)
      path = names.textAt(namesStart + name);
    else if (type === StabType.Line) yield { start, end: undefined, path, line, discriminator: 0 };
    else if (type === StabType.Function)
      cursor.fail("describes the functions of a compiler, which is not supported");
  }
}
