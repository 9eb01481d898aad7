// Reads an ELF file's header, segments and sections. It trusts nothing: what lies outside the file
// is noted as damage and left out. Names are byte strings.

import { type Damage, noteDamage } from "../damage.ts";
import { readBigField, readField, type WordSize } from "../fields.ts";
import type { ForeignObject } from "../foreign-object.ts";
import { NameTable } from "../name-table.ts";
import { hex, startsWith } from "../numbers.ts";
import { ELF_MAGIC, ElfClass, Machine, SectionIndex, SectionType } from "./constants.ts";
import { HEADER, SECTION, SEGMENT } from "./records.ts";

type HeaderField = (typeof HEADER)[WordSize]["names"][number];

export type ElfHeader = Readonly<Record<Exclude<HeaderField, "entry">, number> & { entry: bigint }>;

export interface ElfSegment {
  readonly type: number;
  readonly flags: number;
  readonly offset: number;
  readonly address: bigint;
  readonly physicalAddress: bigint;
  readonly fileSize: number;
  readonly memorySize: number;
  readonly alignment: number;
}

export interface ElfSection {
  readonly index: number;
  readonly name: string;
  readonly type: number;
  readonly flags: number;
  readonly address: bigint;
  readonly offset: number;
  readonly size: number;
  readonly link: number;
  readonly info: number;
  readonly alignment: number;
  readonly entrySize: number;
  /** As much of the contents as the file has. */
  readonly bytes: Uint8Array;
}

export interface ElfFile {
  readonly bytes: Uint8Array;
  readonly wordSize: WordSize;
  readonly header: ElfHeader;
  readonly segments: readonly ElfSegment[];
  readonly sections: readonly ElfSection[];
  /** Grows as tables are read. */
  readonly damage: Damage[];
  /** The string tables decoded so far, by section index. */
  readonly stringTables: Map<number, NameTable>;
  /** By the index of a symbol table, the section that holds its extended section indices. */
  readonly extendedIndices: ReadonlyMap<number, ElfSection>;
  /** Set if this only describes a COFF or Mach-O file in ELF's terms. */
  readonly foreign?: ForeignObject;
}

type FileStart = Omit<ElfFile, "segments" | "sections">;

const BIG_ENDIAN = 2;
/** Of a segment and a section. No real file comes near it. */
const MOST_PAIRS = 2 ** 22;
const NO_BYTES = new Uint8Array(0);

export function isElf(bytes: Uint8Array): boolean {
  return startsWith(bytes, ELF_MAGIC);
}

export function readElf(bytes: Uint8Array): ElfFile {
  const wordSize = findWordSize(bytes);
  const header = readHeader(bytes, wordSize);
  const file: FileStart = {
    bytes,
    wordSize,
    header,
    damage: [],
    stringTables: new Map(),
    extendedIndices: new Map(),
  };
  if (header.byteOrder === BIG_ENDIAN && !isX86(header.machine)) {
    noteDamage(file.damage, 5, "the file is big-endian, which is not supported");
    return { ...file, segments: [], sections: [] };
  }
  checkExtent(file, "the ELF header", 0, HEADER[wordSize].size);
  const segments = readSegments(file);
  const sections = readSections(file);
  if (segments.length * sections.length > MOST_PAIRS) {
    noteDamage(file.damage, header.segmentsOffset, "there are too many segments to match with the sections");
    segments.length = Math.floor(MOST_PAIRS / sections.length);
  }
  const extended = sections.filter(({ type }) => type === SectionType.ExtendedSectionIndices);
  return { ...file, segments, sections, extendedIndices: new Map(extended.map((each) => [each.link, each])) };
}

export function isX86(machine: number): boolean {
  return machine === Machine.I386 || machine === Machine.X86_64;
}

/** Hand-made files keep code in the class byte, which the kernel ignores in favour of the machine. */
function findWordSize(bytes: Uint8Array): WordSize {
  const { elfClass, machine } = readHeader(bytes, 4);
  if (machine === Machine.I386 || elfClass === ElfClass.Bits32) return 4;
  return elfClass === ElfClass.Bits64 || machine === Machine.X86_64 ? 8 : 4;
}

function readHeader(bytes: Uint8Array, wordSize: WordSize): ElfHeader {
  const { names, fields } = HEADER[wordSize];
  const numbers = {} as Record<HeaderField, number>;
  for (const name of names) numbers[name] = readField(bytes, 0, fields[name]);
  return { ...numbers, entry: readBigField(bytes, 0, fields.entry) };
}

function checkExtent(file: FileStart, what: string, offset: number, size: number): void {
  const { length } = file.bytes;
  if (size === 0 || offset + size <= length) return;
  noteDamage(file.damage, offset, `${what} needs ${size} bytes, but the file ends at 0x${hex(length)}`);
}

interface Table {
  readonly what: string;
  readonly offset: number;
  readonly count: number;
  readonly entrySize: number;
}

/** The offsets of the entries that are wholly in the file. */
function entryOffsets(file: FileStart, table: Table, expectedSize: number): number[] {
  const { what, offset, count, entrySize } = table;
  if (count === 0) return [];
  if (entrySize !== expectedSize) {
    noteDamage(file.damage, offset, `${what} has entries of ${entrySize} bytes, not ${expectedSize}`);
  }
  checkExtent(file, what, offset, count * expectedSize);
  const present = Math.min(count, Math.floor((file.bytes.length - offset) / expectedSize));
  return Array.from({ length: present }, (_, index) => offset + index * expectedSize);
}

function readSegments(file: FileStart): ElfSegment[] {
  const { bytes, header } = file;
  const { fields, size } = SEGMENT[file.wordSize];
  const table = {
    what: "the program header table",
    offset: header.segmentsOffset,
    count: header.segmentCount,
    entrySize: header.segmentSize,
  };
  return entryOffsets(file, table, size).map((at, index) => {
    const segment = {
      type: readField(bytes, at, fields.type),
      flags: readField(bytes, at, fields.flags),
      offset: readField(bytes, at, fields.offset),
      address: readBigField(bytes, at, fields.address),
      physicalAddress: readBigField(bytes, at, fields.physicalAddress),
      fileSize: readField(bytes, at, fields.fileSize),
      memorySize: readField(bytes, at, fields.memorySize),
      alignment: readField(bytes, at, fields.alignment),
    };
    checkExtent(file, `segment ${index}`, segment.offset, segment.fileSize);
    return segment;
  });
}

function readSections(file: FileStart): ElfSection[] {
  const { bytes, header } = file;
  const { fields, size } = SECTION[file.wordSize];
  const offset = header.sectionsOffset;
  if (offset === 0) return [];
  // Numbers too large for the header are kept in the first section.
  const count = header.sectionCount || readField(bytes, offset, fields.size);
  const namesIndex =
    header.namesIndex === SectionIndex.Extended ? readField(bytes, offset, fields.link) : header.namesIndex;
  const table = { what: "the section header table", offset, count, entrySize: header.sectionSize };
  const offsets = entryOffsets(file, table, size);
  const unnamed = offsets.map((at, index) => readSection(file, at, index));
  const sections = dropExcessOverlap(file, unnamed);
  const named = { ...file, segments: [], sections };
  return sections.map((section, index) => {
    const at = offsets[index];
    const nameOffset = readField(bytes, at, fields.name);
    return { ...section, name: namesIndex === 0 ? "" : stringAt(named, namesIndex, nameOffset, at) };
  });
}

function readSection(file: FileStart, at: number, index: number): ElfSection {
  const { bytes } = file;
  const { fields } = SECTION[file.wordSize];
  const type = readField(bytes, at, fields.type);
  const offset = readField(bytes, at, fields.offset);
  const size = readField(bytes, at, fields.size);
  const hasBytes = type !== SectionType.NoBits && type !== SectionType.Null;
  if (hasBytes) checkExtent(file, `section ${index}`, offset, size);
  return {
    index,
    name: "",
    type,
    flags: readField(bytes, at, fields.flags),
    address: readBigField(bytes, at, fields.address),
    offset,
    size,
    link: readField(bytes, at, fields.link),
    info: readField(bytes, at, fields.info),
    alignment: readField(bytes, at, fields.alignment),
    entrySize: readField(bytes, at, fields.entrySize),
    bytes: hasBytes ? bytes.subarray(offset, offset + size) : NO_BYTES,
  };
}

/** Thousands of sections that each claim the whole file would make every later step quadratic. */
function dropExcessOverlap(file: FileStart, sections: ElfSection[]): ElfSection[] {
  let allowance = 8 * file.bytes.length;
  return sections.map((section) => {
    allowance -= section.bytes.length;
    if (allowance >= 0) return section;
    noteDamage(file.damage, section.offset, `section ${section.index} overlaps too many others to be read`);
    return { ...section, bytes: NO_BYTES };
  });
}

/** A name from the string table in section `tableIndex`, for the record at offset `referrer`. */
export function stringAt(file: ElfFile, tableIndex: number, offset: number, referrer: number): string {
  let table = file.stringTables.get(tableIndex);
  if (table === undefined) {
    const bytes = file.sections.at(tableIndex)?.bytes ?? NO_BYTES;
    table = new NameTable(bytes, `its string table, section ${tableIndex}`, file.damage);
    file.stringTables.set(tableIndex, table);
  }
  return offset === 0 && table.size === 0 ? "" : table.at(offset, referrer);
}

export function findSection(file: ElfFile, type: SectionType): ElfSection | undefined {
  return file.sections.find((section) => section.type === type);
}
