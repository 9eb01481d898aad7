// Gives every section an address and a file offset.
//
// A segment's address and offset must agree modulo the page size. GNU ld gets there by padding the
// file. Here the file stays packed and the address skips to the next page instead, so one page of
// the file may be mapped twice, with different permissions.

import { FormatError } from "../formats/damage.ts";
import { checkFileSize } from "../formats/elf/file-writer.ts";
import { HEADER, SEGMENT } from "../formats/elf/records.ts";
import { hasBytes, isAllocated } from "../formats/elf/sections.ts";
import { compare, hex } from "../formats/numbers.ts";
import { endOf, type Link, type OutputSection, roundUp } from "./model.ts";
import { quote, reportError } from "./problems.ts";
import { alignmentOf, isEmpty, Rank, rankOf, threadSections } from "./sections.ts";
import { otherSegments, PAGE_SIZE } from "./segments.ts";

const PAGE = BigInt(PAGE_SIZE);

export interface Layout {
  readonly sections: readonly OutputSection[];
  /** The sections of each loadable segment. None is empty. */
  readonly loads: readonly (readonly OutputSection[])[];
  /** Whether the first of them also maps the ELF and program headers. */
  readonly loadsHeaders: boolean;
  readonly size: number;
}

export function layOut(link: Link, sections: readonly OutputSection[]): Layout {
  const { target, options } = link;
  const loads = groupIntoLoads(link, sections);
  const isFlat = options.format === "binary";
  const segmentCount = loads.length + otherSegments(link, sections).length;
  const headers = isFlat ? 0 : HEADER[target.wordSize].size + segmentCount * SEGMENT[target.wordSize].size;
  alignThreadBlock(sections);
  let size = placeSections(link, sections, new Set(loads.map(([first]) => first)), headers);
  if (isFlat) size = placeFlat(loads.flat());
  checkFileSize(size);
  checkAddresses(link, loads);
  return { sections, loads, loadsHeaders: canLoadHeaders(link, loads, sections), size };
}

function fixedAddress({ options }: Link, section: OutputSection): bigint | undefined {
  return isAllocated(section) ? options.sectionAddresses?.get(section.name) : undefined;
}

function groupIntoLoads(link: Link, sections: readonly OutputSection[]): OutputSection[][] {
  const { tiny, oneSegment, format } = link.options;
  const isJoined = tiny || oneSegment || format === "binary";
  const kind = (section: OutputSection): Rank =>
    isJoined ? Rank.Code : Math.min(rankOf(section), Rank.ThreadData);
  const loads: OutputSection[][] = [];
  let hasJumped = false;
  for (const section of sections) {
    hasJumped ||= fixedAddress(link, section) !== undefined;
    if (!isAllocated(section) || isEmpty(section) || rankOf(section) === Rank.ThreadZeros) continue;
    const load = loads.at(-1);
    if (load && !hasJumped && kind(load[0]) === kind(section)) load.push(section);
    else loads.push([section]);
    hasJumped = false;
  }
  return loads;
}

/** Each thread's copy of the block is aligned as a whole. */
function alignThreadBlock(sections: readonly OutputSection[]): void {
  const block = threadSections(sections);
  for (const { alignment } of block) block[0].alignment = Math.max(block[0].alignment, alignment);
}

/** Returns the size of the file so far. */
function placeSections(
  link: Link,
  sections: readonly OutputSection[],
  loadStarts: ReadonlySet<OutputSection>,
  headers: number,
): number {
  const isFlat = link.options.format === "binary";
  let offset = headers;
  let address = link.target.baseAddress + (isFlat ? PAGE : BigInt(headers));
  let load: OutputSection | undefined;
  for (const section of sections) {
    if (!isAllocated(section)) {
      placePieces(link, section, 0n);
      section.offset = Number(roundUp(BigInt(offset), Math.min(section.alignment, PAGE_SIZE)));
    } else {
      const startsLoad = loadStarts.has(section);
      if (startsLoad && load && !isFlat) address = roundUp(address, PAGE_SIZE) + (BigInt(offset) % PAGE);
      const aligned = isEmpty(section) ? address : roundUp(address, section.alignment);
      placePieces(link, section, fixedAddress(link, section) ?? aligned);
      if (startsLoad) load = section;
      if (startsLoad) section.offset = offset + Number(BigInt.asUintN(12, section.address - BigInt(offset)));
      else if (load && hasBytes(section) && section.size > 0) {
        section.offset = load.offset + Number(section.address - load.address);
      } else section.offset = offset;
      if (rankOf(section) !== Rank.ThreadZeros) address = endOf(section);
    }
    if (hasBytes(section)) offset = section.offset + section.size;
  }
  return offset;
}

function placePieces(link: Link, section: OutputSection, start: bigint): void {
  const canPad = !isEmpty(section);
  let address = start;
  for (const piece of section.pieces) {
    piece.address = canPad ? roundUp(address, alignmentOf(link, piece)) : address;
    address = endOf(piece);
  }
  section.address = start;
  section.size = Number(address - start);
}

/** A flat file starts at the lowest address that has contents. */
function placeFlat(sections: readonly OutputSection[]): number {
  const filled = sections.filter(hasBytes).sort(byAddress);
  for (const section of filled) section.offset = Number(section.address - filled[0].address);
  return filled.reduce((size, section) => Math.max(size, section.offset + section.size), 0);
}

function byAddress(left: OutputSection, right: OutputSection): number {
  return compare(left.address, right.address);
}

function checkAddresses(link: Link, loads: Layout["loads"]): void {
  const bits = link.target.wordSize * 8;
  const starts = new Set(loads.map(([first]) => first));
  const sorted = loads.flat().sort(byAddress);
  sorted.forEach((section, index) => {
    const name = quote(section.name);
    if (endOf(section) > 1n << BigInt(bits)) {
      throw new FormatError(
        `section ${name} ends at 0x${hex(endOf(section))}, beyond the ${bits}-bit address space`,
      );
    }
    if (index === 0) return;
    const before = sorted[index - 1];
    const pair = `sections ${quote(before.name)} and ${name}`;
    if (endOf(before) > section.address) {
      reportError(link, `${pair} overlap at 0x${hex(section.address)}; give them addresses further apart`);
    } else if (link.options.format !== "binary" && starts.has(section)) {
      if ((endOf(before) - 1n) / PAGE !== section.address / PAGE) return;
      const message = `${pair} share a page, so Linux will give both the permissions of ${name}`;
      link.problems.push({ severity: "warning", message });
    }
  });
}

/** Below a fixed address nothing is mapped, unless the C library will look for the headers. */
function canLoadHeaders(link: Link, loads: Layout["loads"], sections: readonly OutputSection[]): boolean {
  const first = loads.at(0)?.[0];
  if (!first || first.address < first.offset) return false;
  const isMoved = first.address - BigInt(first.offset) !== link.target.baseAddress;
  return !isMoved || link.libraries.size > 0 || threadSections(sections).length > 0;
}
