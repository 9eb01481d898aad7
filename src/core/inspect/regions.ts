// Where a file's bytes go.

import { type Archive, MEMBER_HEADER_SIZE } from "../formats/archive.ts";
import { SectionFlag, SectionType, SegmentFlag, SegmentType } from "../formats/elf/constants.ts";
import type { ElfFile, ElfSection } from "../formats/elf/reader.ts";
import { HEADER, SECTION, SEGMENT } from "../formats/elf/records.ts";
import { isAllocated, isDebugSection } from "../formats/elf/sections.ts";
import { isRelocationTable, isSymbolTable } from "../formats/elf/tables.ts";
import type { ForeignObject } from "../formats/foreign-object.ts";
import { fromByteString } from "../source/byte-strings.ts";
import type { Region, RegionKind } from "./model.ts";

/** Makes the parts cover `size` bytes exactly. Where two overlap, the one that starts first keeps the bytes. */
function partition(parts: readonly Region[], size: number): Region[] {
  const regions: Region[] = [];
  let end = 0;
  const extend = (to: number, { name, kind }: Pick<Region, "name" | "kind">): void => {
    const limit = Math.min(to, size);
    if (limit > end) regions.push({ name, kind, offset: end, size: limit - end });
    end = Math.max(end, limit);
  };
  const padding = { name: "Padding", kind: "padding" } as const;
  for (const part of parts
    .filter((candidate) => candidate.size > 0)
    .sort((left, right) => left.offset - right.offset)) {
    extend(part.offset, padding);
    extend(part.offset + part.size, part);
  }
  extend(size, padding);
  return regions;
}

function sectionKind(file: ElfFile, section: ElfSection): RegionKind {
  if (section.index === file.header.namesIndex) return "headers";
  if (isSymbolTable(section) || section.type === SectionType.StringTable) return "symbols";
  if (isRelocationTable(section)) return "relocations";
  if (section.flags & SectionFlag.Execute) return "code";
  return isAllocated(section) ? "data" : isDebugSection(section.name) ? "debug" : "other";
}

function sectionRegions(file: ElfFile): Region[] {
  return file.sections.map((section) => {
    const name = fromByteString(section.name) || `Section ${section.index}`;
    return { name, kind: sectionKind(file, section), offset: section.offset, size: section.bytes.length };
  });
}

export function foreignRegions(file: ElfFile, { tables, names }: ForeignObject): Region[] {
  const records = tables.map(({ kind, title, layout, records }): Region => ({
    name: fromByteString(title),
    kind: kind === "symbols" || kind === "relocations" ? kind : "headers",
    offset: records[0].offset,
    size: records.length * layout.size,
  }));
  const strings: Region = { name: "String table", kind: "symbols", offset: names.offset, size: names.size };
  return partition([...records, ...sectionRegions(file), strings], file.bytes.length);
}

export function elfRegions(file: ElfFile): Region[] {
  const { header, wordSize, segments, sections, bytes } = file;
  const table = (name: string, offset: number, size: number): Region => ({
    name,
    kind: "headers",
    offset,
    size,
  });
  const regions = partition(
    [
      table("ELF header", 0, HEADER[wordSize].size),
      table("Segment table", header.segmentsOffset, segments.length * SEGMENT[wordSize].size),
      table("Section table", header.sectionsOffset, sections.length * SECTION[wordSize].size),
      ...sectionRegions(file),
    ],
    bytes.length,
  );
  if (sections.length > 0) return regions;
  // With no sections, the segments say what lies between the headers.
  const loads = segments.flatMap(({ type, flags, offset, fileSize }, index): Region[] => {
    const kind = flags & SegmentFlag.Execute ? "code" : "data";
    return type === SegmentType.Load ? [{ name: `Segment ${index}`, kind, offset, size: fileSize }] : [];
  });
  const loaded = partition(loads, bytes.length);
  return regions.flatMap((region) => (region.kind === "padding" ? clip(loaded, region) : [region]));
}

function clip(regions: readonly Region[], window: Region): Region[] {
  return regions.flatMap((region) => {
    const offset = Math.max(region.offset, window.offset);
    const size = Math.min(region.offset + region.size, window.offset + window.size) - offset;
    return size > 0 ? [{ ...region, offset, size }] : [];
  });
}

export function archiveRegions({ members }: Archive, size: number): Region[] {
  const parts = members.flatMap(({ name, offset, bytes }): Region[] => [
    {
      name: `Header of ${fromByteString(name)}`,
      kind: "headers",
      offset: offset - MEMBER_HEADER_SIZE,
      size: MEMBER_HEADER_SIZE,
    },
    { name: fromByteString(name), kind: "data", offset, size: bytes.length },
  ]);
  const start: Region = {
    name: "Magic number, index and names",
    kind: "symbols",
    offset: 0,
    size: parts.at(0)?.offset ?? size,
  };
  return partition([start, ...parts], size);
}
