import { linuxHints } from "./advice/linux-hints.ts";
import type { WrittenFile } from "./formats/format.ts";
import { link } from "./linker/link.ts";
import type { LinkInput, LinkOptions, LinkPlace, LinkProblem } from "./linker/options.ts";
import type { Module } from "./object/module.ts";
import { fromByteString } from "./source/byte-strings.ts";
import type { Diagnostic, Place } from "./source/diagnostic.ts";
import type { Origin } from "./source/origin.ts";
import { macroChainOf, placeOf } from "./source/places.ts";
import type { Span } from "./source/sources.ts";

export interface AssembledObject {
  readonly module: Module;
  readonly file: WrittenFile;
}

interface LinkSettings extends Pick<LinkOptions, "strip" | "tiny"> {
  /** `elf32` or `elf64`. */
  readonly format: string;
  /** Objects and archives that come without source. */
  readonly binaries: readonly LinkInput[];
}

interface LinkedAssembly {
  /** It has the sections of all the objects, in their order. */
  readonly file: WrittenFile;
  readonly diagnostics: readonly Diagnostic[];
  readonly usesCLibrary: boolean;
}

/** Links assembled ELF objects, and tells the linker's results in terms of the source. */
export function linkAssembly(objects: readonly AssembledObject[], settings: LinkSettings): LinkedAssembly {
  const { format, binaries, strip, tiny } = settings;
  const inputs = [
    ...objects.map(({ module, file }) => ({ name: fromByteString(module.sourceName), bytes: file.bytes })),
    ...binaries,
  ];
  const emulation = format === "elf32" ? "elf_i386" : "elf_x86_64";
  const { output, placements, problems, dynamic } = link({
    inputs,
    emulation,
    cLibrary: "auto",
    strip,
    tiny,
  });
  const placementOf = new Map(placements.map((each) => [`${each.input} ${each.section}`, each]));
  const sections = objects.flatMap(({ file }, input) =>
    file.sections.map((placed, index) => {
      const placement = placementOf.get(`${input} ${index + 1}`);
      return { ...placed, address: placement?.address ?? 0, fileOffset: placement?.fileOffset };
    }),
  );
  const diagnostics = [
    ...problems.map((problem) => toDiagnostic(problem, objects, inputs)),
    ...objects.flatMap(({ module }) => linuxHints(module, format === "elf32" ? 32 : 64)),
  ];
  return { file: { bytes: output, sections }, diagnostics, usesCLibrary: dynamic };
}

function toDiagnostic(
  problem: LinkProblem,
  objects: readonly AssembledObject[],
  inputs: readonly LinkInput[],
): Diagnostic {
  const { severity, message, symbol, related } = problem;
  const locate = (at: LinkPlace): Place & Pick<Diagnostic, "notes"> => {
    const input = at.input ?? 0;
    const { origin, span } = input < objects.length ? sourceOf(at, symbol, objects[input]) : {};
    return origin
      ? { ...placeOf(origin.outermost, span), notes: macroChainOf(origin, span) }
      : { file: inputs[input].name, line: 0, column: 1, endColumn: 1, notes: [] };
  };
  const place = locate(problem);
  const first = related?.input === undefined ? [] : [{ ...locate(related), message: "first defined here" }];
  return { severity, message, ...place, notes: [...place.notes, ...first] };
}

function sourceOf(
  place: LinkPlace,
  symbolName: string | undefined,
  { module, file }: AssembledObject,
): { origin?: Origin; span?: Span } {
  const section = file.sections[(place.section ?? 0) - 1]?.section;
  const symbol = module.symbols.find(({ name }) => name === symbolName);
  const isDefinition = symbol?.anchor === section && symbol?.value === place.offset;
  const relocation = isDefinition
    ? undefined
    : section?.relocations.find(({ offset }) => offset === place.offset);
  if (relocation) return { origin: relocation.site.origin, span: relocation.span };
  return { origin: symbol?.site.origin ?? (module.spans.count > 0 ? module.spans.origin(0) : undefined) };
}
