// The program headers.

import { SectionFlag, SectionType, SegmentFlag, SegmentType } from "../formats/elf/constants.ts";
import type { ElfSegment } from "../formats/elf/reader.ts";
import { HEADER, SEGMENT } from "../formats/elf/records.ts";
import { hasBytes, isAllocated } from "../formats/elf/sections.ts";
import { compare } from "../formats/numbers.ts";
import type { Layout } from "./layout.ts";
import { endOf, type Link, type OutputSection } from "./model.ts";
import { isEmpty, threadSections } from "./sections.ts";

export const PAGE_SIZE = 4096;

const EMPTY = { offset: 0, address: 0n, physicalAddress: 0n, fileSize: 0, memorySize: 0 };

function covering(type: SegmentType, sections: readonly OutputSection[]): ElfSegment {
  const [{ address, offset, alignment }] = sections;
  const sizeTo = (last: OutputSection | undefined): number => (last ? Number(endOf(last) - address) : 0);
  // The kernel clears the start of a zeroed section by writing to it.
  const isWritten = sections.some((section) => section.flags & SectionFlag.Write || !hasBytes(section));
  const isRun = sections.some(({ flags }) => flags & SectionFlag.Execute);
  return {
    type,
    flags: SegmentFlag.Read | (isWritten ? SegmentFlag.Write : 0) | (isRun ? SegmentFlag.Execute : 0),
    offset,
    address,
    physicalAddress: address,
    fileSize: sizeTo(sections.findLast(hasBytes)),
    memorySize: sizeTo(sections.at(-1)),
    alignment: type === SegmentType.Load ? PAGE_SIZE : alignment,
  };
}

export function threadSegment(sections: readonly OutputSection[]): ElfSegment | undefined {
  const block = threadSections(sections);
  return block.length > 0
    ? { ...covering(SegmentType.ThreadLocal, block), flags: SegmentFlag.Read }
    : undefined;
}

/** All but the loadable segments. Their number does not depend on the layout. */
export function otherSegments(link: Link, sections: readonly OutputSection[]): ElfSegment[] {
  const segments: ElfSegment[] = [];
  const add = (type: SegmentType, matches: (section: OutputSection) => boolean): void => {
    for (const section of sections) {
      if (isAllocated(section) && !isEmpty(section) && matches(section))
        segments.push(covering(type, [section]));
    }
  };
  if (link.libraries.size > 0) {
    segments.push({
      ...EMPTY,
      type: SegmentType.ProgramHeaders,
      flags: SegmentFlag.Read,
      alignment: link.target.wordSize,
    });
  }
  add(SegmentType.Interpreter, ({ name }) => name === ".interp");
  add(SegmentType.Dynamic, ({ type }) => type === SectionType.Dynamic);
  const thread = threadSegment(sections);
  if (thread) segments.push(thread);
  if (link.options.tiny) return segments;
  add(SegmentType.Note, ({ type }) => type === SectionType.Note);
  return [...segments, stackSegment(link)];
}

/** Without this, Linux makes all of an i386 program's data executable. */
function stackSegment({ options, modules }: Link): ElfSegment {
  const isAsked = modules.some(({ pieces }) =>
    pieces.some(({ name, flags }) => name === ".note.GNU-stack" && flags & SectionFlag.Execute),
  );
  const execute = (options.executableStack ?? isAsked) ? SegmentFlag.Execute : 0;
  return {
    ...EMPTY,
    type: SegmentType.GnuStack,
    flags: SegmentFlag.Read | SegmentFlag.Write | execute,
    alignment: 16,
  };
}

/** Where the start of the file is in memory, if the headers are loaded. */
export function imageBase({ loads }: Layout): bigint {
  const first = loads.at(0)?.[0];
  return first ? first.address - BigInt(first.offset) : 0n;
}

export function programHeaders(link: Link, layout: Layout): ElfSegment[] {
  const { wordSize } = link.target;
  const forced = link.options.oneSegment ? SegmentFlag.Write : 0;
  const loads = layout.loads
    .map((sections) => covering(SegmentType.Load, sections))
    .map((load) => ({ ...load, flags: load.flags | forced }));
  const others = otherSegments(link, layout.sections);
  const at = (offset: number): Pick<ElfSegment, "offset" | "address" | "physicalAddress"> => {
    const address = imageBase(layout) + BigInt(offset);
    return { offset, address, physicalAddress: address };
  };
  if (layout.loadsHeaders) {
    const [{ offset, fileSize, memorySize }] = loads;
    loads[0] = { ...loads[0], ...at(0), fileSize: offset + fileSize, memorySize: offset + memorySize };
  }
  if (others.at(0)?.type === SegmentType.ProgramHeaders) {
    const size = (loads.length + others.length) * SEGMENT[wordSize].size;
    others[0] = { ...others[0], ...at(HEADER[wordSize].size), fileSize: size, memorySize: size };
  }
  const comesFirst = ({ type }: ElfSegment): boolean =>
    type === SegmentType.ProgramHeaders || type === SegmentType.Interpreter;
  loads.sort((left, right) => compare(left.address, right.address));
  return [...others.filter(comesFirst), ...loads, ...others.filter((segment) => !comesFirst(segment))];
}
