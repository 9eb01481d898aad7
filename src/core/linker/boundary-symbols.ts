// Names that the linker defines for whoever refers to them, such as `_end` and `__start_SECTION`.

import { SectionFlag, SymbolBinding } from "../formats/elf/constants.ts";
import { hasBytes, isAllocated } from "../formats/elf/sections.ts";
import type { Layout } from "./layout.ts";
import { endOf, type Link, type OutputSection, SymbolState } from "./model.ts";
import { imageBase } from "./segments.ts";

interface Boundary {
  readonly section: OutputSection;
  readonly address: bigint;
}

const SECTION_EDGE = /^__(start|stop)_(\w+)$/;
/** A missing table is an empty one. */
const TABLE_EDGE = /^__((?:preinit|init|fini)_array|rela?_iplt)_(start|end)$/;

export function defineBoundarySymbols(link: Link, layout: Layout): void {
  const loaded = new Map(layout.sections.filter(isAllocated).map((section) => [section.name, section]));
  for (const symbol of link.globals.values()) {
    if (symbol.state !== SymbolState.Undefined) continue;
    const boundary = sectionEdge(symbol.name, loaded) ?? imageEdge(symbol.name, layout);
    if (!boundary) continue;
    const [piece] = boundary.section.pieces;
    const value = boundary.address - piece.address;
    Object.assign(symbol, { state: SymbolState.Defined, binding: SymbolBinding.Global, piece, value });
  }
}

function start(section: OutputSection | undefined): Boundary | undefined {
  return section && { section, address: section.address };
}

function end(section: OutputSection | undefined): Boundary | undefined {
  return section && { section, address: endOf(section) };
}

function sectionEdge(name: string, sections: ReadonlyMap<string, OutputSection>): Boundary | undefined {
  const got = start(sections.get(".got"));
  if (name === "_GLOBAL_OFFSET_TABLE_") return got;
  if (name === "_DYNAMIC") return start(sections.get(".dynamic"));
  const edge = SECTION_EDGE.exec(name);
  if (edge) return (edge[1] === "start" ? start : end)(sections.get(edge[2]));
  const table = TABLE_EDGE.exec(name);
  if (!table) return undefined;
  return (table[2] === "start" ? start : end)(sections.get(`.${table[1].replace("_iplt", ".iplt")}`)) ?? got;
}

function imageEdge(name: string, layout: Layout): Boundary | undefined {
  const last = (matches: (section: OutputSection) => unknown): Boundary | undefined =>
    end(layout.loads.flat().findLast(matches));
  switch (name) {
    case "__executable_start":
    case "__ehdr_start":
    case "__dso_handle":
      return layout.loads.length > 0
        ? { section: layout.loads[0][0], address: imageBase(layout) }
        : undefined;
    case "etext":
    case "_etext":
    case "__etext":
      return last(({ flags }) => flags & SectionFlag.Execute);
    case "edata":
    case "_edata":
      return last(hasBytes);
    case "__bss_start":
      return start(layout.loads.flat().find((section) => !hasBytes(section))) ?? last(hasBytes);
    case "end":
    case "_end":
      return last(isAllocated);
    default:
      return undefined;
  }
}
