// Makes the modules of an executable look like one assembly.
import { isArchive } from "./formats/archive.ts";
import { isElf } from "./formats/elf/reader.ts";
import type { AssembledObject } from "./link-assembly.ts";
import type { LinkInput } from "./linker/options.ts";
import type { ModuleSymbol, Section } from "./object/module.ts";
import { SpanList, type SpanMap } from "./object/span-map.ts";
import type { SourceOptions } from "./source-options.ts";

/** Tells what is to be assembled, the entry first, from what can be linked as it is. */
export function sortModules(options: SourceOptions & { readonly modules?: readonly string[] }): {
  sources: string[];
  binaries: LinkInput[];
} {
  const { entry, modules = [], readFile } = options;
  const sources = [entry];
  const binaries: LinkInput[] = [];
  for (const name of new Set(modules.filter((module) => module !== entry))) {
    const bytes = readFile(name);
    if (bytes instanceof Uint8Array && (isElf(bytes) || isArchive(bytes))) binaries.push({ name, bytes });
    else sources.push(name);
  }
  return { sources, binaries };
}

export function joinSpans(objects: readonly AssembledObject[]): SpanMap<Section> {
  if (objects.length === 1) return objects[0].module.spans;
  const joined = new SpanList<Section>();
  for (const { spans } of objects.map(({ module }) => module)) {
    for (let entry = 0; entry < spans.count; entry++) {
      joined.add(spans.origin(entry), spans.section(entry), spans.offset(entry), spans.size(entry));
    }
  }
  return joined;
}

/** A name that one module takes from another is there once, with its definition. */
export function joinSymbols(objects: readonly AssembledObject[]): ModuleSymbol[] {
  const symbols = objects.flatMap(({ module }) => module.symbols);
  const shared = new Set(symbols.flatMap(({ name, linkage }) => (linkage === "global" ? [name] : [])));
  return symbols.filter(({ name, linkage }) => linkage !== "extern" || !shared.has(name));
}
