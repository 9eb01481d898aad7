import { assembleModule } from "./assembler/assemble-module.ts";
import type { KnownLines } from "./assembler/known-lines.ts";
import type { AssemblerOptions } from "./assembler/options.ts";
import type { OutputFormat, PlacedSection } from "./formats/format.ts";
import { joinSpans, joinSymbols, sortModules } from "./build-modules.ts";
import { linkAssembly } from "./link-assembly.ts";
import type { LinkOptions } from "./linker/options.ts";
import type { Anchor } from "./object/anchor.ts";
import type { Linkage, ModuleSymbol, Relocation } from "./object/module.ts";
import { NumberedSpans, SpanList, type SpanMap } from "./object/span-map.ts";
import type { OutputChoice } from "./reference/outputs.ts";
import { type SourceOptions, withDefaults } from "./source-options.ts";
import { fromByteString } from "./source/byte-strings.ts";
import type { Diagnostic } from "./source/diagnostic.ts";
import type { Integer } from "./source/integer.ts";
import type { Origin } from "./source/origin.ts";
import { merged } from "./source/shapes.ts";
import type { SourceFile } from "./source/sources.ts";
import { unlinkedFileHints } from "./unlinked-files.ts";

export interface OutputOptions extends SourceOptions {
  /** For an executable: more sources, each assembled on its own, and ELF objects and archives. */
  readonly modules?: readonly string[];
  /** All the files of the project, for advice on which should be modules. */
  readonly fileNames?: readonly string[];
  /** Spares the next build of a like source much of its work. */
  readonly knownLines?: KnownLines;
  readonly linking?: Pick<LinkOptions, "strip" | "tiny">;
}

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
  /** The source files that were read, the entry first. Each module counts positions on its own. */
  readonly files: readonly SourceFile[];
  /** Of the entry. */
  readonly listing: Uint8Array | undefined;
  readonly usesCLibrary: boolean;
}

type SectionIndices = ReadonlyMap<Anchor, number>;

/** Assembles, and links if the output is an executable. It goes on after errors, as the page needs. */
export function buildOutput(options: OutputOptions, choice: OutputChoice, format: OutputFormat): Build {
  const isLinked = choice.kind === "executable";
  const { sources, binaries } = sortModules(isLinked ? options : { ...options, modules: [] });
  const jobs = sources.map((entry) => withDefaults({ ...options, entry }, format));
  const assemblies = jobs.map((job) =>
    assembleModule(merged(job, { spans: true, knownLines: options.knownLines })),
  );
  const files = assemblies.flatMap((assembly) => assembly.files);
  const own = assemblies.flatMap((assembly) => assembly.diagnostics);
  const objects = assemblies.flatMap(({ module, file }) => (module && file ? [{ module, file }] : []));
  if (objects.length < assemblies.length) return nothingBuilt(own, files);
  const settings = { ...options.linking, format: choice.format, binaries };
  const linked = isLinked ? linkAssembly(objects, settings) : undefined;
  const file = linked?.file ?? objects[0].file;
  // While lines are missing, so may be the symbols that the linker looks for.
  const ofLinking = (assemblies.every(({ ok }) => ok) && linked?.diagnostics) || [];
  const advice = ofLinking.some(isError)
    ? unlinkedFileHints(objects, unreadFiles(options, files), options.readFile)
    : [];
  const diagnostics = [...own, ...ofLinking, ...advice];
  const indices: SectionIndices = new Map(file.sections.map(({ section }, index) => [section, index]));
  let expandedLines: ExpandedLine[] | undefined;
  let symbols: BuiltSymbol[] | undefined;
  return {
    ok: !diagnostics.some(isError),
    output: file.bytes,
    diagnostics,
    sections: file.sections.map(describeSection),
    spans: new NumberedSpans(joinSpans(objects), indices),
    get symbols() {
      return (symbols ??= joinSymbols(objects).map((symbol) => describeSymbol(symbol, indices)));
    },
    get expandedLines() {
      return (expandedLines ??= jobs.flatMap(expand));
    },
    files,
    listing: assemblies[0].listing,
    usesCLibrary: linked?.usesCLibrary ?? false,
  };
}

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

function unreadFiles({ fileNames = [] }: OutputOptions, read: readonly SourceFile[]): string[] {
  const paths = new Set(read.map(({ path }) => fromByteString(path)));
  return fileNames.filter((name) => !paths.has(name));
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
    usesCLibrary: false,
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
