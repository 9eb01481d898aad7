// The parts of a file to disassemble, and what is known about each.

import { FileType, Machine, SectionFlag, SegmentFlag, SegmentType } from "../formats/elf/constants.ts";
import type { ElfFile, ElfSection } from "../formats/elf/reader.ts";
import { HEADER, SEGMENT } from "../formats/elf/records.ts";
import { hasBytes } from "../formats/elf/sections.ts";
import { compare, withOffset } from "../formats/numbers.ts";
import type { Bits } from "../x86/decoder/decoded.ts";
import { type Label, Labels } from "./labels.ts";
import { type NamedRelocation, relocationsBySection } from "./relocations.ts";

export interface CodeArea {
  /** A byte string, as are the labels. */
  readonly name: string;
  readonly address: bigint;
  /** In the file. */
  readonly offset: number;
  /** None for a section like `.bss`, which still has a size. */
  readonly bytes: Uint8Array;
  readonly size: number;
  readonly bits: Bits;
  /** In order, the first at the area's start. No instruction straddles one. */
  readonly labels: readonly Label[];
  /** In order. */
  readonly relocations: readonly NamedRelocation[];
  /** Names the target of a jump or of an address. `isGuess` is set for a number that may be no address. */
  describe(address: bigint, isGuess: boolean): string | undefined;
  /** Names what a relocation refers to, in an instruction that ends at this offset of the area. */
  describeRelocation?(relocation: NamedRelocation, end: number): string;
}

function bitsOf({ header }: ElfFile): Bits {
  return header.machine === Machine.X86_64 ? 64 : 32;
}

export function isCode(section: ElfSection): boolean {
  return (section.flags & SectionFlag.Execute) !== 0 && hasBytes(section);
}

function sizeOf(section: ElfSection): number {
  return hasBytes(section) ? section.bytes.length : section.size;
}

export function flatArea(name: string, bytes: Uint8Array, bits: Bits, address: bigint): CodeArea {
  return {
    name,
    address,
    offset: 0,
    bytes,
    size: bytes.length,
    bits,
    labels: [{ address, name }],
    relocations: [],
    describe: () => undefined,
  };
}

export function sectionAreas(file: ElfFile, sections: readonly ElfSection[]): CodeArea[] {
  const labels = new Labels(file);
  const relocations = relocationsBySection(file);
  const { type } = file.header;
  return sections
    .filter((section) => sizeOf(section) > 0)
    .map((section) => {
      const { name, address, offset, bytes } = section;
      const size = sizeOf(section);
      const inner = labels
        .in(section)
        .filter((label) => label.address > address && label.address - address < size);
      return {
        name,
        address,
        offset,
        bytes,
        size,
        bits: bitsOf(file),
        labels: [{ address, name: labels.describeIn(section, address) }, ...inner],
        relocations: (relocations.get(section.index) ?? []).sort((left, right) =>
          compare(left.offset, right.offset),
        ),
        describe(target, isGuess) {
          if (isGuess && type !== FileType.Executable) return undefined;
          return type === FileType.Relocatable ? labels.describeIn(section, target) : labels.describe(target);
        },
        describeRelocation(relocation, end) {
          const toEnd = relocation.isRelative ? BigInt(end) - relocation.offset : 0n;
          const distance = relocation.fullAddend + toEnd;
          const { section: home, symbol } = relocation;
          return home ? labels.describeIn(home, home.address + distance) : withOffset(symbol, distance);
        },
      };
    });
}

/** For a file with no sections: its executable segments, after the headers unless the program starts in them. */
export function segmentAreas(file: ElfFile): CodeArea[] {
  const { header, segments, wordSize } = file;
  const tableEnd = header.segmentsOffset + segments.length * SEGMENT[wordSize].size;
  const headersEnd = header.segmentsOffset <= HEADER[wordSize].size ? tableEnd : HEADER[wordSize].size;
  let covered = 0;
  return [...segments.entries()]
    .sort(([, left], [, right]) => left.offset - right.offset)
    .flatMap(([index, segment]) => {
      const end = Math.min(segment.offset + segment.fileSize, file.bytes.length);
      const entry = segment.offset + Number(header.entry - segment.address);
      const hasEntry = entry >= segment.offset && entry < end;
      const start = Math.max(segment.offset, covered, hasEntry ? Math.min(entry, headersEnd) : headersEnd);
      if (
        segment.type !== SegmentType.Load ||
        !(hasEntry || segment.flags & SegmentFlag.Execute) ||
        start >= end
      )
        return [];
      covered = end;
      const address = segment.address + BigInt(start - segment.offset);
      const area = flatArea(`segment${index}`, file.bytes.subarray(start, end), bitsOf(file), address);
      const entryLabels = hasEntry && entry >= start ? [{ address: header.entry, name: "entry" }] : [];
      return [
        { ...area, offset: start, labels: entry === start ? entryLabels : [...area.labels, ...entryLabels] },
      ];
    });
}
