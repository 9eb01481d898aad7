// Questions about sections and segments that more than one tool asks.

import { SectionFlag, SectionType, SegmentType } from "./constants.ts";
import type { ElfFile, ElfSection, ElfSegment } from "./reader.ts";
import { isRelocationTable } from "./tables.ts";

export function isDebugSection(name: string): boolean {
  return /^\.(z?debug|stab|line$|gdb_index$)/.test(name);
}

export function isAllocated({ flags }: Pick<ElfSection, "flags">): boolean {
  return (flags & SectionFlag.Allocate) !== 0;
}

export function hasBytes({ type }: Pick<ElfSection, "type">): boolean {
  return type !== SectionType.NoBits;
}

/** Relocations for the linker, rather than for run time. */
export function isLinkTimeRelocations(file: ElfFile, section: ElfSection): boolean {
  const usesSymbolTable = file.sections.at(section.link)?.type === SectionType.SymbolTable;
  return isRelocationTable(section) && !isAllocated(section) && usesSymbolTable;
}

/** The sections, less the tables that only describe them. GNU's tools, but for readelf, show just these. */
export function contentSections(file: ElfFile): ElfSection[] {
  const symbolTables = file.sections.filter(({ type }) => type === SectionType.SymbolTable);
  const nameTables = new Set([file.header.namesIndex, ...symbolTables.map(({ link }) => link)]);
  const described: number[] = [SectionType.Null, SectionType.SymbolTable, SectionType.ExtendedSectionIndices];
  return file.sections.filter(
    (section) =>
      !described.includes(section.type) &&
      !(section.type === SectionType.StringTable && nameTables.has(section.index)) &&
      !isLinkTimeRelocations(file, section),
  );
}

export function isInSegment(section: ElfSection, segment: ElfSegment): boolean {
  if (section.type === SectionType.Null || !mayHold(segment, section)) return false;
  // An empty section on the edge of one of these belongs to its neighbour.
  const isTable = segment.type === SegmentType.Dynamic || segment.type === SegmentType.Note;
  const first = isTable && section.size === 0 && segment.memorySize > 0 ? 1 : 0;
  const isWithin = (start: number, size: number): boolean =>
    start >= first && (start < size || size === 0) && start + section.size <= size;
  return (
    (!hasBytes(section) || isWithin(section.offset - segment.offset, segment.fileSize)) &&
    (!isAllocated(section) || isWithin(Number(section.address - segment.address), segment.memorySize))
  );
}

function mayHold({ type }: ElfSegment, section: ElfSection): boolean {
  const isLoad = type === SegmentType.Load || type === SegmentType.GnuReadOnlyAfterRelocation;
  if (section.flags & SectionFlag.ThreadLocal)
    return type === SegmentType.ThreadLocal || (isLoad && hasBytes(section));
  if (type === SegmentType.ThreadLocal || type === SegmentType.ProgramHeaders) return false;
  const memoryOnly: number[] = [SegmentType.Dynamic, SegmentType.GnuExceptionFrame, SegmentType.GnuStack];
  return isAllocated(section) || !(isLoad || memoryOnly.includes(type));
}

/** The loadable segment that has the byte at this address in the file. */
export function segmentStoring({ segments }: ElfFile, wanted: bigint): ElfSegment | undefined {
  return segments.find(
    ({ type, address, fileSize }) =>
      type === SegmentType.Load && wanted >= address && wanted - address < fileSize,
  );
}

/** Where the section is stored, which in firmware may differ from where it runs. */
export function loadAddress(file: ElfFile, section: ElfSection): bigint {
  const isUnset =
    file.segments.length > 1 && file.segments.every(({ physicalAddress }) => physicalAddress === 0n);
  const load = file.segments.find(
    (segment) => segment.type === SegmentType.Load && isInSegment(section, segment),
  );
  if (!load || isUnset) return section.address;
  return BigInt.asUintN(file.wordSize * 8, section.address - load.address + load.physicalAddress);
}
