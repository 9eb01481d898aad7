import {
  SectionFlag as ElfFlag,
  SectionIndex,
  SectionType,
  SymbolBinding,
  SymbolType,
} from "../elf/constants.ts";
import type { ElfFile, ElfSection } from "../elf/reader.ts";
import { isDebugSection } from "../elf/sections.ts";
import { numberAt } from "../fields.ts";
import {
  bytesIn,
  ForeignReader,
  type ForeignRelocation,
  type ForeignSymbol,
  type RawRecord,
} from "../foreign-object.ts";
import { CORRUPT_NAME } from "../name-table.ts";
import { hex } from "../numbers.ts";
import {
  ALIGNMENT_SHIFT,
  HEADER_SIZE,
  Machine,
  NAME_SIZE,
  SECTION_SIZE,
  SectionFlag,
  SectionNumber,
  StorageClass,
  SYMBOL_SIZE,
} from "./constants.ts";
import { HEADER, RELOCATION, SECTION, SYMBOL } from "./records.ts";

/** GNU's names, by type. */
const WIDE_TYPES =
  "ABSOLUTE ADDR64 ADDR32 ADDR32NB REL32 REL32_1 REL32_2 REL32_3 REL32_4 REL32_5 SECTION SECREL".split(" ");
const NARROW_TYPES: Readonly<Partial<Record<number, string>>> = {
  6: "dir32",
  7: "rva32",
  10: "secidx",
  11: "secrel32",
  20: "DISP32",
};
const CLASSES: Readonly<Partial<Record<number, string>>> = {
  [StorageClass.External]: "external",
  [StorageClass.Static]: "static",
  [StorageClass.File]: "file",
  [StorageClass.WeakExternal]: "weak",
};
/** GNU nm knows these sections by their names. */
const LETTERS: Readonly<Partial<Record<string, string>>> = {
  ".drectve": "i",
  ".idata": "i",
  ".edata": "e",
  ".pdata": "p",
};

/** COFF has no magic number, and code can start with a machine's, so more of the header has to make sense. */
export function isCoff(bytes: Uint8Array): boolean {
  const field = (offset: number, size: number): number => numberAt(bytes, offset, size);
  const [machine, sectionCount, symbols] = [field(0, 2), field(2, 2), field(8, 4)];
  if (machine !== Machine.I386 && machine !== Machine.X86_64) return false;
  if (bytes.length < HEADER_SIZE || field(16, 2) !== 0 || symbols < HEADER_SIZE + SECTION_SIZE * sectionCount)
    return false;
  return symbols < bytes.length || "./".includes(String.fromCharCode(bytes[HEADER_SIZE]));
}

export function readCoff(bytes: Uint8Array): ElfFile {
  const reader = new ForeignReader(bytes);
  const [{ values: header, texts }] = reader.table({ kind: "header", title: "Header" }, HEADER, 0, 1);
  const isWide = header.Machine === Machine.X86_64;
  texts.Machine = isWide ? "x86-64" : "i386";
  const namesAt = header.PointerToSymbolTable + SYMBOL_SIZE * header.NumberOfSymbols;
  const sections = reader.table(
    { kind: "sections", title: "Sections" },
    SECTION,
    HEADER_SIZE,
    header.NumberOfSections,
  );
  const records = reader.table(
    { kind: "symbols", title: "Symbols" },
    SYMBOL,
    header.PointerToSymbolTable,
    header.NumberOfSymbols,
  );
  reader.readNames(namesAt, Math.max(4, Number(reader.number(namesAt, 4))));
  for (const section of sections) readSection(reader, section);
  const symbols = readSymbols(reader, records);
  const relocations = sections.map(
    (section, at) =>
      [at + 1, readRelocations(reader, section, reader.sections[at + 1], { symbols, isWide })] as const,
  );
  return reader.finish(isWide ? 8 : 4, {
    family: "COFF",
    formatName: isWide ? "pe-x86-64" : "pe-i386",
    symbols: [...symbols.values()],
    relocations: new Map(relocations),
  });
}

function readSection(reader: ForeignReader, record: RawRecord<keyof typeof SECTION>): void {
  const {
    Characteristics: bits,
    SizeOfRawData: size,
    PointerToRawData: offset,
    VirtualAddress,
  } = record.values;
  const short = reader.text(record.offset, NAME_SIZE);
  const name = (record.texts.Name = /^\/\d+$/.test(short)
    ? reader.name(Number(short.slice(1)), record.offset)
    : short);
  const isLoaded = bits & (SectionFlag.Code | SectionFlag.Data | SectionFlag.Zeros) && !isDebugSection(name);
  const flags =
    (isLoaded ? ElfFlag.Allocate : 0) |
    (bits & SectionFlag.Write ? ElfFlag.Write : 0) |
    (bits & (SectionFlag.Code | SectionFlag.Execute) ? ElfFlag.Execute : 0) |
    (bits & SectionFlag.Remove ? ElfFlag.Exclude : 0);
  const alignment = 2 ** (((bits >> ALIGNMENT_SHIFT) & 15 || 3) - 1);
  const facts = { name, flags, address: BigInt(VirtualAddress), offset, size, alignment };
  record.target = bytesIn(
    reader.addSection(facts, offset === 0 ? SectionType.NoBits : SectionType.ProgramBits),
    0,
    size,
  );
}

/** By their indices, which the further records of a symbol leave gaps in. */
function readSymbols(
  reader: ForeignReader,
  records: RawRecord<keyof typeof SYMBOL>[],
): Map<number, ForeignSymbol> {
  const symbols = new Map<number, ForeignSymbol>();
  for (let index = 0; index < records.length; index += 1 + records[index].values.NumberOfAuxSymbols) {
    const record = records[index];
    const symbol = readSymbol(reader, record);
    symbols.set(index, symbol);
    const { StorageClass: storage, SectionNumber: number, NumberOfAuxSymbols: further } = record.values;
    Object.assign(record.texts, {
      Name: symbol.name,
      StorageClass: CLASSES[storage],
      SectionNumber: symbol.section?.name ?? `${(number << 16) >> 16}`,
    });
    record.target = bytesIn(symbol.section, record.values.Value, 1);
    for (const { texts } of records.slice(index + 1, index + 1 + further))
      for (const field of Object.keys(SYMBOL) as (keyof typeof SYMBOL)[])
        texts[field] = field === "Name" ? `(more of symbol ${index})` : "";
  }
  return symbols;
}

function readSymbol(
  reader: ForeignReader,
  { offset, values }: RawRecord<keyof typeof SYMBOL>,
): ForeignSymbol {
  const { Value: value, StorageClass: storage, NumberOfAuxSymbols: further } = values;
  const isFile = storage === StorageClass.File;
  const nameAt = isFile && further > 0 ? offset + SYMBOL_SIZE : offset;
  const longName = reader.number(nameAt, 4) === 0n ? Number(reader.number(nameAt + 4, 4)) : 0;
  const name = longName
    ? reader.name(longName, offset)
    : reader.text(nameAt, nameAt === offset ? NAME_SIZE : SYMBOL_SIZE * further);
  const isAbsolute = values.SectionNumber >= (SectionNumber.Debug & 0xffff);
  const section =
    values.SectionNumber > 0 && !isAbsolute ? reader.section(values.SectionNumber, offset) : undefined;
  const isCommon = !section && !isAbsolute && value > 0;
  const isLocal = storage !== StorageClass.External && storage !== StorageClass.WeakExternal;
  const letter = isFile ? "?" : LETTERS[section?.name.split("$")[0] ?? ""];
  return {
    name,
    value: BigInt(isCommon ? 0 : value),
    size: isCommon ? value : 0,
    binding: isLocal
      ? SymbolBinding.Local
      : storage === StorageClass.External
        ? SymbolBinding.Global
        : SymbolBinding.Weak,
    type: isFile ? SymbolType.File : SymbolType.None,
    other: 0,
    sectionIndex: section
      ? 1
      : isAbsolute
        ? SectionIndex.Absolute
        : isCommon
          ? SectionIndex.Common
          : SectionIndex.Undefined,
    section,
    letter: isLocal ? letter : letter?.toUpperCase(),
  };
}

function readRelocations(
  reader: ForeignReader,
  { values }: RawRecord<keyof typeof SECTION>,
  section: ElfSection,
  { symbols, isWide }: { symbols: ReadonlyMap<number, ForeignSymbol>; isWide: boolean },
): ForeignRelocation[] {
  const start = values.PointerToRelocations;
  const hasMany = values.Characteristics & SectionFlag.ManyRelocations;
  const count = hasMany ? Number(reader.number(start, 4)) : values.NumberOfRelocations;
  const records = reader.table(
    { kind: "relocations", title: `Relocations of ${section.name}` },
    RELOCATION,
    start,
    count,
  );
  return records.slice(hasMany ? 1 : 0).map((record) => {
    const { VirtualAddress: offset, SymbolTableIndex: index, Type: number } = record.values;
    const symbol = symbols.get(index);
    if (!symbol) reader.fault(record.offset, `a relocation refers to symbol ${index}, which does not exist`);
    const name = (record.texts.SymbolTableIndex = symbol?.name ?? CORRUPT_NAME);
    const known = isWide
      ? WIDE_TYPES[number] && `IMAGE_REL_AMD64_${WIDE_TYPES[number]}`
      : NARROW_TYPES[number];
    const type = (record.texts.Type = known || `unknown:0x${hex(number)}`);
    const size = /64$/.test(type) ? 8 : /SECTION|secidx/.test(type) ? 2 : 4;
    const isRelative = /REL32|DISP/.test(type);
    record.target = bytesIn(section, offset, size);
    // On Windows a relative field counts from its end, or from as many bytes after that as the type
    // says. In plain COFF, whose sections state no access, it counts from the start of the section.
    const toEnd = size + Number(/_(\d)$/.exec(type)?.[1] ?? 0);
    const bias = !isRelative ? 0 : values.Characteristics & SectionFlag.Read ? -toEnd : offset;
    const target =
      symbol?.section && symbol.section.name === name && symbol.value === 0n ? symbol.section : name;
    return {
      offset,
      size,
      type,
      target,
      isRelative,
      bias: BigInt(bias),
      addend: -(symbol?.value || BigInt(symbol?.size ?? 0)),
    };
  });
}
