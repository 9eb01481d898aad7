import { generalError, resolveOptions, type SourceOptions, unknownFormatMessage } from "./assemble.ts";
import { assembleModule } from "./assembler/assemble-module.ts";
import type { PlacedSection } from "./formats/format.ts";
import { linkAssembly } from "./link-assembly.ts";
import type { Section } from "./object/module.ts";
import { SpanList, type SpanMap } from "./object/span-map.ts";
import { findOutput } from "./reference/outputs.ts";
import { fromByteString } from "./source/byte-strings.ts";
import type { Diagnostic } from "./source/diagnostic.ts";
import type { SourceFile } from "./source/sources.ts";

export interface BuildOptions extends SourceOptions {
  /** A name from `OUTPUTS`. */
  readonly output: string;
}

export interface BuiltSection {
  readonly name: string;
  /** Where it is loaded. 0 in an object file. */
  readonly address: number;
  readonly size: number;
  /** Where its bytes are in the output. Undefined if it has none there, like `.bss`. */
  readonly fileOffset: number | undefined;
  readonly executable: boolean;
  /** The `ByteKind` of each byte. Empty if it has no bytes. */
  readonly kinds: Uint8Array;
}

export interface Build {
  /** False if there is an error. `output` then holds what still assembles, to show but not to save. */
  readonly ok: boolean;
  readonly output: Uint8Array;
  /** Of assembling and of linking, in source order. */
  readonly diagnostics: readonly Diagnostic[];
  readonly sections: readonly BuiltSection[];
  readonly spans: SpanMap;
  /** The source files that were read, the entry first. */
  readonly files: readonly SourceFile[];
  readonly listing: Uint8Array | undefined;
}

/** Assembles, and links if the output is an executable. It goes on after errors, as the page needs. */
export function buildProgram(options: BuildOptions): Build {
  const choice = findOutput(options.output);
  const resolved = choice && resolveOptions(options, choice.format);
  if (!resolved) return nothingBuilt([generalError(options.entry, unknownFormatMessage(options.output))], []);
  const assembly = assembleModule({ ...resolved, spans: true });
  const { module, files, listing } = assembly;
  if (!module || !assembly.file) return nothingBuilt(assembly.diagnostics, files);
  const linked =
    choice.kind === "executable" ? linkAssembly(module, assembly.file, choice.format) : undefined;
  const file = linked?.file ?? assembly.file;
  // While lines are missing, so may be the symbols that the linker looks for.
  const diagnostics = [...assembly.diagnostics, ...((assembly.ok && linked?.diagnostics) || [])];
  return {
    ok: diagnostics.every(({ severity }) => severity !== "error"),
    output: file.bytes,
    diagnostics,
    sections: file.sections.map(describeSection),
    spans: numberSections(module.spans, file.sections),
    files,
    listing,
  };
}

function nothingBuilt(diagnostics: readonly Diagnostic[], files: readonly SourceFile[]): Build {
  return {
    ok: false,
    output: new Uint8Array(0),
    diagnostics,
    sections: [],
    spans: new SpanList(),
    files,
    listing: undefined,
  };
}

function describeSection({ section, address, fileOffset, executable }: PlacedSection): BuiltSection {
  const { name, size, kinds } = section;
  return { name: fromByteString(name), address: Number(address), size, fileOffset, executable, kinds };
}

function numberSections(spans: SpanMap<Section>, sections: readonly PlacedSection[]): SpanMap {
  const indices = new Map(sections.map(({ section }, index) => [section, index]));
  return {
    count: spans.count,
    origin: (entry) => spans.origin(entry),
    section: (entry) => indices.get(spans.section(entry)) ?? 0,
    offset: (entry) => spans.offset(entry),
    size: (entry) => spans.size(entry),
  };
}
