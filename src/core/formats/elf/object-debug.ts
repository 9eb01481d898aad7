import type { Module, Section } from "../../object/module.ts";
import { DebugSection } from "../debug/debug-section.ts";
import { elfDwarf } from "../debug/dwarf.ts";
import { STAB_SIZE, stabs } from "../debug/stabs.ts";
import type { WordSize } from "../fields.ts";
import type { WriteOptions } from "../format.ts";
import { SectionFlag, SectionType } from "./constants.ts";
import type { ObjectSection } from "./object-sections.ts";

/** One section of the file: debug information, or its relocations. */
export interface DebugPart {
  readonly section: DebugSection;
  readonly isRelocations?: boolean;
  /** Other sections point into it. */
  readonly hasSymbol?: boolean;
  readonly type?: SectionType;
  readonly alignment?: number;
  readonly entrySize?: number;
  /** Its names are in the next section. */
  readonly linksToNext?: boolean;
}

function isCode(section: Section): boolean {
  return ((section as ObjectSection).traits.flags & SectionFlag.Execute) !== 0;
}

/** In NASM's order, and with the sections that it leaves empty. */
export function debugParts(
  module: Module,
  options: WriteOptions,
  wordSize: WordSize,
  hasAddends: boolean,
): DebugPart[] {
  if (!options.debugFormat) return [];
  if (options.debugFormat === "stabs") {
    const [records, names] = stabs(module, isCode);
    return [
      { section: records, alignment: 4, entrySize: STAB_SIZE, linksToNext: true },
      { section: names, alignment: 4, type: SectionType.StringTable },
      { section: records, isRelocations: true },
    ];
  }
  const { aranges, info, abbrev, line } = elfDwarf(module, options, {
    version: hasAddends ? 3 : 2,
    addressSize: wordSize,
    storesAddends: !hasAddends,
    sequenceAt: (section) => (isCode(section) ? section : undefined),
  });
  return [
    { section: aranges },
    { section: aranges, isRelocations: true },
    { section: new DebugSection(".debug_pubnames") },
    { section: info, hasSymbol: true },
    { section: info, isRelocations: true },
    { section: abbrev, hasSymbol: true },
    { section: line, hasSymbol: true },
    { section: line, isRelocations: true },
    { section: new DebugSection(".debug_frame"), alignment: 8 },
    { section: new DebugSection(".debug_loc") },
  ];
}
