import { linuxHints } from "./advice/linux-hints.ts";
import type { WrittenFile } from "./formats/format.ts";
import { link } from "./linker/link.ts";
import type { LinkProblem } from "./linker/options.ts";
import type { Module } from "./object/module.ts";
import { fromByteString } from "./source/byte-strings.ts";
import type { Diagnostic } from "./source/diagnostic.ts";
import type { Origin } from "./source/origin.ts";
import { macroChainOf, placeOf } from "./source/places.ts";
import type { Span } from "./source/sources.ts";

export interface LinkedAssembly {
  readonly file: WrittenFile;
  readonly diagnostics: readonly Diagnostic[];
}

/** Links one assembled ELF object, and tells the linker's results in terms of the source. */
export function linkAssembly(module: Module, object: WrittenFile, format: string): LinkedAssembly {
  const name = fromByteString(module.sourceName);
  const emulation = format === "elf32" ? "elf_i386" : "elf_x86_64";
  const { output, placements, problems } = link({
    inputs: [{ name, bytes: object.bytes }],
    emulation,
    cLibrary: "auto",
  });
  const placementOf = new Map(placements.map((placement) => [placement.section, placement]));
  const sections = object.sections.map((placed, index) => {
    const placement = placementOf.get(index + 1);
    return { ...placed, address: placement?.address ?? 0, fileOffset: placement?.fileOffset };
  });
  const diagnostics = problems.map((problem): Diagnostic => {
    const { origin, span } = sourceOf(problem, module, object);
    const place = origin ? placeOf(origin.outermost, span) : { file: name, line: 0, column: 1, endColumn: 1 };
    return {
      severity: problem.severity,
      message: problem.message,
      ...place,
      notes: origin ? macroChainOf(origin, span) : [],
    };
  });
  return {
    file: { bytes: output, sections },
    diagnostics: [...diagnostics, ...linuxHints(module, format === "elf32" ? 32 : 64)],
  };
}

function sourceOf(
  problem: LinkProblem,
  module: Module,
  object: WrittenFile,
): { origin?: Origin; span?: Span } {
  const section = object.sections[(problem.section ?? 0) - 1]?.section;
  const symbol = module.symbols.find(({ name }) => name === problem.symbol);
  const isDefinition = symbol?.anchor === section && symbol?.value === problem.offset;
  const relocation = isDefinition
    ? undefined
    : section?.relocations.find(({ offset }) => offset === problem.offset);
  if (relocation) return { origin: relocation.site.origin, span: relocation.span };
  return { origin: symbol?.site.origin ?? (module.spans.count > 0 ? module.spans.origin(0) : undefined) };
}
