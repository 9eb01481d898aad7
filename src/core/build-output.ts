import { assembleModule } from "./assembler/assemble-module.ts";
import type { AssemblerOptions } from "./assembler/options.ts";
import type { OutputFormat, PlacedSection } from "./formats/format.ts";
import { linkAssembly } from "./link-assembly.ts";
import type { Anchor } from "./object/anchor.ts";
import type { Linkage, ModuleSymbol, Relocation, Section } from "./object/module.ts";
import { SpanList, type SpanMap } from "./object/span-map.ts";
import type { OutputChoice } from "./reference/outputs.ts";
import { type SourceOptions, withDefaults } from "./source-options.ts";
import { fromByteString } from "./source/byte-strings.ts";
import type { Diagnostic } from "./source/diagnostic.ts";
import type { Integer } from "./source/integer.ts";
import type { Origin } from "./source/origin.ts";
import type { SourceFile } from "./source/sources.ts";

export interface BuiltSection {
  readonly name: string;
  /** Where it is loaded. 0 in an object file. */
  readonly address: Integer;
  readonly size: number;
  /** Where its bytes are in the output. Undefined if it has none there, like `.bss`. */
  readonly fileOffset: number | undefined;
  readonly executable: boolean;
  /** The `ByteKind` of each byte. Empty if it has no bytes. */
  readonly kinds: Uint8Array;
  /** The fields that the assembler left open. An executable or flat binary has them filled in. */
  readonly relocations: readonly Relocation[];
}

export interface BuiltSymbol {
  readonly name: string;
  readonly linkage: Linkage;
  /** An index into the sections. Undefined for a plain number or an extern. */
  readonly section: number | undefined;
  /** From the start of its section, if it has one. */
  readonly value: Integer;
  readonly origin: Origin | undefined;
}

export interface ExpandedLine {
  readonly origin: Origin;
  /** Ordinary text. */
  readonly text: string;
}

export interface Build {
  /** False if there is an error. `output` then holds what still assembles, to show but not to save. */
  readonly ok: boolean;
  readonly output: Uint8Array;
  /** Of assembling and of linking, in source order. */
  readonly diagnostics: readonly Diagnostic[];
  readonly sections: readonly BuiltSection[];
  readonly spans: SpanMap;
  /** Computed when it is first read. */
  readonly symbols: readonly BuiltSymbol[];
  /** The lines that the assembler got from the preprocessor. Computed, by assembling again, when first read. */
  readonly expandedLines: readonly ExpandedLine[];
  /** The source files that were read, the entry first. */
  readonly files: readonly SourceFile[];
  readonly listing: Uint8Array | undefined;
}

type SectionIndices = ReadonlyMap<Anchor, number>;

/** Assembles, and links if the output is an executable. It goes on after errors, as the page needs. */
export function buildOutput(options: SourceOptions, choice: OutputChoice, format: OutputFormat): Build {
  const assembly = assembleModule({ ...withDefaults(options, format), spans: true });
  const { module, files, listing } = assembly;
  if (!module || !assembly.file) return nothingBuilt(assembly.diagnostics, files);
  const linked =
    choice.kind === "executable" ? linkAssembly(module, assembly.file, choice.format) : undefined;
  const file = linked?.file ?? assembly.file;
  // While lines are missing, so may be the symbols that the linker looks for.
  const diagnostics = [...assembly.diagnostics, ...((assembly.ok && linked?.diagnostics) || [])];
  const indices: SectionIndices = new Map(file.sections.map(({ section }, index) => [section, index]));
  let expandedLines: ExpandedLine[] | undefined;
  let symbols: BuiltSymbol[] | undefined;
  return {
    ok: diagnostics.every(({ severity }) => severity !== "error"),
    output: file.bytes,
    diagnostics,
    sections: file.sections.map(describeSection),
    spans: numberSections(module.spans, indices),
    get symbols() {
      return (symbols ??= module.symbols.map((symbol) => describeSymbol(symbol, indices)));
    },
    get expandedLines() {
      return (expandedLines ??= expand(withDefaults(options, format)));
    },
    files,
    listing,
  };
}

function expand(options: AssemblerOptions): ExpandedLine[] {
  let lines: ExpandedLine[] = [];
  const onLine: AssemblerOptions["onLine"] = (tokens, origin) => {
    if (!tokens) lines = [];
    else if (origin)
      lines.push({ origin, text: fromByteString(tokens.map(({ name }) => name.text).join("")) });
  };
  assembleModule({ ...options, listing: false, onLine });
  return lines;
}

export function nothingBuilt(diagnostics: readonly Diagnostic[], files: readonly SourceFile[]): Build {
  return {
    ok: false,
    output: new Uint8Array(0),
    diagnostics,
    sections: [],
    spans: new SpanList(),
    symbols: [],
    expandedLines: [],
    files,
    listing: undefined,
  };
}

function describeSection({ section, address, fileOffset, executable }: PlacedSection): BuiltSection {
  const { name, size, kinds, relocations } = section;
  return { name: fromByteString(name), address, size, fileOffset, executable, kinds, relocations };
}

function describeSymbol(
  { name, linkage, anchor, value, site }: ModuleSymbol,
  indices: SectionIndices,
): BuiltSymbol {
  return {
    name: fromByteString(name),
    linkage,
    section: anchor && indices.get(anchor),
    value,
    origin: site.origin,
  };
}

function numberSections(spans: SpanMap<Section>, indices: SectionIndices): SpanMap {
  return {
    count: spans.count,
    origin: (entry) => spans.origin(entry),
    section: (entry) => indices.get(spans.section(entry)) ?? 0,
    offset: (entry) => spans.offset(entry),
    size: (entry) => spans.size(entry),
  };
}
