// The map that `[map]` asks for. Scripts read it, so its headings and columns are NASM's.

import type { Module, ModuleSymbol } from "../../object/module.ts";
import { toUnsigned } from "../../source/integer.ts";
import type { FlatSection, Placing } from "./flat-section.ts";
import { type FlatLayout, startOf } from "./layout.ts";

export type MapPart = "summary" | "sections" | "symbols";

export const MAP_PARTS: ReadonlyMap<string, readonly MapPart[]> = new Map([
  ["all", ["summary", "sections", "symbols"]],
  ["brief", ["summary"]],
  ["sections", ["summary", "sections"]],
  ["segments", ["summary", "sections"]],
  ["symbols", ["symbols"]],
]);

function heading(text: string): string {
  return `${`${text} `.padEnd(79, "-")}\n\n`;
}

function hex(value: bigint | number, width = 16, filler = " "): string {
  return toUnsigned(value).toString(16).toUpperCase().padStart(width, filler);
}

function classOf(section: FlatSection): string {
  return section.holdsBytes ? "progbits" : "nobits";
}

function summary({ origin, sections }: FlatLayout): string {
  const rows = sections.map((section) => {
    const start = startOf(section.file);
    const addresses = [startOf(section.memory), start, start + BigInt(section.size)].map((value) =>
      hex(value),
    );
    return `${addresses.join("  ")}  ${hex(section.size, 8, "0")}  ${classOf(section).padEnd(10)}${section.name}\n`;
  });
  const columns = "Vstart            Start             Stop              Length    Class     Name\n";
  return `${heading("-- Program origin")}${hex(origin, 8, "0")}\n\n${heading("-- Sections (summary)")}${columns}${rows.join("")}\n`;
}

function details(section: FlatSection): string {
  const placing = ({ start = 0n, alignment, follows }: Placing, v: string): (string | undefined)[][] => [
    [`${v}start`, hex(start)],
    [`${v}align`, alignment === undefined ? undefined : hex(alignment)],
    [`${v}follows`, follows],
  ];
  const fields = [
    ["class", classOf(section)],
    ["length", hex(section.size)],
    ...placing(section.file, ""),
    ...placing(section.memory, "v"),
  ];
  const rows = fields.map(([name, value = "not defined"]) => `${`${name}:`.padEnd(11)}${value}\n`);
  return `${heading(`---- Section ${section.name}`)}${rows.join("")}\n`;
}

function symbolTables({ sections }: FlatLayout, symbols: readonly ModuleSymbol[]): string {
  const sectionOf = new Map(
    sections.flatMap((section) => [section, section.fileAnchor].map((anchor) => [anchor, section])),
  );
  const symbolsOf = (section: FlatSection | undefined): ModuleSymbol[] =>
    symbols.filter(({ anchor }) => (anchor && sectionOf.get(anchor)) === section);
  const numbers = symbolsOf(undefined).map(({ name, value }) => `${hex(value, 8, "0")}  ${name}\n`);
  const tables = sections.map((section) => {
    const rows = symbolsOf(section).map(({ name, value }) => {
      const [real, virtual] = [section.file, section.memory].map((placing) =>
        hex(startOf(placing) + BigInt(value)),
      );
      return `${real}  ${virtual}  ${name}\n`;
    });
    return rows.length > 0
      ? `${heading(`---- Section ${section.name}`)}Real              Virtual           Name\n${rows.join("")}\n`
      : "";
  });
  const first =
    numbers.length > 0 ? `${heading("---- No Section")}Value     Name\n${numbers.join("")}\n\n` : "";
  return heading("-- Symbols") + first + tables.join("");
}

export function formatMap(
  parts: ReadonlySet<MapPart>,
  layout: FlatLayout,
  module: Module,
  outputName: string,
): string {
  let text = `\n${heading("- NASM Map file")}Source file:  ${module.sourceName}\nOutput file:  ${outputName}\n\n`;
  if (parts.has("summary")) text += summary(layout);
  if (parts.has("sections"))
    text += heading("-- Sections (detailed)") + layout.sections.map(details).join("");
  if (parts.has("symbols")) text += symbolTables(layout, module.symbols);
  return text;
}
