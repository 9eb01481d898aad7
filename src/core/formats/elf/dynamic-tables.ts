// Reads what a dynamically linked file tells the dynamic linker.

import { numberAt, readBigField, readField, textAt } from "../fields.ts";
import { DynamicTag, SectionType, SegmentType } from "./constants.ts";
import { type ElfFile, type ElfSection, findSection, stringAt } from "./reader.ts";
import { DYNAMIC_ENTRY } from "./records.ts";
import { segmentStoring } from "./sections.ts";

interface DynamicEntry {
  readonly tag: number;
  readonly value: bigint;
}

export interface DynamicTable {
  readonly offset: number;
  /** Up to and including the null entry. */
  readonly entries: readonly DynamicEntry[];
}

export interface SymbolVersion {
  readonly name: string;
  readonly number: number;
  /** `needed` from a library, or defined here as the `default` version or a `hidden` one. */
  readonly kind: "needed" | "default" | "hidden";
}

const LONGEST_PATH = 4096;
const HIDDEN = 0x8000;
const FIRST_VERSION = 2;

export function readInterpreter(file: ElfFile): string | undefined {
  const segment = file.segments.find(({ type }) => type === SegmentType.Interpreter);
  return segment && textAt(file.bytes, segment.offset, Math.min(segment.fileSize, LONGEST_PATH));
}

/** Found through the segments, as a file may have no sections. */
export function readDynamicTable(file: ElfFile): DynamicTable | undefined {
  const segment = file.segments.find(({ type }) => type === SegmentType.Dynamic);
  if (!segment || segment.fileSize === 0) return undefined;
  const { bytes } = file;
  const { fields, size } = DYNAMIC_ENTRY[file.wordSize];
  const end = Math.min(bytes.length, segment.offset + segment.fileSize);
  const entries: DynamicEntry[] = [];
  for (let at = segment.offset; at + size <= end && entries.at(-1)?.tag !== DynamicTag.Null; at += size) {
    entries.push({ tag: readField(bytes, at, fields.tag), value: readBigField(bytes, at, fields.value) });
  }
  return { offset: segment.offset, entries };
}

export function dynamicValue(table: DynamicTable | undefined, wanted: DynamicTag): bigint | undefined {
  return table?.entries.find(({ tag }) => tag === wanted)?.value;
}

/** Returns a function that reads a string, given its offset in the dynamic string table. */
export function dynamicStrings(file: ElfFile, table: DynamicTable): (offset: bigint) => string | undefined {
  const address = dynamicValue(table, DynamicTag.StringTable) ?? -1n;
  const load = segmentStoring(file, address);
  const size = dynamicValue(table, DynamicTag.StringTableSize) ?? 0n;
  return (offset) =>
    load && offset < size
      ? textAt(file.bytes, load.offset + Number(address - load.address + offset), LONGEST_PATH)
      : undefined;
}

/** The version of each dynamic symbol, by its index. Empty if the file has no versions. */
export function readSymbolVersions(file: ElfFile): (SymbolVersion | undefined)[] {
  const numbers = findSection(file, SectionType.SymbolVersions)?.bytes;
  if (!numbers) return [];
  const defined = definedVersions(file);
  const needed = neededVersions(file);
  return Array.from({ length: numbers.length >> 1 }, (_, index) => {
    const stored = numberAt(numbers, index * 2, 2);
    const number = stored & ~HIDDEN;
    const name = defined.get(number) ?? needed.get(number);
    if (number < FIRST_VERSION || name === undefined) return undefined;
    return { name, number, kind: !defined.has(number) ? "needed" : stored & HIDDEN ? "hidden" : "default" };
  });
}

/** The offsets of a list's records, each of which holds the distance to the next. */
function* chain({ bytes }: ElfSection, first: number, nextField: number): Generator<number> {
  for (let at = first, step = 1; step > 0 && at + nextField + 4 <= bytes.length; at += step) {
    yield at;
    step = numberAt(bytes, at + nextField, 4);
  }
}

function versionName(file: ElfFile, section: ElfSection, at: number): string {
  return stringAt(file, section.link, numberAt(section.bytes, at, 4), section.offset + at);
}

function definedVersions(file: ElfFile): Map<number, string> {
  const section = findSection(file, SectionType.VersionDefinitions);
  if (!section) return new Map();
  const { bytes } = section;
  return new Map(
    [...chain(section, 0, 16)].map((at) => [
      numberAt(bytes, at + 4, 2),
      versionName(file, section, at + numberAt(bytes, at + 12, 4)),
    ]),
  );
}

function neededVersions(file: ElfFile): Map<number, string> {
  const versions = new Map<number, string>();
  const section = findSection(file, SectionType.VersionsNeeded);
  if (!section) return versions;
  for (const library of chain(section, 0, 12)) {
    for (const at of chain(section, library + numberAt(section.bytes, library + 8, 4), 12)) {
      const number = numberAt(section.bytes, at + 6, 2);
      // Only a damaged file repeats a number, as when its lists run into one another.
      if (versions.has(number)) return versions;
      versions.set(number, versionName(file, section, at + 8));
    }
  }
  return versions;
}
